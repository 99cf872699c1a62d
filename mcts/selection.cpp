#include "mcts/selection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/error.hpp"
#include "base/math.hpp"

namespace evomcts::mcts {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

constexpr auto kLogs = [] {
  std::array<double, 2048> logs{};
  for (std::size_t n = 1; n < logs.size(); ++n) logs[n] = portable::log(static_cast<double>(n));
  return logs;
}();

}  // namespace

double log_of_visits(double visits) {
  // Visits are whole numbers, also when they are weighted.
  return visits < kLogs.size() ? kLogs[static_cast<int>(visits)] : portable::log(visits);
}

std::uint32_t best_mean(std::span<const Node> children) {
  return first_best(children.size(), [&](std::uint32_t i) {
    return children[i].visits > 0 ? children[i].mean : -kInfinity;
  });
}

void SelectionSettings::read(Options options) {
  options.read("bound", bound, {"uct", "tuned"}, "the confidence bound: UCT's, or UCB1-Tuned's");
  options.read("c", c, 0, 1000, "exploration: the score is Q + c * sqrt(ln N / n)");
  options.read("fpu", fpu, -kInfinity, kInfinity, "first-play urgency: an untried move's score");
  options.read("prior", prior, 0, 1000,
               "the formula's r-th best move scores prior / (r sqrt(n)) more; 0 is off");
  options.read("widening", widening, 0, 1000,
               "only the formula's best 1 + widening * sqrt(N) moves are tried; 0 is off");
  std::string text;
  options.read("formula", text, "a score in place of the bound's, such as Q + sqrt(log(N)/n)");
  if (!text.empty())
    formula = at_place(options.place("formula"), [&] { return parse_formula(text); });
  options.read("root", root, {"same", "epsilon", "sqrt", "voi"}, "selection at the root");
  if (options.only_if(root == Root::Epsilon, "root=epsilon", {"epsilon"})) {
    options.read("epsilon", epsilon, 0, 1, "how often the root takes its best child");
  }
  options.read("rave_k", rave_k, 0, 1e9, "RAVE: the visits at which it has half the say; 0 is off");
  options.read("shape", shape, {"none", "dwc", "wdc"}, "the criterion of tree shape control");
  if (options.only_if(shape != Shape::None, "shape=dwc or wdc", {"cr", "pb", "reference"})) {
    if (shape == Shape::Dwc) cr = 0.03;
    options.read("cr", cr, -1000, 1000, "how strongly the shape corrects the exploration");
    options.read("pb", pb, 0.001, 1, "the share of the budget at which UCT gives the reference");
    options.read("reference", reference, 0, 1e9,
                 "the reference width / depth; 0 measures it at pb");
  }
}

Selection::Selection(const SelectionSettings& settings, Scale scale)
    : settings_(settings), scale_(scale), prior_(settings.prior) {
  if (settings.formula) use_formula(*settings.formula);
}

std::uint32_t Selection::select(const Tree& tree, std::uint32_t node, bool may_add,
                                Random& random) const {
  const Node& parent = tree[node];
  may_add = may_add && parent.children < parent.moves;
  if (settings_.widening > 0) {
    const double children = parent.children;
    may_add =
        may_add && children * children <= settings_.widening * settings_.widening * parent.visits;
  }
  if (node == Tree::kRoot && settings_.root != SelectionSettings::Root::Same) {
    return select_at_root(tree, may_add, random);
  }
  if (may_add && settings_.fpu == kInfinity) return Tree::kNone;

  if (formula_) {
    const auto [child, score] = best_by(*formula_, tree, node);
    return may_add && settings_.fpu > score ? Tree::kNone : child;
  }

  const double log_visits = log_of_visits(parent.visits);
  std::uint32_t best = parent.first_child;
  if (settings_.keeps_extras()) {
    best += first_best(parent.children, [&](std::uint32_t i) {
      const std::uint32_t child = parent.first_child + i;
      return score(tree, child, log_visits) + favour(i) * tree[child].uncertainty;
    });
  } else {
    // score(), less its offset and over its slope.
    const Node* children = &tree[parent.first_child];
    const float width =
        std::sqrt(static_cast<float>(log_visits)) * static_cast<float>(settings_.c / scale_.slope);
    const auto best_with = [&](auto width_at) {
      return first_best(parent.children, [&](std::uint32_t i) {
        return static_cast<float>(children[i].mean) + width_at(i) * children[i].uncertainty;
      });
    };
    const auto slope = static_cast<float>(scale_.slope);
    best += prior_ > 0 ? best_with([&](std::uint32_t i) { return width + favour(i) / slope; })
                       : best_with([&](std::uint32_t /*i*/) { return width; });
  }
  return may_add && settings_.fpu > score(tree, best, log_visits) ? Tree::kNone : best;
}

