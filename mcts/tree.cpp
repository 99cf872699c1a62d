#include "mcts/tree.hpp"

#include <algorithm>
#include <bit>

namespace evomcts::mcts {
namespace {

/// The slots set aside for a node's children: 4, 16, 64 and so on, but no more than it has moves.
std::uint32_t slots_for(std::uint32_t children, std::uint32_t moves) {
  if (children == 0) return 0;
  const unsigned bits = std::bit_width((children - 1) | 3);
  return std::min(moves, std::uint32_t{1} << (bits + bits % 2));
}

}  // namespace

void Tree::prepare(bool extras, std::size_t expected_nodes, std::size_t max_bytes, bool outlooks,
                   bool transpositions) {
  const std::size_t node_bytes = sizeof(Node) + (extras ? sizeof(Extra) : 0) +
                                 (outlooks ? sizeof(Outlook) : 0) +
                                 (transpositions ? sizeof(std::uint64_t) : 0);
  max_nodes_ = std::min<std::size_t>(max_bytes / node_bytes, kNone);
  nodes_.reserve(std::min(nodes_.size() + expected_nodes, max_nodes_));
  if (empty()) nodes_.emplace_back();
  if (extras) extras_.resize(nodes_.size());
  if (outlooks) outlooks_.resize(nodes_.size());
  if (transpositions) {
    keys_.resize(nodes_.size());
    transpositions_.prepare();
  }
}

std::uint32_t Tree::find_child(std::uint32_t node, Move move) const {
  const auto all = children(node);
  const auto found = std::ranges::find(all, move, &Node::move);
  return found == all.end() ? kNone : nodes_[node].first_child + (found - all.begin());
}

std::span<Node> Tree::spare(std::uint32_t node) {
  const Node& parent = nodes_[node];
  return {nodes_.data() + parent.first_child + parent.children,
          slots_for(parent.children, parent.moves) - parent.children};
}

bool Tree::has_room(std::uint32_t node, std::uint32_t more) const {
  const Node& parent = nodes_[node];
  const std::uint32_t slots = slots_for(parent.children + more, parent.moves);
  if (slots == slots_for(parent.children, parent.moves)) return true;
  // Several children at once also pass through the smaller blocks.
  return nodes_.size() + (more > 1 ? 3 * slots : slots) <= max_nodes_;
}

std::uint32_t Tree::add_child(std::uint32_t parent, Move move, std::uint32_t drawn) {
  const std::uint32_t count = nodes_[parent].children;
  const std::uint32_t moves = nodes_[parent].moves;
  if (count == slots_for(count, moves)) {
    const std::uint32_t from = nodes_[parent].first_child;
    const std::uint32_t to = nodes_.size();
    grow(to + slots_for(count + 1, moves));
    std::copy_n(nodes_.begin() + from, count, nodes_.begin() + to);
    for_each_beside([&](auto array) {
      std::copy_n((this->*array).begin() + from, count, (this->*array).begin() + to);
    });
    nodes_[parent].first_child = to;
  }
  const std::uint32_t child = nodes_[parent].first_child + nodes_[parent].children++;
  nodes_[child].move = move;
  nodes_[child].drawn = drawn;
  return child;
}

std::uint32_t Tree::add_children(std::uint32_t parent, std::uint32_t count) {
  const std::uint32_t first = nodes_.size();
  grow(first + slots_for(count, nodes_[parent].moves));
  nodes_[parent].children = count;
  return nodes_[parent].first_child = first;
}

void Tree::add_all(std::uint32_t parent, std::span<const Move> moves) {
  // The limit counts the smaller blocks that children pass through when they come one by one, so
  // that a stored run meets it where it always did.
  for (std::size_t block = 4; block < moves.size(); block *= 4) max_nodes_ -= block;
  std::uint32_t child = add_children(parent, moves.size());
  for (const Move move : moves) nodes_[child++].move = move;
}

std::uint32_t Tree::untried_index(std::uint32_t node, std::uint32_t drawn) const {
  // Fisher-Yates without the array: child i swapped places i and its `drawn`, so undo the swaps.
  const auto tried = children(node);
  for (std::uint32_t i = tried.size(); i-- > 0;) drawn = tried[i].drawn == drawn ? i : drawn;
  return drawn;
}

void Tree::follow(std::span<const Move> moves, bool roomy) {
  std::uint32_t root = empty() ? kNone : kRoot;
  for (const Move move : moves) root = root == kNone ? kNone : find_child(root, move);
  if (root == kNone) return clear();

  Tree kept;
  const double likely_size = 3 * nodes_[root].visits + 4;
  const std::size_t room =
      roomy ? std::min(nodes_.capacity(), 4 * nodes_.size())
            : static_cast<std::size_t>(std::min<double>(likely_size, nodes_.size()));
  kept.nodes_.reserve(room);
  for_each_beside([&](auto array) { (kept.*array).reserve(room); });
  kept.append(*this, root, 1);
  for (std::size_t i = 0; i < kept.nodes_.size(); ++i) {
    const Node node = kept.nodes_[i];
    if (node.children == 0) continue;
    kept.nodes_[i].first_child = kept.nodes_.size();
    kept.append(*this, node.first_child, slots_for(node.children, node.moves));
  }
  kept.transpositions_ = std::move(transpositions_);
  *this = std::move(kept);
}

void Tree::skip_to(Move move) {
  const std::uint32_t child = find_child(kRoot, move);
  if (child == kNone) return clear();
  nodes_[kRoot] = nodes_[child];
  for_each_beside([&](auto array) { (this->*array)[kRoot] = (this->*array)[child]; });
}

Tree Tree::top() const {
  Tree top;
  top.append(*this, kRoot, 1);
  top.append(*this, nodes_[kRoot].first_child, nodes_[kRoot].children);
  top[kRoot].first_child = 1;
  return top;
}

void Tree::append(const Tree& other, std::uint32_t first, std::uint32_t count) {
  nodes_.insert(nodes_.end(), &other.nodes_[first], &other.nodes_[first] + count);
  other.for_each_beside([&](auto array) {
    const auto from = (other.*array).begin() + first;
    (this->*array).insert((this->*array).end(), from, from + count);
  });
}

void Tree::grow(std::size_t size) {
  if (size > nodes_.capacity()) nodes_.reserve(std::max(size, std::min(2 * size, max_nodes_)));
  nodes_.resize(size);
  for_each_beside([&](auto array) {
    (this->*array).reserve(nodes_.capacity());
    (this->*array).resize(size);
  });
}

}  // namespace evomcts::mcts
