#include "evolution/selfplay/policy/lessons.hpp"

#include <algorithm>

#include "base/math.hpp"
#include "base/stats/moments.hpp"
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

/// By how much the best move beats the mean of the others, in the logarithm of the odds of winning.
/// Nothing if the search has looked at no other.
std::optional<float> stake_of(std::span<const Appraisal> moves, const Appraisal& best) {
  const auto log_odds = [](const Appraisal& move) {
    constexpr double kSure = 0.98;
    const double chance = std::clamp(move.value, 1 - kSure, +kSure);
    return portable::log(chance / (1 - chance));
  };
  if (moves.size() < 2) return std::nullopt;
  Moments others;
  for (const Appraisal& move : moves) {
    if (&move != &best) others.add(log_odds(move));
  }
  return std::max(0.0, log_odds(best) - others.mean());
}

}  // namespace

Lessons::Lessons(const GameRecord& game, const Position& start, const GameDescription& description,
                 double share, Random random) {
  constexpr std::uint32_t kMostMoves = 4096;
  const std::unique_ptr<Position> position = start.clone();
  value::kernel::Trail trail = value::kernel::kNoTrail;
  std::vector<std::optional<float>> stakes;
  auto opinion = game.opinions.begin();
  for (int ply = 0; ply < std::ssize(game.moves); position->play(game.moves[ply++])) {
    if (position->chance_to_move()) continue;
    const Side side = position->to_move();
    std::span<const Appraisal> moves;
    if (opinion != game.opinions.end() && opinion->ply == ply) moves = (opinion++)->moves;
    const Appraisal* best = favourite_of(moves);
    if (best != nullptr && best->value > 0 && random.chance(share) && position->move_count() > 1 &&
        position->move_count() <= kMostMoves) {
      add(*position, description, as_a_search_knows(trail, side, random), best->move);
      stakes.push_back(stake_of(moves, *best));
    }
    trail.cells[index_of(side)] = position->move_cells(game.moves[ply]).to;
  }
  weigh(stakes);
}

void Lessons::weigh(std::span<const std::optional<float>> stakes) {
  constexpr double kHeaviest = 6;
  Moments known;
  for (const std::optional<float>& stake : stakes) {
    if (stake) known.add(*stake);
  }
  for (std::size_t i = 0; i < stakes.size(); ++i) {
    if (const std::optional<float>& stake = stakes[i])
      heads_[i].weight = static_cast<float>(std::min(kHeaviest, *stake / (known.mean() + 1e-9)));
  }
}

void Lessons::add(const Position& position, const GameDescription& description,
                  value::kernel::Trail trail, Move best) {
  std::vector<Move> moves;
  position.list_moves(moves);
  heads_.push_back({position.to_move(), trail, static_cast<std::uint32_t>(moves.size()),
                    static_cast<std::uint32_t>(std::ranges::find(moves, best) - moves.begin()), 1});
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
                   std::span(moves_).subspan(first, heads_[i].moves), heads_[i].best,
                   heads_[i].weight});
  }
}

}  // namespace evomcts::learning
