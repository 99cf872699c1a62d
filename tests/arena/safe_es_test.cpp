#include "arena/match.hpp"
#include "tests/arena/support.hpp"

namespace evomcts {
namespace {

TEST(EsSafe, SpendsNoPlayoutOutsideItsTreeAndReportsItsFormula) {
  const Domain domain = game("reversi");
  for (const char* spec : {"es-safe", "es-safe:leaves=8", "es-safe:from=f,prior=1,widening=1"}) {
    const Decision decision(domain, spec, *domain.start, some_formula(domain));
    EXPECT_EQ(decision.visits(), 1000) << spec;
    EXPECT_EQ(decision.seat.effort.playouts, 1000) << spec;
    EXPECT_EQ(decision.seat.effort.formulas_evolved(), 1) << spec;
  }
}

TEST(EsSafe, CarriesItsParentFromMoveToMove) {
  // One generation a move can lower the factor by two steps at most, from 0.8 to 0.5.
  const Domain domain = game("hex:size=7");
  const std::string spec = "es-safe:c=0.8,generations=1,playouts=100";
  const MatchResult result =
      play_match(domain, *make_player(spec, domain), *make_player("random", domain), {.games = 2});
  double least = INFINITY;
  for (const auto& [formula, count] : result.efforts[0].formulas) {
    least = std::min(least, std::stod(formula.substr(std::string_view("Q + ").size())));
  }
  EXPECT_LT(least, 0.45);
}

TEST(EsSafe, BeatsUctWhereItsExplorationIsTooHighOrTooLow) {
  for (const auto& [game_spec, options] :
       {std::pair{"connect4", "playouts=500,c=4"}, {"reversi", "playouts=200,reward=score"}}) {
    const Domain domain = game(game_spec);
    const MatchResult result =
        play_match(domain, *make_player(std::string("es-safe:") + options, domain),
                   *make_player(std::string("uct:") + options, domain), {.games = 100});
    EXPECT_GT(result.tally.score().low, 0.5) << game_spec;
  }
}

TEST(EsSafe, RefusesWhatItHasNoUseFor) {
  const auto refused = [](const char* spec) {
    return refusal([&] { make_player(spec, game("hex")); });
  };
  EXPECT_THAT(refused("es-safe:rollouts=5"), testing::HasSubstr("applies only with es=copy"));
  EXPECT_THAT(refused("es-safe:formula=Q"), testing::HasSubstr("clashes with es=safe"));
  EXPECT_THAT(refused("es-safe:bound=tuned"), testing::HasSubstr("clashes"));
}

}  // namespace
}  // namespace evomcts
