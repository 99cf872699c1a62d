#include "games/cotg/cotg.hpp"

#include <map>
#include <set>

#include "games/cotg/path.hpp"
#include "games/cotg/scripts.hpp"
#include "games/rules/checker.hpp"
#include "tests/support.hpp"

namespace evomcts::cotg {
namespace {

using squad::Script;
using testing::ElementsAre;
using testing::HasSubstr;

static_assert(Game<Cotg> && OrdersExpansion<Cotg> && ParsesMoves<Cotg> && HasScore<Cotg> &&
              HasNumbers<Cotg> && std::is_trivially_copyable_v<Cotg>);

constexpr Kind kDestroyer = Kind::Destroyer;
constexpr Kind kBattleship = Kind::Battleship;
constexpr int kEnemy = squad::first_unit(Side::Second);

Cotg start(const std::string& options) {
  return Cotg::start(parse_spec("game", "cotg:" + options).options);
}

Ship new_ship(Kind kind) {
  Field field;
  return field.ship(field.add(Side::First, kind, {10, 10}));
}

const UnitType& type_of(Kind kind) { return kUnitTypes[static_cast<int>(kind)]; }

std::vector<Hex> ring(Hex centre, int radius) {
  std::vector<Hex> hexes;
  Hex at = centre + Hex{radius, 0};
  for (const Hex step : kDirections) {
    for (int i = 0; i < radius; ++i) hexes.push_back(at = at + step);
  }
  return hexes;
}

Hex random_hex(Hex centre, int radius, Random& random) {
  return ring(centre, radius)[random.below(6 * radius)];
}

/// With about one hex in `spacing` blocked near the centre, and the centre itself.
Map cluttered(Hex centre, int spacing, Random& random) {
  Map map;
  map.block(centre);
  for (int radius = 1; radius <= kMaxReach; ++radius) {
    for (const Hex hex : ring(centre, radius)) {
      if (random.below(spacing) == 0) map.block(hex);
    }
  }
  return map;
}

/// A plain breadth-first search of the hexes that a path to the goal may use.
std::map<std::pair<int, int>, int> steps_from(const Map& map, Hex source, Hex from, Hex goal) {
  const Hex middle{(from.q + goal.q) >> 1, (from.r + goal.r) >> 1};
  std::map<std::pair<int, int>, int> steps{{{source.q, source.r}, 0}};
  std::vector<Hex> queue{source};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const Hex at = queue[i];
    for (const Hex step : kDirections) {
      const Hex next = at + step;
      if (std::abs(next.q - middle.q) > 5 || std::abs(next.r - middle.r) > 5) continue;
      if (!on_map(next) || !map.is_free(next)) continue;
      if (steps.emplace(std::pair{next.q, next.r}, steps[{at.q, at.r}] + 1).second) {
        queue.push_back(next);
      }
    }
  }
  return steps;
}

TEST(CotgMap, DirectionsAreRoundedUnitVectors) {
  EXPECT_EQ(direction_of({3, 1}), 4);
  EXPECT_EQ(direction_of({2, 2}), 4);
  EXPECT_EQ(direction_of({-2, -2}), 1);
  EXPECT_EQ(direction_of({1, -3}), 0);
  EXPECT_EQ(direction_of({2, -3}), 5);
  EXPECT_EQ(direction_of({-1, 4}), 3);
  for (int d = 0; d < 6; ++d) EXPECT_EQ(direction_of(kDirections[d] * 3), d);
}

TEST(CotgMap, RingSearchAgreesWithAScanInRingOrder) {
  EXPECT_THAT(ring({0, 0}, 1),
              ElementsAre(Hex{1, -1}, Hex{0, -1}, Hex{-1, 0}, Hex{-1, 1}, Hex{0, 1}, Hex{1, 0}));
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const Hex from{4, -2};
    const Map map = cluttered(from, 2, random);
    const int away = 1 + random.below(20);
    const Hex centre = random_hex(from, away, random);
    const int radius = std::max<int>(1, away - random.below(8));
    const int reach = 1 + random.below(kMaxReach);
    std::optional<Hex> expected;
    for (const Hex hex : ring(centre, radius)) {
      if (!expected && distance(from, hex) <= reach && map.is_free(hex)) expected = hex;
    }
    ASSERT_EQ(map.first_free_on_ring(centre, radius, from, reach), expected) << trial;
  }
}

