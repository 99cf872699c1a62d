#pragma once

#include <memory>
#include <optional>

#include "mcts/prior.hpp"
#include "mcts/settings.hpp"
#include "mcts/solver.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::mcts {

/// How nodes get their children in a duel: one at a time in a random order or in a policy's, or all
/// at once for RAVE and for a learnt value. `position` is always the node's.
class Expansion {
 public:
  /// The most children that a value is asked about at one node. Of more moves it gets a sample.
  static constexpr std::uint32_t kMostValued = 4096;

  /// All arguments must outlive it. The valuer is null if the settings have no value.
  Expansion(const SearchSettings& settings, const Position& root, Tree& tree, Random& random,
            value::Valuer* valuer);

  /// Whether a descent that has come to this node goes on below it.
  [[nodiscard]] bool passes(const Node& node) const { return node.visits >= visits_to_pass_; }
  [[nodiscard]] bool can_add_to(std::uint32_t node) const {
    return valuer_ == nullptr && tree_[node].children < tree_[node].moves && tree_.has_room(node);
  }

  // Each of these gives the child to go on to, or Tree::kNone if the node itself is the leaf.
  std::uint32_t first_child(std::uint32_t node, const Position& position);
  std::uint32_t chance_child(std::uint32_t node, const Position& position);
  std::uint32_t next_child(std::uint32_t node, const Position& position);

  /// If the side to move can win at once, gives the node that child, proven, and returns it.
  std::uint32_t add_winning_move(std::uint32_t node, const Position& position);

  /// The positions that it has looked at.
  [[nodiscard]] std::uint64_t nodes() const { return valued_ + (lookout_ ? lookout_->nodes() : 0); }

 private:
  void open(std::uint32_t node, const Position& position, std::uint32_t moves);
  [[nodiscard]] bool ranks_moves_of(std::uint32_t node) const;
  std::uint32_t add_outcome(std::uint32_t node, const Position& position, Move move,
                            std::uint32_t drawn);
  std::uint32_t add_untried(std::uint32_t node, const Position& position);
  std::uint32_t add_best_untried(std::uint32_t node, const Position& position);
  void add_all(std::uint32_t node, const Position& position);
  float first_value(std::uint32_t node, const Position& position, std::uint32_t moves,
                    Side chooser);
  void add_valued(std::uint32_t node, const Position& position);
  void rank_all(const Position& position);

  const SearchSettings& settings_;
  Tree& tree_;
  Random& random_;
  double visits_to_pass_;
  std::unique_ptr<Prior> prior_;
  std::optional<Lookout> lookout_;
  value::Valuer* valuer_;
  std::unique_ptr<Position> child_;
  std::vector<Move> moves_;
  std::uint64_t valued_ = 0;
};

}  // namespace evomcts::mcts
