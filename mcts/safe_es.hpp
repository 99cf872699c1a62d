#pragma once

#include <optional>

#include "base/random.hpp"
#include "gp/trees/tree.hpp"
#include "mcts/bandit.hpp"
#include "mcts/online_es.hpp"

namespace evomcts::mcts {

/// The selection formula Q + c * sqrt(log(N)) / divisor, whose divisor is a tree over n that keeps
/// growing. Every such formula rises with Q, and comes back to every move in the end.
class SafeFormula {
 public:
  /// UCT, with about this exploration.
  explicit SafeFormula(double c);

  /// Nothing unless the divisor is small, positive, and grows about as fast as a power of n between
  /// 0.4 and 0.75. The factor is chosen to leave the bonus at 32 visits as it is.
  [[nodiscard]] std::optional<SafeFormula> with_divisor(gp::Tree divisor) const;
  /// Its factor, so many steps of about a quarter higher.
  void raise(int steps);
  /// Holds the bonus of one visit between one and three times the noise. With less, an unlucky
  /// playout is the end of a move. With more, the small nodes below the root, which the bandit does
  /// not show, try all their moves alike.
  void bound(const Bandit& bandit);

  [[nodiscard]] gp::Tree tree() const;
  [[nodiscard]] const gp::Tree& divisor() const { return divisor_; }
  [[nodiscard]] AtDoublings bonus(double parent_visits) const;

  // The same formula as Q + exploration() * sqrt(ln N) * uncertainty(n), which is 1 at n = 1.
  [[nodiscard]] double exploration() const;
  /// The divisor is exact at the doublings, and a straight line between them.
  [[nodiscard]] float uncertainty(double visits) const;

 private:
  /// Factors are round numbers, so that formulas are easy to read and to count.
  int rung_;
  gp::Tree divisor_;
  AtDoublings divisors_{};
};

/// A (1, lambda) evolution strategy over safe formulas, for one side of one game. It judges them on
/// a bandit like the roots that its searches have had, and keeps its parent from move to move.
class SafeEs {
 public:
  /// Starts from UCT with this exploration.
  explicit SafeEs(double c) : parent_(c) { tabulate(); }

  /// Runs until a generation brings no better formula, or the generations are used up. Returns
  /// whether the divisor has changed.
  bool evolve(const Bandit& bandit, const EsSettings& settings, Random& random);

  [[nodiscard]] const SafeFormula& parent() const { return parent_; }
  /// The parent's, which a search needs for each node of each simulation.
  [[nodiscard]] float uncertainty(double visits) const {
    return visits < kTabulated ? uncertainties_[static_cast<int>(visits)]
                               : parent_.uncertainty(visits);
  }

  BanditEstimate estimate;
  /// About how many simulations the last search made; 0 before the first.
  int simulations = 0;

 private:
  static constexpr int kTabulated = 512;

  [[nodiscard]] std::optional<SafeFormula> offspring(int number, Random& random) const;
  void tabulate();

  SafeFormula parent_;
  std::array<float, kTabulated> uncertainties_{};
};

}  // namespace evomcts::mcts
