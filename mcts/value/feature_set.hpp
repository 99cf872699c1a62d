#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "mcts/value/payoff.hpp"
#include "mcts/value/set_program.hpp"

namespace evomcts::mcts::kernel {
#include "mcts/kernel/network.h"
}

// What a learnt value reads of a position: the kind in each cell, the marks that evolved programs
// put on cells, and the level of each numeric feature. All are small whole numbers, so all can
// index a table. Where one value serves all, it reads them as the side to move sees them, and in
// other games as the side that it judges for does.
namespace evomcts::value {

/// A number that any game gives, or that follows from its description.
struct NumericFeature {
  enum class Kind : std::uint8_t {
    Chance,
    Moves,
    MovesParity,
    ScoreLead,
    Filled,
    FilledParity,
    Pieces,
    PieceLead,
    Number,
    NumberLead,
    /// How many seats on from the viewer the side to move is.
    Turn,
    /// What an evolved program works out.
    Program,
  };

  Kind kind = Kind::Chance;
  /// The kind of piece, the game's number or the program; 0 for the others.
  int index = 0;

  /// As a terminal of a value tree: "Moves", "Pieces(2)".
  [[nodiscard]] std::string name() const;
  bool operator==(const NumericFeature&) const = default;
};

/// All the numeric features of a game, in a fixed order, and then those of so many programs.
std::vector<NumericFeature> numerics_of(const GameDescription& game, int programs = 0);

/// How a numeric feature's numbers fall into levels.
struct Levels {
  static constexpr int kMost = kernel::MostLevels;

  /// Where each level begins, ascending. The first also takes all that lies below it.
  std::vector<float> starts{0};
  /// For each level, the share of the positions that lie below its middle, in 256ths.
  std::vector<std::uint8_t> shares{0};
  /// For a lead: the kind or number that stands for the same thing on the opponent's side.
  int twin = 0;

  /// With about equally many of these amounts in each.
  static Levels of(std::vector<float> amounts);

  [[nodiscard]] int count() const { return static_cast<int>(starts.size()); }
  static std::uint16_t band_of(std::uint16_t share, std::uint16_t bands) {
    return static_cast<std::uint16_t>(share * bands) / 256;
  }
  [[nodiscard]] int level_of(float number) const {
    return kernel::level_of(starts.data(), count(), number);
  }
};

/// One digit of a table's index.
struct Input {
  /// The cells come first, then the cells again for each mark, and then the numeric features.
  int source = 0;
  /// For a numeric feature: into how many equally likely bands its levels are merged.
  int bands = 0;

  auto operator<=>(const Input&) const = default;
};

struct FeatureSet {
  GameDescription game;
  SetProgram program;
  std::vector<NumericFeature> numerics;
  /// By numeric feature. One with a single level tells nothing, and is never read.
  std::vector<Levels> levels;
  /// Only for a value of points.
  std::optional<Payoff> payoff;
  /// The kernel's entries. Empty unless the game has been solved.
  std::vector<std::int16_t> book;

  /// With a single level for each numeric feature.
  explicit FeatureSet(GameDescription description, std::vector<gp::Tree> programs = {});

  /// The same with other programs, and a single level for each numeric feature.
  [[nodiscard]] std::shared_ptr<FeatureSet> with_programs(std::vector<gp::Tree> trees) const;
  /// With one more program, which comes last, and with one fewer.
  [[nodiscard]] std::shared_ptr<const FeatureSet> with_program(gp::Tree tree, Levels its) const;
  [[nodiscard]] std::shared_ptr<const FeatureSet> without_program(int number) const;

  /// Whose view a value for this side is read from. In a duel the other's is its negative.
  [[nodiscard]] Side viewer(const Position& position, Side side) const {
    return game.contest.has_one_value() ? position.to_move() : side;
  }
  /// The factor that turns this side's value into that viewer's.
  [[nodiscard]] int sign(const Position& position, Side side) const {
    return game.contest.sign(index_of(viewer(position, side)), index_of(side));
  }

  [[nodiscard]] int cells() const { return game.cells(); }
  [[nodiscard]] int marks() const { return static_cast<int>(program.marks.size()); }
  [[nodiscard]] int first_numeric() const { return cells() * (1 + marks()); }
  [[nodiscard]] int sources() const { return first_numeric() + static_cast<int>(numerics.size()); }
  /// The source of a program's number.
  [[nodiscard]] int source_of_program(int number) const {
    return sources() - program.numbers + number;
  }
  /// Whether it is a cell's kind, or a mark on one.
  [[nodiscard]] bool is_cell(Input input) const { return input.source < first_numeric(); }
  [[nodiscard]] bool is_mark(Input input) const {
    return is_cell(input) && input.source >= cells();
  }
  /// The program that an input comes from, or -1.
  [[nodiscard]] int program_of(Input input) const;
  [[nodiscard]] const NumericFeature& numeric_of(Input input) const {
    return numerics[input.source - first_numeric()];
  }
  [[nodiscard]] const Levels& levels_of(Input input) const {
    return levels[input.source - first_numeric()];
  }
  /// The numeric features with more than one level, each with all of its levels as bands.
  [[nodiscard]] std::vector<Input> varying_numerics() const;

  /// What the kernel observes, if it is to keep the tallies with these bits. It points into this.
  [[nodiscard]] kernel::Observable observable(std::uint32_t wanted) const;
  /// A numeric feature in the kernel's tallies.
  [[nodiscard]] kernel::Difference difference_of(int numeric) const;

  /// How many values the digit can take.
  [[nodiscard]] int base(Input input) const;
  /// The digit for a cell's kind, or for a numeric feature's level.
  [[nodiscard]] int digit(Input input, int level) const;
};

/// Finds each numeric feature's levels, and the twins of the leads, from trial games. With
/// `every_view`, a duel's positions are not only seen by the side to move.
FeatureSet survey(const Position& start, Random random, bool every_view = false);

}  // namespace evomcts::value
