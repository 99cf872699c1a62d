#include "arena/balance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arena/fixture.hpp"

namespace evomcts {
namespace {

constexpr std::size_t kDraws = kMostPlayers;
constexpr std::size_t kLongestOpening = 4;
constexpr std::size_t kOpeningsShown = 5;

bool has_chance(const Position& start, const GameRecord& game) {
  const std::unique_ptr<Position> position = start.clone();
  if (!game.fen.empty()) position->set_up(game.fen);
  for (const Move move : game.moves) {
    if (position->chance_to_move()) return true;
    position->play(move);
  }
  return false;
}

}  // namespace

void Balance::Sums::operator+=(const Sums& other) {
  games += other.games;
  for (std::size_t i = 0; i < points.size(); ++i) points[i] += other.points[i];
}

void Balance::add(int number, const GameRecord& game) {
  const Contest contest = start_->contest();
  Sums one{1};
  for (int seat = 0; seat < contest.players; ++seat) one.points[seat] = game.points(side_of(seat));
  one.points[kDraws] =
      std::count(&one.points[0], &one.points[contest.players], one.points[0]) == contest.players;
  rotations_[number / rotation_of(contest)] += one;
  openings_[opening_of(game)] += one;
  // Where chance moves, a game that comes again is as fair a sample as the first.
  if (!has_chance(*start_, game))
    repeats_.add(digest_of(game.fen, game.moves), number % rotation_of(contest));

  const int plies = static_cast<int>(game.moves.size());
  plies_ += plies;
  range_ = {games_++ == 0 ? plies : std::min(range_[0], plies), std::max(range_[1], plies)};
}

std::vector<std::string> Balance::opening_of(const GameRecord& game) const {
  if (!game.fen.empty()) return {game.fen};
  const std::unique_ptr<Position> position = start_->clone();
  std::vector<std::string> names;
  for (const Move move : game.moves) {
    if (!position->chance_to_move()) names.push_back(position->notation(move));
    if (names.size() == kLongestOpening) break;
    position->play(move);
  }
  return names;
}

Estimate Balance::share_of(std::size_t column, double even) const {
  // A game that repeats another tells nothing new.
  const double weight = 1 - repeats_.count() / std::max(1.0, 1.0 * games_);
  Evidence evidence;
  for (const auto& [number, sums] : rotations_)
    evidence.add(sums.points[column], sums.games, weight);
  return evidence.share(even);
}

std::vector<Estimate> Balance::seats() const {
  const Contest contest = start_->contest();
  std::vector<Estimate> seats;
  for (int seat = 0; !contest.is_one_side() && seat < contest.players; ++seat)
    seats.push_back(share_of(seat, 1.0 / contest.players));
  return seats;
}

Estimate Balance::draws() const { return share_of(kDraws, 0.5); }

std::vector<Balance::Opening> Balance::openings_of(std::size_t length) const {
  std::map<std::string, Sums> merged;
  for (const auto& [moves, sums] : openings_) {
    const auto first = std::span(moves).first(std::min(length, moves.size()));
    merged[fmt::to_string(fmt::join(first, " "))] += sums;
  }
  std::vector<Opening> openings;
  const Contest contest = start_->contest();
  for (const auto& [moves, sums] : merged) {
    Opening& opening = openings.emplace_back(Opening{moves, sums.games});
    for (int seat = 0; seat < (contest.is_one_side() ? 1 : contest.players); ++seat)
      opening.results.push_back(sums.points[seat] / sums.games);
  }
  std::ranges::stable_sort(openings, std::greater(), &Opening::games);
  openings.resize(std::min(openings.size(), kOpeningsShown));
  return openings;
}

std::vector<Balance::Opening> Balance::openings() const {
  for (std::size_t length = kLongestOpening;; --length) {
    std::vector<Opening> openings = openings_of(length);
    int covered = 0;
    for (const Opening& opening : openings) covered += opening.games;
    if (2 * covered >= games_ || length == 1) return openings;
  }
}

}  // namespace evomcts
