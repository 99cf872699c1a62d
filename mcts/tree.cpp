#include "mcts/tree.hpp"

#include <algorithm>
#include <cstring>
#include <tuple>

namespace evomcts::mcts {

Tree::Tree(const Tree& other) {
  if (other.empty()) return;
  start_like(other, other.tree_.size);
  for (std::uint32_t node = 0; node < tree_.size; ++node) copy_node(get(), node, other.get(), node);
  if (tree_.keys == nullptr) return;
  std::copy_n(other.tree_.transpositions, +kernel::TranspositionSlots, tree_.transpositions);
  tree_.has_met_cycle = other.tree_.has_met_cycle;
}

void Tree::start_like(const Tree& other, std::uint32_t size) {
  const kernel::Tree& like = other.tree_;
  set_capacity(get(), size, like.extras != nullptr, like.minimax != nullptr, like.keys != nullptr);
  tree_.limit = like.limit;
  grow(get(), size);
}

void Tree::prepare(bool extras, std::size_t expected_nodes, std::size_t max_bytes, bool minimax,
                   bool keys) {
  if (std::tuple(extras, minimax, keys) !=
      std::tuple(tree_.extras != nullptr, tree_.minimax != nullptr, tree_.keys != nullptr)) {
    clear();
  }
  tree_.limit =
      std::min<std::size_t>(max_bytes / kernel::bytes_of_a_node(extras, minimax, keys), kNone);
  const std::size_t wanted =
      std::max<std::size_t>(1, std::min<std::size_t>(tree_.size + expected_nodes, tree_.limit));
  if (wanted > tree_.capacity) set_capacity(get(), wanted, extras, minimax, keys);
  if (empty()) grow(get(), 1);
}

std::size_t Tree::bytes() const {
  return tree_.capacity * kernel::bytes_of_a_node(tree_.extras != nullptr, tree_.minimax != nullptr,
                                                  tree_.keys != nullptr);
}

std::span<Node> Tree::spare(std::uint32_t node) {
  const Node& parent = (*this)[node];
  return nodes().subspan(parent.first_child + parent.children,
                         kernel::slots_for(parent.children, parent.moves) - parent.children);
}

Tree Tree::top() const {
  const Node& root = (*this)[kRoot];
  Tree top;
  top.start_like(*this, 1 + root.children);
  copy_node(top.get(), kRoot, get(), kRoot);
  for (std::uint32_t i = 0; i < root.children; ++i) {
    copy_node(top.get(), 1 + i, get(), root.first_child + i);
  }
  top[kRoot].first_child = 1;
  return top;
}

void Tree::follow(std::span<const Move> moves, bool roomy) {
  std::uint32_t root = empty() ? kNone : kRoot;
  for (const Move move : moves) root = root == kNone ? kNone : find_child(root, move);
  if (root == kNone) return clear();
  const std::size_t old_size = tree_.size;
  // Small trees come by the million.
  std::array<std::uint32_t, 2048> few;
  const auto many =
      old_size > few.size() ? std::make_unique_for_overwrite<std::uint32_t[]>(old_size) : nullptr;
  keep_below(get(), root, many ? many.get() : few.data());
  const std::size_t room = roomy ? 4 * old_size : tree_.size;
  if (room >= tree_.capacity) return;
  // Shrinking in place would leave the heap in pieces that fit no tree.
  void* nodes = std::memcpy(kernel::reallocate(nullptr, room * sizeof(Node)), tree_.nodes,
                            tree_.size * sizeof(Node));
  std::free(std::exchange(tree_.nodes, static_cast<kernel::Node*>(nodes)));
  resize_tree(get(), room);
}

void Tree::skip_to(Move move) {
  const std::uint32_t child = find_child(kRoot, move);
  if (child == kNone) return clear();
  copy_node(get(), kRoot, get(), child);
}

}  // namespace evomcts::mcts
