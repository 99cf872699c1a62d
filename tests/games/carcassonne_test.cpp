#include "games/carcassonne/carcassonne.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <set>
#include <stdexcept>

#include "base/text.hpp"
#include "carcassonne_records.hpp"
#include "games/rules/checker.hpp"

namespace evomcts::carcassonne_test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;
using Pair = std::array<int, 2>;

static_assert(std::is_trivially_copyable_v<Carcassonne> && sizeof(Carcassonne) < 3072);

std::vector<std::string> names(const Carcassonne& game) {
  const auto moves = game.moves();
  std::vector<std::string> names(moves.size());
  for (std::uint32_t i = 0; i < moves.size(); ++i) names[i] = game.notation(moves[i]);
  return names;
}

Move move_named(const Carcassonne& game, const std::string& name) {
  const auto moves = game.moves();
  for (std::uint32_t i = 0; i < moves.size(); ++i) {
    if (game.notation(moves[i]) == name) return moves[i];
  }
  throw std::logic_error(name + " is not legal in\n" + game.picture());
}

Carcassonne after(std::string_view moves, Carcassonne game = {}) {
  for (const std::string& name : split(moves)) game.play(move_named(game, name));
  return game;
}

int terminal(const Carcassonne& game, const std::string& name) {
  for (const Feature& feature : game.features()) {
    if (feature.name == name) return static_cast<int>(game.number(feature.slot));
  }
  throw std::logic_error("no terminal " + name);
}

/// The first side's, then the second's.
Pair both(const Carcassonne& game, const std::string& measure) {
  const int mine = terminal(game, "Friendly" + measure);
  const int theirs = terminal(game, "Enemy" + measure);
  EXPECT_EQ(terminal(game, measure + "Difference"), mine - theirs);
  return game.to_move() == Side::First ? Pair{mine, theirs} : Pair{theirs, mine};
}

TEST(Carcassonne, PassesTheRulesChecker) {
  EXPECT_THAT(check_rules(Carcassonne::start(Options())), testing::IsEmpty());
}

TEST(Carcassonne, CountsThePlacementsOfTheFirstTurn) {
  const std::array<std::uint32_t, 24> counts = {20, 3,  2,  30, 12, 8,  8,  8,  16, 30, 30, 56,
                                                12, 12, 30, 30, 12, 12, 25, 25, 12, 24, 49, 18};
  for (char letter = 'A'; letter <= 'X'; ++letter) {
    EXPECT_EQ(after(std::string{letter}).moves().size(), counts[letter - 'A']) << letter;
  }
}

TEST(Carcassonne, AgreesWithJCloisterZone) {
  for (const CarcassonneRecord& record : kCarcassonneRecords) {
    const std::vector<std::string> moves = split(record.moves);
    const std::vector<std::string> legal = split(record.legal);
    Carcassonne game;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      ASSERT_FALSE(game.over());
      ASSERT_EQ(game.moves().size(), std::stoul(legal[i])) << game.picture();
      game.play(move_named(game, moves[i]));
    }
    EXPECT_TRUE(game.over());
    EXPECT_FALSE(game.chance_to_move());
    EXPECT_EQ(game.moves().size(), 0);
    EXPECT_EQ((Pair{game.score(Side::First), game.score(Side::Second)}), record.score);
    EXPECT_EQ(game.evaluate(Side::Second), record.score[1] - record.score[0]);
    EXPECT_EQ(game.winner(), record.winner);
    EXPECT_THAT(game.picture(), HasSubstr("0 in the bag; the game is over"));
  }
}