TEST(CotgPath, WalksFollowAShortestPath) {
  Random random(2);
  int detours = 0;
  int failures = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Hex from = trial % 3 == 0 ? random_hex({}, kMapRadius, random) : Hex{3, 1};
    const Map map = cluttered(from, 2 + trial % 4, random);
    const int points = 1 + random.below(kMaxReach);
    const Hex goal = random_hex(from, 1 + random.below(points), random);
    if (!map.is_free(goal)) continue;

    const Walk path = walk(map, from, goal, points);
    auto steps = steps_from(map, from, from, goal);
    ASSERT_EQ(path.length, (steps[{goal.q, goal.r}])) << trial;
    failures += path.length == 0 ? 1 : 0;
    detours += path.length > points ? 1 : 0;
    if (path.length == 0) continue;
    const int taken = std::min(path.length, points);
    const Hex before = path.end - kDirections[path.facing];
    ASSERT_EQ(steps.at({path.end.q, path.end.r}), taken) << trial;
    ASSERT_EQ(steps.at({before.q, before.r}), taken - 1) << trial;
    ASSERT_EQ(steps_from(map, path.end, from, goal).at({goal.q, goal.r}), path.length - taken);
  }
  EXPECT_GT(detours, 20);
  EXPECT_GT(failures, 20);
}

TEST(CotgUnits, VolleysOnRechargedShields) {
  const auto losses = [](Kind attacker, Kind victim, int direction) {
    Ship ship = new_ship(victim);
    ship.recharge(false);
    const int whole = ship.hull;
    ship.take_volley(type_of(attacker), direction);
    const int damaged = ship.hull;
    ship.hull = whole;
    ship.take_volley(type_of(attacker), direction);
    return std::pair{whole - damaged, whole - ship.hull};
  };
  for (int direction = 0; direction < 6; ++direction) {
    EXPECT_EQ(losses(kDestroyer, kBattleship, direction), std::pair(540, 600));
    EXPECT_EQ(losses(kDestroyer, kDestroyer, direction), std::pair(550, 600));
    EXPECT_EQ(losses(kBattleship, kBattleship, direction), std::pair(90, 100));
    EXPECT_EQ(losses(kBattleship, kDestroyer, direction), std::pair(100, 100));
  }
}

TEST(CotgUnits, VolleysOnStartingShields) {
  Ship battleship = new_ship(kBattleship);
  battleship.take_volley(type_of(kDestroyer), 4);
  EXPECT_THAT(battleship.shields, ElementsAre(600, 500, 800, 600, 800, 800));
  EXPECT_EQ(battleship.hull, 2000);
  battleship.recharge(true);
  EXPECT_THAT(battleship.shields, ElementsAre(600, 556, 800, 600, 800, 800));

  Ship destroyer = new_ship(kDestroyer);
  destroyer.facing = 2;
  destroyer.take_volley(type_of(kDestroyer), 4);
  EXPECT_THAT(destroyer.shields, ElementsAre(220, 220, 165, 165, 165, 0));
  EXPECT_EQ(destroyer.hull, 870);
}

TEST(CotgScripts, AgainstALoneBattleship) {
  const auto outcome = [](Kind kind, Script script, Hex enemy) {
    Field field;
    field.add(Side::First, kind, {10, 10});
    field.ship(field.add(Side::Second, kBattleship, enemy)).recharge(false);
    const int points = run_script(field, 0, script);
    return std::array<int, 4>{field.position(0).q, field.position(0).r, points,
                              field.ship(kEnemy).hull};
  };
  EXPECT_THAT(outcome(kDestroyer, Script::Nokav, {15, 10}), ElementsAre(13, 10, 1, 1460));
  EXPECT_THAT(outcome(kDestroyer, Script::Kiter, {15, 10}), ElementsAre(12, 10, 0, 1460));
  EXPECT_THAT(outcome(kBattleship, Script::Kiter, {13, 10}), ElementsAre(4, 10, 0, 1910));
  EXPECT_THAT(outcome(kBattleship, Script::Nokav, {25, 10}), ElementsAre(16, 10, 0, 2000));
}

TEST(CotgScripts, FireAtTheMostThreatForItsToughnessAndTheFirstOnTies) {
  Field field;
  field.add(Side::First, kBattleship, {10, 10});
  field.add(Side::Second, kBattleship, {11, 10});
  field.add(Side::Second, kDestroyer, {14, 10});
  field.add(Side::Second, kDestroyer, {8, 10});
  field.ship(field.add(Side::Second, kDestroyer, {5, 10})).hull = 10;
  const Field before = field;
  run_script(field, 0, Script::Nokav);
  for (const int enemy : squad::Each{field.living(Side::Second)}) {
    EXPECT_EQ(field.ship(enemy) != before.ship(enemy), enemy == kEnemy + 1) << enemy;
  }
}

