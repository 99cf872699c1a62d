#include "arena/match.hpp"

#include "arena/live_match.hpp"

namespace evomcts {
namespace {

void add_two_sided(MatchResult& result, std::span<const GameRecord> games) {
  for (std::size_t i = 0; i < games.size(); ++i) {
    result.by_seat[i % 2].add_single(games[i].points(static_cast<Side>(i % 2)));
    result.margin_by_seat[i % 2] += i % 2 == 0 ? games[i].margin : -games[i].margin;
    if (i % 2 == 1) {
      result.tally.add_pair(games[i - 1].points(Side::First), games[i].points(Side::Second));
      result.margins.push_back((games[i - 1].margin - games[i].margin) / 2.0);
    } else if (i + 1 == games.size()) {
      result.tally.add_single(games[i].points(Side::First));
    }
  }
}

}  // namespace

void MatchResult::add(std::span<const GameRecord> games) {
  if (games.empty()) return;
  const int seats = games.front().seats();
  if (seats == 2) {
    add_two_sided(*this, games);
  } else {
    games = games.first(games.size() / seats * seats);
    std::vector<std::span<const float>> results(seats);
    for (int i = 0; i < std::ssize(games); ++i) {
      results[i % seats] = games[i].results;
      if (i % seats == seats - 1) tally.add_rotation(results);
    }
  }
  for (int i = 0; i < std::ssize(games); ++i) {
    for (int seat = 0; seat < seats; ++seat) {
      efforts[seat == i % seats ? 0 : 1] += games[i].effort_of(seat);
    }
  }
}

std::vector<Fixture> MatchSettings::fixtures(int seats, int count) const {
  const Rota rota{seats, 0, 1, random, random, book};
  std::vector<Fixture> all;
  all.reserve(count);
  for (int game = 0; game < count; ++game) all.push_back(rota.game(game));
  return all;
}

MatchResult play_match(const Domain& domain, const Player& one, const Player& other,
                       const MatchSettings& settings, const Control& control) {
  const int seats = domain.start->players();
  RunnerSettings runner;
  runner.opening = settings.opening;
  MatchResult result;
  result.add(play_games(domain, std::array{&one, &other},
                        settings.fixtures(seats, whole_rotations(settings.games, seats)), runner,
                        control));
  return result;
}

MatchResult play_sprt(const Domain& domain, const Player& one, const Player& other,
                      const MatchSettings& settings, const Sprt& sprt, const Control& control) {
  LiveMatch match(domain, settings, sprt);
  match.play(one, other, control);
  return match.result();
}

}  // namespace evomcts
