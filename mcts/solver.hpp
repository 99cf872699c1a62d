#pragma once

#include <optional>
#include <span>

#include "games/rules/position.hpp"
#include "mcts/backup.hpp"

// The minimax side of the search: Winands et al.'s proofs, and Lanctot et al.'s implicit minimax
// backups of a learnt value. Both live in the nodes' outlooks.
namespace evomcts::mcts {

/// Of a finished game, for the side that chose the last move.
Outlook ending_for(Side chooser, const Position& position);

/// Works out the outlook of a node that has children from theirs. With `proves` it may become
/// proven.
void update_outlook(Tree& tree, const Visit& visit, bool proves);

/// The same for each node of the path that has children, from the leaf up.
void update_outlooks(Tree& tree, std::span<const Visit> path, bool proves);

/// Notes the outlooks below the root for their transpositions. A proof is passed on as a guess,
/// since positions that look the same may differ in what is not shown, such as their history.
void share_outlooks(Tree& tree, std::span<const Visit> path);

/// Looks one move ahead, at every move. It finds what a search that tries only some moves can miss.
class Lookout {
 public:
  explicit Lookout(const Position& game) : next_(game.clone()), reply_(game.clone()) {}

  /// A move with which the side to move wins at once.
  std::optional<Move> winning_move(const Position& position);
  /// Whether the move loses at once, or lets the opponent win at once.
  bool loses(const Position& position, Move move);
  /// The positions that it has looked at.
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  std::unique_ptr<Position> next_;
  std::unique_ptr<Position> reply_;
  std::vector<Move> moves_;
  std::uint64_t nodes_ = 0;
};

}  // namespace evomcts::mcts
