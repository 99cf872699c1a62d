#include <set>
#include "arena/equal_time.hpp"

#include "gp/machine/evaluator.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"
#include "tests/arena/support.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;

/// The formula's value of a move, as observe_move sees it.
float value(const Domain& domain, const std::string& fen, const char* move, const char* formula) {
  const auto position = domain.start->clone();
  position->set_up(fen);
  const auto set = primitives_of(*position);
  const gp::Program program = gp::compile(gp::parse(formula, set, "test"), set);
  Columns columns(program.slots(), 1);
  float sign = 0;
  position->observe_moves(std::array{*position->parse(move)}, columns, &sign);
  return *gp::Evaluator(program, 1).run(columns, 1);
}

TEST(Patterns, AreCountedOnceAtEachOfReversisCorners) {
  const std::string fen =
      "......../.x....x./......../...ox.../...xo.../......../.x....x./o....... x";
  const auto count = [&](const char* formula) {
    return value(game("reversi"), fen, "d3", formula);
  };
  EXPECT_EQ(count("Count(Both(Enemy(1,1), Empty(0,0)))"), 3);
  EXPECT_EQ(count("Count(Both(Own(7,7), Enemy(6,6)))"), 1);
  EXPECT_EQ(count("Count(Empty(0,1))"), 8);
  EXPECT_EQ(count("Count(Both(Own(0,0), Enemy(0,0)))"), 0);
}

TEST(Patterns, FindAThreatenedBridgeInHexFromAnyDirection) {
  const char* bridge = "Count(Both(Enemy(0,1), Both(Own(-1,1), Own(1,0))))";
  const Domain hex = game("hex:size=5");
  EXPECT_EQ(value(hex, "...../...x./...o./..x../..... x", "c3", bridge), 1);
  EXPECT_EQ(value(hex, "...../..ox./.x.../...../..... x", "c3", bridge), 1);
  EXPECT_EQ(value(hex, "...../..xo./...o./...../..... o", "c3", bridge), 0);
}

TEST(Patterns, AreReadableAndHaveACost) {
  const auto set = primitives_of(*game("reversi").start);
  const gp::Tree tree =
      gp::parse("Plus(Mobility, 2*Count(Both(Own(6,6), Empty(7,7))))", set, "test");
  EXPECT_THAT(gp::to_infix(tree, set), HasSubstr("2*Count(Empty(0,0)&Own(1,1))"));
  EXPECT_EQ(gp::cost_of(gp::compile(tree, set), set), 14 + 4 + 2);
  EXPECT_THAT(refusal([&] { gp::parse("Count(True)", set, "f"); }),
              HasSubstr("expected a pattern"));
}

TEST(Prior, TriesTheFormulasBestMovesAndWidensWithTheVisits) {
  const Domain hex = game("hex:size=9");
  const auto position = after(hex, "e5");
  const Decision decision(hex, "evo:from=f,playouts=140,widening=0.5", *position,
                          {{"f", "Count(Both(Enemy(0,1), Empty(0,2)))"}});
  std::set<std::string> tried;
  for (const Appraisal& move : decision.moves) tried.insert(position->notation(move.move));
  EXPECT_THAT(tried, testing::UnorderedElementsAre("e4", "f4", "d5", "f5", "d6", "e6"));
  EXPECT_THAT(refusal([&] { make_player("uct:prior=1", hex); }), HasSubstr("needs a formula"));
}

TEST(Prior, FavoursEarlyMovesButReachesAll) {
  const Domain hex = game("hex:size=9");
  const Decision decision(hex, "evo:from=f,playouts=2000,candidates=1,prior=50", *hex.start,
                          {{"f", "Minus(Zero, Count(Empty(0,1)))"}});
  std::set<Move> different;
  for (const Appraisal& move : decision.moves) different.insert(move.move);
  EXPECT_EQ(different.size(), 81);
  EXPECT_THAT(decision.move, testing::AnyOf("a1", "i9"));
}

TEST(Leaves, SpendTheBudgetExactlyAndPlayAlikeOnAnyPath) {
  const Domain reversi = game("reversi");
  const FormulaFiles files = some_formula(reversi);
  EXPECT_EQ(Decision(reversi, "uct:playouts=1501,leaves=32", *reversi.start).visits(), 1501);
  const std::string spec = "evo:from=f,playouts=150,leaves=8,widening=1";
  const auto games = games_of(reversi, spec, "random", 4, files);
  EXPECT_EQ(games_of(reversi, spec + ",scalar=true", "random", 4, files), games);
  EXPECT_NE(games_of(reversi, with_setting(spec, "leaves", "1"), "random", 4, files), games);
  EXPECT_EQ(for_one_game("uct", reversi).text(), "uct:leaves=32");
  EXPECT_EQ(for_one_game("uct", game("chess")).text(), "uct");
}

TEST(EqualTime, NeedsABudgetInPlayouts) {
  const Domain domain = game("connect4");
  for (const char* spec : {"random", "uct:seconds=1", "alphabeta:seconds=1"}) {
    EXPECT_THAT(
        refusal([&] { playouts_for_equal_time(domain, spec, *make_player("uct", domain), {}); }),
        HasSubstr("budget in playouts"));
  }
}

}  // namespace
}  // namespace evomcts
