#pragma once

#include <cstdint>

namespace evomcts {

inline constexpr int kMostPlayers = 8;

/// How the players' results hang together. Each player raises its own in any case.
enum class Stakes : std::uint8_t {
  /// Two players who see everything play for the higher result, however little higher it is.
  Winner,
  /// They add up to 1, so what one gains the others lose.
  Opposed,
  /// All get the same.
  Shared,
  Separate,
};

/// What a game with guesses hides, apart from a few secret moves among many open ones.
enum class Hiding : std::uint8_t { Deals, Moves, Both };

/// Who plays a game, for what, and what is hidden from them.
struct Contest {
  int players = 2;
  bool hidden = false;
  Stakes stakes = Stakes::Opposed;
  Hiding hiding = Hiding::Deals;
  /// A game that lasts so long is cut off; 0 for one that ends by itself.
  int max_plies = 0;

  [[nodiscard]] bool is_one_side() const { return players == 1 || stakes == Stakes::Shared; }
  [[nodiscard]] bool is_open_to_two() const { return players == 2 && !hidden; }
  /// Two players who see everything, of whom one gains what the other loses.
  [[nodiscard]] bool is_duel() const { return is_open_to_two() && stakes <= Stakes::Opposed; }
  /// Whether one number says what a position is worth to everyone, so that a search can prove it.
  [[nodiscard]] bool has_one_value() const { return is_duel() || (is_one_side() && !hidden); }
  [[nodiscard]] bool has_secret_moves() const { return hidden && hiding != Hiding::Deals; }
  /// Where there is one value: the factor that turns one seat's into another's.
  [[nodiscard]] int sign(int seat, int other) const {
    return seat == other || is_one_side() ? 1 : -1;
  }
  bool operator==(const Contest&) const = default;
};

}  // namespace evomcts
