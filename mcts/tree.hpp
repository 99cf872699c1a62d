#pragma once

#include <span>
#include <utility>

#include "mcts/kernel/hosted.hpp"

namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/tree.h"
}

using kernel::Extra;

struct Node : kernel::Node {
  Node() : kernel::Node{} { uncertainty = 1; }
  void add(double reward, double weight) { add_reward(this, reward, weight); }
};
static_assert(sizeof(Node) == 40);

/// A tree of the kernel's that takes memory as it grows, and gives it back.
class Tree {
 public:
  static constexpr std::uint32_t kRoot = kernel::kRoot;
  static constexpr std::uint32_t kNone = kernel::kNone;

  Tree() = default;
  Tree(const Tree& other);
  Tree(Tree&& other) noexcept : tree_(std::exchange(other.tree_, {})) {}
  Tree& operator=(Tree other) noexcept {
    std::swap(tree_, other.tree_);
    return *this;
  }
  ~Tree() { release_tree(&tree_); }

  /// Readies the tree for a search, with a root if it has none. One that lacks what this search
  /// keeps about its nodes, or has more, starts afresh.
  void prepare(bool extras, std::size_t expected_nodes, std::size_t max_bytes, bool minimax = false,
               bool keys = false);
  void clear() { *this = Tree(); }
  [[nodiscard]] bool empty() const { return tree_.size == 0; }
  [[nodiscard]] std::size_t bytes() const;

  kernel::Tree* get() { return &tree_; }
  [[nodiscard]] const kernel::Tree* get() const { return &tree_; }

  Node& operator[](std::uint32_t node) { return first()[node]; }
  const Node& operator[](std::uint32_t node) const { return first()[node]; }
  /// In no order, and with slots that are not in use.
  std::span<Node> nodes() { return {first(), tree_.size}; }
  Extra& extra(std::uint32_t node) { return *(get()->extras + node); }
  [[nodiscard]] const Extra& extra(std::uint32_t node) const { return tree_.extras[node]; }
  [[nodiscard]] std::span<const Node> children(std::uint32_t node) const {
    return {first() + first()[node].first_child, first()[node].children};
  }
  /// The slots that are set aside for the node's next children.
  [[nodiscard]] std::span<Node> spare(std::uint32_t node);

  // As in the kernel.
  [[nodiscard]] std::uint32_t find_child(std::uint32_t node, Move move) const {
    return kernel::find_child(&tree_, node, move);
  }
  [[nodiscard]] bool has_room(std::uint32_t node, std::uint32_t more = 1) const {
    return kernel::has_room(&tree_, node, more);
  }
  std::uint32_t add_child(std::uint32_t parent, Move move, std::uint32_t drawn) {
    return kernel::add_child(&tree_, parent, move, drawn);
  }
  [[nodiscard]] std::uint32_t untried_index(std::uint32_t node, std::uint32_t drawn) const {
    return kernel::untried_index(&tree_, node, drawn);
  }

  /// A copy of the root and its children, to be read and backed up into but not grown.
  [[nodiscard]] Tree top() const;

  /// Keeps only what lies under these moves, which may be nothing. With `roomy`, it can then grow
  /// to its old size without being moved.
  void follow(std::span<const Move> moves, bool roomy = false);

  /// The same for one move, in no time. The rest keeps its memory until the next follow().
  void skip_to(Move move);

 private:
  [[nodiscard]] Node* first() const { return static_cast<Node*>(tree_.nodes); }
  /// Makes it so many blank nodes, with all that the other tree keeps about its own.
  void start_like(const Tree& other, std::uint32_t size);

  kernel::Tree tree_{};
};

}  // namespace evomcts::mcts
