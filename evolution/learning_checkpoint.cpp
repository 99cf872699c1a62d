#include "evolution/learning_checkpoint.hpp"

#include <algorithm>
#include <cmath>

#include "evolution/checkpoint.hpp"
#include "evolution/checkpoint.pb.h"
#include "mcts/value/text.hpp"

namespace evomcts {
namespace {

bool all_finite(const auto& numbers) {
  return std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); });
}

learning::Learner load_learner(const stored::Learnt& in, const GameDescription& game) {
  const auto network = value::parse_network(in.value(), game, "its value");
  expect_whole(std::ranges::all_of(network->terms(), &value::Term::is_fitted),
               "its tree has a term without weights");
  learning::Learner learner{learning::Model::of(*network),
                            in.nodes_a_game(),
                            in.moves_a_game(),
                            network,
                            {in.anchor_elo(), in.anchor_variance()}};
  if (!in.copy_of().empty()) return learner;

  learner.anchor = value::parse_network(in.anchor(), game, "its anchor");
  learning::Model& model = learner.model;
  expect_whole(in.tables_size() == std::ssize(model.tables), "its tables do not fit its tree");
  for (int i = 0; i < in.tables_size(); ++i) {
    const stored::Table& kept = in.tables(i);
    learning::Table& table = model.tables[i];
    expect_whole(kept.weights_size() == std::ssize(table.weights) &&
                     kept.squares_size() == kept.weights_size() && all_finite(kept.weights()) &&
                     all_finite(kept.squares()),
                 "its weights do not fit its tree");
    std::ranges::copy(kept.weights(), table.weights.begin());
    std::ranges::copy(kept.squares(), table.squares.begin());
  }
  return learner;
}

void store_in_full(const learning::Learner& learner, stored::Learnt& out) {
  out.set_value(learner.model.outline());
  for (const learning::Table& table : learner.model.tables) {
    stored::Table& kept = *out.add_tables();
    kept.mutable_weights()->Assign(table.weights.begin(), table.weights.end());
    kept.mutable_squares()->Assign(table.squares.begin(), table.squares.end());
  }
  out.set_anchor(value::to_text(*learner.anchor));
}

}  // namespace

void store(const Learnt& learnt, stored::Learnt& out) {
  const learning::Learner& learner = learnt.learner;
  out.set_copy_of(learnt.copy_of);
  if (!learnt.copy_of.empty()) {
    out.set_value(value::to_text(*learner.model.network()));
  } else {
    store_in_full(learner, out);
  }
  out.set_nodes_a_game(learner.nodes_a_game);
  out.set_moves_a_game(learner.moves_a_game);
  out.set_anchor_elo(learner.anchor_rating.elo);
  out.set_anchor_variance(learner.anchor_rating.variance);
  if (!learnt.outcome) return;

  const learning::Outcome& outcome = *learnt.outcome;
  stored::Outcome& kept = *out.mutable_outcome();
  kept.set_baseline(outcome.baseline);
  kept.set_champion(outcome.champion);
  kept.set_uses_value(outcome.uses_value);
  kept.set_champion_nodes(outcome.nodes[0]);
  kept.set_baseline_nodes(outcome.nodes[1]);
  if (outcome.readable) kept.set_readable(value::to_text(*outcome.readable));
  kept.set_readable_elo(outcome.readable_lead.elo);
  kept.set_readable_variance(outcome.readable_lead.variance);
}

Learnt load(const stored::Learnt& in, const GameDescription& game) {
  expect_whole(in.nodes_a_game() >= 1 && in.moves_a_game() >= 0 &&
                   all_finite(std::array{in.nodes_a_game(), in.moves_a_game()}),
               "its games have impossible lengths");
  Learnt learnt{load_learner(in, game), {}, in.copy_of()};
  if (!in.has_outcome()) return learnt;

  const stored::Outcome& kept = in.outcome();
  learning::Outcome& outcome = learnt.outcome.emplace();
  outcome.baseline = kept.baseline();
  outcome.champion = kept.champion();
  // A report plays these, and opening a run must start no program.
  for (const std::string& spec : {outcome.baseline, outcome.champion}) {
    expect_whole(parse_spec("player", spec).name != "engine", "it names an outside engine");
  }
  outcome.uses_value = kept.uses_value();
  outcome.nodes = {kept.champion_nodes(), kept.baseline_nodes()};
  if (!kept.readable().empty()) {
    outcome.readable = value::parse_network(kept.readable(), game, "its readable value");
  }
  outcome.readable_lead = {kept.readable_elo(), kept.readable_variance()};
  return learnt;
}

}  // namespace evomcts
