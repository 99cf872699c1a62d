#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

// From bitboards to the cells of observe(), eight at a time.
namespace evomcts {

static_assert(std::endian::native == std::endian::little);

/// A byte of 0 or 1 for each of the lowest eight bits.
inline std::uint64_t spread_bits(std::uint64_t bits) {
  static constexpr auto kSpread = [] {
    std::array<std::uint64_t, 256> table{};
    for (unsigned byte = 1; byte < table.size(); ++byte)
      table[byte] = table[byte >> 1] << 8 | (byte & 1);
    return table;
  }();
  return kSpread[bits & 0xff];
}

/// Writes a board of 0 for empty, 1 for own and 2 for enemy. row_bits(row) gives the own and the
/// enemy pieces of a row from bit 0, and what lies beyond its last column does not matter.
template <class RowBits>
void write_cells(int rows, int columns, std::uint8_t* cells, RowBits row_bits) {
  const int count = rows * columns;
  for (int row = 0; row < rows; ++row) {
    const auto [own, enemy] = row_bits(row);
    for (int column = 0; column < columns; column += 8) {
      std::uint64_t eight = spread_bits(own >> column) + 2 * spread_bits(enemy >> column);
      int cell = row * columns + column;
      // What spills into the next row is overwritten by that row.
      if (cell + 8 <= count) {
        std::memcpy(cells + cell, &eight, sizeof eight);
      } else {
        for (; cell < count; ++cell, eight >>= 8) cells[cell] = static_cast<std::uint8_t>(eight);
      }
    }
  }
}

}  // namespace evomcts
