#include "evolution/selfplay/selfplay.hpp"

#include <fmt/format.h>

#include "arena/json.hpp"
#include "base/hash.hpp"
#include "base/shipped.hpp"
#include "evolution/method/checkpoint_files.hpp"
#include "evolution/selfplay/carry/carry.hpp"
#include "evolution/selfplay/costs.hpp"
#include "mcts/value/trial_games.hpp"

namespace evomcts::learning {
namespace {

/// Whether an opening of random moves would leave the players little to decide.
bool is_brief(const Position& start) {
  constexpr int kFewChoices = 8;
  int choices = 0;
  int games = 0;
  value::play_trial_games(start, value::Style::Random, 0, Random(), [&](const Position& position) {
    games += position.over() ? 1 : 0;
    choices += position.over() || position.chance_to_move() ? 0 : 1;
  });
  return choices < kFewChoices * games;
}

}  // namespace

SelfPlay::SelfPlay(std::vector<Setting> config, const Catalogue& catalogue,
                   const std::optional<RunGame>& stored_game)
    : config_(std::move(config), catalogue, stored_game),
      settings_(SelfPlaySettings::for_contest(config_.contest())) {
  config_.generations = 20;
  if (!stored_game && is_brief(*config_.domain().start)) settings_.opening = 0;
  read_keys(config_.options());
  config_.options().refuse_unknown();
  config_.resolve();
  // A config that asks for neither races nor a verdict wants no other games either.
  const Options finale = config_.options().table("finale");
  SelfPlaySettings::FinaleSize& size = settings_.finale;
  if (size.race_games == 0 && !finale.given("tuning_games")) size.tuning_games = 0;
  if (size.race_games == 0 && size.games_of(FinaleMatch::Verdict) == 0) {
    size.guard = size.guard && finale.given("guard");
    for (std::size_t i = 0; i < size.games.size(); ++i)
      size.games[i] = finale.given(kFinaleMatches[i].games) ? size.games[i] : 0;
  }
  if (!stored_game && !start_from_.empty())
    at_place(config_.options().place("start_from"), [&] { start_from_run(catalogue); });
  revise_config();
}

void SelfPlay::read_keys(const Options& options) {
  settings_.read(options, config_.contest(), config_.generations);
  Options(options).read("start_from", start_from_,
                        "a run of self-play, to go on from what it has learnt");
  record_.read(options);
}

void SelfPlay::revise_config() {
  const Options current;
  read_keys(current);
  config_.revise(current.known());
}

void SelfPlay::start_from_run(const Catalogue& catalogue) {
  const LoadedRun loaded =
      load_checkpoint(find_shipped(Shipped::Run, start_from_), catalogue, Purpose::Reading,
                      [](const StoredRun& stored) {
                        return asks_for_self_play(stored.config) ? load(stored) : nullptr;
                      });
  if (!loaded.run)
    throw InputError(start_from_, "is a run of co-play, and has no value to start from");
  const auto& other = dynamic_cast<const SelfPlay&>(*loaded.run);
  carried_ = loaded.warning.empty() ? "" : loaded.warning + "\n";
  if (!other.model().feature_set) {
    carried_ += fmt::format("{} has learnt nothing yet, so this run starts afresh.", start_from_);
    return;
  }
  using enum SelfPlaySettings::Use;
  if (settings_.points.use == Auto && !other.model().feature_set->payoff)
    settings_.points.use = Never;
  if (settings_.perceptron.use == Auto)
    settings_.perceptron.use = other.model().deep ? Always : Never;
  if (settings_.policy.use == Auto && other.model().policy) settings_.policy.use = Always;
  measure_selfplay(settings_, config_.domain());
  learner_ = first_learner(config_.domain(), settings_);
  const Carried carried = carry_over(other.learner_, learner_, config_.domain(), settings_);
  carried_ += fmt::format("From {}: {}", start_from_, carried.report);
  if (!carried.has_value) return;
  // Random games would only undo it.
  if (!config_.options().given("selfplay.warm_up")) settings_.selfplay.warm_up = 0;
  if (!config_.options().given("selfplay.head_start"))
    generations_carried_ = other.settings_.selfplay.head_start + other.generation();
}

void SelfPlay::prepare(const Sitting& sitting) {
  if (config_.options().given("selfplay.lead_share"))
    sitting.say("selfplay.lead_share no longer matters: a value is the expected result");
  if (!carried_.empty()) sitting.say(std::exchange(carried_, ""));
  measure_selfplay(settings_, config_.domain());
  if (generation() == 0) plan_first_generation(sitting.time);
  if (sitting.time.is_timed()) settings_.costs = {};
  revise_config();
}

void SelfPlay::set_generations(int generations) {
  config_.generations = generations;
  // The last finale may have had no title to play for, or no time.
  int& title_games = settings_.finale.games_of(FinaleMatch::Title);
  if (generations > generation() && finale_ && settings_.finale.guard && title_games == 0)
    title_games = SelfPlaySettings::FinaleSize().games_of(FinaleMatch::Title);
  revise_config();
  if (generations > generation()) finale_.reset();
}

void SelfPlay::add_generation(const Control& control) {
  const auto start = TimeBudget::Clock::now();
  Learner next = model().feature_set ? learner_ : first_learner(config_.domain(), settings_);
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
  Json row{{"generation", generation() + 1},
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
           {"window_bytes", learner_.window.bytes()},
           {"playouts", report.effort.playouts},
           {"nodes", report.effort.nodes},
           {"cpu_seconds", report.effort.cpu_seconds},
           {"seconds", TimeBudget::since(start)}};
  if (config_.contest().is_one_side())
    row.update(
        {{"result", report.results / report.games}, {"points", report.points / report.games}});
  if (report.lost > 0) row["window_lost"] = report.lost;
  if (report.exploitability) row["exploitability"] = *report.exploitability;
  statistics_.push_back(to_line(row));
  milestones_.pass(generation(), model(), settings_);

  const FinaleRecord::Defender& defender = record_.defender;
  if (standing_ || defender.generation != generation()) return;
  standing_ = {.baseline = defender.baseline,
               .champion = defender.search,
               .network = defender.uses_value ? model().network() : nullptr,
               .nodes = finalists().nodes,
               .verdict = {generation(), {}},
               .generation = generation(),
               .baseline_race = defender.baseline_race};
}

std::string SelfPlay::describe_means() const {
  const Json row = Json::parse(statistics_.back());
  const double points = row.at("points");
  return fmt::format("mean result of {:.3f}", row.at("result").get<double>()) +
         (points > 0 ? fmt::format(" and score of {:.{}f}", points, points < 1000 ? 2 : 0) : "");
}

std::string SelfPlay::describe_last_generation() const {
  const Json row = Json::parse(statistics_.back());
  const auto number = [&](const char* key) { return row.at(key).get<double>(); };
  const std::string tables = fmt::format(", {} tables (+{} -{})", number("terms"),
                                         row.at("added").size(), number("dropped"));
  const std::string quality =
      row.contains("result") ? describe_means() : fmt::format("error {:.3f}", number("error"));
  return fmt::format("{} games, {}{}, {} programs, {:.1f} s{}", row.at("games").get<int>(), quality,
                     model().deep ? "" : tables,
                     row.value("programs", 0) + row.value("policy_sets", 0), number("seconds"),
                     remark());
}

std::string_view SelfPlay::remark() const {
  const auto is_todays = [&](int number) {
    return Json::parse(statistics_[number]).contains("programs");
  };
  if (Json::parse(statistics_.back()).contains("window_lost")) {
    return "\nSome past games in the folder window/ are missing or damaged. The run goes on "
           "without them, so it no longer repeats exactly.";
  }
  if (generation() > 1 && is_todays(generation() - 1) && !is_todays(generation() - 2)) {
    return "\nAn earlier release began this run. It keeps all that it has learnt, and goes on "
           "under today's learner.";
  }
  if (generation() > 1 || model().deep || settings_.learns_points() ||
      value::LayerInputs(*model().feature_set).rows() * value::kNeurons <= kMostInALayer)
    return "";
  return "\nThis game has too many inputs for tables to get layers of neurons. For neurons, start "
         "a run with --set perceptron.use=always.";
}

void SelfPlay::add_finale(const Control& control, const Sitting& sitting) {
  sitting.say("Races to choose the searches, games for the title, and then the verdict");
  hold_finale(control, sitting, true);
  finale_ = standing_.value().verdict;
}

bool SelfPlay::review(const Control& control, const Sitting& sitting) {
  // About twenty CPU minutes, and then each time that the run has doubled, unless it is soon over.
  constexpr double kFirstAge = 4000;
  constexpr double kLeastAhead = 0.25;
  const double work = work_before(generation());
  if (work < kFirstAge * static_cast<double>(settings_.selfplay.nodes) ||
      generation() < record_.defender.until ||
      (standing_ && work < 2 * work_before(standing_->generation)) ||
      work_before(config_.generations) < (1 + kLeastAhead) * work)
    return false;
  sitting.say("Games to see whether the run has a better champion, and still improves");
  hold_finale(control, sitting, false);
  const Overview words = overview();
  sitting.say(words.champion + (words.trend.empty() ? "" : "\n") + words.trend);
  return true;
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
  copy->milestones_ = {};
  copy->learner_.window = {};
  return copy;
}

}  // namespace evomcts::learning
