#include <algorithm>

#include "evolution/selfplay/carry/parts.hpp"

namespace evomcts::learning {
namespace {

using value::PerceptronShape;
using value::kernel::FirstLayer;
using value::kernel::SecondLayer;

/// An input in the view of the seat that is so many on from the viewer.
struct SeenInput {
  int seat;
  value::Input input;
};

/// In the order of its `digit_rows`.
std::vector<SeenInput> inputs_of(const PerceptronShape& shape) {
  const value::FeatureSet& feature_set = *shape.feature_set;
  const Contest contest = feature_set.game.contest;
  const std::span numerics = shape.numerics;
  std::vector<SeenInput> inputs;
  for (int seat = 0; seat < (contest.hidden ? contest.players : 1); ++seat) {
    const int cells = seat == 0 ? feature_set.first_numeric() : feature_set.cells();
    for (int cell = 0; cell < cells; ++cell) inputs.push_back({seat, {cell}});
    for (const value::Input input : seat == 0
                                        ? numerics.first(numerics.size() - shape.secret_features)
                                        : numerics.last(shape.secret_features))
      inputs.push_back({seat, input});
  }
  return inputs;
}

/// The next and the last keep their parts.
int old_seat(int seat, const Counterparts& same) {
  if (seat == 0) return 0;
  return 1 + like_place(seat - 1, same.after->game.contest.players - 2,
                        same.before.game.contest.players - 2);
}

/// For each row of the first layer, the old one. Row 0 is all zeros.
std::vector<int> old_rows(const PerceptronShape& old, const PerceptronShape& shape,
                          const Counterparts& same) {
  const std::vector<SeenInput> before = inputs_of(old);
  const std::vector<SeenInput> after = inputs_of(shape);
  std::vector<int> rows(shape.sizes().front().rows);
  for (std::size_t i = 0; i < after.size(); ++i) {
    const std::pair wanted{old_seat(after[i].seat, same), same.old_source(after[i].input.source)};
    const auto twin = std::ranges::find(
        before, wanted, [](const SeenInput& one) { return std::pair(one.seat, one.input.source); });
    for (int digit = 0; twin != before.end() && digit < std::ssize(shape.digit_rows[i]); ++digit) {
      const int was = same.old_digit(after[i].input, digit, twin->input);
      if (was >= 0) rows[shape.digit_rows[i][digit]] = old.digit_rows[twin - before.begin()][was];
    }
  }
  rows[0] = 0;
  rows[PerceptronShape::kBiases] = PerceptronShape::kBiases;
  return rows;
}

std::vector<int> old_value_outputs(const Counterparts& same) {
  std::vector<int> outputs;
  for (const int first : {0, same.before.game.contest.players}) {
    for (int seat = 0; seat < same.after->game.contest.players; ++seat)
      outputs.push_back(first + old_seat(seat, same));
  }
  return outputs;
}

/// In the order of mcts/kernel/merits.h.
std::vector<int> old_policy_outputs(value::kernel::Board old, value::kernel::Board board,
                                    const Counterparts& same) {
  using namespace value::kernel;
  std::vector<int> outputs{OutputOfAMove};
  const auto add = [&](int first, int was) { outputs.push_back(was < 0 ? -1 : first + was); };
  for (const int first : {+FirstTrait, FirstTrait + trait_count(old)}) {
    for (int trait = 0; trait < CodeTraits; ++trait) add(first, trait);
    for (const int end : {0, old.rows * old.columns}) {
      for (int cell = 0; cell < board.rows * board.columns; ++cell)
        add(first + CodeTraits + end, same.old_cell(cell));
    }
  }
  for (int sight = 0; sight < 2 * Sights; ++sight) {
    for (int kind = 0; kind < same.after->game.kinds; ++kind)
      add(first_sight(old) + sight * old.kinds, same.old_kind(kind));
  }
  return outputs;
}

}  // namespace

void carry_perceptrons(const DeepModel& old, DeepModel& model, const Counterparts& same) {
  const std::vector<int> rows = old_rows(*old.shape, *model.shape, same);
  for (std::size_t i = 0; i < std::min(old.perceptrons.size(), model.perceptrons.size()); ++i) {
    const Perceptron& from = old.perceptrons[i];
    Perceptron& to = model.perceptrons[i];
    for (int row = 0; row < to.size.rows; ++row) {
      const int was = rows[row] < from.size.rows ? rows[row] : 0;
      copy_weights(from, was * FirstLayer, FirstLayer, to, row * FirstLayer);
    }
    copy_weights(from, from.size.second_layer(), +FirstLayer * +SecondLayer, to,
                 to.size.second_layer());
    const std::vector<int> outputs =
        to.size.is_policy ? old_policy_outputs(old.shape->board(), model.shape->board(), same)
                          : old_value_outputs(same);
    for (int output = 0; output < std::ssize(outputs); ++output) {
      if (outputs[output] < 0) continue;
      copy_weights(from, from.size.first_output() + outputs[output] * SecondLayer, SecondLayer, to,
                   to.size.first_output() + output * SecondLayer);
    }
  }
}

}  // namespace evomcts::learning
