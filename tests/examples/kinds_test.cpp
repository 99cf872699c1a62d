// The games for one side, and the one with secret moves.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "position.hpp"

namespace evomcts::examples {
namespace {

using testing::ElementsAre;

Position after(const evomcts_game* game, const std::string& moves) {
  Position position(game);
  std::istringstream names(moves);
  for (std::string name; names >> name;) EXPECT_TRUE(position.play(name)) << name;
  return position;
}

// The board begins the state.
Position with_tiles(const std::vector<uint8_t>& tiles) {
  Position position = after(open_2048(""), "2@a1 2@b1");
  position.overwrite(tiles);
  return position;
}

TEST(Example2048, MergesEachTileOnceFromTheSideThatItSlidesTo) {
  const std::vector<uint8_t> tiles{1, 1, 1, 1, 2, 1, 1, 0, 3, 0, 3, 3, 0, 0, 0, 4};
  Position left = with_tiles(tiles);
  left.play("left");
  EXPECT_THAT(left.view(0).cells, ElementsAre(2, 2, 0, 0, 2, 2, 0, 0, 4, 3, 0, 0, 4, 0, 0, 0));
  EXPECT_EQ(open_2048("")->score(left.state(), 0), 4 + 4 + 4 + 16);
  EXPECT_EQ(left.moves().size(), 2 * 9);
  Position down = with_tiles(tiles);
  down.play("down");
  EXPECT_THAT(down.view(0).cells, ElementsAre(0, 0, 0, 0, 1, 0, 0, 1, 2, 0, 2, 3, 3, 2, 3, 4));
}

TEST(Example2048, AllowsOnlyMovesThatChangeSomething) {
  Position corner = after(open_2048(""), "2@a1 4@b1");
  EXPECT_FALSE(corner.play("left") || corner.play("up"));
  EXPECT_EQ(corner.moves().size(), 2);
  EXPECT_THAT(with_tiles({1, 2, 1, 2, 2, 1, 2, 1, 1, 2, 1, 2, 2, 1, 2, 1}).moves(), ElementsAre());
}

TEST(ExampleGoofspiel, GivesThePrizeToTheHigherBidAndATiedOneToNobody) {
  const evomcts_game* game = kept(open_goofspiel("cards=3"));
  const Position end = after(game, "prize3 bid3 bid3 prize1 bid2 bid1 prize2 bid1 bid2");
  EXPECT_THAT(end.moves(), ElementsAre());
  EXPECT_THAT(end.view(0).numbers, ElementsAre(1, 2));
  EXPECT_EQ(end.result(1), 1);
  for (const char* bad : {"cards=1", "cards=14", "cards=", "size=5"})
    EXPECT_EQ(open_goofspiel(bad), nullptr);
}

TEST(ExampleGoofspiel, HidesTheFirstBidFromTheSecondPlayerAlone) {
  const evomcts_game* game = kept(open_goofspiel(""));
  const Position low = after(game, "prize7 bid1"), high = after(game, "prize7 bid13");
  EXPECT_EQ(low.view(1), high.view(1));
  EXPECT_NE(low.view(0), high.view(0));
  EXPECT_EQ(low.guessed(1, 12), high);
  EXPECT_EQ(low.guessed(0, 12), low);
}

TEST(ExampleFirefighters, ASecondSparkRuinsAHouseAndSpreadsTheFire) {
  const evomcts_game* game = kept(open_firefighters("size=3"));
  Position position = after(game, "spark@b1 spark@b1 spark@a3 spark@a3");
  EXPECT_THAT(position.view(0).cells, ElementsAre(3 + 1, 2, 1, 1, 1, 0, 2, 1, 6));
  EXPECT_FALSE(position.play("b2"));
  EXPECT_TRUE(position.play("a2"));
  EXPECT_EQ(game->score(position.state(), 1), 3);
}

}  // namespace
}  // namespace evomcts::examples
