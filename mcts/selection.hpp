#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>

#include "base/options.hpp"
#include "base/random.hpp"
#include "mcts/selection_formula.hpp"
#include "mcts/tree.hpp"

// Which child a search descends into. A value Q is a mean reward on the scale of the reward part:
// 1 for a win, 0.5 for a draw and 0 for a loss, unless that part says otherwise.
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

  /// With either of these, an evolved formula orders the children. The first adds to the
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

  void read(Options options);
  [[nodiscard]] bool ranks_moves() const { return prior > 0 || widening > 0; }
  [[nodiscard]] bool keeps_extras() const {
    return bound == Bound::Tuned || rave_k > 0 || shape != Shape::None;
  }
};

class Selection {
 public:
  /// The settings must outlive it.
  Selection(const SelectionSettings& settings, Scale scale);

  void use_formula(const gp::Tree& formula) { formula_ = std::make_unique<Formula>(formula); }
  /// The child with the formula's best score, and that score.
  [[nodiscard]] std::pair<std::uint32_t, float> best_by(Formula& formula, const Tree& tree,
                                                        std::uint32_t node) const;

  /// One of the node's children, or Tree::kNone for a move that has no child yet.
  [[nodiscard]] std::uint32_t select(const Tree& tree, std::uint32_t node, bool may_add,
                                     Random& random) const;

  /// Without a formula, what select() maximises below the root, and at a root with no policy of its
  /// own.
  [[nodiscard]] double score(const Tree& tree, std::uint32_t child, double log_visits) const;
  /// UCB-sqrt and the value of information (Tolpin & Shimony), of a child of the root.
  [[nodiscard]] double sqrt_score(const Tree& tree, std::uint32_t child) const;
  [[nodiscard]] double information(const Node& child, const Node& best, const Node& second) const;

 private:
  [[nodiscard]] std::uint32_t select_at_root(const Tree& tree, bool may_add, Random& random) const;
  /// What the prior adds to the factor of a child's uncertainty.
  [[nodiscard]] float favour(std::uint32_t rank) const {
    return prior_ / static_cast<float>(rank + 1);
  }
  /// Q, blended with RAVE's; nothing for a child of which nothing is known.
  [[nodiscard]] std::optional<double> value(const Tree& tree, std::uint32_t child) const;
  [[nodiscard]] double exploration(const Tree& tree, std::uint32_t child) const;

  const SelectionSettings& settings_;
  Scale scale_;
  float prior_;
  std::unique_ptr<Formula> formula_;
};

/// ln(visits), and 0 for none.
double log_of_visits(double visits);

/// Among the visited children, the one with the highest mean, the earliest on ties.
std::uint32_t best_mean(std::span<const Node> children);

}  // namespace evomcts::mcts
