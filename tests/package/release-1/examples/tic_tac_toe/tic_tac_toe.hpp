#pragma once

#include <algorithm>
#include <evomcts.hpp>

namespace evomcts {

/// A square, and a move, is the bit 3 * row + column. `own` belongs to the side to move.
struct TicTacToe {
  static constexpr std::array kLines{0007U, 0070U, 0700U, 0111U, 0222U, 0444U, 0421U, 0124U};
  unsigned own = 0, enemy = 0;
  Side side = Side::First;

  Side to_move() const { return side; }
  MoveBits<1> moves() const { return {{lines(enemy, 3) > 0 ? 0 : empty()}}; }
  void play(Move move) { *this = {enemy, own | 1U << move, opponent(side)}; }
  Winner winner() const { return lines(enemy, 3) > 0 ? win_for(opponent(side)) : Winner::Draw; }
  std::string notation(Move move) const { return square_name(move / 3, move % 3); }

  std::vector<Feature> features() const {
    std::vector<Feature> all = square_flags(3, 3, 0, 1);
    all.push_back(Feature::number("OwnPairs", "open lines with two marks of the side to move", 0));
    all.push_back(Feature::number("EnemyPairs", "open lines with two of the opponent's", 1));
    all.push_back(Feature::number("EnemyLines", "lines that the opponent has filled", 2));
    return all;
  }
  float number(int slot) const { return lines(slot == 0 ? own : enemy, slot == 2 ? 3 : 2); }
  std::uint64_t plane(int slot) const { return slot == 0 ? own : empty(); }

  std::string picture() const { return Diagram::of(3, 3, own, enemy, side).picture(); }

  unsigned empty() const { return 0777 & ~(own | enemy); }
  /// The lines that hold so many of these marks, and no others.
  int lines(unsigned marks, int count) const {
    return std::ranges::count_if(kLines, [&](unsigned line) {
      return std::popcount(marks & line) == count && ((marks | empty()) & line) == line;
    });
  }
};

}  // namespace evomcts
