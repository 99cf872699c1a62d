#pragma once

#include <array>
#include <span>

#include "mcts/tree.hpp"

// A model of the choice at a search's root, on which a bonus for exploration is judged without
// playouts.
namespace evomcts::mcts {

/// A function of a child's visits, at 1, 2, 4 and so on.
using AtDoublings = std::array<float, 16>;

/// Arms with normal rewards, whose true means are normal too.
struct Bandit {
  static constexpr double kMostPulls = 1 << (std::tuple_size_v<AtDoublings> - 1);

  double arms = 2;
  double pulls = 1000;
  /// The standard deviations of one arm's rewards, and of the true means.
  double noise = 0.5;
  double spread = 0.05;

  /// Each pull goes to the arm with the highest mean plus bonus, and the most pulled is chosen.
  /// Gives about how many spreads that one is expected to lie above the average arm.
  [[nodiscard]] double gain(const AtDoublings& bonus) const;
};

/// What the searches of one game have shown of its bandit.
class BanditEstimate {
 public:
  void add_reward(double reward);
  /// The root's children as they stand, in place of the last look in the same search.
  void look_at(std::span<const Node> children);
  void next_search();

  // Both are on the scale of the rewards.
  /// The highest so far, since a lead that makes the rewards agree may rest on a line that has not
  /// been explored. 0 if the recent rewards are all the same.
  [[nodiscard]] double noise() const;
  [[nodiscard]] double spread() const;

 private:
  /// DerSimonian & Laird's: the squared ratio of spread to noise is about excess / weight.
  struct Scatter {
    double excess = 0;
    double weight = 0;
  };

  int rewards_ = 0;
  double mean_ = 0;
  double variance_ = 0;
  double highest_variance_ = 0;
  Scatter earlier_;
  Scatter latest_;
};

}  // namespace evomcts::mcts
