#include <algorithm>
#include <cmath>

#include "evolution/method/checkpoint.pb.h"
#include "evolution/selfplay/selfplay.hpp"
#include "mcts/value/text.hpp"

namespace evomcts::learning {
namespace {

bool all_finite(const auto& numbers) {
  return std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); });
}

Learner load_learner(const stored::Learnt& in, const GameDescription& game) {
  expect_whole(in.nodes_a_game() >= 1 && in.moves_a_game() >= 0 &&
                   all_finite(std::array{in.nodes_a_game(), in.moves_a_game()}),
               "its games have impossible lengths");
  const auto network = value::parse_network(in.value(), game, "its value");
  expect_whole(std::ranges::all_of(network->terms(), &value::Term::is_fitted),
               "its tree has a term without weights");
  Learner learner{Model::of(*network),
                  in.nodes_a_game(),
                  in.moves_a_game(),
                  network,
                  {in.anchor_elo(), in.anchor_variance()}};
  for (int i = 0; i < std::min<int>(in.populations_size(), kPopulationTypes.size()); ++i) {
    learner.populations.at(i) = at_place("its population", [&] {
      return population_in(in.populations(i), kPopulationTypes.at(i), game);
    });
  }
  if (!in.copy_of().empty()) return learner;

  for (const stored::PastGames& kept : in.window())
    learner.window.parts.push_back({kept.generation(), kept.events(), kept.size(), kept.digest()});
  learner.anchor = value::parse_network(in.anchor(), game, "its anchor");
  const auto numbers = learner.model.numbers();
  expect_whole(in.tables_size() == std::ssize(numbers), "its tables do not fit its tree");
  for (int i = 0; i < in.tables_size(); ++i) {
    const stored::Table& kept = in.tables(i);
    const auto& [weights, squares, leads] = numbers[i];
    expect_whole(kept.weights_size() == std::ssize(weights) &&
                     kept.squares_size() == std::ssize(squares) && all_finite(kept.weights()) &&
                     all_finite(kept.squares()) && all_finite(kept.leads()) &&
                     (kept.leads().empty() || kept.leads_size() == std::ssize(leads)),
                 "its weights do not fit its tree");
    std::ranges::copy(kept.weights(), weights.begin());
    std::ranges::copy(kept.squares(), squares.begin());
    std::ranges::copy(kept.leads(), leads.begin());
  }
  return learner;
}

void store_learner(const Learner& learner, bool is_slim, stored::Learnt& out) {
  out.set_nodes_a_game(learner.nodes_a_game);
  out.set_moves_a_game(learner.moves_a_game);
  out.set_anchor_elo(learner.anchor_rating.elo);
  out.set_anchor_variance(learner.anchor_rating.variance);
  out.set_value(is_slim ? value::to_bytes(*learner.model.network()) : learner.model.outline());
  for (const Population& population : learner.populations)
    out.add_populations(text_of(population, learner.model.feature_set->game));
  if (is_slim) return;
  for (const Window::Part& part : learner.window.parts) {
    stored::PastGames& kept = *out.add_window();
    kept.set_generation(part.generation);
    kept.set_events(part.events);
    kept.set_size(part.size);
    kept.set_digest(part.digest);
  }
  Model model = learner.model;
  for (const auto& [weights, squares, leads] : model.numbers()) {
    stored::Table& kept = *out.add_tables();
    kept.mutable_weights()->Assign(weights.begin(), weights.end());
    kept.mutable_squares()->Assign(squares.begin(), squares.end());
    kept.mutable_leads()->Assign(leads.begin(), leads.end());
  }
  out.set_anchor(value::to_bytes(*learner.anchor));
}

/// `latest` is the run's generation, whose value is stored anyway.
void store_finalists(const Finalists& finalists, int latest, stored::Outcome& out) {
  out.set_baseline(finalists.baseline.text());
  out.set_champion(finalists.champion.text());
  out.set_uses_value(finalists.network != nullptr);
  if (finalists.network && finalists.verdict.generation < latest)
    out.set_value(value::to_bytes(*finalists.network));
  out.set_champion_nodes(finalists.nodes[0]);
  out.set_baseline_nodes(finalists.nodes[1]);
  if (finalists.readable) out.set_readable(value::to_text(*finalists.readable));
  out.set_readable_elo(finalists.readable_lead.elo);
  out.set_readable_variance(finalists.readable_lead.variance);
  out.set_generation(finalists.generation);
  out.set_baseline_race(finalists.baseline_race);
  out.set_baseline_is_in_doubt(finalists.baseline_is_in_doubt);
  out.set_lacks_time(finalists.lacks_time);
  store_finale(finalists.verdict, *out.mutable_verdict());
  const Meetings& met = finalists.met;
  store_finale(met.previous, *out.mutable_against_previous());
  store_finale(met.challenge, *out.mutable_challenge());
  store_finale(met.baseline, *out.mutable_lost_to_baseline());
  store_finale(met.half, *out.mutable_against_half());
  store_finale(met.quarter, *out.mutable_against_quarter());
}

