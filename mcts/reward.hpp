#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/options.hpp"
#include "mcts/playout.hpp"
#include "mcts/selection.hpp"

// What a playout is worth. A single number is for the first side; the second gets its negative.
namespace evomcts::mcts {

/// What a simulation has brought each seat.
class Rewards {
 public:
  Rewards(double first = 0) : by_seat_{first, -first} {}

  double& operator[](Side side) { return by_seat_[index_of(side)]; }
  double operator[](Side side) const { return by_seat_[index_of(side)]; }
  double* data() { return by_seat_.data(); }
  [[nodiscard]] const double* data() const { return by_seat_.data(); }

 private:
  std::array<double, kMostPlayers> by_seat_;
};

struct RewardSettings {
  enum class Kind : std::uint8_t { Result, Score, Sigmoid, Hp, Wp };

  Kind kind = Kind::Result;
  double sigmoid_k = 1;
  /// Weighted Propagation: the bases that favour early and late positions.
  double b1 = 10;
  double b2 = 10;
  bool relative = false;

  void read(Options options);
  /// The score difference and Weighted Propagation select on the mean reward as it is.
  [[nodiscard]] Scale scale() const {
    return kind == Kind::Score || kind == Kind::Wp ? Scale{0, 1} : Scale{};
  }
};

using kernel::share_of_strength;
using kernel::Strengths;
using kernel::strengths;

/// 2 / (1 + exp(-x)) - 1.
double squash(double x);

/// Guba & Gemrot's weighted mean of the margins after a playout's first, third, fifth... move.
double weighted_margin(std::span<const Leaf::Step> steps, double b1, double b2);

class Reward {
 public:
  Reward(const RewardSettings& settings, const Position& root);

  /// For MCTS-HP this is the bare margin, which share_of_strength() rescales at each node.
  [[nodiscard]] double operator()(const Leaf& leaf) const {
    if (settings_.kind == RewardSettings::Kind::Result) return leaf.outcome(Side::First);
    return from_margins(leaf);
  }

 private:
  [[nodiscard]] double from_margins(const Leaf& leaf) const;

  RewardSettings settings_;
  /// Weighted Propagation's divisor: the greater strength at the root.
  double unit_ = 1;
};

}  // namespace evomcts::mcts
