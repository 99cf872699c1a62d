#pragma once

#include <memory>
#include <vector>

#include "mcts/settings.hpp"
#include "mcts/tree.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::mcts {

/// How nodes get their children in a game that is no duel, after Cowling et al.'s single-observer
/// information-set MCTS. Each descent starts from another guess at what is hidden, so a node stands
/// for all the positions that its moves lead to. Its children are the moves of all of them, and
/// each descent chooses among those that are legal in its own. Where nothing is hidden, all are.
class InformationSets {
 public:
  struct Choices {
    /// So many of the node's first children are legal.
    std::uint32_t legal = 0;
    bool may_add = false;
  };

  /// All arguments must outlive it. The valuer is null if the settings have no value.
  InformationSets(const SearchSettings& settings, const Position& root, Tree& tree, Random& random,
                  value::Valuer* valuer);

  /// For a position in which a player is to move, or which is over. A value and RAVE have something
  /// to say of untried moves, so for them it adds all of those.
  Choices open(std::uint32_t node, const Position& position);
  /// One of the moves that the last open() found without a child.
  std::uint32_t add_untried(std::uint32_t node);
  /// Tree::kNone if the outcome is new and finds no room.
  std::uint32_t chance_child(std::uint32_t node, const Position& position);

  /// The positions that it has valued.
  [[nodiscard]] std::uint64_t nodes() const { return valued_; }

 private:
  /// Whether the node has the same moves in every descent.
  [[nodiscard]] bool is_certain(std::uint32_t node) const {
    return node == Tree::kRoot || !settings_.contest.hidden;
  }
  void describe(std::uint32_t node, const Position& position, std::uint32_t moves);
  /// Puts the legal children first, counts them, and takes their moves out of `untried_`.
  std::uint32_t gather_legal(std::uint32_t node);
  void add_all(std::uint32_t node, const Position& position, std::uint32_t legal);

  const SearchSettings& settings_;
  Tree& tree_;
  Random& random_;
  value::Valuer* valuer_;
  std::unique_ptr<Position> child_;
  std::vector<Move> untried_;
  std::uint64_t valued_ = 0;
};

/// For this side, from -1 to 1: its result if the position has no moves, or else its value.
float worth_of(const Position& position, std::uint32_t moves, Side side, value::Valuer& valuer);

}  // namespace evomcts::mcts
