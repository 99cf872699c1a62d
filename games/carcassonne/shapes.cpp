#include "games/carcassonne/shapes.hpp"

namespace evomcts::carcassonne {
namespace {

constexpr Ports rotated(Ports ports, int rotation) {
  constexpr int kRim = (1 << kRimPorts) - 1;
  const int shifted = (ports & kRim) << (3 * rotation);
  return (ports & ~kRim) | (shifted & kRim) | (shifted >> kRimPorts);
}

constexpr void map_ports(Shape& shape) {
  for (int i = 0; i < shape.size; ++i) {
    const Segment& segment = shape.places[i];
    for (Ports left = segment.ports; left != 0; left &= left - 1) {
      shape.segment_at[std::countr_zero(left)] = i;
    }
  }
  for (int side = 0; side < 4; ++side) {
    std::uint8_t* at = &shape.segment_at[3 * side];
    if (shape.edges[side] == Terrain::City) at[0] = at[2] = at[1];
    if (shape.edges[side] == Terrain::Field) at[1] = at[0];
  }
}

constexpr void list_borders(Shape& shape) {
  for (std::uint8_t i = 0; i < shape.size; ++i) {
    for (Ports left = shape.places[i].cities; left != 0; left &= left - 1) {
      shape.borders[shape.border_count++] = {i, shape.segment_at[std::countr_zero(left)]};
    }
  }
}

constexpr Shape make_shape(const Tile& tile, int rotation) {
  Shape shape{.places = tile.segments, .size = static_cast<std::uint8_t>(tile.size())};
  for (Segment& segment : shape.places) {
    segment.ports = rotated(segment.ports, rotation);
    segment.cities = rotated(segment.cities, rotation);
  }
  for (int side = 0; side < 4; ++side) shape.edges[(side + rotation) % 4] = tile.edge(side);
  map_ports(shape);
  list_borders(shape);
  // In the base game a tile has every symmetry that its edges have.
  const auto [north, east, south, west] = shape.edges;
  if (north == south && east == west) shape.rotations = north == east ? 1 : 2;
  if (tile.count(Terrain::City) > 1) shape.split = Terrain::City;
  if (tile.count(Terrain::Road) > 1) shape.split = Terrain::Road;
  return shape;
}

}  // namespace

constexpr std::array<Shape, 4 * kLetters> kShapes = [] {
  std::array<Shape, 4 * kLetters> shapes;
  for (int letter = 0; letter < kLetters; ++letter) {
    for (int rotation = 0; rotation < 4; ++rotation) {
      shapes[shape_number(letter, rotation)] = make_shape(kTiles[letter], rotation);
    }
  }
  return shapes;
}();

}  // namespace evomcts::carcassonne
