#include "gp/breeding/regression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "gp/machine/evaluator.hpp"
#include "gp/text/text.hpp"

namespace evomcts::gp {
namespace {

constexpr int kBlock = Columns::kBlock;
/// The values of this many terms are remembered at a time.
constexpr std::size_t kMostRemembered = 512;

/// Each with the factor 1.
void collect_terms(const Tree& tree, int at, const PrimitiveSet& set, std::vector<Tree>& terms) {
  const Op op = set[tree[at].primitive].op;
  if (op == Op::Plus || op == Op::Minus) {
    for (int i = 0; i < 2; ++i) collect_terms(tree, tree.children(at)[i], set, terms);
    return;
  }
  std::vector<Node> nodes(tree.subtree(at).begin(), tree.subtree(at).end());
  nodes[0].factor = 1;
  terms.emplace_back(std::move(nodes));
}

/// Balanced, so that many terms add little depth.
void append_sum(std::span<const Tree> terms, Node plus, std::vector<Node>& nodes) {
  if (terms.size() == 1) {
    nodes.insert(nodes.end(), terms[0].nodes().begin(), terms[0].nodes().end());
    return;
  }
  nodes.push_back(plus);
  append_sum(terms.first(terms.size() / 2), plus, nodes);
  append_sum(terms.subspan(terms.size() / 2), plus, nodes);
}

float to_three_digits(double value) {
  const std::string digits = fmt::format("{:.2e}", value);
  float rounded = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), rounded);
  return rounded;
}

}  // namespace

Regression::Regression(Examples examples, PrimitiveSet set)
    : examples_(std::move(examples)), set_(std::move(set)), values_{examples_.targets} {
  values_[kTargets].resize(round_up(std::ssize(examples_.targets), kBlock));
  centre(values_[kTargets]);
}

void Regression::prepare(std::span<const Tree> trees, bool for_tuning, const ForEach& for_each) {
  std::vector<std::vector<Tree>> terms(trees.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < trees.size(); ++i) {
    for_tuning ? collect_terms(trees[i], 0, set_, terms[i]) : terms[i].push_back(trees[i]);
    count += terms[i].size();
  }
  forget_if_full(count);

  std::vector<std::pair<const Tree*, int>> new_terms;
  std::vector<decltype(dots_)::iterator> new_dots;
  for (const std::vector<Tree>& of_a_tree : terms) {
    std::vector<int> places{kTargets};
    for (const Tree& term : of_a_tree) {
      const auto [place, is_new] = place_of(term);
      if (is_new) new_terms.emplace_back(&term, place);
      places.push_back(place);
      for (const int other : places) {
        const auto [dot, is_unknown] = dots_.try_emplace(std::minmax(place, other));
        if (is_unknown) new_dots.push_back(dot);
      }
    }
  }
  for_each(new_terms.size(), [&](std::size_t i) {
    compute_values(*new_terms[i].first, values_[new_terms[i].second]);
  });
  for_each(new_dots.size(), [&](std::size_t i) {
    auto& [places, dot] = *new_dots[i];
    dot = compute_dot(places.first, places.second);
  });
}

Regression::Fit Regression::scaled(const Tree& tree) {
  forget_if_full();
  const int values = values_of(tree);
  const double along = dot(values, kTargets);
  const double explained = along * along / (dot(values, values) * dot(kTargets, kTargets));
  return {tree, along > 0 && std::isfinite(explained) ? explained : 0};
}

Regression::Fit Regression::tuned(const Tree& tree) {
  forget_if_full();
  std::vector<Tree> offered;
  collect_terms(tree, 0, set_, offered);

  // Cholesky's method, a term at a time, so that one that adds nothing can be passed over.
  std::vector<Tree> terms;
  std::vector<int> places;
  std::vector<std::vector<double>> lower;
  std::vector<double> solution;
  for (Tree& term : offered) {
    constexpr double kLeastNew = 1e-3;
    const int place = values_of(term);
    std::vector<double> row;
    const auto known = [&](const std::vector<double>& other) {
      return std::inner_product(row.begin(), row.end(), other.begin(), 0.0);
    };
    for (std::size_t i = 0; i < terms.size(); ++i) {
      row.push_back((dot(place, places[i]) - known(lower[i])) / lower[i][i]);
    }
    const double rest = dot(place, place) - known(row);
    if (!std::isfinite(rest) || rest <= kLeastNew * dot(place, place) + kTiny) continue;
    solution.push_back((dot(place, kTargets) - known(solution)) / std::sqrt(rest));
    row.push_back(std::sqrt(rest));
    lower.push_back(std::move(row));
    places.push_back(place);
    terms.push_back(std::move(term));
  }
  const double explained =
      std::inner_product(solution.begin(), solution.end(), solution.begin(), 0.0);
  if (explained == 0) return {tree, 0};

  for (std::size_t i = terms.size(); i-- > 0;) {
    for (std::size_t j = i + 1; j < terms.size(); ++j) solution[i] -= lower[j][i] * solution[j];
    solution[i] /= lower[i][i];
    Node root = terms[i][0];
    root.factor = to_three_digits(solution[i]);
    terms[i] = terms[i].with_node(0, root);
  }
  std::vector<Node> nodes;
  append_sum(terms, Node::of(set_, set_.find(signature(Op::Plus).name).value()), nodes);
  return {Tree(std::move(nodes)), explained / dot(kTargets, kTargets)};
}

void Regression::forget_if_full(std::size_t more) {
  if (places_.size() + more <= kMostRemembered) return;
  places_.clear();
  dots_.clear();
}

std::pair<int, bool> Regression::place_of(const Tree& tree) {
  const auto [entry, is_new] = places_.try_emplace(to_text(tree, set_), places_.size() + 1);
  if (entry->second == std::ssize(values_)) values_.emplace_back();
  return {entry->second, is_new};
}

int Regression::values_of(const Tree& tree) {
  const auto [place, is_new] = place_of(tree);
  if (is_new) compute_values(tree, values_[place]);
  return place;
}

void Regression::compute_values(const Tree& tree, std::vector<float>& values) const {
  const auto rows = static_cast<int>(examples_.signs.size());
  const Program program = compile(tree, set_);
  Evaluator evaluator(program, rows);
  values.resize(round_up(rows, kBlock));
  std::transform(examples_.signs.begin(), examples_.signs.end(),
                 evaluator.run(examples_.columns, rows), values.begin(), std::multiplies());
  centre(values);
}

void Regression::centre(std::vector<float>& values) const {
  int begin = 0;
  for (const int end : examples_.ends) {
    const std::span group(&values[begin], end - begin);
    // From the first value, so that a group of equal ones gives exactly 0.
    const float first = group.front();
    float sum = 0;
    for (float& value : group) sum += value -= first;
    const float mean = sum / static_cast<float>(group.size());
    for (float& value : group) value -= mean;
    begin = end;
  }
}

double Regression::dot(int one, int other) {
  const auto [entry, is_new] = dots_.try_emplace(std::minmax(one, other));
  return is_new ? entry->second = compute_dot(one, other) : entry->second;
}

double Regression::compute_dot(int one, int other) const {
  // Separate sums, which a compiler may put into vectors without changing any rounding.
  std::array<float, kBlock> sums{};
  const float* a = values_[one].data();
  const float* b = values_[other].data();
  for (const float* end = a + values_[one].size(); a != end; a += kBlock, b += kBlock) {
    for (int lane = 0; lane < kBlock; ++lane) sums[lane] += a[lane] * b[lane];
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace evomcts::gp
