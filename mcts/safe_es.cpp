#include "mcts/safe_es.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "gp/breeding/operators.hpp"
#include "mcts/bound.hpp"

namespace evomcts::mcts {
namespace {

constexpr int kDoublings = std::tuple_size_v<AtDoublings>;

/// From 0.001 up.
constexpr auto kFactors = [] {
  constexpr std::array kDecade{10, 12, 15, 20, 25, 30, 40, 50, 60, 80};
  std::array<float, 8 * kDecade.size()> factors{};
  double power = 1;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    factors[i] = static_cast<float>(kDecade[i % kDecade.size()] * power / 1e4);
    if ((i + 1) % kDecade.size() == 0) power *= 10;
  }
  return factors;
}();
constexpr int kTopRung = kFactors.size() - 1;

int nearest_rung(double factor) {
  int rung = 0;
  while (rung < kTopRung && kFactors[rung] * kFactors[rung + 1] < factor * factor) ++rung;
  return rung;
}

const gp::PrimitiveSet& divisor_primitives() {
  static const gp::PrimitiveSet set = [] {
    std::vector<gp::Primitive> primitives = formula_primitives().primitives();
    for (gp::Primitive& one : primitives) one.drawn = one.name != "Q" && one.name != "N";
    return gp::PrimitiveSet(primitives, formula_primitives().features());
  }();
  return set;
}

float at_doubling(const gp::Tree& divisor, int doubling) {
  static const Columns visits = [] {
    Columns columns(formula_primitives().slots(), kDoublings);
    float* n = columns.numbers(SelectionFormula::kVisitsSlot);
    for (int i = 0; i < kDoublings; ++i) n[i] = static_cast<float>(bit(i));
    return columns;
  }();
  return gp::walk(divisor, formula_primitives(), visits, doubling);
}

}  // namespace

SafeFormula::SafeFormula(double c) : rung_(nearest_rung(c)), divisor_(parse_formula("sqrt(n)")) {
  for (int i = 0; i < kDoublings; ++i) divisors_[i] = at_doubling(divisor_, i);
}

std::optional<SafeFormula> SafeFormula::with_divisor(gp::Tree divisor) const {
  constexpr int kLargest = 8;
  constexpr float kLeastGrowth = 1.3F;
  // The bandit likes n itself, but in a tree that gives up on moves whose means would still rise.
  constexpr float kMostGrowth = 1.7F;
  if (divisor.size() > kLargest) return std::nullopt;
  AtDoublings divisors{};
  for (int i = 0; i < kDoublings; ++i) {
    divisors[i] = at_doubling(divisor, i);
    const float growth = i > 0 ? divisors[i] / divisors[i - 1] : kLeastGrowth;
    // Written this way round, a NaN is refused too.
    const bool fits = divisors[i] > 0 && growth >= kLeastGrowth && growth <= kMostGrowth;
    if (!fits) return std::nullopt;
  }
  constexpr int kAt32 = 5;
  SafeFormula changed = *this;
  changed.rung_ = nearest_rung(kFactors[rung_] * divisors[kAt32] / divisors_[kAt32]);
  changed.divisor_ = std::move(divisor);
  changed.divisors_ = divisors;
  return changed;
}

void SafeFormula::raise(int steps) { rung_ = std::clamp(rung_ + steps, 0, kTopRung); }

void SafeFormula::bound(const Bandit& bandit) {
  const double least = bandit.noise * divisors_.front() / std::sqrt(log_of_visits(bandit.pulls));
  rung_ = std::clamp(rung_, nearest_rung(least), nearest_rung(3 * least));
}

gp::Tree SafeFormula::tree() const {
  static const gp::Tree form = parse_formula("Q + 1*sqrt(log(N))/n");
  const auto factor = std::ranges::find(form.nodes(), 1.0F, &gp::Node::constant);
  gp::Node changed = *factor;
  changed.constant = kFactors[rung_];
  return form.with_node(factor - form.nodes().begin(), changed)
      .with_subtree(form.size() - 1, divisor_.nodes());
}

AtDoublings SafeFormula::bonus(double parent_visits) const {
  const auto width = static_cast<float>(kFactors[rung_] * std::sqrt(log_of_visits(parent_visits)));
  AtDoublings bonus{};
  std::ranges::transform(divisors_, bonus.begin(), [&](float divisor) { return width / divisor; });
  return bonus;
}

double SafeFormula::exploration() const { return kFactors[rung_] / divisors_.front(); }

float SafeFormula::uncertainty(double visits) const {
  const auto whole = static_cast<std::int64_t>(visits);
  const int below = std::min<int>(std::bit_width<std::uint64_t>(whole | 1) - 1, kDoublings - 2);
  const float beyond = static_cast<float>(whole) / static_cast<float>(1 << below) - 1;
  return divisors_.front() /
         (divisors_[below] + beyond * (divisors_[below + 1] - divisors_[below]));
}

bool SafeEs::evolve(const Bandit& bandit, const EsSettings& settings, Random& random) {
  // The bandit is only a model, so a node must earn more than its errors.
  constexpr double kNodeCharge = 0.005;
  const auto fitness_within_bounds = [&](SafeFormula& formula) {
    formula.bound(bandit);
    return bandit.gain(formula.bonus(bandit.pulls)) - kNodeCharge * formula.divisor().size();
  };

  const gp::Tree before = parent_.divisor();
  double parent_fitness = fitness_within_bounds(parent_);
  for (int generation = 0; generation < settings.generations; ++generation) {
    std::optional<SafeFormula> best;
    double best_fitness = -INFINITY;
    for (int number = 0; number < settings.lambda; ++number) {
      // Where the mutation is refused, the offspring is a copy of its parent.
      std::optional<SafeFormula> child = offspring(number, random);
      const double fitness = child ? fitness_within_bounds(*child) : parent_fitness;
      if (fitness <= best_fitness) continue;
      best = std::move(child);
      best_fitness = fitness;
    }
    if (best) parent_ = std::move(*best);
    if (best_fitness <= std::exchange(parent_fitness, best_fitness)) break;
  }
  if (parent_.divisor() == before) return false;
  tabulate();
  return true;
}

void SafeEs::tabulate() {
  for (int visits = 1; visits < kTabulated; ++visits)
    uncertainties_[visits] = parent_.uncertainty(visits);
}

std::optional<SafeFormula> SafeEs::offspring(int number, Random& random) const {
  // Of every four, one has a higher factor, one a lower, and two have another divisor.
  if (number % 4 < 2) {
    SafeFormula child = parent_;
    child.raise((number % 4 == 0 ? 1 : -1) * (1 + static_cast<int>(random.below(2))));
    return child;
  }
  const gp::Tree& divisor = parent_.divisor();
  const int at = static_cast<int>(random.below(divisor.size()));
  const gp::PrimitiveSet& set = divisor_primitives();
  const std::uint32_t kind = random.below(3);
  auto mutant = kind == 0   ? gp::mutate_by_insertion(divisor, at, set, 0, random)
                : kind == 1 ? gp::mutate_by_shrinking(divisor, at, random)
                            : gp::mutate_subtree(divisor, at, set, 1, random);
  if (!mutant || *mutant == divisor) return std::nullopt;
  return parent_.with_divisor(std::move(*mutant));
}

}  // namespace evomcts::mcts