TEST(Carcassonne, Scores) {
  struct Case {
    const char* rule;
    const char* moves;
    Pair score, virtual_score, supply;
  };
  // clang-format off
  const Case cases[] = {
      {"a city of two tiles pays 4 at once", "E 0,1,2,cS", {4, 0}, {4, 0}, {7, 7}},
      {"a farm pays 3 for a finished city", "E 0,1,2,fNw", {0, 0}, {3, 0}, {6, 7}},
      {"a monastery counts itself", "B 0,-1,0,M", {0, 0}, {2, 0}, {6, 7}},
      {"an unfinished pennant is worth 1", "F 0,1,1,cN", {0, 0}, {3, 0}, {6, 7}},
      {"a finished one 2, whoever finishes", "F 0,1,1,cN E 0,2,2", {8, 0}, {8, 0}, {7, 7}},
      {"a road ends at junctions", "W 1,0,0,rW X -1,0,0", {3, 0}, {3, 0}, {7, 7}},
      {"a ring road ends",
       "V 0,-1,3,rE V 1,-1,0 V 0,-2,2 V 1,-2,1",
       {4, 0}, {4, 0}, {7, 7}},
      {"a junction at both ends of a road counts once",
       "W 0,-1,0,rE V 1,-1,0 V 0,-2,2 V 1,-2,1",
       {4, 0}, {4, 0}, {7, 7}},
      {"so does a tile at both ends of a city",
       "I 0,-1,2,cE N 1,-1,2 N 0,-2,0 N 1,-2,3",
       {8, 0}, {8, 0}, {7, 7}},
      {"a tie pays both",
       "N 0,1,1,cE D 1,0,0,cN N 1,1,2",
       {8, 8}, {8, 8}, {7, 7}},
      {"a monastery finishes with its eighth neighbour",
       "B 0,-1,0,M U 1,0,1 U -1,0,1 B 1,-1,0 B -1,-1,0 B 0,-2,0 E 1,-2,2 E -1,-2,2",
       {9, 0}, {9, 0}, {7, 7}},
      {"or as it fills a hole",
       "U 1,0,1 U -1,0,1 B 1,-1,0 B -1,-1,0 E 1,-2,2 E -1,-2,2 E 0,-2,2 B 0,-1,0,M",
       {0, 9}, {0, 9}, {7, 7}},
      {"a farm counts a city once, though it touches both its tiles",
       "E 0,1,2,fNw U 1,0,1 B 1,1,0",
       {0, 0}, {3, 0}, {6, 7}},
      {"a city pays each of two farms",
       "E 0,1,2,fNw B 0,-1,0 U 1,0,1,fNw",
       {0, 0}, {6, 0}, {5, 7}},
      {"until they merge",
       "E 0,1,2,fNw B 0,-1,0 U 1,0,1,fNw B 1,1,0",
       {0, 0}, {3, 0}, {5, 7}},
  };
  // clang-format on
  for (const Case& test : cases) {
    SCOPED_TRACE(test.rule);
    const Carcassonne game = after(test.moves);
    EXPECT_EQ(both(game, "Score"), test.score);
    EXPECT_EQ(both(game, "VirtualScore"), test.virtual_score);
    EXPECT_EQ(both(game, "Supply"), test.supply);
  }
}

TEST(Carcassonne, TheMajorityTakesACityAndAllItsMeeplesGoHome) {
  // Two knights of the first side and one of the second face the square 1,1.
  const Carcassonne apart = after("N 0,1,1,cE D 1,0,0,cN E 0,2,0 B 0,-1,0 E 1,2,2,cS");
  EXPECT_EQ(both(apart, "VirtualScore"), (Pair{3, 1}));
  const Carcassonne joined = after("C 1,1,0", apart);
  EXPECT_EQ(both(joined, "VirtualScore"), (Pair{6, 0}));
  const Carcassonne finished = after("E 2,1,3", joined);
  EXPECT_EQ(both(finished, "Score"), (Pair{14, 0}));
  EXPECT_EQ(both(finished, "Supply"), (Pair{7, 7}));
}

TEST(Carcassonne, ATileThatFitsNowhereIsDiscarded) {
  const Carcassonne game = after("E 0,1,2 C");
  EXPECT_TRUE(game.chance_to_move());
  EXPECT_EQ(game.to_move(), Side::Second);
  EXPECT_EQ(terminal(game, "TilesLeft"), 69);
  EXPECT_THAT(names(game), Not(Contains("C")));
}

TEST(Carcassonne, AFieldIsBarredByWayOfAnother) {
  // At 1,0 the north field meets the farmer. Both fields meet the one around the monastery.
  const std::string moves = " B 0,-1,0 B 1,-1,0 B 2,-1,0 A 2,0,1 U";
  EXPECT_THAT(names(after("U -1,0,1" + moves)), Contains("1,0,1,fEs"));
  const std::vector<std::string> barred = names(after("U -1,0,1,fNw" + moves));
  EXPECT_THAT(barred, Contains("1,0,1,rE"));
  EXPECT_THAT(barred, Not(Contains("1,0,1,fNw")));
  EXPECT_THAT(barred, Not(Contains("1,0,1,fEs")));
}

/// The first side has all its meeples out, one of them in the start tile's city.
constexpr std::string_view kNoSupply =
    "F 0,1,1,cN U 1,0,1 B 0,-1,0,M U 2,0,1 B 1,-1,0,M U 3,0,1 B 2,-1,0,M U 4,0,1 "
    "B 3,-1,0,M U 5,0,1 U -1,0,1,rE V 6,0,0 V -2,0,2,fNw V 6,-1,2";

TEST(Carcassonne, AMeepleFreedThisTurnCannotBeUsed) {
  const Carcassonne game = after("E", after(kNoSupply));
  EXPECT_EQ(both(game, "Supply"), (Pair{0, 7}));
  EXPECT_THAT(names(game), Not(Contains("0,2,2,fNw")));
  EXPECT_EQ(both(after("0,2,2", game), "Supply"), (Pair{1, 7}));
}

