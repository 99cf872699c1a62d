#include "games/connect4/connect4.hpp"

#include "games/rules/checker.hpp"
#include "tests/games/by_notation.hpp"

namespace evomcts::connect4_test {
namespace {

using namespace by_notation;
using testing::HasSubstr;
using testing::IsEmpty;

static_assert(Game<Connect4> && HasFen<Connect4> && HasMobility<Connect4> &&
              HasEvaluation<Connect4> && !HasScore<Connect4>);

Connect4 played(std::string_view line) { return after(Connect4::start(Options()), line); }

std::string swap_colours(std::string fen) {
  for (char& disc : fen) {
    if (disc == 'x' || disc == 'o') disc = disc == 'x' ? 'o' : 'x';
  }
  return fen;
}

TEST(Connect4, PassesTheRulesChecker) {
  EXPECT_THAT(check_rules(Connect4(), {.games = 30, .mirror = swap_colours}), IsEmpty());
}

TEST(Connect4, Perft) {
  EXPECT_EQ(count_lines(Connect4(), 7), 823'536);
  EXPECT_EQ(count_lines(Connect4(), 8), 5'673'234);
}

TEST(Connect4, GamesPlayedByOpenSpiel) {
  expect_game<Connect4>("3 2 5 5 7 5 5 3 4 7 2 5 2 7 5 2 2 1 1 4 6", 141, Winner::First);
  expect_game<Connect4>("2 1 1 6 4 6 2 4 2 3 4 7 4 6 5 3 5 2 6 3 2 3", 154, Winner::Second);
  expect_game<Connect4>(
      "7 5 5 7 7 2 4 2 3 2 1 7 2 5 5 2 1 6 3 7 3 5 6 4 2 1 4 7 6 5 1 3 6 6 6 1 3 4 4 4 1 3", 241,
      Winner::Draw);
}

TEST(Connect4, DiagramsHaveTheTopRowFirst) {
  EXPECT_EQ(played("4 4 1").fen(), "......./......./......./......./...o.../x..x... o");
}

TEST(Connect4, RefusesImpossiblePositions) {
  const auto cause = [](const std::string& lowest_rows) {
    return refusal([&] { from_fen<Connect4>("......./......./......./......./" + lowest_rows); });
  };
  EXPECT_THAT(cause("..x..../o...... x"), HasSubstr("floats in column 3"));
  EXPECT_THAT(cause("......./x...... x"), HasSubstr("as many discs"));
  EXPECT_THAT(cause("......./xx..... o"), HasSubstr("as many discs"));
  EXPECT_THAT(cause("ooo..../xxxx..o x"), HasSubstr("already has four"));
  EXPECT_THAT(cause("....... x"), HasSubstr("expected 6 rows"));
}

TEST(Connect4, EvaluationSeesWinsAndForcedWins) {
  EXPECT_EQ(played("").evaluate(Side::First), 0);
  // Seven lines pass through the middle of the bottom row, and three through its corner.
  EXPECT_EQ(played("4").evaluate(Side::First), 7);
  EXPECT_EQ(played("1").evaluate(Side::First), 3);
  EXPECT_EQ(played("1 2 1 2 1 2").evaluate(Side::First), 500);
  EXPECT_EQ(played("1 2 1 2 1 2 1").evaluate(Side::First), 1000);
  // One threat can be blocked, and two cannot.
  EXPECT_LT(played("1 2 1 2 1").evaluate(Side::First), 50);
  EXPECT_EQ(played("3 3 4 4 5").evaluate(Side::First), 500);
  // Nor can one with another just above it.
  EXPECT_EQ(
      from_fen<Connect4>("......./......./......./oo...../xxx...o/xxx..oo o").evaluate(Side::First),
      500);
}

TEST(Connect4, TerminalsTakeTheMoversSide) {
  // x threatens the bottom of column 4, and o the cell above it.
  const auto position = from_fen<Connect4>("......./......./......./......./ooo..../xxx...x o");
  EXPECT_EQ(terminal(position, "DiscCount"), 7);
  EXPECT_EQ(terminal(position, "FriendlyThreatCount"), 1);
  EXPECT_EQ(terminal(position, "EnemyThreatCount"), 1);
  EXPECT_EQ(terminal(position, "FriendlyPlayableThreatCount"), 0);
  EXPECT_EQ(terminal(position, "EnemyPlayableThreatCount"), 1);
  EXPECT_EQ(terminal(position, "FriendlyParityThreatCount"), 1);
  EXPECT_EQ(terminal(position, "EnemyParityThreatCount"), 1);
  EXPECT_EQ(terminal(position, "IsFriendlyPiece(4,0)"), 1);
  EXPECT_EQ(terminal(position, "IsFriendlyPiece(5,0)"), 0);
  EXPECT_EQ(terminal(position, "IsManPiece(5,6)"), 1);
  EXPECT_EQ(terminal(position, "IsEmptySquare(5,3)"), 1);
  EXPECT_EQ(terminal(position, "Lost"), 0);

  const Connect4 lost = after(position, "7 4");
  EXPECT_EQ(terminal(lost, "Lost"), 1);
  EXPECT_EQ(terminal(lost, "Mobility"), 0);
  EXPECT_EQ(terminal(lost, "FriendlyCentreCount"), 0);
  EXPECT_EQ(terminal(lost, "EnemyCentreCount"), 1);
  EXPECT_EQ(terminal(played("4"), "OpenLineCount"), -7);
}

TEST(Connect4, APlayableThreatIsAWinningMove) {
  Random random(1);
  for (int game = 0; game < 20; ++game) {
    for (Connect4 position; position.moves().size() > 0;) {
      const auto moves = position.moves();
      int wins = 0;
      for (std::uint32_t i = 0; i < moves.size(); ++i) {
        Connect4 next = position;
        next.play(moves[i]);
        wins += next.winner() == Winner::Draw ? 0 : 1;
      }
      ASSERT_EQ(terminal(position, "FriendlyPlayableThreatCount"), wins) << position.fen();
      position.play(moves[random.below(moves.size())]);
    }
  }
}

}  // namespace
}  // namespace evomcts::connect4_test
