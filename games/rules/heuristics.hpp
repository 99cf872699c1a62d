#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "games/rules/game.hpp"

namespace evomcts {

/// The hand-written ways to value a position for one side.
enum class Heuristic : std::uint8_t { Evaluation, Material, Mobility, MobilityDifference, Wpc };

inline std::vector<std::string> heuristic_names() {
  return {"evaluation", "material", "mobility", "mobility-difference", "wpc"};
}

/// The side's amount less the greatest of the others'. Those on one side count as one player.
float lead_of(Side side, int players, auto amount_of) {
  if (players == 1) return amount_of(side);
  if (players == 2) return amount_of(side) - amount_of(opponent(side));
  float best = 0;
  for (int player = 0; player < players; ++player) {
    if (player != index_of(side)) best = std::max<float>(best, amount_of(side_of(player)));
  }
  return amount_of(side) - best;
}

/// The side's lead in score. A game that keeps no score uses its result, 0 until then.
template <Playable G>
float margin(const G& position, Side side) {
  const Contest contest = contest_of(position);
  const int players = contest.is_one_side() ? 1 : contest.players;
  if constexpr (HasScore<G>) {
    if (keeps_score(position))
      return lead_of(side, players, [&](Side one) { return position.score(one); });
  }
  if (position.moves().size() > 0) return 0;
  if (players <= 2) return outcome_of(position, side);
  return lead_of(side, players, [&](Side one) { return result_of(position, index_of(one)); });
}

template <Playable G>
constexpr bool has_heuristic(Heuristic heuristic) {
  switch (heuristic) {
    case Heuristic::Evaluation:
    case Heuristic::Material: return true;
    case Heuristic::Mobility:
    case Heuristic::MobilityDifference: return HasMobility<G>;
    case Heuristic::Wpc: return HasWpc<G>;
  }
  return false;
}

/// A game with no evaluation of its own is evaluated by its material.
template <Playable G>
float heuristic_value(const G& position, Heuristic heuristic, Side side) {
  if constexpr (HasEvaluation<G>) {
    if (heuristic == Heuristic::Evaluation) return position.evaluate(side);
  }
  if constexpr (HasMobility<G>) {
    if (heuristic == Heuristic::Mobility) return position.mobility(side);
    if (heuristic == Heuristic::MobilityDifference) {
      return lead_of(side, contest_of(position).players,
                     [&](Side one) { return position.mobility(one); });
    }
  }
  if constexpr (HasWpc<G>) {
    if (heuristic == Heuristic::Wpc) return position.wpc(side);
  }
  return margin(position, side);
}

}  // namespace evomcts
