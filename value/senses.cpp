#include "value/senses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace evomcts::value {

std::string Gauge::name() const {
  constexpr std::array kNames{"Chance", "Moves",        "MovesParity", "ScoreLead",
                              "Filled", "FilledParity", "Pieces",      "PieceLead",
                              "Number", "NumberLead",   "Turn"};
  const char* family = kNames.at(static_cast<int>(kind));
  return kind >= Kind::Pieces && kind != Kind::Turn ? fmt::format("{}({})", family, index) : family;
}

std::vector<Gauge> gauges_of(const GameDescription& game) {
  using Kind = Gauge::Kind;
  std::vector<Gauge> gauges{{Kind::Chance}, {Kind::Moves}, {Kind::MovesParity}, {Kind::ScoreLead}};
  if (!game.contest.is_duel()) gauges.push_back({Kind::Turn});
  if (game.cells() > 0) {
    gauges.insert(gauges.end(), {{Kind::Filled}, {Kind::FilledParity}});
    for (int kind = 1; kind < game.kinds; ++kind) {
      gauges.insert(gauges.end(), {{Kind::Pieces, kind}, {Kind::PieceLead, kind}});
    }
  }
  for (int number = 0; number < game.numbers; ++number) {
    gauges.insert(gauges.end(), {{Kind::Number, number}, {Kind::NumberLead, number}});
  }
  return gauges;
}

Senses::Senses(GameDescription description)
    : game(std::move(description)), gauges(gauges_of(game)), levels(gauges.size()) {
  for (std::size_t i = 0; i < gauges.size(); ++i) levels[i].twin = gauges[i].index;
}

std::vector<Input> Senses::telling_gauges() const {
  std::vector<Input> inputs;
  for (int i = 0; i < std::ssize(gauges); ++i) {
    if (levels[i].count() > 1) inputs.push_back({cells() + i, Levels::kMost});
  }
  return inputs;
}

int Senses::base(Input input) const {
  return is_cell(input) ? game.kinds : std::min(input.bands, levels_of(input).count());
}

int Senses::digit(Input input, int level) const {
  if (is_cell(input) || input.bands >= levels_of(input).count()) return level;
  return Levels::band_of(levels_of(input).shares[level], input.bands);
}

}  // namespace evomcts::value
