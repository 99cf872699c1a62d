#include "value/senses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "value/reader.hpp"

namespace evomcts::value {
namespace {

using Kind = Gauge::Kind;

/// Calls visit(position) for some thousands of positions of random games. They are not kept, since
/// a state may be large.
void visit_random_positions(const Position& start, Random random, auto visit) {
  constexpr int kWanted = 3000;
  constexpr int kMostPlies = 2000;
  constexpr int kMostGames = 1000;
  constexpr int kFewestGames = 8;
  const std::unique_ptr<Position> position = start.clone();
  for (int game = 0, seen = 0; game < kFewestGames || (seen < kWanted && game < kMostGames);
       ++game) {
    position->assign(start);
    for (int ply = 0; ply < kMostPlies && !position->over(); ++ply, ++seen) {
      visit(*position);
      position->play(position->pick(random).move);
    }
  }
}

/// The other kind or number whose amounts, as the second side sees them, are always this one's as
/// the first side sees them. Only the earlier of two twins gets the lead; the rest keep themselves.
void find_twins(Senses& senses, const Position& start, Random random) {
  std::array<std::vector<std::vector<float>>, 2> seen;
  Reader reader(senses);
  for (const Side side : {Side::First, Side::Second}) {
    auto& amounts = seen[index_of(side)];
    amounts.resize(senses.gauges.size());
    visit_random_positions(start, random, [&](const Position& position) {
      reader.look(position, side, 0, [](int, int, int) {});
      for (std::size_t i = 0; i < amounts.size(); ++i) {
        const Kind kind = senses.gauges[i].kind;
        if (kind == Kind::Pieces || kind == Kind::Number) amounts[i].push_back(reader.amount(i));
      }
    });
  }
  // A lead follows its gauge directly.
  for (std::size_t own = 0; own < senses.gauges.size(); ++own) {
    if (seen[0][own].empty() || seen[0][own] == seen[1][own]) continue;
    for (std::size_t other = own + 1; other < senses.gauges.size(); ++other) {
      if (senses.gauges[other].kind == senses.gauges[own].kind && seen[0][own] == seen[1][other]) {
        senses.levels[own + 1].twin = senses.gauges[other].index;
        break;
      }
    }
  }
}

/// A level for each different amount if they are few, and otherwise about equally many in each.
void divide(std::vector<float> amounts, Levels& levels) {
  std::erase_if(amounts, [](float amount) { return !std::isfinite(amount); });
  if (amounts.empty()) return;
  std::ranges::sort(amounts);
  levels.starts.clear();
  std::ranges::unique_copy(amounts, std::back_inserter(levels.starts));
  if (levels.count() > Levels::kMost) {
    levels.starts.resize(Levels::kMost);
    for (int i = 0; i < Levels::kMost; ++i) {
      levels.starts[i] = amounts[amounts.size() * i / Levels::kMost];
    }
    levels.starts.erase(std::ranges::unique(levels.starts).begin(), levels.starts.end());
  }
  const auto below = [&](int level) -> std::size_t {
    if (level == levels.count()) return amounts.size();
    return std::ranges::lower_bound(amounts, levels.starts[level]) - amounts.begin();
  };
  levels.shares.clear();
  for (int level = 0; level < levels.count(); ++level) {
    levels.shares.push_back(128 * (below(level) + below(level + 1)) / amounts.size());
  }
}

}  // namespace

std::string Gauge::name() const {
  constexpr std::array kNames{"Chance", "Moves",        "MovesParity", "ScoreLead",
                              "Filled", "FilledParity", "Pieces",      "PieceLead",
                              "Number", "NumberLead",   "Turn"};
  const char* family = kNames.at(static_cast<int>(kind));
  return kind >= Kind::Pieces && kind != Kind::Turn ? fmt::format("{}({})", family, index) : family;
}

std::vector<Gauge> gauges_of(const GameDescription& game) {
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

Senses survey(const Position& start, Random random) {
  Senses senses(start.description());
  find_twins(senses, start, random);

  std::vector<std::vector<float>> amounts(senses.gauges.size());
  Reader reader(senses);
  const Contest contest = senses.game.contest;
  Random viewers = random.at("viewers");
  visit_random_positions(start, random, [&](const Position& position) {
    const Side viewer =
        contest.is_duel() ? position.to_move() : side_of(viewers.below(contest.players));
    reader.look(position, viewer, position.move_count(), [](int, int, int) {});
    for (std::size_t i = 0; i < amounts.size(); ++i) amounts[i].push_back(reader.amount(i));
  });
  for (std::size_t i = 0; i < amounts.size(); ++i) divide(std::move(amounts[i]), senses.levels[i]);
  return senses;
}

}  // namespace evomcts::value
