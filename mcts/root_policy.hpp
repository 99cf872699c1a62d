#pragma once

#include "mcts/bound.hpp"

namespace evomcts::mcts {

/// Tolpin & Shimony's ways to select at the root, where only the final choice counts and a bad try
/// costs nothing.
class RootPolicy {
 public:
  /// The settings must outlive it.
  RootPolicy(const SelectionSettings& settings, Scale scale) : settings_(settings), scale_(scale) {}

  /// Whether it takes the bound's place at this node.
  [[nodiscard]] bool rules(std::uint32_t node) const {
    return node == Tree::kRoot && settings_.root != SelectionSettings::Root::Same;
  }
  /// As Bound::best.
  [[nodiscard]] std::uint32_t select(const Tree& tree, std::uint32_t count, bool may_add,
                                     const Bound& bound, Random& random) const;

  /// UCB-sqrt.
  [[nodiscard]] double sqrt_score(const Tree& tree, std::uint32_t child) const;
  /// Their bound on the value of information.
  [[nodiscard]] double information(const Node& child, const Node& best, const Node& second) const;

 private:
  // Each gives a place among the children.
  [[nodiscard]] std::uint32_t by_epsilon(std::span<const Node> children, std::uint32_t choices,
                                         Random& random) const;
  [[nodiscard]] std::uint32_t by_information(std::span<const Node> children) const;

  const SelectionSettings& settings_;
  Scale scale_;
};

/// Among the visited children, the one with the highest mean, the earliest on ties.
std::uint32_t best_mean(std::span<const Node> children);

}  // namespace evomcts::mcts
