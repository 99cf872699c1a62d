#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/options.hpp"
#include "games/rules/game.hpp"

// What the two combat games share: a player does not steer its units, but picks a script for each.
namespace evomcts::squad {

inline constexpr int kMaxUnits = 16;

/// The option "units": 4, 8 or 16.
int read_size(Options& options);

/// One bit for each unit.
using UnitSet = std::uint32_t;

constexpr UnitSet only(int unit) { return UnitSet{1} << unit; }

/// The units of a set in list order: `for (int unit : Each{set})`.
struct Each {
  UnitSet left;

  [[nodiscard]] Each begin() const { return *this; }
  static Each end() { return {0}; }
  int operator*() const { return std::countr_zero(left); }
  void operator++() { left &= left - 1; }
  bool operator==(const Each&) const = default;
};

// ---- Moves

/// NOKAV (no overkill, attack value) closes in and attacks. Kiter then also backs away.
enum class Script : std::uint8_t { Nokav, Kiter };

/// A move holds one bit for each commanded unit, the first unit's lowest.
constexpr Script script_of(Move assignment, int nth) {
  return static_cast<Script>((assignment >> nth) & 1);
}

/// The moves 0 to count - 1, never listed.
struct Assignments {
  std::uint32_t count = 0;

  static Assignments of(UnitSet commanded) { return {only(std::popcount(commanded))}; }
  [[nodiscard]] std::uint32_t size() const { return count; }
  Move operator[](std::uint32_t index) const { return index; }
};

/// A script's initial for each commanded unit: "NKKN".
std::string notation(Move assignment, UnitSet commanded);
std::optional<Move> parse(std::string_view text, UnitSet commanded);

// ---- Distances

/// From one place to each unit of an army; the dead are farther than any of the living. Loops over
/// it have a fixed length and no branch, and are kept rolled so that the compiler vectorises them.
using Distances = std::array<std::uint8_t, kMaxUnits>;

constexpr std::uint8_t gap(std::uint8_t a, std::uint8_t b) {
  return static_cast<std::uint8_t>((a > b ? a : b) - (a < b ? a : b));
}

struct Nearest {
  int unit;
  int distance;
};

/// The first on ties.
inline Nearest nearest(const Distances& distances) {
  static constexpr std::array<std::int16_t, kMaxUnits> kUnits{0, 1, 2,  3,  4,  5,  6,  7,
                                                              8, 9, 10, 11, 12, 13, 14, 15};
  std::int16_t least = INT16_MAX;
#pragma GCC unroll 1
  for (int i = 0; i < kMaxUnits; ++i) {
    least = std::min(least, static_cast<std::int16_t>(distances[i] * kMaxUnits + kUnits[i]));
  }
  return {least & (kMaxUnits - 1), least >> 4};
}

inline UnitSet within(const Distances& distances, std::uint8_t range) {
  static constexpr std::array<std::uint16_t, kMaxUnits> kBits{
      1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  std::uint16_t units = 0;
#pragma GCC unroll 1
  for (int i = 0; i < kMaxUnits; ++i) units |= kBits[i] & -(distances[i] <= range ? 1 : 0);
  return units;
}

// ---- Terminals

enum Slot : std::uint8_t {
  FriendlyHitPoints,
  EnemyHitPoints,
  FriendlyUnits,
  EnemyUnits,
  FriendlyInRange,
  EnemyInRange,
  LeastDistance,
  MeanDistance,
  SlotCount
};

std::vector<Feature> features();

/// The units of a side that could attack without moving.
template <class Field>
int count_in_range(const Field& field, Side side) {
  int count = 0;
  for (const int unit : Each{field.living(side)}) {
    count += nearest(field.enemy_distances(unit)).distance <= field.type(unit).range ? 1 : 0;
  }
  return count;
}

/// The value of one of features(), as `side` sees it.
template <class Field>
float number(const Field& field, Side side, int slot) {
  switch (slot) {
    case FriendlyHitPoints: return field.hit_points(side);
    case EnemyHitPoints: return field.hit_points(opponent(side));
    case FriendlyUnits: return std::popcount(field.living(side));
    case EnemyUnits: return std::popcount(field.living(opponent(side)));
    case FriendlyInRange: return count_in_range(field, side);
    case EnemyInRange: return count_in_range(field, opponent(side));
    default: break;
  }
  if (field.wiped_out()) return 0;
  int least = INT16_MAX;
  int sum = 0;
  for (const int unit : Each{field.living(side)}) {
    const int distance = nearest(field.enemy_distances(unit)).distance;
    least = std::min(least, distance);
    sum += distance;
  }
  if (slot == LeastDistance) return least;
  return static_cast<float>(sum) / std::popcount(field.living(side));
}

// ---- Armies

/// Units are numbered across both armies: the first side's from 0, the second's from kMaxUnits.
constexpr int first_unit(Side side) { return index_of(side) * kMaxUnits; }
constexpr Side side_of(int unit) { return static_cast<Side>(unit / kMaxUnits); }
constexpr int first_enemy(int unit) { return ~unit & kMaxUnits; }
constexpr UnitSet army_of(Side side) { return (only(kMaxUnits) - 1) << first_unit(side); }

/// The side with more hit points left, which also covers an army that was wiped out.
template <class Field>
Winner stronger(const Field& field) {
  const float lead = field.hit_points(Side::First) - field.hit_points(Side::Second);
  if (lead == 0) return Winner::Draw;
  return lead > 0 ? Winner::First : Winner::Second;
}

/// A unit's letter in pictures: a capital for the first side.
constexpr char letter(char capital, Side side) {
  return side == Side::First ? capital : static_cast<char>(capital - 'A' + 'a');
}

}  // namespace evomcts::squad
