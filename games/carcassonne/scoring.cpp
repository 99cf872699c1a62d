#include "games/carcassonne/scoring.hpp"

#include <algorithm>

#include "games/carcassonne/counted.hpp"

namespace evomcts::carcassonne {
namespace {

constexpr int kFinishedCityFactor = 2;
constexpr int kFarmPointsPerCity = 3;

/// On a tie several sides hold a region.
bool holds(Side side, const Region& region) { return leads(side, region.meeples); }

/// For the same square too.
bool within_one_step(Square a, Square b) {
  return std::max<unsigned>(a.x() - b.x() + 1, a.y() - b.y() + 1) <= 2;
}

}  // namespace

void Scoring::add_tile(const Board& board, Placement placement, const Shape& shape,
                       int first_segment, Side mover) {
  const Links links = board.links(placement.square, shape);
  regions_.add(shape, first_segment, links);
  surround_monasteries(placement.square);
  if (placement.spot.terrain != Terrain::None) {
    const std::uint8_t segment = first_segment + shape.segment_at[placement.spot.port];
    place(board, {placement.square, placement.spot, segment}, mover);
  }
  for (const auto [own, other] : links) {
    if (regions_.of(other).gaps != 0) continue;
    const Terrain terrain = shape.places[own].terrain;
    if (terrain != Terrain::Field) finish(other, terrain);
  }
}

void Scoring::place(const Board& board, Meeple meeple, Side side) {
  Team& team = teams_[index_of(side)];
  team.meeples[team.placed++] = meeple;
  Region& region = regions_.of(meeple.segment);
  region.meeples = joined(region.meeples, one_meeple_of(side));
  if (meeple.spot.terrain != Terrain::Monastery) return;

  monks_[monk_count_++] = meeple;
  const int around = board.tiles_around(meeple.square);
  region.points = 1 + around;
  region.gaps = 8 - around;
  if (region.gaps == 0) finish(meeple.segment, Terrain::Monastery);
}

void Scoring::surround_monasteries(Square square) {
  for (const Meeple& monk : std::span(monks_.data(), monk_count_)) {
    if (!within_one_step(monk.square, square)) continue;
    Region& region = regions_.of(monk.segment);
    ++region.points;
    if (--region.gaps == 0) finish(monk.segment, Terrain::Monastery);
  }
}

void Scoring::finish(int segment, Terrain terrain) {
  if (terrain == Terrain::City) regions_.finish_city(segment);
  Region& region = regions_.of(segment);
  if (!region.occupied()) return;

  const int value = region.value() * (terrain == Terrain::City ? kFinishedCityFactor : 1);
  const auto inside = [&](const Meeple& meeple) {
    return regions_.label(meeple.segment) == regions_.label(segment);
  };
  for (int seat = 0; seat < players_; ++seat) {
    Team& team = teams_[seat];
    if (holds(side_of(seat), region)) team.points += value;
    Meeple* first = team.meeples.data();
    team.placed = std::remove_if(first, first + team.placed, inside) - first;
  }
  region.meeples = {};
}

int Scoring::unfinished_points(Side side) const {
  Counted counted;
  int points = 0;
  for (const Meeple& meeple : meeples(side)) {
    const Region& region = regions_.of(meeple.segment);
    const int first = counted.add(regions_.label(meeple.segment));
    const int pays = first & int{meeple.spot.terrain != Terrain::Field} & int{holds(side, region)};
    points += pays * region.value();
  }
  return points;
}

int Scoring::farm_points(Side side) const {
  Counted farms;
  int last_city = 0;
  int cities = 0;
  for (const Border border : regions_.finished_borders()) {
    const int city = regions_.label(border.city);
    if (city != last_city) farms = {};
    last_city = city;
    const int first = farms.add(regions_.label(border.field));
    cities += first & int{holds(side, regions_.of(border.field))};
  }
  return kFarmPointsPerCity * cities;
}

}  // namespace evomcts::carcassonne
