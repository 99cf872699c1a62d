#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "mcts/grave.hpp"
#include "mcts/settings.hpp"
#include "mcts/tree.hpp"

// How a playout's reward enters the nodes that led to it.
namespace evomcts::mcts {

/// A node on the way from the root to a leaf.
struct Visit {
  std::uint32_t node;
  /// The side that moves at the parent, for which the node keeps its rewards.
  Side chooser;
  /// Known only under MCTS-HP.
  Strengths strengths;
};

/// A set of moves, each with its side, that empties in constant time.
class PlayedMoves {
 public:
  /// The most that one playout may add; more are ignored.
  static constexpr std::size_t kCapacity = 1024;

  void clear();
  void insert(Side side, Move move);
  [[nodiscard]] bool contains(Side side, Move move) const;

 private:
  /// The slot that holds the key, or the free one where it belongs.
  [[nodiscard]] std::size_t slot(std::uint64_t key) const;
  [[nodiscard]] std::uint64_t key(Side side, Move move) const;

  std::vector<std::uint64_t> slots_;
  std::uint64_t round_ = 0;
  std::size_t size_ = 0;
};

class Backup {
 public:
  /// Keeps only what lies in the tree, and so nothing for GRAVE and MAST.
  Backup(const SelectionSettings& selection, const RewardSettings& reward);
  explicit Backup(const SearchSettings& settings);

  /// Adds the rewards as `weight` playouts.
  void operator()(Tree& tree, std::span<const Visit> path, std::span<const Leaf::Step> steps,
                  const Rewards& rewards, double weight);

  /// As the node at this visit keeps it.
  [[nodiscard]] double local(const Rewards& rewards, const Visit& visit) const;

  // Each is null unless the search uses it.
  [[nodiscard]] Grave* grave() { return grave_.get(); }
  [[nodiscard]] const Mast* mast() const { return mast_.get(); }

 private:
  void add_to_later_moves(Tree& tree, std::span<const Visit> path,
                          std::span<const Leaf::Step> steps, const Rewards& rewards, double weight);
  void add_to_move_tables(const Tree& tree, std::span<const Visit> path,
                          std::span<const Leaf::Step> steps, const Rewards& rewards);

  Scale scale_;
  bool by_strength_;
  bool squares_;
  bool amaf_;
  bool shapes_;
  PlayedMoves played_;
  std::vector<std::uint32_t> played_children_;
  std::unique_ptr<Grave> grave_;
  std::unique_ptr<Mast> mast_;
  std::vector<Credit> credits_;
};

}  // namespace evomcts::mcts
