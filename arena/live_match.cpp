#include "arena/live_match.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace evomcts {

LiveMatch::LiveMatch(Domain domain, MatchSettings settings, std::optional<Sprt> test)
    : domain_(std::move(domain)),
      settings_(std::move(settings)),
      test_(test),
      rotation_(rotation_of(domain_.start->contest())),
      games_(whole_rotations(settings_.games, domain_.start->contest())) {
  if (test_) games_ -= games_ % rotation_;
}

void LiveMatch::play(const Player& one, const Player& other, const Control& control,
                     const Listener& counted) {
  std::stop_source stop;
  const std::stop_callback pass_on(control.stop, [&] { stop.request_stop(); });
  Control until_settled = control;
  until_settled.stop = stop.get_token();

  bool settled = false;
  RunnerSettings runner;
  runner.opening = settings_.opening;
  runner.finished = [&](std::size_t number, const GameRecord& record) {
    waiting_[static_cast<int>(number)] = record;
    while (!settled && count_rotation(result_.tally.games(), counted)) settled = is_settled();
    if (settled) stop.request_stop();
  };
  try {
    play_games(domain_, std::array{&one, &other},
               settings_.fixtures(domain_.start->contest(), games_), runner, until_settled);
  } catch (const Interrupted&) {
    if (settled) return;
    for (int first = 0; !test_ && first < games_; first += rotation_)
      count_rotation(first, counted);
    throw;
  }
}

bool LiveMatch::is_settled() const {
  constexpr int kFewestRepeats = 100;
  const Tally& tally = result_.tally;
  return test_ && (test_->verdict(tally) != Sprt::Verdict::Open ||
                   (tally.repeats >= kFewestRepeats && tally.weight() < 0.1));
}

bool LiveMatch::count_rotation(int first, const Listener& counted) {
  const int end = std::min(first + rotation_, games_);
  for (int number = first; number < end; ++number) {
    if (!waiting_.contains(number)) return false;
  }
  std::vector<GameRecord> games;
  for (int number = first; number < end; ++number) {
    games.push_back(std::move(waiting_.extract(number).mapped()));
    repeats_.add(digest_of(games.back().fen, games.back().moves), number - first);
    if (counted) counted(number, games.back());
  }
  result_.add(games);
  result_.tally.repeats = repeats_.count();
  return !games.empty();
}

}  // namespace evomcts
