#include "games/microrts/microrts.hpp"

#include <queue>
#include <tuple>

#include "games/microrts/astar.hpp"
#include "games/microrts/path.hpp"
#include "games/rules/checker.hpp"
#include "tests/support.hpp"

namespace evomcts::microrts {
namespace {

using testing::ElementsAre;

static_assert(Game<MicroRts> && HasChance<MicroRts> && HidesInformation<MicroRts> &&
              ParsesMoves<MicroRts> && HasScore<MicroRts> && ViewsMoves<MicroRts> &&
              std::is_trivially_copyable_v<MicroRts>);

constexpr Kind kLight = Kind::Light;
constexpr Kind kHeavy = Kind::Heavy;
constexpr int kEnemy = squad::first_unit(Side::Second);

using Army = std::vector<std::pair<Kind, Cell>>;

MicroRts start(const std::string& options) {
  return MicroRts::start(parse_spec("game", "microrts:" + options).options);
}

MicroRts skirmish(const Army& first, const Army& second, MicroRts::Rules rules = {}) {
  Field field(13);
  for (const auto& [kind, cell] : first) field.add(Side::First, kind, cell);
  for (const auto& [kind, cell] : second) field.add(Side::Second, kind, cell);
  return {field, rules};
}

MicroRts after(MicroRts game, std::initializer_list<std::string_view> moves) {
  for (const std::string_view move : moves) game.play(game.parse(move).value());
  return game;
}

/// microRTS's A*, with no shortcut.
Direction plain_first_step(Grid grid, Cell from, Cell goal, int range) {
  // Minus the estimate, the order of arrival, the cost so far, x, y and the first step.
  std::priority_queue<std::tuple<int, int, int, int, int, int>> open;
  int added = 0;
  open.emplace(0, added++, 0, from.x, from.y, NoWay);
  while (!open.empty()) {
    const auto [estimate, order, cost, x, y, first] = open.top();
    open.pop();
    if (distance({x, y}, goal) <= range) return static_cast<Direction>(first);
    for (int direction = 0; direction < 4; ++direction) {
      const Cell next = Cell{x, y} + kSteps[direction];
      if (!grid.is_free(next)) continue;
      grid.block(next);
      open.emplace(-(cost + 1 + distance(next, goal)), added++, cost + 1, next.x, next.y,
                   cost == 0 ? direction : first);
    }
  }
  return NoWay;
}

TEST(MicroRtsPath, FirstStepsAreThoseOfPlainAStar) {
  Random random(1);
  std::array<int, 5> outcomes{};
  for (int trial = 0; trial < 3000; ++trial) {
    const int size = 3 + random.below(Grid::kLines - 4);
    const auto random_cell = [&] {
      const int index = random.below(size * size);
      return Cell{index % size, index / size};
    };
    Grid crowd(size);
    for (int i = random.below(size * size / 2); i > 0; --i) crowd.block(random_cell());
    for (int pair = 0; pair < 10; ++pair) {
      const Cell from = random_cell();
      const Cell goal = random_cell();
      const int range = pair % 2;
      if (distance(from, goal) <= range) continue;
      Grid grid = crowd;
      grid.block(from);
      if (range == 1) grid.block(goal);
      const Direction expected = plain_first_step(grid, from, goal, range);
      ASSERT_EQ(a_star(grid, from, goal, range), expected) << trial;
      ASSERT_EQ(first_step(grid, from, goal, range), expected) << trial;
      ++outcomes[expected];
    }
  }
  EXPECT_THAT(outcomes, testing::Each(testing::Gt(1000)));
}

TEST(MicroRts, AHeavyKillsALightWhichStillLandsItsBlow) {
  const MicroRts game = after(skirmish({{kLight, {5, 5}}}, {{kHeavy, {6, 5}}}), {"N", "N"});
  EXPECT_EQ(game.moves().size(), 0U);
  EXPECT_EQ(game.clock(), 5);
  EXPECT_EQ(game.score(Side::Second), 2);
  EXPECT_EQ(game.winner(), Winner::Second);
}

TEST(MicroRts, TwoLightsKillEachOther) {
  const MicroRts game =
      after(skirmish({{kLight, {5, 5}}}, {{kLight, {6, 5}}}), {"N", "N", "N", "N"});
  EXPECT_EQ(game.moves().size(), 0U);
  EXPECT_EQ(game.clock(), 10);
  EXPECT_EQ(game.score(Side::First) + game.score(Side::Second), 0);
  EXPECT_EQ(game.winner(), Winner::Draw);
}

TEST(MicroRts, AKiterIsHitBeforeItsStepEnds) {
  MicroRts game = after(skirmish({{kLight, {5, 5}}}, {{kLight, {6, 5}}}), {"K", "N"});
  EXPECT_EQ(game.clock(), 5);
  EXPECT_EQ(game.score(Side::First), 2);
  EXPECT_EQ(game.score(Side::Second), 2);
  EXPECT_EQ(game.field().moving(), squad::only(0));
  EXPECT_EQ(game.field().action(0).cell, (Cell{4, 5}));
  EXPECT_EQ(game.to_move(), Side::Second);
  game = after(game, {"N"});
  EXPECT_EQ(game.clock(), 10);
  EXPECT_EQ(game.winner(), Winner::Second);
  EXPECT_TRUE(game.field().grid(Side::Second).is_free({4, 5}));
}

TEST(MicroRts, AKiterRetreatsThreeCellsAndIsThenFree) {
  Field field = skirmish({{kLight, {5, 5}}}, {{kLight, {6, 5}}}).field();
  Plans plans{};
  plans[0] = {Plan::Stage::Chase, squad::Script::Kiter, kEnemy, 0, {}};
  while (follow_plans(field, field.idle() & squad::only(0), plans) == 0) {
    field.publish_orders();
    field.advance(100);
  }
  EXPECT_EQ(field.position(0), (Cell{2, 5}));
  EXPECT_EQ(field.clock(), 5 + 3 * 8);
}

TEST(MicroRts, AnAttackMissesAUnitThatLeavesInTheSameTick) {
  Field field = skirmish({{kHeavy, {5, 5}}}, {{kLight, {6, 5}}}).field();
  field.order_move(kEnemy, {7, 5});
  while (field.clock() < 8) {
    if (field.clock() == 3) field.order_attack(0, kEnemy);
    field.publish_orders();
    field.advance(100);
  }
  EXPECT_EQ(field.idle(), squad::only(0) | squad::only(kEnemy));
  EXPECT_EQ(field.health(kEnemy), 4);
}

TEST(MicroRts, ACoinSettlesAContestedCell) {
  MicroRts game = after(skirmish({{kLight, {4, 5}}}, {{kHeavy, {6, 5}}}), {"N", "N"});
  ASSERT_TRUE(game.chance_to_move());
  EXPECT_FALSE(game.parse("N"));
  // The Heavy waits for just the Light's 8 ticks, and they trade blows.
  const MicroRts heads = after(game, {"heads"});
  EXPECT_EQ(heads.clock(), 13);
  EXPECT_EQ(heads.field().position(kEnemy), (Cell{6, 5}));
  game.stop_at(12);
  const MicroRts tails = after(game, {"tails"});
  EXPECT_EQ(tails.field().position(kEnemy), (Cell{5, 5}));
}

TEST(MicroRts, AUnitWithNoPathWaitsOneTickAndIsFreeAgain) {
  const MicroRts game =
      after(skirmish({{kLight, {0, 0}}, {kHeavy, {1, 0}}, {kHeavy, {0, 1}}}, {{kLight, {12, 12}}}),
            {"NNN", "N"});
  EXPECT_EQ(game.clock(), 1);
  EXPECT_EQ(game.commanded(), squad::only(0));
  EXPECT_EQ(after(game, {"K"}).to_move(), Side::First);
}

TEST(MicroRts, OverkillIsAvoidedOnlyOnRequest) {
  const Army heavies{{kHeavy, {5, 5}}, {kHeavy, {7, 5}}};
  const Army lights{{kLight, {6, 5}}, {kLight, {4, 5}}};
  EXPECT_EQ(after(skirmish(heavies, lights), {"NN", "NN"}).score(Side::Second), 4);
  EXPECT_EQ(after(skirmish(heavies, lights, {true}), {"NN", "NN"}).score(Side::Second), 0);

  const Field mixed = skirmish({{kLight, {5, 5}}}, {{kLight, {6, 5}}, {kHeavy, {4, 5}}}).field();
  EXPECT_EQ(choose_target(mixed, 0, false), kEnemy);
  EXPECT_EQ(choose_target(mixed, 0, true), kEnemy + 1);
}

TEST(MicroRts, StopsAtTheCutOffAsADraw) {
  MicroRts game = start("");
  game.stop_at(50);
  while (game.moves().size() > 0) game.play(0);
  EXPECT_EQ(game.clock(), 50);
  EXPECT_EQ(game.winner(), Winner::Draw);
}

TEST(MicroRts, TheSecondToChooseSeesNothingOfTheFirstsChoice) {
  const MicroRts game = start("units=4");
  const MicroRts seen = after(game, {"NNNN"}).seen_by_mover();
  EXPECT_NE(after(game, {"NNNN"}), after(game, {"KNKK"}));
  EXPECT_EQ(after(game, {"KNKK"}).seen_by_mover(), seen);
  EXPECT_EQ(seen.field(), game.field());

  // The searcher commits first, and the enemy answers in the same tick.
  EXPECT_EQ(seen.to_move(), Side::Second);
  const MicroRts answer = after(seen, {"NNNN"});
  EXPECT_EQ(answer.to_move(), Side::First);
  EXPECT_EQ(answer.clock(), 0);
  EXPECT_EQ(answer.moves().size(), 16U);
}

TEST(MicroRts, OrdersGivenInOneTickDoNotDependOnWhoChoseFirst) {
  Random random(2);
  int shared_ticks = 0;
  for (int trial = 0; trial < 30; ++trial) {
    for (MicroRts game = start(""); game.moves().size() > 0;) {
      const MicroRts before = game;
      const Move move = random.below(game.moves().size());
      game.play(move);
      if (before.chance_to_move() || game.chance_to_move() || game.clock() != before.clock())
        continue;
      ++shared_ticks;
      MicroRts other = before;
      other.play(move ^ 1);
      ASSERT_EQ(other.seen_by_mover(), game.seen_by_mover());
      const Side second = game.to_move();
      ASSERT_EQ(game.field().grid(second), before.field().grid(second));
    }
  }
  EXPECT_GT(shared_ticks, 50);
}

TEST(MicroRts, PlansFromEarlierTicksStayHidden) {
  // The first side's Light is still on its way when the second side's gets to choose again.
  const MicroRts game =
      skirmish({{kLight, {0, 0}}, {kLight, {10, 10}}}, {{kHeavy, {11, 10}}, {kLight, {10, 11}}});
  const MicroRts nokav = after(game, {"NN", "NN"});
  const MicroRts kiter = after(game, {"KN", "NN"});
  ASSERT_EQ(nokav.clock(), 5);
  ASSERT_EQ(nokav.to_move(), Side::Second);
  EXPECT_NE(nokav, kiter);
  EXPECT_EQ(nokav.seen_by_mover(), kiter.seen_by_mover());
  // Its step is there for all to see, and once that ends it is free.
  const MicroRts imagined = after(nokav.seen_by_mover(), {"NN"});
  EXPECT_EQ(imagined.clock(), 8);
  EXPECT_EQ(imagined.commanded(), squad::only(0));
}

TEST(MicroRts, TerminalsAndPicture) {
  Field field(4);
  field.add(Side::First, kLight, {0, 0});
  field.add(Side::First, kHeavy, {3, 2});
  field.add(Side::Second, kHeavy, {1, 0});
  const MicroRts game(field, {});
  const auto values = [&](std::string_view move) {
    std::vector<float> all;
    for (const Feature& feature : MicroRts::features()) {
      all.push_back(game.view(*game.parse(move)).number(feature.slot));
    }
    return all;
  };
  EXPECT_THAT(values("KK"), ElementsAre(8, 4, 2, 1, 1, 1, 1, 2.5, 1, 0, 2, 1));
  EXPECT_THAT(values("NK"), ElementsAre(8, 4, 2, 1, 1, 1, 1, 2.5, 0, 0, 1, 0));
  EXPECT_EQ(after(game, {"NN"}).picture(),
            "    0  1  2  3\n"
            " 0 L4 h4  .  .\n"
            " 1  .  .  .  .\n"
            " 2  .  .  . H4\n"
            " 3  .  .  .  .\n"
            "tick 0, to command: h(1,0)\n");
}

TEST(MicroRts, RandomGamesHaveTheExpectedLengths) {
  for (const auto& [units, median] : {std::pair{4, 180}, {8, 375}, {16, 450}}) {
    Random random(units);
    std::vector<int> lengths(301);
    for (int& ticks : lengths) {
      MicroRts game = start("units=" + std::to_string(units));
      while (game.moves().size() > 0) game.play(random.below(game.moves().size()));
      ticks = game.clock();
    }
    std::ranges::sort(lengths);
    EXPECT_NEAR(lengths[150], median, median * 0.1) << units;
    EXPECT_GT(lengths.front(), 100) << units;
    EXPECT_LT(lengths[270], MicroRts::kTickLimit) << units;
    EXPECT_LE(lengths.back(), MicroRts::kTickLimit) << units;
  }
}

TEST(MicroRts, PassesTheRulesChecker) {
  for (const char* options : {"units=4", "avoid_overkill=true", "units=16"}) {
    EXPECT_THAT(check_rules(start(options), {.games = 3, .max_plies = 5000, .max_moves = 32}),
                testing::IsEmpty());
  }
}

}  // namespace
}  // namespace evomcts::microrts
