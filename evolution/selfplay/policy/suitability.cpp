#include "evolution/selfplay/policy/suitability.hpp"

#include <algorithm>

#include "mcts/value/trial_games.hpp"

namespace evomcts::learning {
namespace {

/// Whether the side to move has a move after which `holds` is true of the position.
bool has_move(const Position& position, auto holds) {
  std::vector<Move> moves;
  position.list_moves(moves);
  const std::unique_ptr<Position> next = position.clone();
  return std::ranges::any_of(moves, [&](Move move) {
    next->assign(position);
    next->play(move);
    return holds(*next);
  });
}

/// Whether the side to move can avoid losing by the next move, but only by very few of its moves.
bool has_a_rare_defence(const Position& position) {
  constexpr std::uint32_t kRarity = 24;
  constexpr std::uint32_t kMostMoves = 1000;
  const std::uint32_t moves = position.move_count();
  if (position.chance_to_move() || moves < kRarity || moves > kMostMoves) return false;
  const auto is_lost = [winner = win_for(opponent(position.to_move()))](const Position& end) {
    return end.over() && end.winner() == winner;
  };
  std::uint32_t defences = 0;
  const bool has_many = has_move(position, [&](const Position& next) {
    defences += is_lost(next) || has_move(next, is_lost) ? 0 : 1;
    return defences * kRarity > moves;
  });
  return defences > 0 && !has_many;
}

}  // namespace

bool has_many_moves(const Position& start) {
  constexpr double kMany = 16;
  constexpr int kPositions = 4000;
  // A mean over positions would be that of the long, narrow endings that random play drifts into.
  double children = 0;
  double siblings = 0;
  const auto add = [&](const Position& position) {
    const double moves = position.chance_to_move() ? 0 : position.move_count();
    children += moves;
    siblings += moves * moves;
  };
  value::play_trial_games(start, value::Style::Random, kPositions, Random().at("moves"), add);
  return start.contest().is_duel() && siblings > kMany * children;
}

bool has_rare_defences(const Position& start) {
  if (!start.contest().is_duel()) return false;
  constexpr int kGames = 24;
  constexpr std::size_t kMostPlies = 2000;
  Random random = Random().at("defences");
  const std::unique_ptr<Position> position = start.clone();
  int found = 0;
  for (int game = 0; game < kGames; ++game) {
    std::vector<Move> moves;
    for (position->assign(start); !position->over() && moves.size() < kMostPlies;)
      position->play(moves.emplace_back(position->pick(random).move));
    position->assign(start);
    for (std::size_t ply = 0; ply + 2 < moves.size(); ++ply) position->play(moves[ply]);
    found += has_a_rare_defence(*position) ? 1 : 0;
  }
  return 2 * found > kGames;
}

}  // namespace evomcts::learning
