#include "evolution/selfplay/programs/founders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace evomcts::learning {
namespace {

using Texts = std::vector<std::string>;

class Founders {
 public:
  Founders(const GameDescription& game, const Boards& boards) : game_(game) {
    for (int kind = 1; kind < known_kinds(); ++kind) {
      add_chains(kind);
      add_neighbours(kind);
      add_sights(kind);
      for (const std::string& area : areas_for(kind, boards)) add_paths(kind, area);
    }
    add_chains(0);
    add_neighbours(0);
  }

  Texts sets;
  Texts numbers;

 private:
  [[nodiscard]] int known_kinds() const { return std::min(game_.kinds, 16); }
  /// With so many kinds, pairs of them would be too many to try.
  [[nodiscard]] int paired_kinds() const { return game_.kinds <= 5 ? game_.kinds : 1; }

  /// The area, and on squares the same with diagonals.
  [[nodiscard]] Texts both_ways(const std::string& area) const {
    if (game_.grid == GameDescription::Grid::Hexes) return {area};
    return {area, fmt::format("Diagonally({})", area)};
  }

  void add_set(const std::string& set) {
    sets.push_back(set);
    sets.push_back(fmt::format("Beside(1, {})", set));
    numbers.push_back(fmt::format("Count({})", set));
  }

  void add_chains(int kind) {
    for (const std::string& area : both_ways(fmt::format("Through(Kind{})", kind))) {
      numbers.push_back(fmt::format("ChainCount({})", area));
      add_set(fmt::format("Flood(Rim, {})", area));
      sets.push_back(fmt::format("Beside(1, Flood(Grow(LastMove), {}))", area));
      for (int other = 0; other < paired_kinds(); ++other) {
        if (other == kind) continue;
        add_set(fmt::format("Chains(0, {}, Kind{})", area, other));
        for (int most = 1; other == 0 && most <= 3; ++most) {
          const std::string chains = fmt::format("Chains({}, {}, Kind0)", most, area);
          add_set(chains);
          sets.push_back(fmt::format("Beside(1, Flood(Grow(LastMove), Through({})))", chains));
        }
      }
    }
  }

  void add_neighbours(int kind) {
    for (int least = 1; least <= 4; ++least) {
      for (int other = 0; other < paired_kinds(); ++other) {
        add_set(fmt::format("And(Kind{}, Beside({}, Kind{}))", other, least, kind));
        if (game_.grid == GameDescription::Grid::Squares && least <= 2)
          add_set(fmt::format("And(Kind{}, Around({}, Kind{}))", other, least, kind));
      }
    }
  }

  /// What a piece sees, as one that slides would attack it.
  void add_sights(int kind) {
    for (int lines = 0; lines < (game_.grid == GameDescription::Grid::Hexes ? 1 : 3); ++lines) {
      const std::string seen = fmt::format("Sight({}, Kind{}, Kind0)", lines, kind);
      sets.push_back(seen);
      for (int other = 0; other < known_kinds(); ++other)
        numbers.push_back(fmt::format("Count(And(Kind{}, {}))", other, seen));
    }
  }

  /// Where a piece may go: over empty cells and its like, or anywhere but on one other kind. On a
  /// board whose pieces never stand on one of the four lattices, paths may have to avoid it too.
  [[nodiscard]] Texts areas_for(int kind, const Boards& boards) const {
    std::array<bool, 4> is_used{};
    for (int cell = 0; cell < game_.cells(); ++cell) {
      bool& used = is_used.at(cell / game_.columns % 2 * 2 + cell % game_.columns % 2);
      used = used || boards.ever_has(kind, cell);
    }
    Texts open{"Kind0"};
    for (int other = 1; game_.kinds > 3 && other < paired_kinds(); ++other) {
      if (other != kind) open.push_back(fmt::format("Not(Kind{})", other));
    }
    Texts areas;
    for (const std::string& cells : open) {
      std::ranges::copy(both_ways(fmt::format("Over({}, Kind{})", cells, kind)),
                        std::back_inserter(areas));
      for (int i = 0; i < 4; ++i) {
        if (is_used.at(i)) continue;
        areas.push_back(
            fmt::format("Over(Without({}, Lattice({},{})), Kind{})", cells, i / 2, i % 2, kind));
      }
    }
    return areas;
  }

  void add_paths(int kind, const std::string& area) {
    const std::array edges{std::string("Row(0)"), fmt::format("Row({})", game_.rows - 1),
                           std::string("Column(0)"), fmt::format("Column({})", game_.columns - 1)};
    const std::string own = fmt::format("Kind{}", kind);
    const auto add_path = [&](const std::string& from, const std::string& to) {
      numbers.push_back(fmt::format("Distance({}, {}, {})", from, to, area));
      add_set(fmt::format("Paths({}, {}, {})", from, to, area));
    };
    for (const std::string& edge : edges) add_path(own, edge);
    add_path(edges[0], edges[1]);
    add_path(edges[2], edges[3]);
    for (int other = 1; other < paired_kinds(); ++other) {
      if (other != kind) add_path(own, fmt::format("Grow(Kind{})", other));
    }
    add_set(fmt::format("Flood({}, {})", own, area));
  }

  const GameDescription& game_;
};

}  // namespace

std::vector<gp::Tree> founders_of(const value::SetLanguage& language, gp::Type type,
                                  const Boards& boards) {
  const Founders founders(language.game(), boards);
  std::vector<gp::Tree> trees;
  for (const std::string& text : type == gp::kFloat ? founders.numbers : founders.sets)
    trees.push_back(language.parse(text, type));
  return trees;
}

}  // namespace evomcts::learning
