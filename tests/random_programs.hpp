#pragma once

#include "gp/breeding/breeding.hpp"
#include "mcts/value/network.hpp"

namespace evomcts {

/// Numbers, or sets that may read the last moves. None if the game has no board.
inline std::vector<gp::Tree> random_programs(const GameDescription& game, gp::Type type, int count,
                                             Random random) {
  std::vector<gp::Tree> trees;
  if (!value::SetLanguage::suits(game)) return trees;
  const value::SetLanguage language(game, type != gp::kFloat);
  while (std::ssize(trees) < count) {
    trees.push_back(language.without_introns(
        gp::random_tree(language.primitives(), type, gp::Growth::GrowFromFunction, {4, 16}, random)
            .value()));
  }
  return trees;
}

/// With ten sets where moves have cells, so that both of their tables count.
inline std::shared_ptr<const value::Policy> random_policy(const Position& start,
                                                          int largest_weight = 200) {
  const value::PolicyShape plain = value::PolicyShape::survey(start, Random(1));
  const auto shape = std::make_shared<value::PolicyShape>(
      plain.game, plain.ends, plain.view_map,
      random_programs(plain.game, value::SetLanguage::kSet, plain.ends > 0 ? 10 : 0, Random(2)));
  Random random(3);
  std::vector<std::int16_t> weights(shape->weights());
  for (std::int16_t& weight : weights)
    weight = static_cast<std::int16_t>(random.below(2 * largest_weight + 1) - largest_weight);
  return std::make_shared<value::Policy>(shape, std::move(weights));
}

/// With a policy if the game hides something. About half of its neurons are on.
inline std::shared_ptr<value::Network> random_perceptron(
    const Position& start, std::shared_ptr<const value::FeatureSet> feature_set) {
  const auto shape = std::make_shared<value::PerceptronShape>(
      std::move(feature_set), value::Secrets::survey(start, Random(1)));
  Random random(4);
  std::vector<std::vector<std::int16_t>> weights;
  for (const value::PerceptronShape::Size size : shape->sizes()) {
    std::vector<std::int16_t>& own = weights.emplace_back(size.weights());
    for (std::int16_t& weight : std::span(own).subspan(value::kernel::FirstLayer))
      weight = static_cast<std::int16_t>(random.below(401) - 200);
  }
  return std::make_shared<value::Network>(shape, weights);
}

}  // namespace evomcts
