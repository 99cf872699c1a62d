#include "games/carcassonne/board.hpp"

namespace evomcts::carcassonne {

unsigned Board::find(Square square) const {
  // The table is a 16 by 16 torus, in which few boards meet themselves. A probe jumps to its far
  // side, and being odd visits every slot.
  constexpr unsigned kProbe = 8 * 16 + 7;
  for (unsigned slot = square.code + (square.code >> 8 << 4);; slot += kProbe) {
    const unsigned held = cells_[slot % kSlots].square.code;
    // One branch for "unused or the same", since neither alone can be predicted.
    if (held * (held ^ square.code) == 0) [[likely]] {
      return slot % kSlots;
    }
  }
}

int Board::lay(Square square, int letter, int rotation) {
  const Shape& shape = shape_of(letter, rotation);
  const std::uint8_t first_segment = next_segment_;
  next_segment_ += shape.size;

  const unsigned home = find(square);
  cells_[home] = {square, static_cast<std::uint8_t>(shape_number(letter, rotation)), first_segment};
  frontier_.words[home / 64] &= ~bit(home % 64);

  for (int side = 0; side < 4; ++side) {
    const Square neighbour = square.beyond(side);
    const unsigned slot = find(neighbour);
    cells_[slot].square = neighbour;
    frontier_.words[slot / 64] |= std::uint64_t{!cells_[slot].laid()} << (slot % 64);
    auto& clashes = clashes_[opposite(side)];
    for (Slots& slots : clashes) slots.words[slot / 64] |= bit(slot % 64);
    clashes[static_cast<int>(shape.edges[side])].words[slot / 64] &= ~bit(slot % 64);
  }
  return first_segment;
}

Links Board::links(Square square, const Shape& shape) const {
  Links links;
  int size = 0;
  for (int side = 0; side < 4; ++side) {
    const Cell& cell = cells_[find(square.beyond(side))];
    const std::uint8_t* own = &shape.segment_at[middle_of(side)];
    const std::uint8_t* other = &kShapes[cell.shape].segment_at[middle_of(opposite(side))];
    const auto link = [&](int offset) {
      return Links::Link{own[offset],
                         static_cast<std::uint8_t>(cell.first_segment + other[-offset])};
    };
    // To spare branches, all three are written and only those that exist are kept.
    links.links_[size] = link(0);
    links.links_[size + 1] = link(-1);
    links.links_[size + 2] = link(1);
    size += int{cell.laid()} * (1 + 2 * int{shape.edges[side] == Terrain::Road});
  }
  links.size_ = size;
  return links;
}

Board::Slots Board::loose_ends() const {
  Slots slots;
  for (const auto& clashes : clashes_) {
    const Slots& with_a_field = clashes[static_cast<int>(Terrain::Field)];
    for (int i = 0; i < kSlots / 64; ++i)
      slots.words[i] |= with_a_field.words[i] & frontier_.words[i];
  }
  return slots;
}

Gap Board::gap_at(Square square) const {
  Gap gap{};
  for (int side = 0; side < 4; ++side) {
    const Cell& cell = cells_[find(square.beyond(side))];
    const Shape& shape = kShapes[cell.shape];
    gap.edges[side] = cell.laid() ? shape.edges[opposite(side)] : Terrain::None;
    gap.segments[side] = cell.first_segment + shape.segment_at[middle_of(opposite(side))];
  }
  return gap;
}

int Board::tiles_around(Square square) const {
  int count = 0;
  for (const Square neighbour : square.around()) count += int{is_laid(neighbour)};
  return count;
}

}  // namespace evomcts::carcassonne
