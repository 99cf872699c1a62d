#include "evolution/learning_checkpoint.hpp"

#include <algorithm>
#include <cmath>

#include "evolution/checkpoint.hpp"
#include "evolution/checkpoint.pb.h"
#include "value/text.hpp"

namespace evomcts {
namespace {

bool all_finite(const auto& numbers) {
  return std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); });
}

learning::Model load_model(const stored::Learnt& in, const GameDescription& game) {
  const auto network = value::parse_network(in.value(), game, "its value");
  learning::Model model{std::make_shared<value::Senses>(network->senses()), {}};
  expect_whole(in.tables_size() == std::ssize(network->parts()), "its tables do not fit its tree");
  for (const stored::Table& kept : in.tables()) {
    learning::Table& table =
        model.tables.emplace_back(network->parts()[model.tables.size()].layout);
    expect_whole(table.term().is_table() && kept.weights_size() == std::ssize(table.weights) &&
                     kept.squares_size() == kept.weights_size() && all_finite(kept.weights()) &&
                     all_finite(kept.squares()),
                 "its weights do not fit its tree");
    std::ranges::copy(kept.weights(), table.weights.begin());
    std::ranges::copy(kept.squares(), table.squares.begin());
  }
  return model;
}

}  // namespace

void store(const Learnt& learnt, stored::Learnt& out) {
  const learning::Learner& learner = learnt.learner;
  // The tree and its gauges. The weights follow in full, so the rounded ones are left 0.
  std::vector<value::Network::Part> blank;
  for (const learning::Table& table : learner.model.tables) {
    blank.push_back({table.layout, std::vector<std::int16_t>(table.layout->weights())});
    stored::Table& kept = *out.add_tables();
    kept.mutable_weights()->Assign(table.weights.begin(), table.weights.end());
    kept.mutable_squares()->Assign(table.squares.begin(), table.squares.end());
  }
  out.set_value(value::to_text({learner.model.senses, std::move(blank)}));
  out.set_nodes_a_game(learner.nodes_a_game);
  out.set_moves_a_game(learner.moves_a_game);
  out.set_anchor(value::to_text(*learner.anchor));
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
  Learnt learnt{{load_model(in, game),
                 in.nodes_a_game(),
                 in.moves_a_game(),
                 value::parse_network(in.anchor(), game, "its anchor"),
                 {in.anchor_elo(), in.anchor_variance()}}};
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
