#include <tbb/task_arena.h>

#include <set>

#include "arena/match.hpp"
#include "mcts/lockstep.hpp"
#include "tests/arena/support.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;

std::vector<std::string> mcts_specs() {
  std::vector<std::string> specs{"sr-cr:root=sqrt",
                                 "tsc:shape=dwc",
                                 "rave:from=f",
                                 "grave:from=f,widening=1,leaves=4",
                                 "grave:playout=mast,ref=0,c=0.3",
                                 "es:es=tree",
                                 "uct:leaves=16",
                                 "tsc:leaves=8",
                                 "evo:from=f,prior=1,widening=1",
                                 "rave:from=f,widening=1,leaves=4",
                                 "voi:reward=hp,bonus=both,segments=4,playout=random+f"};
  for (const Preset& preset : presets()) {
    if (preset.family != Preset::Family::Mcts) continue;
    specs.emplace_back(preset.name == "evo" ? "evo:from=f" : preset.name);
  }
  return specs;
}

TEST(Search, EveryVariantWinsAndBlocksInOneWithEitherColour) {
  const Domain domain = game("connect4");
  for (const std::string& spec : mcts_specs()) {
    // The paper's ES is free to evolve a formula that never explores.
    if (spec.starts_with("es") && spec != "es-safe") continue;
    for (const auto& [moves, best] :
         {std::pair{"1 7 1 7 1 6", "1"}, std::pair{"1 7 1 7 2 7 5", "7"},
          std::pair{"4 7 4 7 2 7", "7"}, std::pair{"4 1 4 1 4", "4"}}) {
      const Decision decision(domain, with_setting(spec, "playouts", "5000"), *after(domain, moves),
                              some_formula(domain));
      EXPECT_EQ(decision.move, best) << spec << " after " << moves;
    }
  }
}

/// +1, 0 or -1 for the side, by exhaustive search.
int solve(const Position& position, Side side) {
  if (position.over()) return result_for(side, position.winner());
  int best = -1;
  for (std::uint32_t i = 0; i < position.move_count(); ++i) {
    const auto next = position.clone();
    next->play(position.move_at(i));
    best = std::max(best, solve(*next, position.to_move()));
  }
  return position.to_move() == side ? best : -best;
}

TEST(Search, UctFindsForcedWinsForBothColoursAlsoAcrossAPass) {
  // With UCB1's own constant: at 0.7, a move whose first playouts all lose is hardly tried again.
  const Domain domain = game("reversi");
  std::set<std::pair<Side, bool>> kinds;
  for (int seed = 0; seed < 600; ++seed) {
    const auto position = random_position(domain, 55, Random(seed));
    std::vector<std::pair<Move, bool>> wins;
    for (std::uint32_t i = 0; i < position->move_count(); ++i) {
      const auto next = position->clone();
      next->play(position->move_at(i));
      if (solve(*next, position->to_move()) < 1) continue;
      wins.emplace_back(position->move_at(i), next->parse("pass").has_value());
    }
    if (wins.size() != 1 || position->move_count() < 2) continue;
    kinds.emplace(position->to_move(), wins[0].second);
    EXPECT_EQ(Decision(domain, "uct:playouts=5000,c=1.4", *position).seat.choice, wins[0].first)
        << seed;

    const auto earlier = random_position(domain, 54, Random(seed));
    const auto chosen = earlier->clone();
    chosen->play(Decision(domain, "uct:playouts=5000,c=1.4", *earlier).seat.choice);
    if (solve(*earlier, earlier->to_move()) < 1) continue;
    kinds.emplace(earlier->to_move(), chosen->parse("pass").has_value());
    EXPECT_EQ(solve(*chosen, earlier->to_move()), 1) << seed;
  }
  EXPECT_EQ(kinds.size(), 4);
}

TEST(Search, TwiceThePlayoutsWinAboutTwoGamesInThreeOfReversi) {
  const Domain domain = game("reversi");
  const MatchResult result = play_match(domain, *make_player("uct:playouts=200", domain),
                                        *make_player("uct:playouts=100", domain), {.games = 400});
  EXPECT_NEAR(result.tally.score().value, 0.69, 0.07);
}

