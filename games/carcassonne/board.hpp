#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "games/carcassonne/placement.hpp"
#include "games/carcassonne/shapes.hpp"

namespace evomcts::carcassonne {

/// The empty squares beside a tile. The first tile has four; each later one fills one and adds at
/// most three.
inline constexpr int kMaxFrontier = 2 * kTileCount + 2;

/// The segments that a new tile would meet across its edges.
class Links {
 public:
  struct Link {
    /// Counted within the new tile.
    std::uint8_t own;
    /// Counted over the board.
    std::uint8_t other;
  };

  [[nodiscard]] const Link* begin() const { return links_.data(); }
  [[nodiscard]] const Link* end() const { return links_.data() + size_; }

 private:
  friend class Board;

  int size_ = 0;
  std::array<Link, kRimPorts> links_;
};

/// An empty square, and by side what it faces.
struct Gap {
  /// None where no tile lies.
  std::array<Terrain, 4> edges;
  /// Counted over the board. Only that of a city or a road means anything.
  std::array<std::uint8_t, 4> segments;
};

/// The laid tiles and the squares beside them, in a hash table whose slots never move, so that a
/// set of squares is four words. Segments are numbered from 1, in the order in which they came.
class Board {
 public:
  static constexpr int kSlots = 256;
  using Slots = MoveBits<kSlots / 64>;

  struct Cell {
    Square square;
    std::uint8_t shape = 0;
    std::uint8_t first_segment = 0;

    [[nodiscard]] bool laid() const { return first_segment != 0; }
  };

  /// Returns the number of the tile's first segment.
  int lay(Square square, int letter, int rotation);

  /// The empty squares whose neighbours all match the shape.
  [[nodiscard]] Slots fits(const Shape& shape) const {
    Slots slots = frontier_;
    for (int side = 0; side < 4; ++side) {
      const Slots& clashes = clashes_[side][static_cast<int>(shape.edges[side])];
      for (int i = 0; i < kSlots / 64; ++i) slots.words[i] &= ~clashes.words[i];
    }
    return slots;
  }

  /// The shape must fit the square.
  [[nodiscard]] Links links(Square square, const Shape& shape) const;
  /// Of the eight squares around, how many hold a tile.
  [[nodiscard]] int tiles_around(Square square) const;

  /// The empty squares into which a city or a road leads.
  [[nodiscard]] Slots loose_ends() const;
  [[nodiscard]] bool is_laid(Square square) const { return cells_[find(square)].laid(); }
  [[nodiscard]] Gap gap_at(Square square) const;

  [[nodiscard]] int frontier_size() const { return static_cast<int>(frontier_.size()); }
  /// By slot. An unused one has the square of code 0.
  [[nodiscard]] std::span<const Cell, kSlots> cells() const { return cells_; }

 private:
  static_assert(kTileCount + kMaxFrontier < kSlots, "a probe must reach an unused slot");
  static_assert(kSegmentCount < 256, "a segment's number is a byte");

  /// The square's slot, or the unused one that it would take.
  [[nodiscard]] unsigned find(Square square) const;

  Slots frontier_;
  /// By side and by field, road or city: the squares where such an edge would meet another kind.
  std::array<std::array<Slots, 3>, 4> clashes_{};
  std::array<Cell, kSlots> cells_{};
  std::uint8_t next_segment_ = 1;
};

}  // namespace evomcts::carcassonne
