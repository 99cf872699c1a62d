#include "evolution/selfplay/carry/carry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "evolution/selfplay/carry/parts.hpp"

namespace evomcts::learning {
namespace {

/// Lists what there was, by what has become of it.
struct Inventory {
  void add(std::string_view what, bool is_kept) { (is_kept ? kept : dropped).emplace_back(what); }
  void add(std::string_view what, std::size_t count, std::size_t of) {
    const std::string_view plural = of > 1 ? "s" : "";
    if (count > 0) kept.push_back(fmt::format("{} {}{}", count, what, count > 1 ? "s" : ""));
    if (count < of) dropped.push_back(fmt::format("{} of {} {}{}", of - count, of, what, plural));
  }
  [[nodiscard]] std::string text() const {
    const auto listed = [](const std::vector<std::string>& items) {
      return items.empty() ? "nothing" : fmt::to_string(fmt::join(items, ", "));
    };
    return fmt::format("kept {}; dropped {}.", listed(kept), listed(dropped));
  }

  std::vector<std::string> kept;
  std::vector<std::string> dropped;
};

/// Gives how many of the old terms have come over.
std::size_t carry_terms(const Model& old, Model& model, const Counterparts& same) {
  const auto add = [&](WeightTable& table) {
    if (!table.layout->folds &&
        model.weights() + table.layout->weights() > std::max(kMostWeights, old.weights()))
      return false;
    model.tables.push_back(std::move(table));
    return true;
  };
  std::size_t kept = 0;
  for (const WeightTable& table : old.tables) {
    bool is_kept = false;
    for (WeightTable& carried : carried_term(table, same)) is_kept = add(carried) || is_kept;
    kept += is_kept ? 1 : 0;
  }
  // What is new gets the terms that a run starts with, and so does all if much has been lost.
  const auto is_new = [&](value::Input input) {
    const int was = same.old_source(input.source);
    return was < 0 || (same.before.base({was, input.bands}) == 1 && same.after->base(input) > 1);
  };
  for (WeightTable& table : first_model(same.after).tables) {
    const bool is_due =
        2 * kept <= old.tables.size() || std::ranges::any_of(table.term().inputs, is_new);
    if (is_due && std::ranges::count(model.tables, table.term(), &WeightTable::term) == 0)
      add(table);
  }
  return kept;
}

/// The weights that read these are lost, though their terms may stay.
void list_lost_inputs(const Counterparts& same, Inventory& inventory) {
  const GameDescription& old = same.before.game;
  if (same.after->cells() < old.cells()) inventory.add("the cells that the board has lost", false);
  for (const value::Input input : same.before.varying_numerics()) {
    using enum value::NumericFeature::Kind;
    const auto [kind, index] = same.before.numeric_of(input);
    if ((kind == Number || kind == Pieces) && same.new_source(input.source) < 0)
      inventory.add(
          "all that reads " + (kind == Number ? old.number_name(index) : old.kind_name(index)),
          false);
  }
}

}  // namespace

Carried carry_over(const Learner& old, Learner& learner, const Domain& domain,
                   const SelfPlaySettings& settings) {
  const Counterparts same(*old.model.feature_set, *learner.model.feature_set);
  Inventory inventory;
  Model model{same.after, {}};
  bool has_value = old.model.deep && learner.model.deep;
  if (learner.model.deep) {
    model.deep.emplace(
        std::make_shared<value::PerceptronShape>(same.after, learner.model.deep->shape->secrets),
        Random(settings.seed).at("weights"));
    if (old.model.deep) carry_perceptrons(*old.model.deep, *model.deep, same);
    inventory.add("term", 0, old.model.tables.size());
  } else {
    const std::size_t terms = carry_terms(old.model, model, same);
    inventory.add("term", terms, old.model.tables.size());
    has_value = 2 * terms > old.model.tables.size();
  }
  if (old.model.deep) inventory.add("the value's perceptron", has_value);
  if (old.model.deep && old.model.deep->perceptrons.size() > 1)
    inventory.add("the policy's perceptron", has_value && model.deep->perceptrons.size() > 1);
  inventory.add("evolved program", same.after->program.numbers, same.before.program.numbers);

  if (old.model.policy) {
    add_policy_if_due(model, domain, settings);
    inventory.add("the policy's weights",
                  model.policy && carry_policy(*old.model.policy, *model.policy, same));
    inventory.add("evolved set", model.policy ? model.policy->sets().size() : 0,
                  old.model.policy->sets().size());
  }
  for (std::size_t i = 0; i < old.populations.size(); ++i) {
    for (const gp::Tree& tree : old.populations[i]) {
      if (const auto translated = same.translated(tree, kPopulationTypes[i]))
        learner.populations[i].push_back(*translated);
    }
  }
  inventory.add("breeding tree", learner.populations[0].size() + learner.populations[1].size(),
                old.populations[0].size() + old.populations[1].size());
  list_lost_inputs(same, inventory);

  learner.model = std::move(model);
  learner.anchor = learner.model.network();
  return {has_value, inventory.text()};
}

}  // namespace evomcts::learning