TEST(Cotg, TheLastKillEndsTheTurnAndTheGame) {
  Field field;
  field.add(Side::First, kDestroyer, {10, 10});
  field.add(Side::First, kDestroyer, {20, 10});
  field.ship(field.add(Side::Second, kDestroyer, {12, 10})).hull = 100;
  Cotg game(field, {});
  game.play(*game.parse("KK"));
  EXPECT_EQ(game.moves().size(), 0U);
  EXPECT_EQ(game.winner(), Winner::First);
  EXPECT_EQ(game.field().position(0), (Hex{10, 10}));
  EXPECT_EQ(game.field().position(1), (Hex{20, 10}));
}

TEST(Cotg, Options) {
  EXPECT_EQ(start("").moves().size(), 256U);
  EXPECT_EQ(start("units=16").moves().size(), 65536U);
  EXPECT_EQ(start("units=4").score(Side::Second), 60);
  EXPECT_EQ(start("units=4,thick_hulls=true").score(Side::Second), 63);
  EXPECT_THAT(refusal([] { start("units=6"); }), HasSubstr("units must be 4, 8 or 16, not '6'"));

  Cotg faint = start("");
  Cotg working = start("working_shields=true");
  faint.play(0);
  working.play(0);
  EXPECT_EQ(faint.field().ship(0).shields[0], 600);
  EXPECT_EQ(faint.field().ship(kEnemy).shields[0], 6);
  EXPECT_EQ(working.field().ship(kEnemy).shields[0], 600);
}

TEST(Cotg, NotationHasALetterForEachUnit) {
  const Cotg game = start("units=4");
  EXPECT_EQ(game.notation(0b0010), "NKNN");
  for (const char* text : {"", "NKN", "NKNNN", "NKNX"}) EXPECT_FALSE(game.parse(text)) << text;
}

TEST(Cotg, ExpansionVariesTheLastUnitsFirst) {
  EXPECT_FALSE(start("expansion=uniform").nth_to_try(0, 5));
  const Cotg game = start("");
  const std::uint32_t first = 0b10110010;
  EXPECT_EQ(game.nth_to_try(0, first), first);
  std::set<std::uint32_t> tried;
  int last_unit_kites_first = 0;
  for (std::uint32_t n = 0; n < 256; ++n) {
    const std::uint32_t move = *game.nth_to_try(n, first);
    tried.insert(move);
    EXPECT_EQ(std::countr_zero((move ^ first) | 256), 8 - std::bit_width(n));
    if (n % 2 == 0) last_unit_kites_first += move >> 7;
  }
  EXPECT_EQ(tried.size(), 256U);
  EXPECT_EQ(*tried.rbegin(), 255U);
  EXPECT_NEAR(last_unit_kites_first, 64, 20);
}

TEST(Cotg, TerminalsAndPicture) {
  Field field;
  field.add(Side::First, kBattleship, {2, 0});
  field.add(Side::Second, kDestroyer, {5, 0});
  field.add(Side::Second, kDestroyer, {6, 1});
  const Cotg game(field, {});
  std::vector<float> values;
  for (const Feature& feature : Cotg::features()) values.push_back(game.number(feature.slot));
  EXPECT_THAT(values, ElementsAre(20, 20, 1, 2, 1, 0, 3, 3));
  EXPECT_EQ(game.picture(),
            " -1  . . . . . . .\n"
            "  0 * B . . d . .\n"
            "  1  . . . . . d .\n"
            "  2 . . . . . . .\n"
            "first:  B(2,0)=20\n"
            "second: d(5,0)=10 d(6,1)=10\n"
            "turns played: 0\n");
}

TEST(Cotg, RandomGamesLastAboutFiftyTurnsAndFavourOneSeat) {
  for (const auto& [units, first_wins] : {std::pair{4, 0.6}, {8, 0.8}, {16, 0.3}}) {
    Random random(units);
    std::vector<int> lengths(301);
    int wins = 0;
    for (int& turns : lengths) {
      Cotg game = start("units=" + std::to_string(units));
      for (; game.moves().size() > 0; ++turns) game.play(random.below(game.moves().size()));
      wins += game.winner() == Winner::First ? 1 : 0;
    }
    std::ranges::sort(lengths);
    EXPECT_NEAR(lengths[150], 50, 6) << units;
    EXPECT_LT(lengths[297], 100) << units;
    EXPECT_NEAR(wins / 301.0, first_wins, 0.15) << units;
  }
}

TEST(Cotg, PassesTheRulesChecker) {
  for (const char* options : {"units=4", "working_shields=true,thick_hulls=true", "units=16"}) {
    EXPECT_THAT(check_rules(start(options), {.games = 3, .max_moves = 32}), testing::IsEmpty());
  }
}

}  // namespace
}  // namespace evomcts::cotg
