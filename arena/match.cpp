#include "arena/match.hpp"

#include <fmt/format.h>

#include "base/error.hpp"

namespace evomcts {

void MatchResult::add(std::span<const GameRecord> games) {
  for (std::size_t i = 0; i < games.size(); ++i) {
    efforts[0] += games[i].efforts[i % 2];
    efforts[1] += games[i].efforts[1 - i % 2];
    by_seat[i % 2].add_single(games[i].points(static_cast<Side>(i % 2)));
    margin_by_seat[i % 2] += i % 2 == 0 ? games[i].margin : -games[i].margin;
    if (i % 2 == 1) {
      tally.add_pair(games[i - 1].points(Side::First), games[i].points(Side::Second));
      margins.push_back((games[i - 1].margin - games[i].margin) / 2.0);
    } else if (i + 1 == games.size()) {
      tally.add_single(games[i].points(Side::First));
    }
  }
}

MatchResult play_match(const Domain& domain, const Player& one, const Player& other,
                       const MatchSettings& settings, const Control& control) {
  std::vector<Fixture> fixtures;
  add_series(fixtures, 0, 1, settings.games, settings.random);
  RunnerSettings runner;
  runner.opening = settings.opening;
  MatchResult result;
  result.add(play_games(domain, std::array{&one, &other}, fixtures, runner, control));
  return result;
}

MatchResult play_sprt(const Domain& domain, const Player& one, const Player& other,
                      const MatchSettings& settings, const Sprt& sprt, const Control& control) {
  std::stop_source stop;
  const std::stop_callback pass_on(control.stop, [&] { stop.request_stop(); });
  MatchResult result;
  std::map<std::size_t, GameRecord> early;
  const auto decided = [&] { return sprt.verdict(result.tally) != Sprt::Verdict::Open; };

  RunnerSettings runner;
  runner.opening = settings.opening;
  runner.finished = [&](std::size_t number, const GameRecord& record) {
    early[number] = record;
    for (std::size_t next = result.tally.games();
         !decided() && early.contains(next) && early.contains(next + 1); next += 2) {
      result.add(std::array{early.extract(next).mapped(), early.extract(next + 1).mapped()});
    }
    if (decided()) stop.request_stop();
  };
  std::vector<Fixture> fixtures;
  add_series(fixtures, 0, 1, settings.games / 2 * 2, settings.random);
  try {
    Control until_decided = control;
    until_decided.stop = stop.get_token();
    play_games(domain, std::array{&one, &other}, fixtures, runner, until_decided);
  } catch (const Interrupted&) {
    if (!decided()) throw;
  }
  return result;
}

std::string verdict(const Tally& tally, std::string_view one, std::string_view other) {
  const Estimate score = tally.score();
  if (score.value == 0.5) return fmt::format("{} and {} are level.", one, other);
  if (score.value < 0.5) std::swap(one, other);
  if (score.low > 0.5 || score.high < 0.5)
    return fmt::format("{} is stronger than {}.", one, other);
  return fmt::format("{} is ahead of {}, but by less than these games can tell from luck.", one,
                     other);
}

}  // namespace evomcts
