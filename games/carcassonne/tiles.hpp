#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

// The tiles of the base game, as they are printed.
namespace evomcts::carcassonne {

enum class Terrain : std::uint8_t { Field, Road, City, Monastery, None };

/// Sides count clockwise from north, and each has three ports: its first half, its middle and its
/// second half. Cities and roads reach the middles, fields the halves. The centre comes last.
inline constexpr int kRimPorts = 12;
inline constexpr int kPorts = kRimPorts + 1;
constexpr int middle_of(int side) { return 3 * side + 1; }
constexpr int opposite(int side) { return side ^ 2; }

/// A set of ports, one bit each.
using Ports = std::uint16_t;

/// The part of a city, road, field or monastery that lies on one tile.
struct Segment {
  Terrain terrain = Terrain::None;
  bool pennant = false;
  Ports ports = 0;
  /// Of a field: a port of each city that it touches.
  Ports cities = 0;
};

inline constexpr int kMaxSegments = 8;

struct Tile {
  char letter;
  int copies;
  std::array<Segment, kMaxSegments> segments;

  /// A terrain's segments, or with None the unused places.
  [[nodiscard]] constexpr int count(Terrain terrain) const {
    return static_cast<int>(std::ranges::count(segments, terrain, &Segment::terrain));
  }
  [[nodiscard]] constexpr int size() const { return kMaxSegments - count(Terrain::None); }
  [[nodiscard]] constexpr Terrain edge(int side) const {
    for (const Segment& segment : segments) {
      if ((segment.ports >> middle_of(side) & 1) != 0) return segment.terrain;
    }
    return Terrain::Field;
  }
};

inline constexpr int kLetters = 24;

inline constexpr std::array<Tile, kLetters> kTiles = [] {
  // clang-format off
  enum : Ports {
    Nw = 1 << 0, N = 1 << 1,  Ne = 1 << 2,
    En = 1 << 3, E = 1 << 4,  Es = 1 << 5,
    Se = 1 << 6, S = 1 << 7,  Sw = 1 << 8,
    Ws = 1 << 9, W = 1 << 10, Wn = 1 << 11,
    North = Nw | Ne, East = En | Es, South = Se | Sw, West = Ws | Wn,
  };
  // clang-format on
  const auto city = [](Ports ports) { return Segment{Terrain::City, false, ports}; };
  const auto pennant_city = [](Ports ports) { return Segment{Terrain::City, true, ports}; };
  const auto road = [](Ports ports) { return Segment{Terrain::Road, false, ports}; };
  const auto field = [](Ports ports, Ports cities = 0) {
    return Segment{Terrain::Field, false, ports, cities};
  };
  const Segment monastery{Terrain::Monastery, false, 1 << kRimPorts};

  // clang-format off
  return std::array<Tile, kLetters>{{
    {'A', 2, {monastery, road(S), field(North | East | South | West)}},
    {'B', 4, {monastery, field(North | East | South | West)}},
    {'C', 1, {pennant_city(N | E | S | W)}},
    {'D', 4, {city(N), road(E | W), field(En | Wn, N), field(Es | South | Ws)}},
    {'E', 5, {city(N), field(East | South | West, N)}},
    {'F', 2, {pennant_city(E | W), field(North, E), field(South, E)}},
    {'G', 1, {city(E | W), field(North, E), field(South, E)}},
    {'H', 3, {city(N), city(S), field(East | West, N | S)}},
    {'I', 2, {city(N), city(W), field(East | South, N | W)}},
    {'J', 3, {city(N), road(E | S), field(En | Sw | West, N), field(Es | Se)}},
    {'K', 3, {city(N), road(S | W), field(East | Se | Wn, N), field(Sw | Ws)}},
    {'L', 3, {city(N), road(E), road(S), road(W),
              field(En | Wn, N), field(Es | Se), field(Sw | Ws)}},
    {'M', 2, {pennant_city(N | E), field(South | West, N)}},
    {'N', 3, {city(N | E), field(South | West, N)}},
    {'O', 2, {pennant_city(N | W), road(E | S), field(En | Sw, N), field(Es | Se)}},
    {'P', 3, {city(N | W), road(E | S), field(En | Sw, N), field(Es | Se)}},
    {'Q', 1, {pennant_city(N | E | W), field(South, N)}},
    {'R', 3, {city(N | E | W), field(South, N)}},
    {'S', 2, {pennant_city(N | E | W), road(S), field(Se, N), field(Sw, N)}},
    {'T', 1, {city(N | E | W), road(S), field(Se, N), field(Sw, N)}},
    {'U', 8, {road(N | S), field(Nw | Sw | West), field(Ne | East | Se)}},
    {'V', 9, {road(S | W), field(North | East | Se | Wn), field(Sw | Ws)}},
    {'W', 4, {road(E), road(S), road(W), field(North | En | Wn), field(Es | Se), field(Sw | Ws)}},
    {'X', 1, {road(N), road(E), road(S), road(W),
              field(Nw | Wn), field(Ne | En), field(Es | Se), field(Sw | Ws)}},
  }};
  // clang-format on
}();

/// Letters are numbered from 0 for A.
inline constexpr int kStartLetter = 'D' - 'A';

/// A sum over every copy of every tile. Capacities are derived from it.
template <class Count>
constexpr int sum_over_tiles(Count count) {
  int sum = 0;
  for (const Tile& tile : kTiles) sum += tile.copies * count(tile);
  return sum;
}

inline constexpr int kTileCount = sum_over_tiles([](const Tile&) { return 1; });
inline constexpr int kSegmentCount = sum_over_tiles([](const Tile& tile) { return tile.size(); });
static_assert(kTileCount == 72);

}  // namespace evomcts::carcassonne
