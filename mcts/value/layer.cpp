#include "mcts/value/layer.hpp"

namespace evomcts::value {

LayerInputs::LayerInputs(const FeatureSet& feature_set) {
  constexpr int kBandsOfAnInput = 16;
  for (int cell = 0; cell < feature_set.first_numeric(); ++cell) inputs.push_back({cell});
  for (const Input input : feature_set.varying_numerics()) {
    using enum NumericFeature::Kind;
    const NumericFeature::Kind kind = feature_set.numeric_of(input).kind;
    // Asking for the score mostly means another walk over the board.
    const bool follows_from_cells =
        kind == Filled || kind == Pieces || kind == PieceLead || kind == ScoreLead;
    if (feature_set.cells() == 0 || !follows_from_cells)
      inputs.push_back({input.source, kBandsOfAnInput});
  }
  for (const Input input : inputs) first_rows.push_back(rows() + feature_set.base(input) - 1);
}

}  // namespace evomcts::value
