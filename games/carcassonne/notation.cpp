#include <fmt/format.h>

#include <string_view>

#include "games/carcassonne/carcassonne.hpp"

namespace evomcts {

using namespace carcassonne;

std::string Carcassonne::notation(Move move) const {
  if (move < kLetters) return {kTiles[move].letter};

  constexpr std::array<std::string_view, 5> kTerrains = {",f", ",r", ",c", ",M", ""};
  constexpr std::array<std::string_view, kPorts> kPortNames = {
      "Nw", "N", "Ne", "En", "E", "Es", "Se", "S", "Sw", "Ws", "W", "Wn", ""};
  const auto [square, rotation, spot] = Placement::of(move);
  return fmt::format("{},{},{}{}{}", square.x(), square.y(), rotation,
                     kTerrains[static_cast<int>(spot.terrain)],
                     spot.terrain == Terrain::None ? "" : kPortNames[spot.port]);
}

}  // namespace evomcts
