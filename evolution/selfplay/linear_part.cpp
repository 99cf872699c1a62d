#include "evolution/selfplay/linear_part.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/stats/moments.hpp"
#include "evolution/selfplay/trend.hpp"

namespace evomcts::learning {
namespace {

/// Numbers that differ only in rare positions would take huge steps against each other, by luck.
constexpr double kRidge = 0.1;

/// What should be added to each position's sum, and how much that matters there.
Stepwise regression_of(const Residuals& residuals, std::size_t batches) {
  std::vector<float> targets;
  std::vector<float> weights;
  for (std::size_t i = 0; i < batches; ++i) {
    for (int row = 0; row < kBatch; ++row) {
      targets.push_back(residuals.errors[i][row] / residuals.slopes[i][row]);
      weights.push_back(residuals.slopes[i][row]);
    }
  }
  return {targets, weights};
}

std::vector<float> end_to_end(std::span<const Column<float>> values) {
  std::vector<float> all;
  all.reserve(values.size() * kBatch);
  for (const Column<float>& some : values) all.insert(all.end(), some.begin(), some.end());
  return all;
}

void cut_up(std::span<const float> all, std::span<Column<float>> values) {
  for (std::size_t i = 0; i < values.size(); ++i)
    std::copy_n(&all[i * kBatch], kBatch, values[i].begin());
}

}  // namespace

LinearPart::LinearPart(const Model& model, const Residuals& residuals, std::size_t batches,
                       int except)
    : batches_(batches), regression_(regression_of(residuals, batches)) {
  // The time grows with their square. The last tables are kept, since programs' are among them.
  constexpr std::size_t kMostLines = 64;
  const value::FeatureSet& feature_set = *model.feature_set;
  for (std::size_t i = model.tables.size(); i-- > 0 && lines_.size() < kMostLines;) {
    const value::Layout& layout = *model.tables[i].layout;
    if (layout.term.inputs.size() != 1 || !has_trend(layout.term, feature_set)) continue;
    if (except >= 0 && feature_set.program_of(layout.term.inputs[0]) == except) continue;
    if (lines_.empty()) lines_.push_back({i, std::vector<float>(layout.entries, 1)});
    lines_.push_back({i, trend_of(layout, feature_set)});
  }
  regression_.offer(lines_.size(), [&](std::size_t line) {
    const value::Input input = model.tables[lines_[line].table].term().inputs[0];
    std::vector<float> column;
    column.reserve(batches * kBatch);
    for (const Minibatch& batch : residuals.batches.first(batches)) {
      for (const int digit : digits_of(input, feature_set, batch, {}))
        column.push_back(lines_[line].trend[digit]);
    }
    return column;
  });
  regression_.choose_all();
}

void LinearPart::take_out_of(std::span<Column<float>> values) const {
  cut_up(regression_.unexplained(end_to_end(values)), values);
}

bool LinearPart::is_significant(const Residuals& residuals) const {
  std::vector<Column<float>> values(batches_);
  cut_up(regression_.fitted(kRidge), values);
  // By luck alone, each line adds about 1.
  return TermScore(values, residuals).evidence >
         4 + 2 * static_cast<double>(regression_.factors().size());
}

void LinearPart::step(Model& model, double share) const {
  // Where the model is sure and wrong, its slope is flat, and the step would go far past the mark.
  constexpr double kLongestStep = 1.5;
  const std::vector<float> changes = regression_.fitted(kRidge);
  const double squares = std::inner_product(changes.begin(), changes.end(), changes.begin(), 1e-9);
  share = std::min(share, kLongestStep * std::sqrt(static_cast<double>(changes.size()) / squares));
  for (const auto& [line, factor] : regression_.factors(kRidge)) {
    const auto& [table, trend] = lines_[line];
    for (std::size_t entry = 0; entry < trend.size(); ++entry)
      model.tables[table].weights[entry] += static_cast<float>(share * factor) * trend[entry];
  }
}

double share_of_the_board(const Model& model, std::span<const Minibatch> batches) {
  Moments board;
  Moments whole;
  Activations activations;
  for (const Minibatch& batch : batches) {
    Column<float> of_board{};
    Column<float> of_numbers{};
    for (const WeightTable& table : model.tables) {
      table.add_values(*model.feature_set, batch, activations,
                       has_trend(table.term(), *model.feature_set) ? of_numbers : of_board);
    }
    for (int row = 0; row < kBatch; ++row) {
      // Where the game is as good as decided, a sum may be as large as it likes.
      const float sum = of_board[row] + of_numbers[row];
      const float doubt = 1 - value::squashed(sum) * value::squashed(sum);
      board.add(of_board[row], doubt);
      whole.add(sum, doubt);
    }
  }
  return board.variance() / std::max(1e-9, whole.variance());
}

}  // namespace evomcts::learning
