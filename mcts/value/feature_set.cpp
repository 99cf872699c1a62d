#include "mcts/value/feature_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace evomcts::value {

std::string NumericFeature::name() const {
  constexpr std::array kNames{"Chance", "Moves",        "MovesParity", "ScoreLead",
                              "Filled", "FilledParity", "Pieces",      "PieceLead",
                              "Number", "NumberLead",   "Turn",        "Program"};
  const char* family = kNames.at(static_cast<int>(kind));
  return kind >= Kind::Pieces && kind != Kind::Turn ? fmt::format("{}({})", family, index) : family;
}

std::vector<NumericFeature> numerics_of(const GameDescription& game, int programs) {
  using Kind = NumericFeature::Kind;
  std::vector<NumericFeature> numerics{
      {Kind::Chance}, {Kind::Moves}, {Kind::MovesParity}, {Kind::ScoreLead}};
  if (!game.contest.is_duel()) numerics.push_back({Kind::Turn});
  if (game.cells() > 0) {
    numerics.insert(numerics.end(), {{Kind::Filled}, {Kind::FilledParity}});
    for (int kind = 1; kind < game.kinds; ++kind) {
      numerics.insert(numerics.end(), {{Kind::Pieces, kind}, {Kind::PieceLead, kind}});
    }
  }
  for (int number = 0; number < game.numbers; ++number) {
    numerics.insert(numerics.end(), {{Kind::Number, number}, {Kind::NumberLead, number}});
  }
  // Here it leaves the others with the numbers that stored runs' fingerprints have.
  if (game.contest.is_duel()) numerics.push_back({Kind::Turn});
  for (int number = 0; number < programs; ++number) numerics.push_back({Kind::Program, number});
  return numerics;
}

FeatureSet::FeatureSet(GameDescription description, std::vector<gp::Tree> programs)
    : game(std::move(description)),
      program(game, std::move(programs)),
      numerics(numerics_of(game, program.numbers)),
      levels(numerics.size()) {
  for (std::size_t i = 0; i < numerics.size() - program.numbers; ++i)
    levels[i].twin = numerics[i].index;
}

std::shared_ptr<FeatureSet> FeatureSet::with_programs(std::vector<gp::Tree> trees) const {
  const auto after = std::make_shared<FeatureSet>(game, std::move(trees));
  after->payoff = payoff;
  after->book = book;
  return after;
}

std::shared_ptr<const FeatureSet> FeatureSet::with_program(gp::Tree tree, Levels its) const {
  std::vector<gp::Tree> trees = program.trees;
  trees.push_back(std::move(tree));
  const auto after = with_programs(std::move(trees));
  after->levels = levels;
  after->levels.push_back(std::move(its));
  return after;
}

std::shared_ptr<const FeatureSet> FeatureSet::without_program(int number) const {
  std::vector<gp::Tree> trees = program.trees;
  trees.erase(trees.begin() + number);
  const auto after = with_programs(std::move(trees));
  after->levels = levels;
  after->levels.erase(after->levels.end() - program.numbers + number);
  return after;
}

int FeatureSet::program_of(Input input) const {
  if (is_mark(input)) return program.tree_of_mark(input.source / cells() - 1);
  return std::max(-1, input.source - source_of_program(0));
}

std::vector<Input> FeatureSet::varying_numerics() const {
  std::vector<Input> inputs;
  for (int i = 0; i < std::ssize(numerics); ++i) {
    if (levels[i].count() > 1) inputs.push_back({first_numeric() + i, Levels::kMost});
  }
  return inputs;
}

kernel::Observable FeatureSet::observable(std::uint32_t wanted) const {
  return {&game,  cells(),         std::max(1, game.kinds),   game.numbers, game.contest.players,
          wanted, program.numbers, game.contest.is_one_side()};
}

kernel::Difference FeatureSet::difference_of(int numeric) const {
  using enum NumericFeature::Kind;
  const int index = numerics[numeric].index;
  const int twin = levels[numeric].twin;
  const int pieces = kernel::TallyPieces;
  const int numbers = pieces + std::max(1, game.kinds);
  switch (numerics[numeric].kind) {
    case Chance: return {kernel::TallyChance, kernel::TallyZero};
    case Moves: return {kernel::TallyMoves, kernel::TallyZero};
    case MovesParity: return {kernel::TallyMovesParity, kernel::TallyZero};
    case ScoreLead: return {kernel::TallyScoreLead, kernel::TallyZero};
    case Filled: return {kernel::TallyFilled, kernel::TallyZero};
    case FilledParity: return {kernel::TallyFilledParity, kernel::TallyZero};
    case Pieces: return {pieces + index, kernel::TallyZero};
    case PieceLead: return {pieces + index, pieces + twin};
    case Number: return {numbers + index, kernel::TallyZero};
    case NumberLead: return {numbers + index, numbers + twin};
    case Program: return {numbers + game.numbers + index, kernel::TallyZero};
    case Turn: break;
  }
  return {kernel::TallyTurn, kernel::TallyZero};
}

int FeatureSet::base(Input input) const {
  if (is_mark(input)) return 2;
  return is_cell(input) ? game.kinds : std::min(input.bands, levels_of(input).count());
}

int FeatureSet::digit(Input input, int level) const {
  if (is_cell(input) || input.bands >= levels_of(input).count()) return level;
  return Levels::band_of(levels_of(input).shares[level], input.bands);
}

}  // namespace evomcts::value
