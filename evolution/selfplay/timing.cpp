#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arena/json.hpp"
#include "evolution/selfplay/costs.hpp"
#include "evolution/selfplay/race.hpp"
#include "evolution/selfplay/search_races.hpp"
#include "evolution/selfplay/selfplay.hpp"
#include "evolution/selfplay/tuning.hpp"
#include "evolution/selfplay/warm_up.hpp"

// How self-play fits its first generation and its finale into the time that it is given.
namespace evomcts::learning {
namespace {

// The finale's shares of the time, as long as it has use for them.
constexpr double kMeasuringShare = 0.015;
constexpr double kRacesShare = 0.12;
constexpr double kTuningShare = 0.07;
constexpr double kTrendShare = 0.04;
constexpr double kReadableShare = 0.02;

/// A match at the full time for a move. Long games get a greater share, until they have enough to
/// tell something, and none if even that has too few.
struct MatchShare {
  FinaleMatch match;
  double usual;
  double greatest;
  int fewest;
  int enough;
  int most;
};

constexpr auto kMatchShares = std::to_array<MatchShare>({
    {FinaleMatch::Title, 0.07, 0.25, 4, 24, 2000},
    {FinaleMatch::Baseline, 0.06, 0.1, 6, 24, 600},
    {FinaleMatch::Verdict, 0.08, 0.2, kFewestVerdictGames + 2, 24, 1000},
});

/// The seconds that those are shares of. A long run's finale has enough games with less than all.
double shared_seconds(double seconds) { return seconds * std::min(1.0, std::cbrt(60 / seconds)); }

double measuring_seconds(const TimeBudget& time) {
  return std::min(kMeasuringShare * time.seconds, 10.0);
}

/// To two digits, so that a config shows no false precision.
double as_share(double share, double least) {
  return std::stod(fmt::format("{:.2g}", std::clamp(share, least, 1.0)));
}

int even(double games) {
  return 2 * static_cast<int>(std::lround(std::clamp(games / 2, 0.0, 5e5)));
}

}  // namespace

double SelfPlay::seconds_a_game() const {
  return std::max(1.0, learner_.moves_a_game) * settings_.think;
}

double SelfPlay::work_in(int generation) const { return settings_.nodes_in(generation); }

double SelfPlay::work_in_finale() const { return work_before(config_.generations) / 3; }

Method::Forecast SelfPlay::forecast() const {
  const Json last = Json::parse(statistics_.back());
  const double cores = last.at("cpu_seconds").get<double>() / last.at("seconds").get<double>();
  return {seconds_at_pace_of(2),
          settings_.finale.whole_games() * seconds_a_game() / std::max(1.0, cores)};
}

void SelfPlay::plan_first_generation(const TimeBudget& time) {
  SelfPlaySettings::Training& selfplay = settings_.selfplay;
  // A value that has learnt much needs generations about as long as it had, if several fit.
  constexpr double kFirstShare = 0.05;
  constexpr double kUsualSeconds = 120;
  const double cpu = (time.is_timed() ? time.seconds : kUsualSeconds) * time.ranks *
                     static_cast<double>(time.is_timed() ? runner_threads() : 1);
  const double most =
      kFirstShare * cpu / kFirstGenerationSeconds * static_cast<double>(selfplay.nodes);
  while (selfplay.head_start < generations_carried_ && settings_.nodes_in(1) <= most)
    ++selfplay.head_start;

  constexpr double kWarmUpShare = 0.2;
  if (!time.is_timed() || settings_.plays_quickly() || selfplay.warm_up == 0) return;
  const double share = kWarmUpShare * time.left() / seconds_to_warm_up(config_.domain(), settings_);
  if (share < 1) selfplay.warm_up = rounded(share * selfplay.warm_up);
}

double SelfPlay::plan_finale(const TimeBudget& time) {
  return size_finale(shared_seconds(time.seconds) * time.cores()) / time.cores() +
         measuring_seconds(time);
}

double SelfPlay::size_finale(double cpu) {
  using enum FinaleMatch;
  SelfPlaySettings::FinaleSize& size = settings_.finale;
  const double game = seconds_a_game();
  const int seats = rotation_of(config_.contest());
  const Json last = Json::parse(statistics_.back());
  const double a_simulation =
      last.at("cpu_seconds").get<double>() / std::max(1.0, last.at("playouts").get<double>());

  // Many quick games tell more than a few slow ones, but too quick a game is another contest.
  constexpr double kUsualThink = 0.4;
  constexpr double kMostRaceGames = 600;
  const double fewest = 12 * seats;
  const double quickest = std::clamp(std::max(2e-4, a_simulation) / settings_.think, 0.01, 1.0);
  const double whole_games = kRacesShare * cpu / 2 / game;
  const double wanted =
      std::clamp(whole_games / kUsualThink, std::max(64.0, fewest), kMostRaceGames);
  size.race_think = as_share(whole_games / wanted, quickest);
  size.race_games = even(std::min(wanted, whole_games / size.race_think));
  if (size.race_games < 0.8 * fewest) size.race_games = 0;
  // What suits a search of a few hundred simulations suits a much longer one too.
  constexpr double kTuningGames = 1200;
  constexpr double kFewestTuningGames = 64;
  const double tuning_games = kTuningShare * cpu / game;
  size.tuning_think = as_share(tuning_games / kTuningGames, std::min(1.0, 2.5 * quickest));
  size.tuning_games = even(tuning_games / size.tuning_think);
  if (size.tuning_games < kFewestTuningGames || !config_.contest().is_duel() ||
      !is_tunable(likeliest_search().spec))
    size.tuning_games = 0;
  // Only a race that is much quicker than real play leaves room for a slower match.
  constexpr double kQuickRace = 0.2;
  constexpr double kLeastRematchSeconds = 0.005;
  constexpr int kRematchGames = 16;
  size.rematch_think = as_share(whole_games / kRematchGames, quickest);
  const bool rematches = learner_.model.policy && size.race_think < kQuickRace &&
                         size.race_games > 0 &&
                         size.rematch_think * settings_.think >= kLeastRematchSeconds;
  size.rematch_games = rematches ? kRematchGames : 0;

  size.guard = size.guard || !config_.options().given("finale.guard");
  for (const auto& [match, usual, greatest, least, enough, most] : kMatchShares) {
    const double games =
        std::min(std::clamp<double>(usual * cpu / game, enough, most), greatest * cpu / game);
    size.games_of(match) = games >= std::max(least, seats) ? even(games) : 0;
  }
  if (!standing_ || !size.guard) size.games_of(Title) = 0;
  size.margin = margin_for(std::max(size.games_of(Title), size.games_of(Baseline)));

  constexpr double kTrendGames = 600;
  constexpr double kMostTrendGames = 3000;
  const double trend_games = kTrendShare * cpu / game;
  size.trend_think = as_share(trend_games / kTrendGames, quickest);
  const double games = std::min(trend_games / size.trend_think, kMostTrendGames);
  size.games_of(Half) = games >= 6 * seats ? even(0.7 * games) : 0;
  size.games_of(Quarter) = games >= 12 * seats ? even(0.3 * games) : 0;

  // Each of its positions costs a few simulations, and a share of the regression.
  const double a_position = 4e-5 + 2.5 * a_simulation;
  constexpr double kFewestPositions = 512;
  const double positions = kReadableShare * cpu / a_position;
  size.readable_positions =
      8 * positions < kFewestPositions
          ? 0
          : static_cast<int>(std::clamp(positions, kFewestPositions, 16'384.0));
  revise_config();
  const double unraced =
      standing_ && !size.outgrows(standing_->baseline_race) ? size.race_size() : 0;
  // The baseline is mostly beaten at once.
  return (size.whole_games() - unraced - 0.8 * size.whole_games_of(Baseline)) * game +
         size.readable_positions * a_position;
}

void SelfPlay::measure_for_finale(const TimeBudget& time, const Control& control) {
  // A value that has grown since then is slower.
  if (settings_.costs_generation != 0 && settings_.costs_generation != generation())
    settings_.costs = {};
  const std::array firsts{first_search(settings_, *config_.domain().start, false).kind,
                          first_search(settings_, *config_.domain().start, true).kind};
  if (settings_.cost(firsts[0]) > 0 && settings_.cost(firsts[1]) > 0) return;

  const double cpu = time.is_timed() ? measuring_seconds(time) * time.cores() / time.ranks : 1;
  constexpr double kGreatestShare = 0.1;
  const Deadline deadline =
      time.is_timed() ? Deadline::in(kGreatestShare * time.seconds + 0.2) : Deadline();
  const bool is_needed = settings_.finale.whole_games() > 0;
  if (!is_needed || !deadline.allows({control.stop, {}}, [&](const Control& limited) {
        measure_searches(settings_, learner_, config_.domain(), cpu, limited.stop);
      })) {
    // The matches will correct this guess, but no race can rest on it.
    const Json last = Json::parse(statistics_.back());
    const double cost =
        1e9 * last.at("cpu_seconds").get<double>() / (1 + last.at("nodes").get<double>());
    settings_.costs = {};
    for (const SearchKind kind : {firsts[0], firsts[1], likeliest_search().kind})
      settings_.costs.at(static_cast<int>(kind)) = rounded(std::clamp(cost, 0.1, 1e9));
    settings_.finale.race_games = settings_.finale.rematch_games = 0;
  }
  settings_.costs_generation = generation();
  record_.stretches = {};
}

void SelfPlay::hold_finale(const Control& control, const Sitting& sitting, bool is_last) {
  const TimeBudget& time = sitting.time;
  Deadline due;
  Deadline last_moment;
  if (time.is_timed()) {
    constexpr double kShareForAReview = 1.0 / 3;
    const double seconds =
        is_last
            ? plan_finale(time)
            : size_finale(kShareForAReview * shared_seconds(total_of("seconds")) * time.cores()) /
                  time.cores();
    // If learning has taken too long, the choice of a champion is worth a small delay.
    const double grace = std::max(0.06 * time.seconds, 0.5);
    const double end =
        is_last ? std::max(time.left(), std::min(seconds, time.left() + grace)) : 1.5 * seconds;
    due = Deadline::in(end);
    last_moment = Deadline::in(end + grace);
  }
  measure_for_finale(time, control);
  record_.defender.until = generation();
  if (standing_) {
    record_.defender = {titleholder(),
                        standing_->champion.text(),
                        standing_->network != nullptr,
                        standing_->baseline.text(),
                        standing_->baseline_race,
                        generation()};
  }
  revise_config();
  sitting.save();

  FinaleGames games{learner_,  generation(), milestones_, standing_,   config_.domain(),
                    settings_, record_,      due,         last_moment, time.is_timed() && is_last};
  standing_ = games.play(control);
  settings_ = games.settings;
  record_ = games.record;
  revise_config();
  copy_of_.clear();
}

}  // namespace evomcts::learning