TEST(Search, EveryVariantChoosesALegalMoveInEveryGame) {
  for (const GameEntry& entry : builtin_games()) {
    const Domain domain = game(entry.name == "hex" ? "hex:size=5" : entry.name);
    const auto position = random_position(domain, 6, Random(1));
    for (std::string spec : mcts_specs()) {
      spec = with_setting(with_setting(spec, "playouts", "40"), "cutoff", "4");
      const Decision decision(domain, spec, *position, some_formula(domain));
      EXPECT_EQ(position->parse(decision.move), decision.seat.choice) << entry.name << " " << spec;
      EXPECT_GE(decision.seat.effort.playouts, 40);
      for (const Appraisal& move : decision.moves) EXPECT_TRUE(std::isfinite(move.value)) << spec;
    }
  }
}

TEST(Search, VectorAndScalarPlayoutsPlayTheSameGames) {
  for (const char* spec : {"reversi", "reversi:size=10", "reversi-plus", "dodgem"}) {
    const Domain domain = game(spec);
    const FormulaFiles files{{"f", "Plus(Mobility, IfT(IsEmptySquare(1,1), 0.3*ManCount, 2))"}};
    const auto scalar = games_of(domain, "evo:from=f,playouts=8,candidates=5,scalar=true",
                                 "uct:playouts=8,scalar=true", 10, files);
    on_every_simd_target([&] {
      EXPECT_EQ(games_of(domain, "evo:from=f,playouts=8,candidates=5", "uct:playouts=8", 10, files),
                scalar)
          << spec;
    });
  }
}

TEST(Search, EvolvedPlayoutsFollowTheFormula) {
  const Domain domain = game("reversi");
  FormulaFiles files{{"good", "Plus(8*CornerCount, Mobility)"},
                     {"bad", "Plus(-8*CornerCount, -1*Mobility)"}};
  const MatchResult result =
      play_match(domain, *make_player("evo:from=good,playouts=30", domain, files),
                 *make_player("evo:from=bad,playouts=30", domain, files), {.games = 100});
  EXPECT_GT(result.tally.score().low, 0.65);
}

TEST(Runner, GamesDependNeitherOnThreadsNorOnWaves) {
  for (const char* spec : {"reversi-plus", "hex:size=4", "microrts:units=4"}) {
    const Domain domain = game(spec);
    const auto play = [&](int threads, int wave) {
      RunnerSettings settings;
      settings.wave = wave;
      return tbb::task_arena(threads).execute([&] {
        return games_of(domain, "evo:from=f,playouts=10", "rave:playouts=10", 21,
                        some_formula(domain), settings);
      });
    };
    EXPECT_EQ(play(1, 1), play(2, 21)) << spec;
  }
}

TEST(Runner, APairSharesItsStartAndItsTiles) {
  const auto starts = games_of(game("reversi-plus"), "random", "greedy", 6);
  EXPECT_EQ(starts[0][0], starts[1][0]);
  EXPECT_EQ(starts[2][0], starts[3][0]);
  EXPECT_NE(starts[0][0], starts[2][0]);

  const auto tiles = games_of(game("carcassonne"), "random", "greedy", 2);
  for (int turn = 0; turn < 20; ++turn) EXPECT_EQ(tiles[0][2 * turn], tiles[1][2 * turn]);
}

TEST(Runner, ReorderingTheUndrawnTilesChangesNoDecision) {
  // The same players meet many shuffles. Until a tile differs, the games must be the same.
  const Domain domain = game("carcassonne");
  for (const char* spec :
       {"uct:playouts=30,cutoff=2", "es:playouts=60,cutoff=1,generations=1,rollouts=1", "greedy"}) {
    const auto player = make_player(spec, domain);
    std::vector<Fixture> fixtures(12);
    for (int i = 0; i < 12; ++i) fixtures[i] = {{0, 0}, Random(i), Random(99)};
    const auto records = play_games(domain, std::array<const Player*, 1>{player.get()}, fixtures);
    int shared_decisions = 0;
    for (std::size_t one = 0; one < records.size(); ++one) {
      for (std::size_t other = 0; other < one; ++other) {
        const std::vector<Move>& moves = records[one].moves;
        const auto position = domain.start->clone();
        for (std::size_t i = 0; moves[i] == records[other].moves[i]; ++i) {
          shared_decisions += position->chance_to_move() ? 0 : 1;
          position->play(moves[i]);
        }
        EXPECT_TRUE(position->chance_to_move()) << spec;
      }
    }
    EXPECT_GT(shared_decisions, 0);
  }
}

