#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// Rows with the values that a formula should give them. They come in groups, and only the
/// differences within a group count: the moves of one position are a group.
struct Examples {
  Columns columns;
  /// By row. A formula's value times the sign should be the target, plus any constant for the
  /// group.
  std::vector<float> signs;
  std::vector<float> targets;
  /// The row after each group.
  std::vector<int> ends;
};

/// Fits formulas to examples by least squares. It remembers what it has computed of each term, so
/// one object should serve a population for many generations.
class Regression {
 public:
  struct Fit {
    Tree tree;
    /// The share of the targets' variance that the tree explains, from 0 to 1.
    double explained = 0;
  };

  /// Calls the job with each number below the count, in any order and on any threads.
  using ForEach = std::function<void(std::size_t, const std::function<void(std::size_t)>&)>;

  Regression(Examples examples, PrimitiveSet set);

  /// Does nearly all the work of fitting these trees ahead and side by side. It changes no result.
  void prepare(std::span<const Tree> trees, bool for_tuning, const ForEach& for_each);

  /// The tree as it is, at the best positive scale.
  Fit scaled(const Tree& tree);
  /// The sum of the terms that the tree adds up, each with its best factor to three digits. A term
  /// that the earlier ones account for is left out.
  Fit tuned(const Tree& tree);

 private:
  static constexpr int kTargets = 0;

  void forget_if_full(std::size_t more = 0);
  /// Gives the tree a place in `values_`, and says whether that is new.
  std::pair<int, bool> place_of(const Tree& tree);
  void compute_values(const Tree& tree, std::vector<float>& values) const;
  /// The place in `values_` of the tree's values.
  int values_of(const Tree& tree);
  void centre(std::vector<float>& values) const;
  double dot(int one, int other);
  [[nodiscard]] double compute_dot(int one, int other) const;

  Examples examples_;
  PrimitiveSet set_;
  /// Each less its group's mean. Those after the last of `places_` wait to be used again.
  std::vector<std::vector<float>> values_;
  std::map<std::string, int> places_;
  std::map<std::pair<int, int>, double> dots_;
};

}  // namespace evomcts::gp
