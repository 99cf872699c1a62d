#pragma once

#include <array>
#include <cstdint>

#include "games/reversi/squares.hpp"
#include "games/rules/game.hpp"

namespace evomcts {
template <int Size>
class Reversi;
}

namespace evomcts::reversi {

/// What the vector code works on. Lanes in play come first, with no gaps.
template <int Size>
struct LaneBoards {
  /// One set of squares in each lane: [word][lane].
  struct alignas(64) Sets {
    std::uint64_t words[Squares<Size>::kWords][kMaxLanes];

    [[nodiscard]] Squares<Size> get(int lane) const {
      return Squares<Size>::each([&](int word) { return words[word][lane]; });
    }
    void put(int lane, Squares<Size> set) {
      for (int word = 0; word < Squares<Size>::kWords; ++word) words[word][lane] = set.words[word];
    }
  };
  /// A position in each lane, for the side to move.
  struct Positions {
    Sets own, enemy, moves;
  };

  [[nodiscard]] Squares<Size> empty(int lane) const {
    return layout->playable ^ now.own.get(lane) ^ now.enemy.get(lane);
  }

  Positions now;
  std::array<Random, kMaxLanes> randoms;
  /// For each candidate: its square, and the position that it leads to. On 8x8 a square is its
  /// number, and otherwise its bit. A pass is an empty square that is not among the moves.
  std::array<Sets, kMaxCandidates> drawn;
  std::array<Positions, kMaxCandidates> next;

  const Layout<Size>* layout;
  int lanes;
  int candidates;
  /// Whether next[] has its flips, and its moves too: only if the formula reads what they give.
  bool knows_flips;
  bool knows_replies;
};

/// Reversi's vector playouts; see HasLanes.
template <int Size>
class Lanes {
 public:
  void reset(int candidates);
  void add(const Reversi<Size>& position, Random random);
  void play_randomly();
  int propose(Columns& columns);
  void choose(const float* values);
  [[nodiscard]] Reversi<Size> ending(int number) const;

 private:
  struct Lane {
    int number = 0;
    /// The last ply at which this lane passed.
    int passed = 0;
  };
  struct Ending {
    Squares<Size> own, enemy;
    Side side = Side::First;
  };

  /// Retires the lanes whose games are over, and draws the others' candidates.
  void draw();
  void retire(int lane);

  LaneBoards<Size> boards_{};
  std::array<Lane, kMaxLanes> lanes_;
  /// By number. Until its lane retires, `side` is the one that moved first.
  std::array<Ending, kMaxLanes> endings_;
  int ply_ = 0;
};

}  // namespace evomcts::reversi
