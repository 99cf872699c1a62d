#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "base/bits.hpp"

// What games and evolved programs share. A game shows a position as a few numbers and a few 64-bit
// planes, each in a numbered slot. A feature names one number, or one bit of one plane.
namespace evomcts {

inline constexpr int kMaxSlots = 64;

struct Feature {
  enum class Kind : std::uint8_t { Number, Flag };

  /// An identifier, perhaps with integer arguments: "Mobility", "IsEmptySquare(2,3)". Features
  /// with one identifier form a family, which evolution draws as a single terminal.
  std::string name;
  std::string meaning;
  Kind kind = Kind::Number;
  int slot = 0;
  int bit = 0;
  /// What computing it takes, in instructions of a formula.
  int cost = 1;

  static Feature number(std::string name, std::string meaning, int slot) {
    return {std::move(name), std::move(meaning), Kind::Number, slot, 0};
  }
  static Feature flag(std::string name, std::string meaning, int plane, int bit) {
    return {std::move(name), std::move(meaning), Kind::Flag, plane, bit};
  }

  [[nodiscard]] std::string family() const { return name.substr(0, name.find('(')); }
};

/// A map from squares to squares under which a pattern means the same.
struct Symmetry {
  /// One new coordinate: by_row * row + by_column * column + offset.
  struct Axis {
    int by_row, by_column, offset;

    [[nodiscard]] int of(int r, int c) const { return by_row * r + by_column * c + offset; }
  };

  Axis row{1, 0, 0};
  Axis column{0, 1, 0};
};

/// A set of slots, one bit each: those that a program reads, so that no other is computed.
struct Slots {
  std::uint64_t numbers = 0;
  std::uint64_t planes = 0;

  void add(const Feature& feature) {
    (feature.kind == Feature::Kind::Number ? numbers : planes) |= bit(feature.slot);
  }
  [[nodiscard]] bool has_number(int slot) const { return (numbers & bit(slot)) != 0; }
  [[nodiscard]] bool has_plane(int slot) const { return (planes & bit(slot)) != 0; }
};

/// The features of many positions: a column for each slot, a row for each position.
class Columns {
 public:
  /// Vector code may read and write whole blocks, so also the rows after the last one in use.
  static constexpr int kBlock = 16;

  Columns(Slots slots, int rows)
      : slots_(slots),
        capacity_(round_up(rows, kBlock)),
        numbers_(std::bit_width(slots.numbers) * capacity_ / kBlock),
        planes_(std::bit_width(slots.planes) * capacity_ / kBlock) {}

  [[nodiscard]] Slots slots() const { return slots_; }
  [[nodiscard]] int capacity() const { return capacity_; }

  /// Columns are aligned to 64 bytes. Only those in slots() exist.
  float* numbers(int slot) { return reinterpret_cast<float*>(numbers_.data()) + slot * capacity_; }
  std::uint64_t* plane(int slot) {
    return reinterpret_cast<std::uint64_t*>(planes_.data()) + slot * capacity_;
  }
  [[nodiscard]] const float* numbers(int slot) const {
    return const_cast<Columns*>(this)->numbers(slot);
  }
  [[nodiscard]] const std::uint64_t* plane(int slot) const {
    return const_cast<Columns*>(this)->plane(slot);
  }

  /// A flag reads as 0 or 1.
  [[nodiscard]] float value(const Feature& feature, int row) const {
    if (feature.kind == Feature::Kind::Number) return numbers(feature.slot)[row];
    return static_cast<float>((plane(feature.slot)[row] >> feature.bit) & 1);
  }

 private:
  template <class T>
  struct alignas(64) Block {
    T rows[kBlock];
  };

  Slots slots_;
  int capacity_;
  std::vector<Block<float>> numbers_;
  std::vector<Block<std::uint64_t>> planes_;
};

}  // namespace evomcts