/// `last_race` is the size of the races in its config.
Finalists load_finalists(const stored::Run& run, const Model& latest, double last_race,
                         const GameDescription& game) {
  const stored::Outcome& in = run.learnt().outcome();
  const int generations = run.history_size();
  // A report plays these, and opening a run must start no program.
  for (const std::string& spec : {in.baseline(), in.champion()})
    expect_whole(!PlayerSpec(spec).preset().is_outside(), "it names an outside engine");
  const auto meeting = [&](const stored::Finale& kept) {
    return kept.generation() == 0 ? Finale() : load_finale(kept, generations);
  };
  const auto network_in = [&](const std::string& text, const char* place) {
    return text.empty() ? nullptr : value::parse_network(text, game, place);
  };
  Finalists finalists{
      in.baseline(),
      in.champion(),
      network_in(in.value(), "its champion"),
      {in.champion_nodes(), in.baseline_nodes()},
      load_finale(in.has_verdict() ? in.verdict() : run.finale(), generations),
      in.has_verdict() ? in.generation() : generations,
      {meeting(in.against_previous()), meeting(in.challenge()), meeting(in.lost_to_baseline()),
       meeting(in.against_half()), meeting(in.against_quarter())},
      in.has_verdict() ? in.baseline_race() : last_race,
      in.baseline_is_in_doubt(),
      in.lacks_time(),
      network_in(in.readable(), "its readable value"),
      {in.readable_elo(), in.readable_variance()}};
  const bool is_latest = in.uses_value() && !finalists.network;
  expect_whole(finalists.generation >= finalists.verdict.generation &&
                   finalists.generation <= generations && finalists.baseline_race >= 0 &&
                   finalists.baseline_race <= 1e6 &&
                   (!is_latest || finalists.verdict.generation == generations),
               "its finale does not fit it");
  if (is_latest) finalists.network = latest.network();
  return finalists;
}

}  // namespace

void SelfPlay::store(stored::Run& out) const {
  if (!model().feature_set) return;
  for (const std::string& row : statistics_) out.add_history()->set_statistics(row);
  stored::Learnt& learnt = *out.mutable_learnt();
  learnt.set_copy_of(copy_of_);
  store_learner(learner_, !copy_of_.empty(), learnt);
  if (standing_) store_finalists(*standing_, generation(), *learnt.mutable_outcome());
  for (const auto& [generation, value] : milestones_.kept) {
    stored::Milestone& kept = *learnt.add_milestones();
    kept.set_generation(generation);
    kept.set_value(value);
  }
}

std::unique_ptr<Method> SelfPlay::load(const StoredRun& stored) {
  const stored::Run& in = *stored.fields;
  auto run = std::make_unique<SelfPlay>(stored.config, stored.catalogue, stored.game);
  expect_whole(in.has_learnt() || in.history().empty(), "its value does not fit its history");
  if (!in.has_learnt()) return run;

  const GameDescription game = stored.game.domain.start->description();
  for (const auto& generation : in.history()) run->statistics_.push_back(generation.statistics());
  run->learner_ = load_learner(in.learnt(), game);
  // Releases that knew only tables wrote no such key.
  if (run->settings_.perceptron.use == SelfPlaySettings::Use::Auto) {
    run->settings_.perceptron.use = SelfPlaySettings::Use::Never;
    run->revise_config();
  }
  expect_whole(run->model().deep.has_value() == run->settings_.is_deep() &&
                   run->model().feature_set->payoff.has_value() == run->settings_.learns_points(),
               "its value is not of the kind that its config names");
  run->copy_of_ = in.learnt().copy_of();
  for (const stored::Milestone& kept : in.learnt().milestones()) {
    expect_whole(kept.generation() >= 1 && kept.generation() <= run->generation(),
                 "a milestone does not fit it");
    run->milestones_.kept.push_back({kept.generation(), kept.value()});
  }
  expect_whole(in.learnt().has_outcome() || !stored.finale, "its finale does not fit it");
  if (in.learnt().has_outcome())
    run->standing_ = load_finalists(in, run->model(), run->settings_.finale.race_size(), game);
  run->finale_ = stored.finale;
  return run;
}

}  // namespace evomcts::learning
