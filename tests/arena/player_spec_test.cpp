#include "arena/compatibility.hpp"
#include "tests/arena/support.hpp"

namespace evomcts {
namespace {

TEST(PlayerSpec, IsWrittenAsItWasTypedWithItsChangesLast) {
  const PlayerSpec spec("UCT: c = 1,playouts=5");
  EXPECT_EQ(spec.text(), "UCT: c = 1,playouts=5");
  EXPECT_EQ(spec.with_playouts(7).with_default("c", 2).with_default("reuse", false).text(),
            "UCT: c = 1,playouts=7,reuse=false");
  EXPECT_EQ(refusal([&] {
              make_player(spec.with_depth(2), game("connect4"));
            }).find("player 'UCT: c = 1,playouts=5,depth=2': unknown option 'depth'"),
            0U);
}

TEST(PlayerSettings, FollowTheChangesOfASpecHereAndOnOtherRanks) {
  const Domain domain = game("connect4");
  FormulaFiles files = some_formula(domain);
  const PlayerSpec spec = PlayerSpec("evo:from=f,c=0.3").with_nodes(500).with_level(4);
  const PlayerSettings here = read_settings(spec, domain, files);
  for (const PlayerSettings& settings : {here, read_settings(here.recipe, domain)}) {
    ASSERT_NE(settings.search(), nullptr);
    EXPECT_EQ(settings.level, 4);
    EXPECT_EQ(settings.search()->nodes, 500U);
    EXPECT_GT(settings.search()->playouts, mcts::SearchSettings().playouts);
    EXPECT_NE(settings.search()->policies.back().program, nullptr);
    EXPECT_EQ(settings.with_policy(nullptr).search()->policies.back().program, nullptr);
  }
}

TEST(Compatibility, TheFunctionsOnStringsStillAnswer) {
  const Domain domain = game("reversi");
  EXPECT_FALSE(is_mcts("greedy"));
  EXPECT_EQ(playing_alone("uct", domain), "uct:leaves=32");
  EXPECT_EQ(with_solver("uct", domain), "uct");
  EXPECT_EQ(read_outside_engine(Options(), domain), nullptr);
  FormulaFiles files;
  const PlayerMaker make = read_player(PlayerSpec("uct").preset(), Options(), true, domain, files);
  EXPECT_EQ(make(nullptr)->batch_size(), make_stored_player("uct", domain, files)->batch_size());
}

}  // namespace
}  // namespace evomcts
