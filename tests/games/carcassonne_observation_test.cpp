#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "games/carcassonne/carcassonne.hpp"
#include "games/rules/position_of.hpp"
#include "games/rules/view.hpp"

namespace evomcts {
namespace {

using Differences = std::map<std::string, float>;

/// Those that are not 0 for the first side after these moves, by their names without the suffix.
Differences differences_after(std::string_view moves) {
  PositionOf position{Carcassonne()};
  for (const std::string& move : split(moves)) play_text(position, move, "the test");
  const GameDescription description = position.description();
  const std::vector<float> numbers = view_of(position, description, Side::First).numbers;
  Differences differences;
  for (int i = 0; i < description.numbers; ++i) {
    const std::string& name = description.number_names[i];
    if (name.ends_with("Difference") && numbers[i] != 0)
      differences[name.substr(0, name.rfind("Difference"))] = numbers[i];
  }
  return differences;
}

TEST(CarcassonneObservation, SortsMeeplesAndCitiesByTheirGaps) {
  EXPECT_EQ(differences_after("N 0,1,1,cE"),
            (Differences{{"NearCityPoints", 2}, {"NearMeeples", 1}}));
  EXPECT_EQ(differences_after("C 0,1,0,cN B 0,-1,0,M"),
            (Differences{{"FarCityPoints", 3}, {"MonasteryGaps", -7}}));
  EXPECT_EQ(differences_after("U 1,0,1,fNw"),
            (Differences{{"Farmers", 1}, {"NearFarmedCities", 1}}));
}

TEST(CarcassonneObservation, SeesTwoCitiesThatOneTileCouldJoin) {
  // The second side's city of one point would share the first's of two.
  EXPECT_EQ(differences_after("N 0,1,1,cE D 1,0,0,cN").at("CityPointsInReach"), -1);
}

TEST(CarcassonneObservation, IsTheOppositeForTheOtherSideAndFindsRisksOnlyOnceTilesRunShort) {
  Random random(1);
  int at_risk = 0;
  for (int round = 0; round < 20; ++round) {
    Carcassonne game;
    const std::vector<std::string> names = game.description().number_names;
    std::array seen{std::vector<float>(names.size()), std::vector<float>(names.size())};
    for (int ply = 0; !game.over(); ++ply, game.play(game.random_move(random))) {
      for (int side = 0; side < 2; ++side) game.observe(side_of(side), nullptr, seen[side].data());
      for (std::size_t i = 0; i < names.size(); ++i) {
        ASSERT_TRUE(!names[i].ends_with("Difference") || seen[0][i] == -seen[1][i]) << names[i];
        if (!names[i].starts_with("MeeplesAtRisk") || seen[0][i] == 0) continue;
        ASSERT_GT(ply, 2);
        ++at_risk;
      }
    }
  }
  EXPECT_GT(at_risk, 0);
}

TEST(CarcassonneObservation, CountsTheTilesThatFitAGapAsTheBoardDoes) {
  using namespace carcassonne;
  Random random(2);
  Board board;
  Bag bag;
  board.lay(Square::at(0, 0), kStartLetter, 0);
  bag.remove(kStartLetter);
  while (bag.size() > 0) {
    std::array<int, Board::kSlots> copies{};
    std::vector<std::pair<Square, int>> places;
    const int drawn = bag.pick(random);
    for (int letter = 0; letter < kLetters; ++letter) {
      std::array<bool, Board::kSlots> fits{};
      for (int rotation = 0; rotation < 4; ++rotation) {
        const Board::Slots slots = board.fits(shape_of(letter, rotation));
        for (std::uint32_t i = 0; i < slots.size(); ++i) {
          if (!std::exchange(fits[slots[i]], true)) copies[slots[i]] += bag.copies(letter);
          if (letter == drawn) places.emplace_back(board.cells()[slots[i]].square, rotation);
        }
      }
    }
    const Board::Slots ends = board.loose_ends();
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
      ASSERT_EQ(bag.fitting(board.gap_at(board.cells()[ends[i]].square).edges), copies[ends[i]]);
    }
    bag.remove(drawn);
    if (places.empty()) continue;
    const auto [square, rotation] = places[random.below(places.size())];
    board.lay(square, drawn, rotation);
  }
}

}  // namespace
}  // namespace evomcts
