#include "evolution/selfplay/policy/lessons.hpp"

#include <algorithm>

#include "evolution/selfplay/samples.hpp"

namespace evomcts::learning {
namespace {

/// A search does not know the moves before its root, so some lessons must not either.
value::kernel::Trail as_a_search_knows(value::kernel::Trail trail, Side side, Random& random) {
  const std::uint32_t depth = random.below(10);
  if (depth < 1) trail.cells[1 - index_of(side)] = MoveCells::kNone;
  if (depth < 2) trail.cells[index_of(side)] = MoveCells::kNone;
  return trail;
}

}  // namespace

Lessons::Lessons(const GameRecord& game, const Position& start, const GameDescription& description,
                 double share, Random random) {
  constexpr std::uint32_t kMostMoves = 4096;
  const std::unique_ptr<Position> position = start.clone();
  value::kernel::Trail trail = value::kernel::kNoTrail;
  auto opinion = game.opinions.begin();
  for (int ply = 0; ply < std::ssize(game.moves); position->play(game.moves[ply++])) {
    if (position->chance_to_move()) continue;
    const Side side = position->to_move();
    const bool is_searched = opinion != game.opinions.end() && opinion->ply == ply;
    const Appraisal* best = is_searched ? favourite_of((opinion++)->moves) : nullptr;
    if (best != nullptr && best->value > 0 && random.chance(share)) {
      if (const std::uint32_t moves = position->move_count(); moves > 1 && moves <= kMostMoves)
        add(*position, description, as_a_search_knows(trail, side, random), best->move);
    }
    trail.cells[index_of(side)] = position->move_cells(game.moves[ply]).to;
  }
}

void Lessons::add(const Position& position, const GameDescription& description,
                  value::kernel::Trail trail, Move best) {
  std::vector<Move> moves;
  position.list_moves(moves);
  heads_.push_back({position.to_move(), trail, static_cast<std::uint32_t>(moves.size()),
                    static_cast<std::uint32_t>(std::ranges::find(moves, best) - moves.begin())});
  for (const Move move : moves) moves_.push_back(value::kernel::locate(&position, move));
  const std::size_t cells = cells_.size();
  const std::size_t numbers = numbers_.size();
  cells_.resize(cells + description.cells() + value::kernel::CellsAtOnce);
  numbers_.resize(numbers + description.numbers);
  position.observe(description, position.to_move(), &cells_[cells], numbers_.data() + numbers);
  cells_.resize(cells + description.cells());
}

void Lessons::append_to(std::vector<Lesson>& all) const {
  std::size_t first = 0;
  for (std::size_t i = 0; i < heads_.size(); first += heads_[i++].moves) {
    const std::size_t cells = cells_.size() / heads_.size();
    const std::size_t numbers = numbers_.size() / heads_.size();
    all.push_back({heads_[i].side, heads_[i].trail, std::span(cells_).subspan(i * cells, cells),
                   std::span(numbers_).subspan(i * numbers, numbers),
                   std::span(moves_).subspan(first, heads_[i].moves), heads_[i].best});
  }
}

}  // namespace evomcts::learning
