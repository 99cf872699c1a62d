// The rules of Go and Quoridor, in positions that are reached by moves from the start.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <sstream>
#include <utility>

#include "position.hpp"

namespace evomcts::examples {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;
using testing::UnorderedElementsAre;

constexpr int kEmpty = 0, kOwn = 1, kEnemy = 2, kWall = 3;

Position after(Position position, const std::string& moves) {
  std::istringstream words(moves);
  for (std::string move; words >> move;) EXPECT_TRUE(position.play(move)) << move << " is illegal";
  return position;
}

std::set<std::string> legal(const Position& position) {
  std::set<std::string> names;
  for (const uint32_t move : position.moves()) names.insert(position.notation(move));
  return names;
}

Position go(const std::string& moves) { return after(Position(open_go("")), moves); }

// The kind of a point, as Black sees it.
int stone(const Position& position, const std::string& point) {
  return position.view(0).cells.at((point[1] - '1') * 9 + std::string("ABCDEFGHJ").find(point[0]));
}

std::vector<float> areas(const Position& position) {
  return {open_go("")->score(position.state(), 0), open_go("")->score(position.state(), 1)};
}

// No rule but passing bears on the first three plies.
TEST(Go, CountsEveryPointAndThePassInItsPerft) {
  EXPECT_EQ(perft(go(""), 1), 82U);
  EXPECT_EQ(perft(go(""), 2), 81U * 81 + 82);
  EXPECT_EQ(perft(go(""), 3), 81U * 80 * 80 + 2 * 81 * 81);
}

TEST(Go, CapturesAChainWithItsLastLiberty) {
  const Position atari = go("A2 A1 B2 B1");
  EXPECT_EQ(stone(atari, "A1"), kEnemy);
  const Position taken = after(atari, "C1");
  EXPECT_EQ(stone(taken, "A1"), kEmpty);
  EXPECT_EQ(stone(taken, "B1"), kEmpty);
  EXPECT_EQ(stone(taken, "C1"), kOwn);
}

TEST(Go, CapturesSeveralChainsAtOnce) {
  const Position taken = go("A2 A1 C2 C1 D1 pass B1");
  EXPECT_EQ(stone(taken, "A1"), kEmpty);
  EXPECT_EQ(stone(taken, "C1"), kEmpty);
}

TEST(Go, FindsNoLibertyBeyondTheEdge) { EXPECT_EQ(stone(go("J4 J5 J6 pass H5"), "J5"), kEmpty); }

TEST(Go, ForbidsSuicide) {
  EXPECT_THAT(legal(go("A2 pass B1")), Not(Contains("A1")));
  EXPECT_THAT(legal(go("A2 A1 B2 pass C1")), Not(Contains("B1")));
  EXPECT_THAT(legal(go("A2 A1 B2 pass C2")), Contains("B1"));
}

TEST(Go, ForbidsRetakingAKoForOneTurn) {
  const Position ko = go("A2 A1 E5 B2 E6 C1 B1");
  EXPECT_EQ(stone(ko, "A1"), kEmpty);
  EXPECT_THAT(legal(ko), Not(Contains("A1")));
  EXPECT_THAT(ko.view(1).numbers, ElementsAre(1, 0, 1));
  // A stone without a liberty of its own may be placed where it captures.
  const Position retaken = after(ko, "J9 J8 A1");
  EXPECT_EQ(stone(retaken, "B1"), kEmpty);
  EXPECT_THAT(legal(retaken), Not(Contains("B1")));
}

TEST(Go, AllowsARecaptureOfMoreThanOneStone) {
  const Position taken = go("A2 A1 C1 B2 E5 C2 E6 D1 B1");
  EXPECT_EQ(stone(taken, "A1"), kEmpty);
  EXPECT_EQ(stone(after(taken, "A1"), "C1"), kEmpty);
}

TEST(Go, FillsNoEyeOfItsOwn) {
  const Position eye = go("D5 pass F5 pass E4 pass E6 D4");
  EXPECT_THAT(legal(eye), Not(Contains("E5")));
  EXPECT_THAT(legal(go("D1 pass F1 pass E2 pass")), Not(Contains("E1")));
}

TEST(Go, MayFillAFalseEye) {
  EXPECT_THAT(legal(go("D5 pass F5 pass E4 F6 E6 D4")), Contains("E5"));
  EXPECT_THAT(legal(go("D1 pass F1 pass E2 D2")), Contains("E1"));
}

TEST(Go, EndsAfterTwoPassesInARow) {
  const Position passed = go("pass E5 pass");
  EXPECT_THAT(passed.view(0).numbers, ElementsAre(0, 1, 0));
  EXPECT_THAT(legal(after(passed, "pass")), IsEmpty());
}

// Black fills all but one point while White passes. White takes the lot, and they swap parts.
TEST(Go, EndsAtTheMoveCap) {
  Position position = go("");
  for (int ply = 0; ply < 243; ++ply) {
    const auto moves = position.moves();
    ASSERT_THAT(moves, Not(IsEmpty())) << ply;
    const int filler = ply < 159 ? 0 : 1;
    position.play(position.to_move() == filler ? moves.front() : moves.back());
  }
  EXPECT_THAT(legal(position), IsEmpty());
  EXPECT_THAT(areas(position), ElementsAre(0, 88.5));
}

TEST(Go, ScoresStonesAndThePointsThatReachOnlyThem) {
  EXPECT_THAT(areas(go("")), ElementsAre(0, 7.5));
  EXPECT_THAT(areas(go("E5")), ElementsAre(81, 7.5));
  EXPECT_THAT(areas(go("E5 D4")), ElementsAre(1, 8.5));
}

// Black fills one column and White another, and both pass.
Position divided(char black, char white) {
  Position position = go("");
  for (char row = '1'; row <= '9'; ++row) position = after(position, {black, row, ' ', white, row});
  return after(position, "pass pass");
}

TEST(Go, IsWonByTheLargerAreaWithKomi) {
  const Position ahead = divided('E', 'F'), level = divided('D', 'F');
  EXPECT_THAT(areas(ahead), ElementsAre(45, 43.5));
  EXPECT_EQ(ahead.result(0), 1);
  EXPECT_EQ(ahead.result(1), 0);
  EXPECT_THAT(areas(level), ElementsAre(36, 43.5));
  EXPECT_EQ(level.result(0), 0);
  EXPECT_EQ(level.result(1), 1);
}

constexpr int kView = 17;
// The pawns face each other on e5 and e6, and the second player is to move.
const std::string kMeeting = "e2 e8 e3 e7 e4 e6 e5 ";

Position quoridor(const std::string& moves) { return after(Position(open_quoridor("")), moves); }

std::set<std::string> of_length(size_t length, std::set<std::string> names) {
  std::erase_if(names, [&](const std::string& name) { return name.size() != length; });
  return names;
}

std::set<std::string> steps(const Position& position) { return of_length(2, legal(position)); }
std::set<std::string> walls(const Position& position) { return of_length(3, legal(position)); }

TEST(Quoridor, HasTheKnownPerftCounts) {
  int depth = 0;
  for (const size_t leaves : {131, 16677, 2062264}) EXPECT_EQ(perft(quoridor(""), ++depth), leaves);
}

TEST(Quoridor, StepsThroughNoWallOrEdge) {
  EXPECT_THAT(steps(quoridor("")), UnorderedElementsAre("d1", "e2", "f1"));
  EXPECT_THAT(steps(quoridor("d1h e1v")), UnorderedElementsAre("d1"));
  EXPECT_THAT(steps(quoridor("e2 e8 d2 e9 c2 e8 b2 e9 a2 e8")),
              UnorderedElementsAre("a1", "a3", "b2"));
}

TEST(Quoridor, JumpsTheOtherPawn) {
  EXPECT_THAT(steps(quoridor(kMeeting)), UnorderedElementsAre("e4", "d6", "f6", "e7"));
  EXPECT_THAT(steps(quoridor(kMeeting + "e5h")), UnorderedElementsAre("e4", "d5", "f5"));
}

TEST(Quoridor, StepsAsideWhereTheJumpIsBlocked) {
  EXPECT_THAT(steps(quoridor(kMeeting + "e6h")),
              UnorderedElementsAre("d6", "f6", "e4", "d5", "f5"));
  EXPECT_THAT(steps(quoridor(kMeeting + "e6h a1h d6v")),
              UnorderedElementsAre("f6", "e4", "d5", "f5"));
  EXPECT_THAT(steps(quoridor("e2 d9 e3 e9 e4 d9 e5 e9 e6 d9 e7 e9 e8 a1h")),
              UnorderedElementsAre("d9", "f9", "e7", "d8", "f8"));
}

std::set<std::string> walls_ruled_out_by(const std::string& wall) {
  std::set<std::string> lost = walls(quoridor(""));
  for (const std::string& kept : walls(quoridor(wall))) lost.erase(kept);
  return lost;
}

TEST(Quoridor, WallsNeitherCrossNorOverlap) {
  EXPECT_THAT(walls_ruled_out_by("d4h"), UnorderedElementsAre("c4h", "d4h", "e4h", "d4v"));
  EXPECT_THAT(walls_ruled_out_by("d4v"), UnorderedElementsAre("d3v", "d4v", "d5v", "d4h"));
  EXPECT_THAT(walls_ruled_out_by("h4h"), UnorderedElementsAre("g4h", "h4h", "h4v"));
  EXPECT_THAT(walls(quoridor("c4h e4h")), Contains("d4v"));
}

TEST(Quoridor, WallsLeaveBothPawnsAPath) {
  EXPECT_THAT(walls(quoridor("d1v f1v")), Not(Contains("e2h")));
  EXPECT_THAT(walls(quoridor("d8v f8v")), Not(Contains("e7h")));
  EXPECT_THAT(walls(quoridor("d1v f1v")), Contains("e3h"));
  // The same wall is legal once the pawn has left the pocket.
  EXPECT_THAT(walls(quoridor("e2 d1v e3 f1v")), Contains("e2h"));
}

TEST(Quoridor, GivesEachPlayerTenWalls) {
  Position position = quoridor("");
  for (int wall = 0; wall < 10; ++wall) {
    ASSERT_THAT(walls(position), Not(IsEmpty()));
    position = after(position, *walls(position).begin() + (wall % 2 == 0 ? " f9" : " e9"));
  }
  EXPECT_THAT(walls(position), IsEmpty());
  EXPECT_THAT(position.view(0).numbers, ElementsAre(0, 10));
  EXPECT_THAT(position.view(1).numbers, ElementsAre(10, 0));
  EXPECT_THAT(walls(after(position, "f1")), Not(IsEmpty()));
}

TEST(Quoridor, IsWonOnTheFarRow) {
  const Position first = quoridor("e2 d9 e3 c9 e4 d9 e5 c9 e6 d9 e7 c9 e8 d9 e9");
  EXPECT_THAT(legal(first), IsEmpty());
  EXPECT_EQ(first.result(0), 1);
  EXPECT_EQ(first.result(1), 0);
  const Position second = quoridor(kMeeting + "e4 e6 e3 e7 e2 e8 e1");
  EXPECT_THAT(legal(second), IsEmpty());
  EXPECT_EQ(second.result(0), 0);
  EXPECT_EQ(second.result(1), 1);
}

TEST(Quoridor, IsDrawnAfter200Plies) {
  Position position = quoridor("");
  for (int plies = 0; plies < 200; plies += 4) position = after(position, "e2 e8 e1 e9");
  EXPECT_THAT(legal(position), IsEmpty());
  EXPECT_EQ(position.result(0), 0.5);
  EXPECT_EQ(position.result(1), 0.5);
}

TEST(Quoridor, ShowsEachPlayerItsHomeAsTheFirstRow) {
  const Position position = quoridor("e2 a1h");
  const auto first = position.view(0).cells, second = position.view(1).cells;
  EXPECT_EQ(first[2 * kView + 8], kOwn);
  EXPECT_EQ(first[16 * kView + 8], kEnemy);
  EXPECT_EQ(second[8], kOwn);
  EXPECT_EQ(second[14 * kView + 8], kEnemy);
  for (const int column : {0, 1, 2}) {
    EXPECT_EQ(first[kView + column], kWall);
    EXPECT_EQ(second[15 * kView + column], kWall);
  }
  EXPECT_EQ(std::ranges::count(first, kWall), 3);
}

// Whether the viewer's pawn can walk to the far row. Marks the squares it visits as walls.
bool reaches_far_row(std::vector<uint8_t>& cells, int row, int column) {
  if (row == kView - 1) return true;
  cells[row * kView + column] = kWall;
  for (const auto& [up, right] : {std::pair{1, 0}, {0, 1}, {0, -1}, {-1, 0}}) {
    const int next_row = row + 2 * up, next_column = column + 2 * right;
    if (next_row < 0 || next_column < 0 || next_column >= kView) continue;
    if (cells[(row + up) * kView + column + right] == kWall) continue;
    if (cells[next_row * kView + next_column] == kWall) continue;
    if (reaches_far_row(cells, next_row, next_column)) return true;
  }
  return false;
}

// Whether a wall fits on the player's view and leaves its pawn a path.
bool suits(std::vector<uint8_t> cells, int player, const std::string& wall) {
  const int row = 2 * (wall[1] - '1') + 1, stride = wall[2] == 'h' ? 1 : kView;
  const int middle = (player == 0 ? row : kView - 1 - row) * kView + 2 * (wall[0] - 'a') + 1;
  for (const int cell : {middle - stride, middle, middle + stride}) {
    if (std::exchange(cells[cell], kWall) == kWall) return false;
  }
  const int pawn = std::ranges::find(cells, kOwn) - cells.begin();
  return reaches_far_row(cells, pawn / kView, pawn % kView);
}

// The game looks for paths only after those walls that it deems able to cut one.
TEST(Quoridor, AllowsTheWallsThatASearchAfterEachAllows) {
  const auto all = walls(quoridor(""));
  std::mt19937 random(1);
  for (int game = 0; game < 20; ++game) {
    Position position = quoridor("");
    while (position.view(position.to_move()).numbers[0] > 0) {
      const auto first = position.view(0).cells, second = position.view(1).cells;
      auto expected = all;
      std::erase_if(expected, [&](const std::string& wall) {
        return !suits(first, 0, wall) || !suits(second, 1, wall);
      });
      ASSERT_EQ(walls(position), expected);
      position.play(position.random_move(random));
    }
  }
}

}  // namespace
}  // namespace evomcts::examples
