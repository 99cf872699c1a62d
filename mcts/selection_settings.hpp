#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "base/options.hpp"
#include "gp/trees/tree.hpp"
#include "mcts/kernel/standard.h"

// A value Q is a mean reward on the scale of the reward part: 1 for a win, 0.5 for a draw and 0 for
// a loss, unless that part says otherwise.
namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/settings.h"
inline constexpr Settings kUsualSettings{KERNEL_SETTINGS(KERNEL_DEFAULT)};
}  // namespace kernel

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

  /// If not, a selection formula, the root's policy and RAVE ignore the policy's order where they
  /// meet it, as they did in runs of checkpoint format 1.
  bool combine = true;

  void read(Options options);
  [[nodiscard]] bool ranks_moves() const { return prior > 0 || widening > 0; }
  [[nodiscard]] bool keeps_extras() const {
    return bound == Bound::Tuned || rave_k > 0 || shape != Shape::None;
  }
  /// The key of the first option that takes the place of the kernel's selection; empty if none.
  [[nodiscard]] std::string_view variant() const;
  /// Those settings, with what is set here.
  [[nodiscard]] kernel::Settings for_kernel(
      Scale scale, kernel::Settings settings = kernel::kUsualSettings) const;
};

}  // namespace evomcts::mcts