std::pair<std::uint32_t, float> Selection::best_by(Formula& formula, const Tree& tree,
                                                   std::uint32_t node) const {
  const Node& parent = tree[node];
  std::pair best{parent.first_child, gp::kNan};
  for (std::uint32_t done = 0; done < parent.children; done += Formula::kRows) {
    const std::uint32_t first = parent.first_child + done;
    const int rows = std::min<std::uint32_t>(Formula::kRows, parent.children - done);
    for (int row = 0; row < rows; ++row) {
      const std::optional<double> q = value(tree, first + row);
      if (!q) return {first + row, INFINITY};
      formula.set(row, *q, parent.visits, tree[first + row].visits);
    }
    const float* scores = formula.scores(rows);
    const std::uint32_t row = first_best(rows, [&](std::uint32_t i) { return scores[i]; });
    if (better(scores[row], best.second)) best = {first + row, scores[row]};
  }
  return best;
}

std::optional<double> Selection::value(const Tree& tree, std::uint32_t child) const {
  const Node& node = tree[child];
  if (settings_.rave_k > 0 && tree.extra(child).amaf_visits > 0) {
    const double beta = std::sqrt(settings_.rave_k / (3 * node.visits + settings_.rave_k));
    return scale_(node.mean + beta * (tree.extra(child).amaf_mean - node.mean));
  }
  return node.visits > 0 ? std::optional(scale_(node.mean)) : std::nullopt;
}

double Selection::score(const Tree& tree, std::uint32_t child, double log_visits) const {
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

double Selection::exploration(const Tree& tree, std::uint32_t child) const {
  if (settings_.shape == SelectionSettings::Shape::None) return settings_.c;
  const double depth = tree.extra(child).height;
  const double width = tree.extra(child).width;
  const double criterion = settings_.shape == SelectionSettings::Shape::Dwc
                               ? depth / width - 1 / settings_.reference
                               : settings_.reference - width / depth;
  // Marchenko & Marchenko write the bound as 2 (C + criterion) sqrt(2 ln N / n).
  return std::max(0.0, settings_.c + 2 * std::numbers::sqrt2 * settings_.cr * criterion);
}

double Selection::sqrt_score(const Tree& tree, std::uint32_t child) const {
  return scale_(tree[child].mean) +
         settings_.c * std::sqrt(std::sqrt(tree[Tree::kRoot].visits)) * tree[child].uncertainty;
}

double Selection::information(const Node& child, const Node& best, const Node& second) const {
  const bool is_best = &child == &best;
  const double gain = is_best ? scale_(second.mean) : 1 - scale_(best.mean);
  const double gap = scale_(best.mean) - scale_(is_best ? second.mean : child.mean);
  return gain / (child.visits + 1) * portable::exp(-2 * gap * gap * child.visits);
}

std::uint32_t Selection::select_at_root(const Tree& tree, bool may_add, Random& random) const {
  const Node& root = tree[Tree::kRoot];
  const auto children = tree.children(Tree::kRoot);
  if (settings_.root == SelectionSettings::Root::Epsilon) {
    const std::uint32_t best = best_mean(children);
    const std::uint32_t others = (may_add ? root.moves : root.children) - 1;
    if (others == 0 || random.chance(settings_.epsilon)) return root.first_child + best;
    std::uint32_t other = random.below(others);
    other += other >= best ? 1 : 0;
    return other < root.children ? root.first_child + other : Tree::kNone;
  }

  if (may_add) return Tree::kNone;
  const auto unvisited = std::ranges::find(children, 0.0, &Node::visits);
  if (unvisited != children.end()) return root.first_child + (unvisited - children.begin());
  if (settings_.root == SelectionSettings::Root::Sqrt) {
    return root.first_child + first_best(root.children, [&](std::uint32_t i) {
             return sqrt_score(tree, root.first_child + i);
           });
  }

  const std::uint32_t best = best_mean(children);
  const std::uint32_t second = first_best(
      root.children, [&](std::uint32_t i) { return i == best ? -kInfinity : children[i].mean; });
  // In doubles: these values soon fall below the smallest float.
  const auto chosen = std::ranges::max_element(children, {}, [&](const Node& child) {
    return information(child, children[best], children[second]);
  });
  return root.first_child + (chosen - children.begin());
}

}  // namespace evomcts::mcts