TEST(Carcassonne, TerminalsAreThoseOfTheSideToMove) {
  const Carcassonne game = after("E 0,1,2,fNw B 0,-1,0,M W 1,0,0,rW E 0,2,0,cN");
  EXPECT_EQ(both(game, "Farmers"), (Pair{1, 0}));
  EXPECT_EQ(both(game, "Thieves"), (Pair{1, 0}));
  EXPECT_EQ(both(game, "Monks"), (Pair{0, 1}));
  EXPECT_EQ(both(game, "Knights"), (Pair{0, 1}));
  EXPECT_EQ(both(game, "FarmScore"), (Pair{3, 0}));
  EXPECT_EQ(both(game, "Gaps"), (Pair{1, 6 + 1}));
  EXPECT_EQ(terminal(game, "OpenSquares"), 10);
  EXPECT_EQ(terminal(after("E 0,1,2,cS"), "ScoreDifference"), -4);
}

TEST(Carcassonne, OrdersMovesByWhereTheMeepleGoes) {
  const auto priority = [](const char* letter, const char* name) {
    const Carcassonne game = after(letter);
    return game.priority(move_named(game, name));
  };
  EXPECT_GT(priority("D", "1,0,0,cN"), priority("B", "0,-1,0,M"));
  EXPECT_GT(priority("B", "0,-1,0,M"), priority("D", "1,0,0,rE"));
  EXPECT_GT(priority("D", "1,0,0,rE"), priority("D", "1,0,0"));
  EXPECT_GT(priority("D", "1,0,0"), priority("D", "1,0,0,fEn"));
  EXPECT_GT(priority("", "V"), priority("", "C"));
}

TEST(Carcassonne, ACodeMeansTheSameWithAnotherTile) {
  EXPECT_EQ(move_named(after("D"), "1,0,0,rE"), move_named(after("W"), "1,0,0,rE"));
}

/// Pearson's test of random_move, at five standard deviations.
void expect_fair_sampling(const Carcassonne& game, Random& random) {
  const auto moves = game.moves();
  const auto weight = [&](Move move) { return game.chance_to_move() ? game.weight(move) : 1; };
  constexpr int kPerWeight = 200;
  std::map<Move, int> counts;
  for (std::uint32_t i = 0; i < moves.size(); ++i) {
    for (std::uint32_t n = kPerWeight * weight(moves[i]); n > 0; --n) {
      ++counts[game.random_move(random)];
    }
  }
  double chi_squared = 0;
  for (std::uint32_t i = 0; i < moves.size(); ++i) {
    const double expected = kPerWeight * weight(moves[i]);
    const double excess = counts[moves[i]] - expected;
    chi_squared += excess * excess / expected;
  }
  ASSERT_EQ(counts.size(), moves.size()) << "an illegal move in\n" << game.picture();
  EXPECT_LT(chi_squared, moves.size() + 5 * std::sqrt(2.0 * moves.size())) << game.picture();
}

TEST(Carcassonne, RandomMovesAreUniformAndDrawsFollowTheirWeights) {
  Random random(1);
  EXPECT_EQ(Carcassonne().weight(move_named({}, "D")), 3);
  for (const char* letter : {"", "A", "U", "X"}) {
    expect_fair_sampling(after(letter, after(kNoSupply)), random);
  }
  Carcassonne game;
  for (const std::string& name : split(kCarcassonneRecords[1].moves)) {
    expect_fair_sampling(game, random);
    game.play(move_named(game, name));
  }
}

/// Each tile goes as far east as it can, so the board wraps around its hash table.
TEST(Carcassonne, HoldsASprawlingBoard) {
  Random random(2);
  int widest = 0;
  for (int round = 0; round < 50; ++round) {
    Carcassonne game;
    std::set<std::pair<int, int>> laid = {{0, 0}};
    while (!game.over()) {
      const auto square = [](Move move) { return carcassonne::Placement::of(move).square; };
      Move move = game.random_move(random);
      if (!game.chance_to_move()) {
        const auto moves = game.moves();
        for (std::uint32_t i = 0; i < moves.size(); ++i) {
          if (square(moves[i]).x() > square(move).x()) move = moves[i];
        }
        ASSERT_TRUE(laid.emplace(square(move).x(), square(move).y()).second);
      }
      game.play(move);
    }
    std::set<std::pair<int, int>> covered = laid;
    for (const auto& [x, y] : laid)
      covered.insert({{x + 1, y}, {x - 1, y}, {x, y + 1}, {x, y - 1}});
    ASSERT_EQ(terminal(game, "OpenSquares"), covered.size() - laid.size());
    widest = std::max(widest, terminal(game, "OpenSquares"));
  }
  EXPECT_GT(widest, 110);
}

TEST(Carcassonne, DrawsItself) {
  EXPECT_EQ("\n" + after("M 0,1,1,cE A 1,0,1,M U -1,0,1,fEs H").picture(), R"(
     -2   -1    0    1    2

  2             ?

              .....
  1           ...#x  ?
              .#*##
         ......###......
  0      -----------[o].  ?
         ....x..........

 -1        ?    ?    ?

x: score 0, virtual 3, supply 5
o: score 0, virtual 3, supply 6
67 in the bag; o to lay H on a ?, in a rotation:
      0        1
    .###.    .....
    .....    #...#
    .###.    .....
)");
}

}  // namespace
}  // namespace evomcts::carcassonne_test
