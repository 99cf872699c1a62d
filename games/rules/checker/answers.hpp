#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "games/rules/position.hpp"

// The checks that need no more of a game than its Position.
namespace evomcts::checker {

/// Throws unless observe(), move_cells(), the weights, scores and results keep to their limits.
/// `moves` are some of the legal ones.
void check_answers(const Position& position, const GameDescription& description,
                   std::span<const Move> moves);

/// A hash of what each member answers in a position: to_move, moves, weight, observe, score and
/// result.
using Answers = std::array<std::uint64_t, 6>;
Answers answers_of(const Position& position, const GameDescription& description);

/// A game as it was first played.
struct Trace {
  std::vector<Move> moves;
  std::vector<std::string> names;
  /// Before each move and after the last, as far as the game was examined.
  std::vector<Answers> answers;
};

/// Plays the game again, with other moves tried on copies in between. Throws if an answer differs,
/// which shows that the game keeps something outside its positions. `played` gathers the moves.
void check_replay(const Position& start, const Trace& trace, std::vector<std::string>& played);

/// The same on two threads at once, for so many plies each. Adds the first fault.
void check_threads(const Position& start, std::span<const Trace> traces, int plies,
                   std::vector<std::string>& faults);

}  // namespace evomcts::checker
