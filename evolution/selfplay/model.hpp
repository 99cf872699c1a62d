#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "evolution/selfplay/deep/deep_model.hpp"
#include "evolution/selfplay/neurons.hpp"
#include "evolution/selfplay/policy/policy_model.hpp"
#include "mcts/value/network.hpp"

namespace evomcts::learning {

struct WeightTable;

/// One thread's scratch space for the values of terms, while neither they nor the batches change.
struct Activations {
  /// For each place.
  std::vector<Column<std::uint16_t>> entries;
  /// For layers: their rounded weights, and the batch that the neurons have read.
  std::map<const WeightTable*, std::vector<std::int16_t>> rounded;
  std::unique_ptr<Neurons> neurons;
  const Minibatch* read = nullptr;
};

/// A table term or a layer while it is being fitted. Its weights lie table after table. A tiled
/// term has one more at the end, which is added at every place: it learns from all of them, and so
/// much sooner. A table that folds has nothing but its weights.
struct WeightTable : Parameters {
  /// With all weights 0.
  explicit WeightTable(std::shared_ptr<const value::Layout> of);

  std::shared_ptr<const value::Layout> layout;

  [[nodiscard]] const value::Term& term() const { return layout->term; }
  [[nodiscard]] bool is_tiled() const {
    return term().kind == value::Term::Kind::Tiled && !layout->folds;
  }
  /// Adds its value in each position of the batch.
  void add_values(const value::FeatureSet& feature_set, const Minibatch& batch,
                  Activations& activations, Column<float>& sums) const;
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
  /// The Parameters of each table, and then the policy's. A perceptron has its weights and squares
  /// instead, and then its averages and momenta, each with an empty third list.
  [[nodiscard]] std::vector<Parameters::Lists> numbers();
  /// Of each position's weights.
  [[nodiscard]] Column<float> sums(const Minibatch& batch, Activations& activations) const;
  [[nodiscard]] Column<float> sums(const Minibatch& batch) const {
    Activations activations;
    return sums(batch, activations);
  }
  /// Adds so much to every position's sum. A term that joins or leaves is judged less its mean,
  /// which over hundreds of places can outweigh all else, so the others must make up for it at
  /// once.
  void raise(double amount);
  /// Shifts each shared table, and keeps all sums, so that the weight which is read most needs no
  /// rounding. Over hundreds of places, that would favour one side in every position.
  void align();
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

/// The most weights in one table, one layer and all terms, which keeps a checkpoint within its
/// limit.
inline constexpr int kMostInATerm = 600'000;
inline constexpr int kMostInALayer = 400'000;
inline constexpr int kMostWeights = 12'000'000;

/// With random weights for its accumulators and none in the sum, so that it changes no value yet.
WeightTable new_layer(std::shared_ptr<const value::Layout> layout,
                      const value::FeatureSet& feature_set, Random random);

/// What a run starts from, by one rule for all games: single cells, short lines and small boxes
/// everywhere on the board, each numeric feature, and pairs of numeric features. All weights are 0.
/// A value of points on a small board has tables of six cells instead, and only the game's numbers.
Model first_model(std::shared_ptr<const value::FeatureSet> feature_set);

}  // namespace evomcts::learning
