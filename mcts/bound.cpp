#include "mcts/bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/math.hpp"

namespace evomcts::mcts {
namespace {

constexpr auto kLogs = [] {
  std::array<double, 2048> logs{};
  for (std::size_t n = 1; n < logs.size(); ++n) logs[n] = portable::log(static_cast<double>(n));
  return logs;
}();

/// Each step of a descent would otherwise wait for a square root.
constexpr auto kRootLogs = [] {
  std::array<float, kLogs.size()> roots{};
  double root = 1;
  for (std::size_t n = 2; n < roots.size(); ++n) {
    // Newton's method, since std::sqrt is not constexpr.
    for (int step = 0; step < 6; ++step) root = (root + static_cast<float>(kLogs[n]) / root) / 2;
    roots[n] = static_cast<float>(root);
  }
  return roots;
}();

/// Worse than any score, NaN being the worst in first_best().
constexpr float kLost = gp::kNan;

}  // namespace

double log_of_visits(double visits) {
  // Visits are whole numbers, also when they are weighted.
  return visits < kLogs.size() ? kLogs[static_cast<int>(visits)] : portable::log(visits);
}

float root_log_of_visits(double visits) {
  return visits < kRootLogs.size() ? kRootLogs[static_cast<int>(visits)]
                                   : std::sqrt(static_cast<float>(portable::log(visits)));
}

double mean_with_minimax(const Tree& tree, std::uint32_t child, double share) {
  const double mean = tree[child].mean;
  if (share == 0) return mean;
  return mean + share * (std::clamp(tree.outlook(child).value, -1.0F, 1.0F) - mean);
}

Bound::Bound(const SelectionSettings& settings, Scale scale)
    : settings_(settings), scale_(scale), prior_(settings.prior) {
  use_exploration(settings.c);
  if (settings.formula) use_formula(*settings.formula);
}

std::uint32_t Bound::best(const Tree& tree, std::uint32_t node, std::uint32_t count,
                          bool may_add) const {
  if (may_add && settings_.fpu == INFINITY) return Tree::kNone;
  if (formula_) {
    const auto [child, score] = best_by(*formula_, tree, node, count);
    return may_add && settings_.fpu > score ? Tree::kNone : child;
  }

  const Node& parent = tree[node];
  const std::uint32_t child =
      parent.first_child + (settings_.keeps_extras()
                                ? best_by_extras(tree, parent, count, log_of_visits(parent.visits))
                                : best_by_uct(tree, parent, count));
  return may_add && settings_.fpu > score(tree, child, log_of_visits(parent.visits)) ? Tree::kNone
                                                                                     : child;
}

std::uint32_t Bound::best_by_uct(const Tree& tree, const Node& parent, std::uint32_t count) const {
  // The same order as score(), in floats: the reward's scale is divided out once, not for each
  // child.
  const Node* children = &tree[parent.first_child];
  const float width = root_log_of_visits(parent.visits) * unscaled_c_;
  const auto best_with = [&](auto mean_at) {
    const auto slope = static_cast<float>(scale_.slope);
    if (prior_ == 0) {
      return first_best(
          count, [&](std::uint32_t i) { return mean_at(i) + width * children[i].uncertainty; });
    }
    return first_best(count, [&](std::uint32_t i) {
      return mean_at(i) + (width + favour(i) / slope) * children[i].uncertainty;
    });
  };
  if (!tree.has_outlooks()) {
    return best_with([&](std::uint32_t i) { return static_cast<float>(children[i].mean); });
  }
  const Outlook* outlooks = &tree.outlook(parent.first_child);
  const auto share = static_cast<float>(settings_.minimax);
  return best_with([&](std::uint32_t i) {
    const auto mean = static_cast<float>(children[i].mean);
    return passes_over(outlooks[i]) ? kLost : mean + share * (outlooks[i].value - mean);
  });
}

std::uint32_t Bound::best_by_extras(const Tree& tree, const Node& parent, std::uint32_t count,
                                    double log_visits) const {
  std::pair best{0U, kLost};
  float best_untried = -INFINITY;
  for (std::uint32_t i = 0, child = parent.first_child; i < count; ++i, ++child) {
    if (tree[child].visits == 0 && tree.extra(child).amaf_visits > 0) {
      // Under RAVE most children are like this, and only that mean can put one before an earlier.
      if (tree.extra(child).amaf_mean <= best_untried) continue;
      best_untried = tree.extra(child).amaf_mean;
    }
    if (passes_over(tree, child)) continue;
    const auto own =
        static_cast<float>(score(tree, child, log_visits) + favour(i) * tree[child].uncertainty);
    if (own == INFINITY) return i;
    if (better(own, best.second)) best = {i, own};
  }
  return best.first;
}

std::pair<std::uint32_t, float> Bound::best_by(SelectionFormula& formula, const Tree& tree,
                                               std::uint32_t node, std::uint32_t count) const {
  const Node& parent = tree[node];
  const bool favours = prior_ > 0 && settings_.combine;
  std::pair best{parent.first_child, gp::kNan};
  for (std::uint32_t done = 0; done < count; done += SelectionFormula::kRows) {
    const std::uint32_t first = parent.first_child + done;
    const int rows = std::min<std::uint32_t>(SelectionFormula::kRows, count - done);
    for (int row = 0; row < rows; ++row) {
      const std::optional<double> q = value(tree, first + row);
      if (!q) return {first + row, INFINITY};
      formula.set(row, *q, parent.visits, tree[first + row].visits);
    }
    const float* scores = formula.scores(rows);
    const auto score_at = [&](std::uint32_t i) {
      if (passes_over(tree, first + i)) return kLost;
      return favours ? scores[i] + favour(done + i) * tree[first + i].uncertainty : scores[i];
    };
    const std::uint32_t row = first_best(rows, score_at);
    if (better(score_at(row), best.second)) best = {first + row, score_at(row)};
  }
  return best;
}

double Bound::beta(double visits, double amaf_visits) const {
  if (!settings_.grave) return std::sqrt(settings_.rave_k / (3 * visits + settings_.rave_k));
  return amaf_visits / (amaf_visits + visits + settings_.bias * amaf_visits * visits);
}

std::optional<double> Bound::value(const Tree& tree, std::uint32_t child) const {
  const Node& node = tree[child];
  const double mean = mean_with_minimax(tree, child, settings_.minimax);
  if (settings_.uses_amaf() && tree.extra(child).amaf_visits > 0) {
    const Extra& extra = tree.extra(child);
    return scale_(mean + beta(node.visits, extra.amaf_visits) * (extra.amaf_mean - mean));
  }
  return node.visits > 0 ? std::optional(scale_(mean)) : std::nullopt;
}

double Bound::score(const Tree& tree, std::uint32_t child, double log_visits) const {
  const Node& node = tree[child];
  const std::optional<double> q = value(tree, child);
  if (!q) return settings_.fpu;

  // A child that only RAVE knows is as uncertain as one with a single visit.
  const double spread = std::sqrt(log_visits) * node.uncertainty;
  if (settings_.bound == SelectionSettings::Bound::Uct) {
    return *q + exploration(tree, child) * spread;
  }
  const double own = scale_(node.mean);
  const double variance = std::max(0.0, tree.extra(child).mean_square - own * own);
  return *q + spread * std::sqrt(std::min(0.25, variance + std::numbers::sqrt2 * spread));
}

double Bound::exploration(const Tree& tree, std::uint32_t child) const {
  if (settings_.shape == SelectionSettings::Shape::None) return c_;
  const double depth = tree.extra(child).height;
  const double width = tree.extra(child).width;
  const double criterion = settings_.shape == SelectionSettings::Shape::Dwc
                               ? depth / width - 1 / settings_.reference
                               : settings_.reference - width / depth;
  // Marchenko & Marchenko write the bound as 2 (C + criterion) sqrt(2 ln N / n).
  return std::max(0.0, c_ + 2 * std::numbers::sqrt2 * settings_.cr * criterion);
}

}  // namespace evomcts::mcts
