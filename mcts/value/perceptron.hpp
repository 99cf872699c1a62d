#pragma once

#include <memory>
#include <span>
#include <vector>

#include "mcts/value/feature_set.hpp"
#include "mcts/value/policy.hpp"

namespace evomcts::mcts::kernel {
#include "mcts/kernel/value.h"
}

// A perceptron is a value with two layers of neurons, for games of chance and hidden hands. Each
// digit of each input adds a row of weights to the first layer.
namespace evomcts::value {

/// The kinds and numbers in the other seats' views that a viewer cannot know.
struct Secrets {
  std::vector<int> kinds;
  std::vector<int> numbers;

  /// Those that a guess changes in trial games.
  static Secrets survey(const Position& start, Random random);
};

constexpr int sight_rows(kernel::Board board) { return 2 * kernel::Sights * board.kinds; }

/// What a game's perceptrons read, and where their weights are.
struct PerceptronShape {
  /// Rows that belong together, as a grid: one kind in each cell, or each band of a feature.
  struct Block {
    int first;
    int height;
    int width;
    bool is_board;
    /// The one that it comes from, or -1.
    int program = -1;

    [[nodiscard]] int size() const { return height * width; }
  };

  /// A perceptron's weights: the rows of the first layer, those of the second, and the outputs.
  struct Size {
    int rows;
    int outputs;
    bool is_policy = false;

    [[nodiscard]] int second_layer() const { return rows * kernel::FirstLayer; }
    [[nodiscard]] int first_output() const {
      return second_layer() + kernel::SecondLayer * kernel::FirstLayer;
    }
    [[nodiscard]] int first_of(int output) const {
      return first_output() + output * kernel::SecondLayer;
    }
    [[nodiscard]] int weights() const { return first_output() + outputs * kernel::SecondLayer; }
  };

  /// Row 0 is all zeros, and the next always counts.
  static constexpr int kBiases = 1;
  /// Beyond these, inputs share rows. That keeps a champion's file within its limit.
  static constexpr int kMostRows = 8192;

  PerceptronShape(std::shared_ptr<const FeatureSet> of, Secrets hidden);

  /// The value's, and with hidden hands the policy's, which reads only the first rows.
  [[nodiscard]] std::span<const Size> sizes() const { return sizes_; }
  [[nodiscard]] kernel::Board board() const {
    const GameDescription& game = feature_set->game;
    return {game.rows, game.columns, std::max(1, game.kinds)};
  }
  [[nodiscard]] bool shares_rows() const { return next_row_ > kMostRows; }

  std::shared_ptr<const FeatureSet> feature_set;
  Secrets secrets;
  /// The viewer's, and then those that are read again for each other seat.
  std::vector<Input> numerics;
  int secret_features = 0;
  /// For each of the kernel's inputs, the row of each digit.
  std::vector<std::vector<int>> digit_rows;
  /// In the order of their rows, which they cover from kBiases on, unless rows are shared.
  std::vector<Block> blocks;

 private:
  /// Gives its first row.
  int add_block(int height, int width, bool is_board, int program);
  /// An input for each cell, whose other digits add nothing.
  void add_board(std::span<const int> digits, int base, int program);
  void add_numeric(Input input);
  [[nodiscard]] int rows() const { return std::min(next_row_, kMostRows); }

  std::vector<Size> sizes_;
  int next_row_ = kBiases + 1;
};

/// The definition of an output, which the kernel matches: so many rows, added up afresh.
std::int32_t output_for(std::span<const std::uint16_t> rows, std::span<const std::int16_t> weights,
                        PerceptronShape::Size size, int output);

}  // namespace evomcts::value
