#include <fmt/format.h>

#include <algorithm>

#include "games/carcassonne/carcassonne.hpp"

namespace evomcts {

using namespace carcassonne;

namespace {

template <Terrain Where>
int meeples_on(const Scoring& scoring, Side side) {
  const auto there = [](const Meeple& meeple) { return meeple.spot.terrain == Where; };
  return static_cast<int>(std::ranges::count_if(scoring.meeples(side), there));
}

int gaps(const Scoring& scoring, Side side) {
  int sum = 0;
  for (const Meeple& meeple : scoring.meeples(side)) {
    sum += int{meeple.spot.terrain != Terrain::Field} * scoring.regions().of(meeple.segment).gaps;
  }
  return sum;
}

/// Something that each side has.
struct Measure {
  const char* name;
  const char* meaning;
  int (*of)(const Scoring&, Side);
};

constexpr std::array<Measure, 9> kMeasures = {{
    {"Score", "points scored so far",
     [](const Scoring& scoring, Side side) { return scoring.points(side); }},
    {"VirtualScore", "points if the game ended now",
     [](const Scoring& scoring, Side side) { return scoring.virtual_points(side); }},
    {"FarmScore", "points from farms if the game ended now",
     [](const Scoring& scoring, Side side) { return scoring.farm_points(side); }},
    {"Supply", "meeples in supply",
     [](const Scoring& scoring, Side side) { return scoring.supply(side); }},
    {"Knights", "meeples in cities", meeples_on<Terrain::City>},
    {"Thieves", "meeples on roads", meeples_on<Terrain::Road>},
    {"Monks", "meeples in monasteries", meeples_on<Terrain::Monastery>},
    {"Farmers", "meeples in fields", meeples_on<Terrain::Field>},
    {"Gaps", "open edges and empty monastery squares, summed over knights, thieves and monks",
     gaps},
}};

// Each measure takes three slots, and the rest follow them.
enum View : std::uint8_t { Friendly, Enemy, Difference, Views };
constexpr int kTilesLeft = Views * kMeasures.size();
constexpr int kOpenSquares = kTilesLeft + 1;

}  // namespace

std::vector<Feature> Carcassonne::features() const {
  std::vector<Feature> features;
  const auto add = [&](std::string name, std::string meaning) {
    const int slot = static_cast<int>(features.size());
    features.push_back(Feature::number(std::move(name), std::move(meaning), slot));
  };
  const char* own = players() == 2 ? "the side to move" : "the last mover";
  const char* rival = players() == 2 ? "the opponent" : "the leading opponent";
  for (const auto& [name, meaning, of] : kMeasures) {
    add(fmt::format("Friendly{}", name), fmt::format("{}'s {}", own, meaning));
    add(fmt::format("Enemy{}", name), fmt::format("{}'s {}", rival, meaning));
    add(fmt::format("{}Difference", name), fmt::format("Friendly{0} - Enemy{0}", name));
  }
  add("TilesLeft", "the tiles in the bag");
  add("OpenSquares", "the empty squares that share an edge with a tile");
  return features;
}

float Carcassonne::number(int slot) const {
  if (slot == kTilesLeft) return static_cast<float>(bag_.size());
  if (slot == kOpenSquares) return static_cast<float>(board_.frontier_size());
  const auto of = kMeasures[slot / Views].of;
  const Side side = viewer();
  switch (slot % Views) {
    case Friendly: return static_cast<float>(of(scoring_, side));
    case Enemy: return static_cast<float>(of(scoring_, rival_of(side)));
    default: return static_cast<float>(of(scoring_, side) - of(scoring_, rival_of(side)));
  }
}

}  // namespace evomcts
