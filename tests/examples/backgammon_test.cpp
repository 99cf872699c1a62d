// Backgammon against a second implementation, which tries every order of steps.
#include <gtest/gtest.h>

#include <array>
#include <set>
#include <sstream>
#include <utility>

#include "position.hpp"

namespace evomcts::examples::backgammon {
namespace {

constexpr int kBar = 25;

/// The mover's checkers and the enemy's, by their distance from being borne off.
using Board = std::array<std::array<int, kBar + 1>, 2>;

Board stepped(Board board, int from, int to) {
  --board[0][from];
  ++board[0][to];
  if (to > 0) board[1][kBar] += std::exchange(board[1][kBar - to], 0);
  return board;
}

bool may_step(const Board& board, int from, int die) {
  int rearmost = kBar;
  while (board[0][rearmost] == 0) --rearmost;
  if (board[0][from] == 0 || (rearmost == kBar && from != kBar)) return false;
  if (from > die) return board[1][kBar - (from - die)] < 2;
  return rearmost <= 6 && (from == die || from == rearmost);
}

/// By the pips that were used, since the rules ask for the most.
void add_endings(const Board& board, std::vector<int> dice, int pips,
                 std::map<int, std::set<Board>>& endings) {
  endings[pips].insert(board);
  if (dice.empty()) return;
  const int die = dice.back();
  dice.pop_back();
  for (int from = 1; from <= kBar; ++from) {
    if (may_step(board, from, die))
      add_endings(stepped(board, from, std::max(0, from - die)), dice, pips + die, endings);
  }
}

std::set<Board> endings_of(const Board& board, int high, int low) {
  std::map<int, std::set<Board>> endings;
  add_endings(board, high == low ? std::vector(4, high) : std::vector{high, low}, 0, endings);
  if (high != low) add_endings(board, {low, high}, 0, endings);
  return endings.rbegin()->second;
}

Board after(Board board, const std::string& move) {
  std::istringstream steps(move);
  char mark = 0;
  for (int from = 0, to = 0; steps >> from >> mark >> to; steps >> mark)
    board = stepped(board, from, to);
  return board;
}

TEST(Backgammon, ListsEachPositionThatARollCanLeadToOnce) {
  std::mt19937 random(1);
  for (int game = 0; game < 12; ++game) {
    Position position(open_backgammon(""));
    Board board{};
    for (auto& side : board) side[24] = 2, side[13] = 5, side[8] = 3, side[6] = 5;
    int mover = 1;
    for (; board[1][0] < 15; std::swap(board[0], board[1])) {
      const uint32_t roll = position.random_move(random);
      position.play(roll);
      mover = 1 - mover;
      ASSERT_EQ(position.to_move(), mover);
      std::multiset<Board> listed;
      for (const uint32_t move : position.moves())
        listed.insert(after(board, position.notation(move)));
      ASSERT_TRUE(std::ranges::equal(listed, endings_of(board, roll / 8, roll % 8)));
      const uint32_t move = position.random_move(random);
      board = after(board, position.notation(move));
      position.play(move);
    }
    EXPECT_TRUE(position.moves().empty());
    EXPECT_EQ(position.result(mover), 1);
  }
}

TEST(Backgammon, WeighsRollsAsTwoDiceAndBeginsWithoutADouble) {
  const evomcts_game* game = open_backgammon("");
  const auto ways = [&](const Position& position) {
    uint32_t total = 0;
    for (const uint32_t roll : position.moves()) total += game->weight(position.state(), roll);
    return total;
  };
  Position position(game);
  EXPECT_EQ(ways(position), 30U);
  ASSERT_TRUE(position.play("roll31") && position.play("8/5,6/5"));
  EXPECT_EQ(ways(position), 36U);
}

}  // namespace
}  // namespace evomcts::examples::backgammon
