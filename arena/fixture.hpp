#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "games/rules/contest.hpp"
#include "games/rules/moves.hpp"

namespace evomcts {

/// Where a game begins: after these moves, from a position that is set up or from the usual start.
struct Opening {
  std::string fen;
  std::vector<Move> moves;
};

using Book = std::vector<std::shared_ptr<const Opening>>;

/// The length of an opening, from 0 to `most`.
inline int mostly_few(int most, Random& random) {
  const double draw = random.uniform();
  return static_cast<int>(draw * draw * (most + 1));
}

/// A game to be played.
struct Fixture {
  static constexpr int kNobody = -1;

  /// In the first two seats. The second is kNobody in a game for one.
  std::array<int, 2> players;
  /// For chance events and the random opening; the games of a pair or rotation share it.
  Random chance;
  /// Each seat's stream is the place with its number.
  Random play;
  /// In the seats from 2 up.
  std::vector<int> more_players{};
  /// May be null. Any random moves follow it.
  std::shared_ptr<const Opening> opening{};

  [[nodiscard]] int seats() const {
    return players[1] == kNobody ? 1 : 2 + static_cast<int>(more_players.size());
  }
  [[nodiscard]] int player_at(int seat) const {
    return seat < 2 ? players[seat] : more_players[seat - 2];
  }
};

/// With a player for each seat, in order.
Fixture fixture_of(std::span<const int> players, Random chance, Random play);

/// Which of the two players has each seat, in this game of their Rotations.
std::vector<int> seating_of(int game, int seats, bool are_apart, std::array<int, 2> players);

/// The games of one player against another, which holds all the other seats. They come in
/// rotations: `one` takes each seat in turn, on the same opening and the same chance events. With
/// two seats a rotation is a pair that swaps the colours. Players on one side play apart: `one` has
/// all the seats in the first game of a pair, and `other` in the second.
struct Rotations {
  int seats;
  int one;
  int other;
  /// Those that have the same `starts` and book have the same openings, deals and dice.
  Random starts;
  Random play;
  /// Each rotation takes the next opening, and the first again after the last.
  std::span<const std::shared_ptr<const Opening>> book{};
  bool are_apart = false;

  [[nodiscard]] Fixture game(int number) const;
};

/// Appends games `first` to `first + count - 1` of such a series. `one` has seat `game % seats`.
void add_rotations(std::vector<Fixture>& fixtures, int seats, int one, int other, int count,
                   Random random, int first = 0);

/// The same for any game.
void add_rotations(std::vector<Fixture>& fixtures, Contest contest, int one, int other, int count,
                   Random random, int first = 0);

/// The same for two sides: `one` moves first in the even games.
void add_series(std::vector<Fixture>& fixtures, int one, int other, int count, Random random,
                int first = 0);

/// With more than two seats only whole rotations count, so the games are rounded up to those.
int whole_rotations(int games, int seats);
/// The same for any game. Pairs apart are whole too.
int whole_rotations(int games, Contest contest);

/// The games of a rotation.
inline int rotation_of(Contest contest) { return contest.is_one_side() ? 2 : contest.players; }

}  // namespace evomcts
