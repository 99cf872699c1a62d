#include <gmock/gmock.h>

#include <algorithm>

#include "base/text.hpp"
#include "games/carcassonne/carcassonne.hpp"
#include "games/rules/checker.hpp"
#include "games/rules/view.hpp"

namespace evomcts {
namespace {

PositionOf<Carcassonne> carcassonne_for(int players, std::string_view moves) {
  PositionOf position{Carcassonne(players)};
  for (const std::string& move : split(moves)) play_text(position, move, "the test");
  return position;
}

/// The observed number of this name, for each seat.
std::vector<float> seen_by_all(const Position& position, const std::string& name) {
  const GameDescription description = position.description();
  const auto& names = description.number_names;
  std::vector<float> numbers(position.players());
  for (int player = 0; player < position.players(); ++player) {
    numbers[player] = view_of(position, description, side_of(player))
                          .numbers.at(std::ranges::find(names, name) - names.begin());
  }
  return numbers;
}

TEST(CarcassonneSeats, PassTheRulesChecker) {
  for (const int players : {3, 4, 5}) {
    EXPECT_THAT(check_rules(Carcassonne(players), {.games = 2}), testing::IsEmpty());
  }
}

// As release 1 had it.
static_assert(std::is_same_v<decltype(carcassonne::Region::meeples), std::array<std::uint8_t, 2>>);

TEST(CarcassonneSeats, EveryCrowdIsLedByThoseWithTheMost) {
  for (int code = 0; code < 1 << 15; code += code < 64 ? 1 : 7) {
    std::array<int, carcassonne::kMaxPlayers> counts{};
    carcassonne::Crowd crowd{};
    for (int seat = 0; seat < std::ssize(counts); ++seat) {
      counts[seat] = code >> 3 * seat & 7;
      for (int i = 0; i < counts[seat]; ++i)
        crowd = carcassonne::joined(crowd, carcassonne::one_meeple_of(side_of(seat)));
    }
    for (int seat = 0; seat < std::ssize(counts); ++seat) {
      ASSERT_EQ(carcassonne::leads(side_of(seat), crowd),
                code > 0 && counts[seat] == std::ranges::max(counts));
    }
  }
}

TEST(CarcassonneSeats, TakeTurnsInOrderAndShareATiedCity) {
  using testing::ElementsAre;
  // The fourth and the fifth seat have a knight each in the city that the first then closes.
  const auto game =
      carcassonne_for(5, "U -1,0,1,rE U -2,0,1 B 0,-1,0,M N 0,1,1,cE D 1,0,0,cN N 1,1,2");
  EXPECT_EQ(game.to_move(), side_of(1));
  std::vector<float> scores;
  std::vector<float> leads;
  for (int seat = 0; seat < game.players(); ++seat) {
    scores.push_back(game.score(side_of(seat)).value_or(-1));
    leads.push_back(game.value(Heuristic::Material, side_of(seat)));
  }
  EXPECT_THAT(scores, ElementsAre(4, 0, 4, 8, 8));
  EXPECT_THAT(leads, ElementsAre(-4, -8, -4, 0, 0));
  EXPECT_THAT(seen_by_all(game, "Seat1VirtualScore"), ElementsAre(0, 4, 8, 8, 4));
  EXPECT_THAT(seen_by_all(game, "Seat2Supply"), ElementsAre(6, 7, 7, 6, 7));
  EXPECT_THAT(game.picture(), testing::HasSubstr("z: score 8, virtual 8, supply 7"));
}

TEST(CarcassonneSeats, ThoseWithTheMostPointsShareTheWin) {
  Random random(1);
  int shared = 0;
  for (int round = 0; round < 300; ++round) {
    Carcassonne game(2 + round % 4);
    while (!game.over()) game.play(game.random_move(random));
    std::vector<int> scores(game.players());
    for (int seat = 0; seat < game.players(); ++seat) scores[seat] = game.score(side_of(seat));
    const int most = std::ranges::max(scores);
    const auto winners = std::ranges::count(scores, most);
    shared += int{winners > 1};
    for (int seat = 0; seat < game.players(); ++seat) {
      ASSERT_EQ(game.result_of(seat), scores[seat] == most ? 1.0F / winners : 0);
    }
  }
  EXPECT_GT(shared, 0);
}

TEST(CarcassonneSeats, FormulasSeeTheViewersScoreAndItsLeadOverTheBestOfTheOthers) {
  Random random(2);
  for (const int players : {2, 4}) {
    Carcassonne game(players);
    const std::vector<Feature> features = game.features();
    const auto number = [&](const std::string& name) {
      return game.number(std::ranges::find(features, name, &Feature::name)->slot);
    };
    while (!game.over()) {
      const bool places = !game.chance_to_move();
      const Side mover = game.to_move();
      game.play(game.random_move(random));
      ASSERT_TRUE(!places || game.viewer() == (players == 2 ? game.to_move() : mover));
      ASSERT_EQ(number("FriendlyVirtualScore"), game.score(game.viewer()));
      ASSERT_EQ(number("VirtualScoreDifference"), game.evaluate(game.viewer()));
    }
  }
}

}  // namespace
}  // namespace evomcts
