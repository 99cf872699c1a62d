#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "games/rules/game.hpp"
#include "mcts/transpositions.hpp"

namespace evomcts::mcts {

/// A position and the move into it. Children are made one at a time, so a node with 65,536 moves
/// costs no more than the children that were visited.
struct Node {
  double visits = 0;
  /// The mean reward, for the side that moves at the parent.
  double mean = 0;
  /// 1 / sqrt(visits), kept so that selection needs no division.
  float uncertainty = 1;
  Move move = 0;
  std::uint32_t first_child = 0;
  std::uint32_t children = 0;
  /// This, `mover` and `chance` are known once there is a child.
  std::uint32_t moves = 0;
  /// Where the parent's shuffle of its moves took this one from.
  std::uint32_t drawn : 28 = 0;
  Side mover : 3 = Side::First;
  bool chance : 1 = false;

  void add(double reward, double weight) {
    visits += weight;
    const double share = 1 / visits;
    mean += (reward - mean) * weight * share;
    uncertainty = std::sqrt(static_cast<float>(share));
  }
};
static_assert(sizeof(Node) == 40);

/// Statistics that only some parts of the search keep.
struct Extra {
  /// The mean of the squared values (UCB1-Tuned).
  double mean_square = 0;
  /// All moves as first (RAVE); the mean is from the same side as Node::mean.
  float amaf_visits = 0;
  float amaf_mean = 0;
  /// Of the visited part of the subtree: its levels and its leaves (tree shape control).
  std::uint32_t height = 1;
  std::uint32_t width = 1;
};

/// A node's minimax value, for the side that chose it. Kept under a solver or a learnt value.
struct Outlook {
  /// A guess lies between -1 and 1, and a proven win from 1 up: the sooner, the higher.
  static constexpr float kSurestGuess = 0.995F;
  static constexpr float kWinNow = 2;
  static constexpr float kPly = 1.0F / 256;

  float value = 0;
  /// Of an outcome of chance.
  std::uint32_t weight = 0;
  bool proven = false;
};

/// The nodes in one array, each node's children side by side.
class Tree {
 public:
  static constexpr std::uint32_t kRoot = 0;
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

  /// Readies the tree for a search, with a root if it has none.
  void prepare(bool extras, std::size_t expected_nodes, std::size_t max_bytes,
               bool outlooks = false, bool transpositions = false);
  void clear() { *this = Tree(); }

  [[nodiscard]] bool empty() const { return nodes_.empty(); }
  [[nodiscard]] std::size_t bytes() const {
    return nodes_.capacity() * sizeof(Node) + extras_.capacity() * sizeof(Extra) +
           outlooks_.capacity() * sizeof(Outlook) + keys_.capacity() * sizeof(std::uint64_t);
  }

  Node& operator[](std::uint32_t node) { return nodes_[node]; }
  const Node& operator[](std::uint32_t node) const { return nodes_[node]; }
  /// In no order, and with slots that are not in use.
  std::span<Node> nodes() { return nodes_; }
  Extra& extra(std::uint32_t node) { return extras_[node]; }
  [[nodiscard]] const Extra& extra(std::uint32_t node) const { return extras_[node]; }
  [[nodiscard]] bool has_outlooks() const { return !outlooks_.empty(); }
  Outlook& outlook(std::uint32_t node) { return outlooks_[node]; }
  [[nodiscard]] const Outlook& outlook(std::uint32_t node) const { return outlooks_[node]; }
  /// Of the node's position; 0 if that was never valued. Only with transpositions.
  std::uint64_t& key(std::uint32_t node) { return keys_[node]; }
  /// They last as long as any of the tree does.
  Transpositions& transpositions() { return transpositions_; }
  /// Whether the move into the node is proven to lose.
  [[nodiscard]] bool is_lost(std::uint32_t node) const {
    return has_outlooks() && outlooks_[node].value <= -1;
  }
  [[nodiscard]] std::span<const Node> children(std::uint32_t node) const {
    return {nodes_.data() + nodes_[node].first_child, nodes_[node].children};
  }
  [[nodiscard]] std::uint32_t find_child(std::uint32_t node, Move move) const;

  /// The slots that are set aside for the node's next children. A `move` may wait in each.
  [[nodiscard]] std::span<Node> spare(std::uint32_t node);

  /// Whether so many more children of this node stay within the memory limit.
  [[nodiscard]] bool has_room(std::uint32_t node, std::uint32_t more = 1) const;
  /// May move the new child's siblings, and invalidates references to all nodes.
  std::uint32_t add_child(std::uint32_t parent, Move move, std::uint32_t drawn);
  /// Gives a node without children so many blank ones, and returns the first.
  std::uint32_t add_children(std::uint32_t parent, std::uint32_t count);
  /// Gives a node without children one for each of its moves.
  void add_all(std::uint32_t parent, std::span<const Move> moves);

  /// Each takes its subtree along. The tree must keep no outlooks.
  void swap_siblings(std::uint32_t one, std::uint32_t other) {
    if (one == other) return;
    std::swap(nodes_[one], nodes_[other]);
    if (!extras_.empty()) std::swap(extras_[one], extras_[other]);
  }

  /// The index, among the node's moves, that stands at `drawn` in its lazy shuffle. With `drawn`
  /// uniform from `children` to `moves` - 1, it is uniform over the untried moves.
  [[nodiscard]] std::uint32_t untried_index(std::uint32_t node, std::uint32_t drawn) const;

  /// A copy of the root and its children, to be read and backed up into but not grown.
  [[nodiscard]] Tree top() const;

  /// Keeps only what lies under these moves, which may be nothing. With `roomy`, it can then grow
  /// to its old size without being moved.
  void follow(std::span<const Move> moves, bool roomy = false);
  /// The same for one move, in no time. The rest keeps its memory until the next follow().
  void skip_to(Move move);

 private:
  /// Calls use(pointer to member) for each array that is kept beside the nodes.
  template <class Use>
  void for_each_beside(Use use) const {
    if (!extras_.empty()) use(&Tree::extras_);
    if (!outlooks_.empty()) use(&Tree::outlooks_);
    if (!keys_.empty()) use(&Tree::keys_);
  }
  void append(const Tree& other, std::uint32_t first, std::uint32_t count);
  void grow(std::size_t size);

  std::vector<Node> nodes_;
  std::vector<Extra> extras_;
  std::vector<Outlook> outlooks_;
  std::vector<std::uint64_t> keys_;
  Transpositions transpositions_;
  std::size_t max_nodes_ = 0;
};

}  // namespace evomcts::mcts
