#pragma once

#include <optional>
#include <tuple>

#include "evolution/selfplay/deep/deep_model.hpp"
#include "evolution/selfplay/neurons.hpp"
#include "evolution/selfplay/policy/policy_model.hpp"
#include "mcts/value/network.hpp"

namespace evomcts::learning {

/// What a term has read in a batch, which it needs in order to learn from its errors there.
struct Activations {
  /// For each place.
  std::vector<Column<std::uint16_t>> entries;
  /// Made for the first layer.
  std::unique_ptr<Neurons> neurons;
};

/// A table term or a layer while it is being fitted.
struct WeightTable {
  /// With all weights 0.
  explicit WeightTable(std::shared_ptr<const value::Layout> of);

  std::shared_ptr<const value::Layout> layout;
  /// Table after table. A tiled term has one more at the end, which is added at every place:
  /// it learns from all of them, and so much sooner.
  std::vector<float> weights;
  /// For each weight, AdaGrad's sum of its squared gradients. A table that folds has none.
  std::vector<float> squares;

  [[nodiscard]] const value::Term& term() const { return layout->term; }
  [[nodiscard]] bool is_tiled() const {
    return term().kind == value::Term::Kind::Tiled && !layout->folds;
  }
  /// What fitting changes.
  [[nodiscard]] auto numbers() { return std::tie(weights, squares); }
  /// Adds its value in each position of the batch, which is mapped as for find_entries().
  void add_values(const value::FeatureSet& feature_set, const Minibatch& batch,
                  std::span<const int> image, Activations& activations, Column<float>& sums) const;
};

/// A value tree with weights that can still learn, and in a duel a policy. Or else perceptrons.
struct Model {
  std::shared_ptr<const value::FeatureSet> feature_set;
  std::vector<WeightTable> tables;
  std::optional<PolicyModel> policy{};
  std::optional<DeepModel> deep{};

  [[nodiscard]] std::vector<value::Term> terms() const;
  [[nodiscard]] int places() const;
  [[nodiscard]] int weights() const;
  /// The weights and squares of each table, and then the policy's; or a perceptron's, each followed
  /// by its averages and momenta.
  [[nodiscard]] std::vector<std::tuple<std::vector<float>&, std::vector<float>&>> numbers();
  /// Of each position's weights.
  [[nodiscard]] Column<float> sums(const Minibatch& batch) const;
  /// Adds so much to every position's sum. A term that joins or leaves is judged less its mean,
  /// which over hundreds of places can outweigh all else, so the others must make up for it at
  /// once.
  void raise(double amount);
  /// A copy that no network shares yet, in which to change the payoff or the book.
  value::FeatureSet& own_feature_set();
  /// With its weights rounded, to play with.
  [[nodiscard]] std::shared_ptr<const value::Network> network() const;

  /// The tree, its numeric features and the programs as a champion's file has them, with all
  /// weights 0.
  [[nodiscard]] std::string outline() const;
  /// With the network's rounded weights, which have lost how far they had settled.
  static Model of(const value::Network& network);
};

/// The most weights in one table, one layer and all tables, which keeps a champion's file to a few
/// megabytes.
inline constexpr int kMostInATerm = 150'000;
inline constexpr int kMostInALayer = 100'000;
inline constexpr int kMostWeights = 800'000;

/// With random weights for its accumulators and none in the sum, so that it changes no value yet.
WeightTable new_layer(std::shared_ptr<const value::Layout> layout,
                      const value::FeatureSet& feature_set, Random random);

/// What a run starts from, by one rule for all games: single cells, short lines and small boxes
/// everywhere on the board, each numeric feature, and pairs of numeric features. All weights are 0.
/// A value of points on a small board has tables of six cells instead, and only the game's numbers.
Model first_model(std::shared_ptr<const value::FeatureSet> feature_set);

}  // namespace evomcts::learning
