#pragma once

#include "learning/samples.hpp"
#include "value/network.hpp"

namespace evomcts::learning {

/// A table term while it is being fitted.
struct Table {
  /// With all weights 0.
  explicit Table(std::shared_ptr<const value::Layout> of);

  std::shared_ptr<const value::Layout> layout;
  /// Table after table. A tiled term has one more at the end, which is added at every place: it
  /// learns from all of them, and so much sooner.
  std::vector<float> weights;
  /// For each weight, AdaGrad's sum of its squared gradients.
  std::vector<float> squares;

  [[nodiscard]] const value::Term& term() const { return layout->term; }
  [[nodiscard]] bool is_tiled() const { return term().kind == value::Term::Kind::Tiled; }
  /// Adds its value at every place, given the entries of find_entries().
  void add_values(std::span<const Column<std::uint16_t>> entries, Column<float>& sums) const;
};

/// A value tree with weights that can still learn.
struct Model {
  std::shared_ptr<const value::Senses> senses;
  std::vector<Table> tables;

  [[nodiscard]] std::vector<value::Term> terms() const;
  [[nodiscard]] int places() const;
  [[nodiscard]] int weights() const;
  /// Of each position's weights.
  [[nodiscard]] Column<float> sums(const Block& block) const;
  /// With its weights rounded, to play with.
  [[nodiscard]] std::shared_ptr<const value::Network> network() const;
};

/// The most weights in one term and in all, which keeps a champion's file to a few megabytes.
inline constexpr int kMostInATerm = 150'000;
inline constexpr int kMostWeights = 600'000;

/// What a run starts from, by one rule for all games: single cells, short lines and small boxes
/// everywhere on the board, each gauge, and pairs of gauges. All weights are 0.
Model first_model(std::shared_ptr<const value::Senses> senses);

}  // namespace evomcts::learning
