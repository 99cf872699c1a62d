#include "arena/match.hpp"

#include <algorithm>

#include "arena/live_match.hpp"

namespace evomcts {
namespace {

/// Of a pair, or a single game, by who has won.
void add_sides(MatchResult& result, std::span<const GameRecord> games) {
  for (int seat = 0; seat < std::ssize(games); ++seat) {
    result.by_seat[seat].add_single((1 + result_for(side_of(seat), games[seat].winner)) / 2.0);
    result.margin_by_seat[seat] += seat == 0 ? games[seat].margin : -games[seat].margin;
  }
  if (games.size() == 2) result.margins.push_back((games[0].margin - games[1].margin) / 2.0);
}

void add_results(Tally& tally, std::span<const GameRecord> games) {
  if (std::ranges::all_of(games, [](const GameRecord& game) { return game.results.empty(); })) {
    if (games.size() == 1) return tally.add_single(games[0].points(Side::First));
    return tally.add_pair(games[0].points(Side::First), games[1].points(Side::Second));
  }
  std::vector<std::vector<float>> results(games.size());
  for (std::size_t game = 0; game < games.size(); ++game) {
    for (int seat = 0; seat < games[game].seats(); ++seat) {
      results[game].push_back(static_cast<float>(games[game].points(side_of(seat))));
    }
  }
  tally.add_rotation(std::vector<std::span<const float>>(results.begin(), results.end()));
}

void add_apart(MatchResult& result, const GameRecord& own, const GameRecord& other) {
  result.tally.add_apart({own.points(Side::First), other.points(Side::First)},
                         {own.margin, other.margin});
  result.efforts[0] += own.total_effort();
  result.efforts[1] += other.total_effort();
}

}  // namespace

void MatchResult::add(std::span<const GameRecord> games) {
  if (!games.empty() && games.front().is_one_side) {
    for (std::size_t i = 0; i + 1 < games.size(); i += 2) add_apart(*this, games[i], games[i + 1]);
    return;
  }
  while (!games.empty()) {
    const std::size_t seats = games.front().seats();
    if (seats > 2 && games.size() < seats) return;
    const auto rotation = games.first(std::min(seats, games.size()));
    games = games.subspan(rotation.size());

    add_results(tally, rotation);
    if (seats == 2) add_sides(*this, rotation);
    for (int game = 0; game < std::ssize(rotation); ++game) {
      for (int seat = 0; seat < rotation[game].seats(); ++seat) {
        efforts[seat == game ? 0 : 1] += rotation[game].effort_of(seat);
      }
    }
  }
}

std::vector<Fixture> MatchSettings::fixtures(Contest contest, int count) const {
  const Rotations rotations{contest.players, 0, 1, random, random, book, contest.is_one_side()};
  std::vector<Fixture> all;
  all.reserve(count);
  for (int game = 0; game < count; ++game) all.push_back(rotations.game(game));
  return all;
}

MatchResult play_match(const Domain& domain, const Player& one, const Player& other,
                       const MatchSettings& settings, const Control& control) {
  const Contest contest = domain.start->contest();
  RunnerSettings runner;
  runner.opening = settings.opening;
  MatchResult result;
  result.add(play_games(domain, std::array{&one, &other},
                        settings.fixtures(contest, whole_rotations(settings.games, contest)),
                        runner, control));
  return result;
}

MatchResult play_sprt(const Domain& domain, const Player& one, const Player& other,
                      const MatchSettings& settings, const Sprt& sprt, const Control& control) {
  LiveMatch match(domain, settings, sprt);
  match.play(one, other, control);
  return match.result();
}

}  // namespace evomcts
