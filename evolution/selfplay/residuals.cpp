#include "evolution/selfplay/residuals.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace evomcts::learning {

namespace {

auto sums_in(std::span<const Minibatch> batches, const Model& model) {
  const auto scratch = std::make_shared<tbb::enumerable_thread_specific<Activations>>();
  return [=, &model](std::size_t i) { return model.sums(batches[i], scratch->local()); };
}

}  // namespace

Residuals::Residuals(const Model& model, std::span<const Minibatch> of, const Team& team)
    : Residuals(of, sums_in(of, model), team, model.feature_set->payoff.has_value()) {}

Residuals::Residuals(std::span<const Minibatch> of,
                     const std::function<Column<float>(std::size_t)>& sums_of, const Team& team,
                     bool is_linear)
    : batches(of), errors(of.size()), slopes(of.size()) {
  // A position that the model is sure of must not seem to have room for any change.
  constexpr float kLeastSlope = 0.05F;
  const auto measure = [&](std::size_t i) {
    const Column<float> sums = sums_of(i);
    for (int row = 0; row < kBatch; ++row) {
      const float value = is_linear ? sums[row] : value::squashed(sums[row]);
      errors[i][row] = batches[i].targets[row] - value;
      slopes[i][row] = is_linear ? 1 : std::max(kLeastSlope, (1 - value * value) / 2);
    }
  };
  team.for_each(batches.size(), measure,
                [&](std::size_t i) { return std::tie(errors[i], slopes[i]); });
  double squares = 1e-9;
  double slope = 1e-9;
  for (std::size_t i = 0; i < batches.size(); ++i) {
    for (int row = 0; row < kBatch; ++row) {
      squares += errors[i][row] * errors[i][row];
      slope += slopes[i][row];
      games = std::max(games, batches[i].games[row] + 1);
    }
  }
  unexplained = squares / slope;
  error = squares / std::max<double>(1, kBatch * batches.size());
}

void estimate(WeightTable& table, const value::FeatureSet& feature_set, const Residuals& residuals,
              int batches) {
  // An entry must be read in some tens of positions to get far from its prior.
  constexpr float kCaution = 10;
  struct Sums {
    float error = 0;
    float slope = 0;
  };
  const value::Layout& layout = *table.layout;
  std::vector<Sums> sums(layout.weights());
  std::vector<Column<std::uint16_t>> entries(layout.places());
  for (std::size_t i = residuals.batches.size() - batches; i < residuals.batches.size(); ++i) {
    find_entries(layout, feature_set, residuals.batches[i], {}, entries);
    for (int place = 0; place < layout.places(); ++place) {
      Sums* own = &sums[layout.table_at[place] * layout.entries];
      for (int row = 0; row < kBatch; ++row) {
        own[entries[place][row]].error += residuals.errors[i][row];
        own[entries[place][row]].slope += residuals.slopes[i][row];
      }
    }
  }
  for (int entry = 0; entry < layout.entries; ++entry) {
    float common = 0;
    if (table.is_tiled()) {
      Sums all;
      for (int i = entry; i < layout.weights(); i += layout.entries) {
        all = {all.error + sums[i].error, all.slope + sums[i].slope};
      }
      table.weights[layout.weights() + entry] = common = all.error / (all.slope + kCaution);
    }
    for (int i = entry; i < layout.weights(); i += layout.entries) {
      table.weights[i] = (sums[i].error - common * sums[i].slope) / (sums[i].slope + kCaution);
    }
  }
}

std::vector<Column<float>> values_of(const WeightTable& table, const value::FeatureSet& feature_set,
                                     const Residuals& residuals, int batches) {
  std::vector<Column<float>> values(batches);
  Activations activations;
  for (int i = 0; i < batches; ++i)
    table.add_values(feature_set, residuals.batches[i], activations, values[i]);
  return values;
}

TermScore::TermScore(std::span<const Column<float>> values, const Residuals& residuals) {
  double weighted = 0;
  double slopes = 1e-9;
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (int row = 0; row < kBatch; ++row) {
      weighted += values[i][row] * residuals.slopes[i][row];
      slopes += residuals.slopes[i][row];
    }
  }
  mean = weighted / slopes;
  double agreement = 0;
  std::vector<double> by_game(residuals.games);
  double curvature = 1e-9;
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (int row = 0; row < kBatch; ++row) {
      const double value = values[i][row] - mean;
      const double product = value * residuals.errors[i][row];
      agreement += product;
      by_game[residuals.batches[i].games[row]] += product;
      curvature += value * value * residuals.slopes[i][row];
    }
  }
  const double noise = std::inner_product(by_game.begin(), by_game.end(), by_game.begin(), 1e-9);
  const double whole = residuals.unexplained * static_cast<double>(values.size()) * kBatch;
  loss_without = (curvature + 2 * (agreement + 2 * std::sqrt(noise))) / whole;
  doubt = 4 * std::sqrt(noise) / whole;
  if (agreement <= 0) return;
  scale = agreement / curvature;
  gain = scale * agreement / whole;
  evidence = agreement * agreement / noise;
}

void explain(std::span<const Column<float>> values, const TermScore& score, Residuals& residuals) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (int row = 0; row < kBatch; ++row) {
      residuals.errors[i][row] -= static_cast<float>(score.scale * (values[i][row] - score.mean)) *
                                  residuals.slopes[i][row];
    }
  }
}

}  // namespace evomcts::learning
