#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "base/options.hpp"
#include "gp/trees/tree.hpp"

// A value Q is a mean reward on the scale of the reward part: 1 for a win, 0.5 for a draw and 0 for
// a loss, unless that part says otherwise.
namespace evomcts::mcts {

/// Q = offset + slope * mean.
struct Scale {
  double offset = 0.5;
  double slope = 0.5;

  [[nodiscard]] double operator()(double mean) const { return offset + slope * mean; }
};

struct SelectionSettings {
  enum class Bound : std::uint8_t { Uct, Tuned };
  enum class Root : std::uint8_t { Same, Epsilon, Sqrt, Voi };
  enum class Shape : std::uint8_t { None, Dwc, Wdc };

  Bound bound = Bound::Uct;
  double c = 0.7;
  /// First-play urgency (Gelly & Wang): the score of an untried move.
  double fpu = std::numeric_limits<double>::infinity();

  /// With either of these, the evolved policy orders the children. The first adds to the
  /// exploration of the early ones, and the second holds the late ones back. 0 is off.
  double prior = 0;
  double widening = 0;

  /// In place of the bound.
  std::optional<gp::Tree> formula;

  Root root = Root::Same;
  /// The probability of the best child, which is the reverse of the usual meaning.
  double epsilon = 0.75;

  /// 0 turns RAVE off.
  double rave_k = 0;

  Shape shape = Shape::None;
  /// WDC's. The two criteria differ in scale, so read() gives DWC a default of its own.
  double cr = 0.0003;
  double pb = 0.3;
  /// The reference shape as width / depth; 0 until it is calibrated.
  double reference = 0;

  /// The share of a child's minimax value in its Q. Only a learnt value gives one.
  double minimax = 0;
  /// If not, a selection formula, the root's policy and RAVE ignore the policy's order where they
  /// meet it, as they did in runs of checkpoint format 1.
  bool combine = true;

  /// GRAVE, in place of RAVE: the simulations above which a node has means of its own, and the bias
  /// that it assumes in them.
  bool grave = false;
  int ref = 50;
  double bias = 1e-5;

  /// Whether a descent may take a move that is proven, though not to lose, beside one that is not
  /// proven.
  bool revisit = true;

  void read(Options options);
  [[nodiscard]] bool ranks_moves() const { return prior > 0 || widening > 0; }
  /// Whether Q is blended with an all-moves-as-first mean.
  [[nodiscard]] bool uses_amaf() const { return rave_k > 0 || grave; }
  [[nodiscard]] bool keeps_extras() const {
    return bound == Bound::Tuned || uses_amaf() || shape != Shape::None;
  }
};

}  // namespace evomcts::mcts