TEST(Search, ReuseKeepsTheVisitsUnderTheMovesPlayed) {
  const Domain domain = game("connect4");
  for (const bool reuse : {true, false}) {
    const std::string spec = reuse ? "uct:playouts=500" : "uct:playouts=500,reuse=false";
    const auto position = domain.start->clone();
    Decision decision(domain, spec, *position);
    position->play(decision.seat.choice);
    decision.seat.unseen = {position->move_at(3)};
    position->play(position->move_at(3));
    decision.moves.clear();
    take_turns(*make_player(spec, domain), std::array{&decision.seat}, {});
    EXPECT_EQ(decision.visits() > 500, reuse);
  }
}

mcts::Tree grown_tree(const Domain& domain, std::string_view options) {
  mcts::SearchSettings settings;
  settings.read(Options(parse_settings(options, "test")));
  mcts::Tree tree;
  Random random;
  mcts::Search search(settings, *domain.start, tree, random);
  mcts::run_in_lockstep({&search, 1}, settings, domain);
  return tree;
}

TEST(Search, GoesOnUnderItsMemoryCap) {
  for (const std::string parts : {"", ",rave_k=100", ",grave=true"}) {
    const mcts::Tree tree = grown_tree(game("connect4"), "playouts=20000,memory=0.05" + parts);
    EXPECT_LE(tree.bytes(), 0.05 * (1 << 20));
    EXPECT_EQ(tree[mcts::Tree::kRoot].visits, 20'000);
  }
}

TEST(Search, MemoryGrowsWithTheVisitsAndNotWithTheMoves) {
  const Domain domain = game("cotg:units=16");
  ASSERT_EQ(domain.start->move_count(), 65'536);
  for (const std::string parts : {"", ",rave_k=100", ",grave=true", ",root=epsilon"}) {
    EXPECT_LT(grown_tree(domain, "playouts=200,cutoff=1" + parts).bytes(), 200 * 1000);
  }
}

TEST(Search, RaveBeatsUctInHexUnderBothFinalMoveRules) {
  const Domain domain = game("hex:size=7");
  for (const std::string options : {"playouts=200", "playouts=200,final=mean,c=0.7"}) {
    const MatchResult result = play_match(domain, *make_player("rave:" + options, domain),
                                          *make_player("uct:" + options, domain), {.games = 40});
    EXPECT_GT(result.tally.score().low, 0.6) << options;
  }
}

TEST(Search, GraveBeatsUctInHexAndMastInReversi) {
  for (const auto& [game_spec, spec] :
       {std::pair{"hex:size=7", "grave:playouts=100"}, {"reversi", "mast:playouts=100"}}) {
    const Domain domain = game(game_spec);
    const MatchResult result = play_match(domain, *make_player(spec, domain),
                                          *make_player("uct:playouts=100", domain), {.games = 100});
    EXPECT_GT(result.tally.score().low, 0.5) << spec;
  }
}

TEST(Search, UctBeatsRandomScriptsInBothCombatGames) {
  for (const char* spec : {"cotg:units=4", "microrts:units=8"}) {
    const Domain domain = game(spec);
    const MatchResult result = play_match(domain, *make_player("uct:playouts=100", domain),
                                          *make_player("random", domain), {.games = 100});
    EXPECT_GT(result.tally.score().low, 0.5) << spec;
  }
}

TEST(Search, ASecondsBudgetEndsTheSearch) {
  const Domain domain = game("connect4");
  EXPECT_GT(Decision(domain, "uct:seconds=0.02", *domain.start).visits(), 0);
  EXPECT_EQ(Decision(domain, "uct:seconds=1000,playouts=50", *domain.start).visits(), 50);
}

TEST(Search, SwitchingAccountsForEveryPlayout) {
  const Domain domain = game("reversi");
  const Decision decision(domain, "switching:playout=wpc+random+f,playouts=90", *domain.start,
                          some_formula(domain));
  auto uses = decision.seat.effort.strategies;
  EXPECT_EQ(uses["wpc"] + uses["random"] + uses["f"], 90);
  EXPECT_GT(std::min({uses["wpc"], uses["random"], uses["f"]}), 10);
}

TEST(Search, AFormulaFileNamedMastIsStillAFormula) {
  const Domain domain = game("reversi");
  FormulaFiles files = some_formula(domain);
  files["mast"] = files.at("f");
  const auto visits = [&](const char* spec) {
    std::vector<double> counts;
    for (const Appraisal& move : Decision(domain, spec, *domain.start, files).moves)
      counts.push_back(move.visits);
    return counts;
  };
  EXPECT_EQ(visits("uct:playout=mast,playouts=300"), visits("uct:playout=f,playouts=300"));
}

TEST(OnlineEs, WithoutGenerationsItIsUctWithItsSeed) {
  const Domain domain = game("connect4");
  const std::string options = "playouts=60,final=mean,reuse=false,formula=Q + 1/n";
  const auto expected = games_of(domain, "uct:" + options, "random", 6);
  EXPECT_EQ(games_of(domain, "es:generations=0," + options, "random", 6), expected);
  EXPECT_NE(games_of(domain, "es:generations=1," + options, "random", 6), expected);
}

TEST(OnlineEs, RolloutsAlwaysCountButEnterTheRealTreeOnlyOnRequest) {
  const Domain domain = game("carcassonne");
  const auto position = after(domain, "E");
  for (const auto& [spec, visits] : {std::pair{"es", 400}, {"es-p", 400}, {"es:es=tree", 1210}}) {
    const Decision decision(domain, with_setting(spec, "playouts", "400"), *position);
    EXPECT_EQ(decision.visits(), visits) << spec;
    EXPECT_EQ(decision.seat.effort.playouts, 1210) << spec;
    EXPECT_EQ(decision.seat.effort.formulas_evolved(), 1) << spec;
  }
}

TEST(Players, RefusalsSayWhatIsWrong) {
  const auto refused = [](const char* game_spec, const char* spec) {
    return refusal([&] { make_player(spec, game(game_spec)); });
  };
  EXPECT_THAT(refused("hex", "utc"), HasSubstr("did you mean 'uct'?"));
  EXPECT_THAT(refused("hex", "uct:playout_s=1"), HasSubstr("unknown option 'playout_s'"));
  EXPECT_THAT(refused("hex", "uct:epsilon=0.5"), HasSubstr("applies only with root=epsilon"));
  EXPECT_THAT(refused("hex", "guided:playout=wpc"), HasSubstr("'wpc', which this game lacks"));
  EXPECT_THAT(refused("cotg", "greedy:heuristic=mobility"), HasSubstr("which this game lacks"));
  EXPECT_THAT(refused("hex", "fap:seconds=1"), HasSubstr("needs playouts"));
  EXPECT_THAT(refused("hex", "tsc:bound=tuned"), HasSubstr("clashes"));
  EXPECT_THAT(refused("hex", "grave:rave_k=10"), HasSubstr("clashes with grave"));
  EXPECT_THAT(refused("hex", "rave:ref=10"), HasSubstr("applies only with grave=true"));
  EXPECT_THAT(refused("hex", "uct:tau=1"), HasSubstr("applies only with playout=mast"));
  EXPECT_THAT(refused("hex", "evo"), HasSubstr("needs a formula"));
  EXPECT_THAT(refused("hex:size=2", "uct"), HasSubstr("game 'hex:size=2': size must be"));
}

}  // namespace
}  // namespace evomcts
