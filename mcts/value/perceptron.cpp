#include "mcts/value/perceptron.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "mcts/value/trial_games.hpp"

namespace evomcts::value {
namespace {

/// The numeric features that do not just count cells.
std::vector<Input> numerics_to_read(const FeatureSet& feature_set) {
  using enum NumericFeature::Kind;
  std::vector<Input> inputs = feature_set.varying_numerics();
  std::erase_if(inputs, [&](Input input) {
    const NumericFeature::Kind kind = feature_set.numeric_of(input).kind;
    return kind == MovesParity || (kind >= Filled && kind <= PieceLead);
  });
  // The more numbers a game has, the fewer bands each gets.
  const int bands = PerceptronShape::kMostRows / 4 / (1 + feature_set.game.numbers);
  for (Input& input : inputs) input.bands = std::clamp(bands, 2, Levels::kMost);
  return inputs;
}

int wrapped(int row) {
  constexpr int kFirst = PerceptronShape::kBiases + 1;
  return kFirst + (row - kFirst) % (PerceptronShape::kMostRows - kFirst);
}

}  // namespace

Secrets Secrets::survey(const Position& start, Random random) {
  if (!start.can_guess()) return {};
  constexpr int kPositions = 2000;
  const GameDescription game = start.description();
  std::set<int> kinds;
  std::set<int> numbers;
  std::vector cells(2, std::vector<std::uint8_t>(game.cells()));
  std::vector amounts(2, std::vector<float>(game.numbers));
  const std::unique_ptr<Position> guess = start.clone();
  play_trial_games(start, Style::Random, kPositions, random.fork(), [&](const Position& position) {
    if (position.over() || position.chance_to_move()) return;
    guess->assign(position);
    guess->guess(position.to_move(), random.next());
    for (int seat = 0; seat < game.contest.players; ++seat) {
      position.observe(game, side_of(seat), cells[0].data(), amounts[0].data());
      guess->observe(game, side_of(seat), cells[1].data(), amounts[1].data());
      for (int i = 0; i < game.cells(); ++i) {
        if (cells[0][i] != cells[1][i]) kinds.insert({cells[0][i], cells[1][i]});
      }
      for (int i = 0; i < game.numbers; ++i) {
        if (amounts[0][i] != amounts[1][i]) numbers.insert(i);
      }
    }
  });
  return {{kinds.lower_bound(1), kinds.lower_bound(std::max(1, game.kinds))},
          {numbers.begin(), numbers.end()}};
}

PerceptronShape::PerceptronShape(std::shared_ptr<const FeatureSet> of, Secrets hidden)
    : feature_set(std::move(of)),
      secrets(std::move(hidden)),
      numerics(numerics_to_read(*feature_set)),
      blocks{{kBiases, 1, 1, false}} {
  const GameDescription& game = feature_set->game;
  std::vector<int> kinds(std::max(0, game.kinds - 1));
  std::iota(kinds.begin(), kinds.end(), 1);
  add_board(kinds, game.kinds, -1);
  for (int mark = 0; mark < feature_set->marks(); ++mark)
    add_board(std::array{1}, 2, feature_set->program.tree_of_mark(mark));
  std::vector<Input> secret;
  for (const Input input : numerics) {
    add_numeric(input);
    const NumericFeature feature = feature_set->numeric_of(input);
    if (feature.kind == NumericFeature::Kind::Number &&
        std::ranges::count(secrets.numbers, feature.index) > 0) {
      secret.push_back(input);
    }
  }
  // A network keeps its weights in rows that are as long as two outputs.
  const Size policy{rows(), (first_sight(board()) + sight_rows(board()) + 1) / 2 * 2, true};
  for (int seat = 1; game.contest.hidden && seat < game.contest.players; ++seat) {
    add_board(secrets.kinds, game.kinds, -1);
    for (const Input input : secret) add_numeric(input);
  }
  sizes_ = {{rows(), 2 * game.contest.players}};
  if (!game.contest.hidden) return;
  sizes_.push_back(policy);
  numerics.insert(numerics.end(), secret.begin(), secret.end());
  secret_features = static_cast<int>(secret.size());
}

int PerceptronShape::add_block(int height, int width, bool is_board, int program) {
  blocks.push_back({next_row_, height, width, is_board, program});
  return std::exchange(next_row_, next_row_ + height * width);
}

void PerceptronShape::add_board(std::span<const int> digits, int base, int program) {
  const GameDescription& game = feature_set->game;
  if (game.cells() == 0) return;
  digit_rows.resize(digit_rows.size() + game.cells(), std::vector<int>(std::max(1, base)));
  for (const int digit : digits) {
    int row = add_block(game.rows, game.columns, true, program);
    for (std::vector<int>& cell : std::span(digit_rows).last(game.cells()))
      cell[digit] = wrapped(row++);
  }
}

void PerceptronShape::add_numeric(Input input) {
  std::vector<int>& bands = digit_rows.emplace_back(feature_set->base(input));
  int row = add_block(1, feature_set->base(input), false, feature_set->program_of(input));
  for (int& band : bands) band = wrapped(row++);
}

std::int32_t output_for(std::span<const std::uint16_t> rows, std::span<const std::int16_t> weights,
                        PerceptronShape::Size size, int output) {
  using namespace kernel;
  std::array<std::int16_t, FirstLayer> first{};
  for (const int row : rows) {
    for (int i = 0; i < FirstLayer; ++i)
      first[i] = static_cast<std::int16_t>(first[i] + weights[row * FirstLayer + i]);
  }
  for (std::int16_t& neuron : first)
    neuron = std::clamp<std::int16_t>(neuron, 0, FirstTop * NeuronUnit);
  std::int32_t total = 0;
  for (int n = 0; n < SecondLayer; ++n) {
    const std::int32_t sum = std::inner_product(first.begin(), first.end(),
                                                &weights[size.second_layer() + n * FirstLayer], 0);
    total += std::clamp(sum / NeuronUnit, 0, SecondTop * NeuronUnit) *
             weights[size.first_output() + output * SecondLayer + n];
  }
  return total;
}

}  // namespace evomcts::value
