#include "evolution/selfplay/selfplay.hpp"

#include <fmt/format.h>

#include "arena/json.hpp"
#include "base/hash.hpp"
#include "evolution/selfplay/costs.hpp"

namespace evomcts::learning {

SelfPlay::SelfPlay(std::vector<Setting> config, const Catalogue& catalogue,
                   const std::optional<RunGame>& stored_game)
    : config_(std::move(config), catalogue, stored_game),
      settings_(SelfPlaySettings::for_contest(config_.contest())) {
  config_.generations = 20;
  settings_.read(config_.options(), config_.contest(), config_.generations);
  config_.options().refuse_unknown();
  config_.resolve();
  revise_config();
}

void SelfPlay::revise_config() {
  const Options current;
  settings_.read(current, config_.contest(), config_.generations);
  config_.revise(current.known());
}

void SelfPlay::prepare(const Sitting& sitting) {
  if (config_.options().given("selfplay.lead_share"))
    sitting.say("selfplay.lead_share no longer matters: a value is the expected result");
  measure_selfplay(settings_, config_.domain());
  if (sitting.time.is_timed()) settings_.costs = {};
  revise_config();
}

void SelfPlay::set_generations(int generations) {
  config_.generations = generations;
  config_.revise();
  if (generations > generation()) finale_.reset();
}

void SelfPlay::add_generation(const Control& control) {
  const auto start = TimeBudget::Clock::now();
  Learner next = generation() > 0 ? learner_ : first_learner(config_.domain(), settings_);
  const GenerationReport report = learn(next, generation(), config_.domain(), settings_, control);
  learner_ = std::move(next);
  copy_of_.clear();

  Json added = Json::array();
  for (const Variation made_by : report.changes.added) added.push_back(name_of(made_by));
  Json rating;
  if (report.rating) {
    const auto [elo, low, high] = report.rating->estimate();
    rating = {{"elo", elo}, {"low", low}, {"high", high}, {"games", report.against_anchor.games()}};
  }
  statistics_.push_back(
      to_line({{"generation", generation() + 1},
               {"fingerprint", fingerprint()},
               {"rating", rating},
               {"error", report.error},
               {"terms", model().tables.size()},
               {"places", model().places()},
               {"weights", model().weights()},
               {"offspring", report.changes.judged},
               {"added", added},
               {"dropped", report.changes.dropped},
               {"programs", model().feature_set->program.numbers},
               {"policy_sets", model().policy ? model().policy->sets().size() : 0},
               {"programs_judged", report.programs.judged},
               {"programs_admitted", report.programs.admitted},
               {"programs_dismissed", report.programs.dismissed},
               {"foresight", report.foresight},
               {"decided", report.decided},
               {"games", report.games},
               {"positions", report.positions},
               {"playouts", report.effort.playouts},
               {"nodes", report.effort.nodes},
               {"cpu_seconds", report.effort.cpu_seconds},
               {"seconds", TimeBudget::since(start)}}));
}

std::string SelfPlay::describe_last_generation() const {
  const Json row = Json::parse(statistics_.back());
  const auto number = [&](const char* key) { return row.at(key).get<double>(); };
  const auto elo = [&](const char* key) { return row.at("rating").at(key).get<double>(); };
  const std::string tables = fmt::format(", {} tables (+{} -{})", number("terms"),
                                         row.at("added").size(), number("dropped"));
  return fmt::format("{} games, error {:.3f}{}, {} programs{}, {:.1f} s{}",
                     row.at("games").get<int>(), number("error"), model().deep ? "" : tables,
                     row.value("programs", 0) + row.value("policy_sets", 0),
                     row.at("rating").is_null() ? ""
                                                : fmt::format(", Elo {:.0f} ({:.0f} to {:.0f})",
                                                              elo("elo"), elo("low"), elo("high")),
                     number("seconds"), remark());
}

std::string_view SelfPlay::remark() const {
  const auto is_todays = [&](int number) {
    return Json::parse(statistics_[number]).contains("programs");
  };
  if (generation() > 1 && is_todays(generation() - 1) && !is_todays(generation() - 2)) {
    return "\nAn earlier release began this run. It keeps all that it has learnt, and goes on "
           "under today's learner.";
  }
  if (generation() > 1 || model().deep ||
      value::LayerInputs(*model().feature_set).rows() * value::kNeurons <= kMostInALayer)
    return "";
  return "\nThis game has too many inputs for tables to get layers of neurons. For neurons, start "
         "a run with --set perceptron.use=always.";
}

void SelfPlay::add_finale(const Control& control, const Sitting& sitting) {
  sitting.say("Races to choose the baseline and the champion's search, then games between the two");
  measure_for_finale(sitting.time, control.stop);
  sitting.save();

  const FinaleGames games{learner_, config_.domain(), settings_,
                          Random(settings_.seed).at("finale").at(generation())};
  Finalists finalists = games.choose_players(control.part(0, 0.5));
  games.add_readable(finalists, control.part(0.5, 0.1));
  MatchResult benchmark;
  const double began = sitting.time.elapsed();
  while (true) {
    settings_.finale.games = benchmark_games(sitting.time, began, benchmark.tally.games());
    if (benchmark.tally.games() >= settings_.finale.games) break;
    games.extend_benchmark(benchmark, finalists, control.part(0.6, 0.4));
  }
  revise_config();
  finale_ = Finale::of(generation(), benchmark);
  finalists_ = std::move(finalists);
  copy_of_.clear();
}

std::string SelfPlay::fingerprint() const {
  if (!copy_of_.empty()) return copy_of_;
  std::uint64_t digest = model().feature_set ? 0 : hash("");
  const auto add = [&](const std::vector<float>& weights) {
    digest = mix(digest ^ hash({reinterpret_cast<const char*>(weights.data()),
                                weights.size() * sizeof(float)}));
  };
  for (const WeightTable& table : model().tables) {
    for (const int source : table.layout->sources) digest = mix(digest + source + 1);
    add(table.weights);
  }
  if (model().policy) add(model().policy->weights);
  if (model().deep) {
    for (const Perceptron& perceptron : model().deep->perceptrons) add(perceptron.averages);
  }
  return fmt::format("{:016x}", digest);
}

std::unique_ptr<Method> SelfPlay::slim_copy() const {
  auto copy = std::make_unique<SelfPlay>(*this);
  copy->copy_of_ = fingerprint();
  return copy;
}

}  // namespace evomcts::learning
