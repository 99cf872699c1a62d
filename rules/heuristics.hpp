#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rules/game.hpp"

namespace evomcts {

/// The hand-written ways to value a position for one side.
enum class Heuristic : std::uint8_t { Evaluation, Material, Mobility, MobilityDifference, Wpc };

inline std::vector<std::string> heuristic_names() {
  return {"evaluation", "material", "mobility", "mobility-difference", "wpc"};
}

/// The side's score less its opponent's. A game that keeps no score uses its result, 0 until then.
template <Playable G>
float margin(const G& position, Side side) {
  if constexpr (HasScore<G>) {
    if (keeps_score(position)) return position.score(side) - position.score(opponent(side));
  }
  return position.moves().size() == 0 ? result_for(side, position.winner()) : 0;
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
      return position.mobility(side) - position.mobility(opponent(side));
    }
  }
  if constexpr (HasWpc<G>) {
    if (heuristic == Heuristic::Wpc) return position.wpc(side);
  }
  return margin(position, side);
}

}  // namespace evomcts
