#include "evolution/learning_steps.hpp"

#include <fmt/format.h>

#include <chrono>

#include "arena/json.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/language.hpp"

namespace evomcts {
namespace {

std::string statistics_of(const learning::Lesson& lesson, const Learnt& learnt, int generation,
                          double seconds) {
  const learning::Model& model = learnt.learner.model;
  Json added = Json::array();
  for (const learning::Operator made_by : lesson.changes.added) added.push_back(name_of(made_by));
  Json rating;
  if (lesson.rating) {
    const auto [elo, low, high] = lesson.rating->estimate();
    rating = {{"elo", elo}, {"low", low}, {"high", high}, {"games", lesson.against_anchor.games()}};
  }
  return to_line({{"generation", generation},
                  {"fingerprint", learnt.fingerprint()},
                  {"rating", rating},
                  {"error", lesson.error},
                  {"terms", model.tables.size()},
                  {"places", model.places()},
                  {"weights", model.weights()},
                  {"offspring", lesson.changes.judged},
                  {"added", added},
                  {"dropped", lesson.changes.dropped},
                  {"games", lesson.games},
                  {"positions", lesson.positions},
                  {"playouts", lesson.effort.playouts},
                  {"nodes", lesson.effort.nodes},
                  {"cpu_seconds", lesson.effort.cpu_seconds},
                  {"seconds", seconds}});
}

}  // namespace

std::string Learnt::fingerprint() const {
  if (!copy_of.empty()) return copy_of;
  std::uint64_t digest = 0;
  for (const learning::Table& table : learner.model.tables) {
    for (const int source : table.layout->sources) digest = mix(digest + source + 1);
    digest = mix(digest ^ hash({reinterpret_cast<const char*>(table.weights.data()),
                                table.weights.size() * sizeof(float)}));
  }
  return fmt::format("{:016x}", digest);
}

gp::Genome Learnt::genome(const gp::PrimitiveSet& policies) const {
  const learning::Model& model = learner.model;
  return {gp::parse(kNoPolicy, policies, ""),
          value::Language(model.feature_set->game).tree_of(model.terms())};
}

void add_learning_generation(const Experiment& experiment, RunState& state,
                             const Control& control) {
  const auto start = std::chrono::steady_clock::now();
  const learning::Plan& plan = *experiment.plan;
  Learnt learnt{state.learnt ? state.learnt->learner
                             : learning::first_learner(experiment.domain(), plan)};
  const learning::Lesson lesson =
      learning::learn(learnt.learner, state.generation(), experiment.domain(), plan, control);

  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  // Only the latest tree has its weights, so the earlier ones are not kept.
  if (!state.history.empty()) state.history.back().best.clear();
  state.history.push_back({learnt.genome(experiment.primitives()),
                           0,
                           {},
                           statistics_of(lesson, learnt, state.generation() + 1, elapsed.count())});
  state.learnt = std::make_shared<Learnt>(std::move(learnt));
  state.finale.reset();
}

void add_learning_finale(const Experiment& experiment, RunState& state, const Control& control,
                         const std::function<void(int)>& more_games) {
  const learning::Plan& plan = *experiment.plan;
  const learning::Learner& learner = state.learnt->learner;
  const Domain& domain = experiment.domain();
  const Random random = Random(plan.seed).at("finale").at(state.generation());
  learning::Outcome outcome =
      learning::choose_players(learner, domain, plan, random, control.part(0, 0.5));
  learning::add_readable(outcome, learner, domain, plan, random, control.part(0.5, 0.1));
  if (more_games) more_games(0);
  while (outcome.verdict.games() < plan.finale.games) {
    learning::add_verdict(outcome, learner, domain, plan, random, control.part(0.6, 0.4));
    if (more_games) more_games(outcome.verdict.games());
  }
  state.finale = Finale{state.generation(),
                        outcome.verdict,
                        {outcome.efforts[0].seconds_a_move(), outcome.efforts[1].seconds_a_move()}};
  state.learnt = std::make_shared<Learnt>(Learnt{learner, std::move(outcome)});
}

}  // namespace evomcts
