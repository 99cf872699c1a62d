#include "mcts/value/feature_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace evomcts::value {

std::string NumericFeature::name() const {
  constexpr std::array kNames{"Chance", "Moves",        "MovesParity", "ScoreLead",
                              "Filled", "FilledParity", "Pieces",      "PieceLead",
                              "Number", "NumberLead",   "Turn"};
  const char* family = kNames.at(static_cast<int>(kind));
  return kind >= Kind::Pieces && kind != Kind::Turn ? fmt::format("{}({})", family, index) : family;
}

std::vector<NumericFeature> numerics_of(const GameDescription& game) {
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
  return numerics;
}

FeatureSet::FeatureSet(GameDescription description)
    : game(std::move(description)), numerics(numerics_of(game)), levels(numerics.size()) {
  for (std::size_t i = 0; i < numerics.size(); ++i) levels[i].twin = numerics[i].index;
}

std::vector<Input> FeatureSet::varying_numerics() const {
  std::vector<Input> inputs;
  for (int i = 0; i < std::ssize(numerics); ++i) {
    if (levels[i].count() > 1) inputs.push_back({cells() + i, Levels::kMost});
  }
  return inputs;
}

int FeatureSet::base(Input input) const {
  return is_cell(input) ? game.kinds : std::min(input.bands, levels_of(input).count());
}

int FeatureSet::digit(Input input, int level) const {
  if (is_cell(input) || input.bands >= levels_of(input).count()) return level;
  return Levels::band_of(levels_of(input).shares[level], input.bands);
}

}  // namespace evomcts::value
