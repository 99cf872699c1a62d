#include "evolution/selfplay/tuning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arena/match.hpp"
#include "base/math.hpp"

namespace evomcts::learning {
namespace {

struct SearchConstant {
  std::string_view key;
  std::size_t gene;
  /// By which a mutation multiplies or divides it.
  double factor;
  double least;
  double most;
};

/// The two that explore share a gene.
constexpr auto kSearchConstants = std::to_array<SearchConstant>({
    {"c", 0, 1.4, 0.005, 1},
    {"puct", 0, 1.4, 0.015, 3},
    {"minimax", 1, 1.7, 0.03, 1},
    {"breadth", 2, 2, 2, 1000},
});

/// For each gene, in mutations.
using Shifts = std::array<double, 3>;

PlayerSpec shifted(PlayerSpec search, const Shifts& shifts) {
  Options options = search.options();
  for (const auto& [key, gene, factor, least, most] : kSearchConstants) {
    if (!search.sets(key)) continue;
    double value = 0;
    options.read(key, value, 0, INFINITY, "");
    value *= portable::exp(shifts.at(gene) * portable::log(factor));
    search = search.with(key, fmt::format("{:.3g}", std::clamp(value, least, most)));
  }
  return search;
}

/// The offspring with this number: the bits say which genes grow. Its mirror image has the others.
Shifts mutated(Shifts shifts, std::size_t number) {
  for (std::size_t gene = 0; gene < shifts.size(); ++gene)
    shifts.at(gene) += (number >> gene & 1) != 0 ? 1 : -1;
  return shifts;
}

}  // namespace

bool is_tunable(const PlayerSpec& search) { return search.sets("amend"); }

bool is_tuning_of(const PlayerSpec& one, const PlayerSpec& other) {
  const auto rest_of = [](PlayerSpec search) {
    for (const SearchConstant& constant : kSearchConstants) {
      if (is_tunable(search) && search.sets(constant.key)) search = search.with(constant.key, 0);
    }
    return search.text();
  };
  return rest_of(one) == rest_of(other);
}

PlayerSpec tuned(PlayerSpec search, const PlayerMaker& player_of, int games, int opening,
                 const Domain& domain, Random random, const Control& control) {
  constexpr int kMostRounds = 16;
  constexpr int kFewestInARound = 32;
  // A step is the lead, summed over a round's pairs of games, over this inertia. That grows with
  // each pair by about what a mutation near the best constants changes in the lead.
  constexpr double kFirstInertia = 6;
  constexpr double kInertiaOfAPair = 0.02;
  if (games == 0 || !is_tunable(search)) return search;
  const std::size_t genes = search.sets("breadth") ? 3 : 2;
  const int offspring = 1 << genes;
  const int rounds = std::clamp(games / kFewestInARound, 1, kMostRounds);
  const int pairs = std::max(1, games / rounds / offspring);
  Shifts shifts{};
  double inertia = kFirstInertia;
  for (int round = 0; round < rounds; ++round) {
    std::vector<std::unique_ptr<Player>> owned;
    std::vector<const Player*> players;
    std::vector<Fixture> fixtures;
    for (int i = 0; i < offspring; ++i) {
      players.push_back(owned.emplace_back(player_of(shifted(search, mutated(shifts, i)))).get());
      if (2 * i >= offspring) continue;
      add_rotations(fixtures, domain.start->contest(), i, offspring - 1 - i, 2 * pairs,
                    random.at(round).at(i));
    }
    const std::vector<GameRecord> records =
        play_games(domain, players, fixtures, {opening, 0, false, {}},
                   control.part(1.0 * round / rounds, 1.0 / rounds));
    inertia += kInertiaOfAPair * pairs * offspring / 2;
    for (int i = 0; 2 * i < offspring; ++i) {
      MatchResult result;
      result.add(std::span(records).subspan(2 * pairs * i, 2 * pairs));
      const double step = pairs * (result.tally.score().value - 0.5) / inertia;
      for (std::size_t gene = 0; gene < genes; ++gene)
        shifts.at(gene) += step * mutated({}, i).at(gene);
    }
  }
  return shifted(std::move(search), shifts);
}

}  // namespace evomcts::learning
