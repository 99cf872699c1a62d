#include <ranges>

#include "mcts/decisive_moves.hpp"
#include "tests/arena/support.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;

/// "f" is a policy that likes the wrong things, and "v" a value that knows nothing.
FormulaFiles files_for(const Domain& domain) {
  const GameDescription seen = domain.start->description();
  std::string board = "board";
  for (const int number : {seen.rows, seen.columns, seen.kinds, seen.numbers,
                           static_cast<int>(seen.grid), static_cast<int>(seen.symmetries)}) {
    board += " " + std::to_string(number);
  }
  FormulaFiles files = some_formula(domain);
  files["v"] = "# player = uct\n[champion]\n" + board + "\ntree 0\n";
  files["a"] = "# player = alphabeta:depth=100\n[champion]\n";
  return files;
}

/// By the moves' own notation: 1 if it wins at once, -1 if the opponent then can, and otherwise 0.
std::map<std::string, int> tactics_of(const Position& position) {
  std::map<std::string, int> tactics;
  const auto wins = [](const Position& before, Move move) {
    const auto next = before.clone();
    next->play(move);
    return next->over() && next->winner() == win_for(before.to_move());
  };
  for (std::uint32_t i = 0; i < position.move_count(); ++i) {
    const auto next = position.clone();
    next->play(position.move_at(i));
    int& tactic = tactics[position.notation(position.move_at(i))] =
        wins(position, position.move_at(i));
    for (std::uint32_t j = 0; j < next->move_count(); ++j) {
      if (wins(*next, next->move_at(j))) tactic = -1;
    }
  }
  return tactics;
}

TEST(Solver, TakesAWinInOneAndBlocksOneInEveryPlayerAtAnyBudget) {
  std::vector<std::string> specs{"evo:from=f,widening=0.3", "rave:from=f,widening=0.3",
                                 "evo:from=v", "rave:from=v,mix=0.5,expand=3", "uct:leaves=4"};
  for (const Preset& preset : presets()) {
    if (preset.family == Preset::Family::Mcts && !preset.needs_formula())
      specs.emplace_back(preset.name);
  }
  const Domain domain = game("hex:size=4");
  int forced = 0;
  for (int seed = 0; seed < 20; ++seed) {
    const auto position = random_position(domain, 7 + seed % 4, Random(seed));
    if (position->over()) continue;
    const std::map<std::string, int> tactics = tactics_of(*position);
    const auto [worst, best] = std::ranges::minmax(std::views::values(tactics));
    if (worst == best) continue;
    ++forced;
    for (const std::string& spec : specs) {
      const std::string full = with_setting(with_setting(spec, "solver", "true"), "playouts",
                                            seed % 2 == 0 ? "1" : "12");
      const std::string move = Decision(domain, full, *position, files_for(domain)).move;
      EXPECT_EQ(tactics.at(move), best) << full << " " << seed;
    }
  }
  EXPECT_GE(forced, 8);
}

TEST(Solver, ProvesWhatAlphaBetaFindsAndStopsThere) {
  const Domain domain = game("connect4");
  int proven = 0;
  for (int seed = 0; proven < 12; ++seed) {
    const auto position = random_position(domain, 32, Random(seed));
    if (position->over()) continue;
    ++proven;
    const double truth = Decision(domain, "alphabeta:depth=10", *position).moves.front().value;
    for (const char* spec : {"uct:solver=true,playouts=200000", "evo:from=v,playouts=200000,c=1"}) {
      const Decision decision(domain, spec, *position, files_for(domain));
      const auto chosen = std::ranges::find(decision.moves, decision.seat.choice, &Appraisal::move);
      EXPECT_EQ(chosen->value, truth > 0 ? 1 : truth < 0 ? 0 : 0.5) << spec << " " << seed;
      EXPECT_LT(decision.seat.effort.playouts, 200'000U);
    }
  }
}

TEST(Solver, WithoutRevisitsProvesEndingsInWhichADrawWouldTakeEverySimulation) {
  const Domain domain = game("connect4");
  constexpr std::uint64_t kBudget = 3000;
  const std::string spec = "evo:from=v,c=0,final=mean,playouts=" + std::to_string(kBudget);
  int stuck = 0;
  for (const char* moves :
       {"5 3 5 5 1 5 7 7 1 6 1 1 1 1 2 4 6 7 4 3 6 3 3 4 5 7 7 7 4 5 3 4 3 2 2",
        "2 3 6 2 6 1 7 1 6 6 5 4 2 1 1 3 4 1 1 7 3 2 3 2 3 3 5 4 7 2 7 6 4 5 5",
        "2 3 1 7 7 2 3 2 7 7 3 2 2 7 5 5 7 6 2 4 1 5 4 5 5 5 1 1 3 3 3 6 6 6 1"}) {
    const auto position = after(domain, moves);
    stuck += Decision(domain, spec, *position, files_for(domain)).seat.effort.playouts == kBudget
                 ? 1
                 : 0;
    const double truth = Decision(domain, "alphabeta:depth=7", *position).moves.front().value;
    const Decision decision(domain, spec + ",revisit=false", *position, files_for(domain));
    const auto chosen = std::ranges::find(decision.moves, decision.seat.choice, &Appraisal::move);
    EXPECT_EQ(chosen->value, truth > 0 ? 1 : truth < 0 ? 0 : 0.5) << moves;
    EXPECT_LT(decision.seat.effort.playouts, kBudget) << moves;
  }
  EXPECT_GT(stuck, 0);
}

TEST(Transpositions, PassAProofOnAsAGuessForTheRightSide) {
  const Domain domain = game("hex:size=4");
  const auto position = after(domain, "a1 d4 b1 c4");
  const auto guesses_with = [&](const std::string& options) {
    Decision decision(domain, "evo:from=v,c=1,playouts=4000" + options, *position,
                      files_for(domain));
    const mcts::Tree& tree = decision.seat.tree;
    int guesses = 0;
    const auto walk = [&](const auto& self, std::uint32_t node, const Position& here) -> void {
      for (std::uint32_t i = 0, child = tree[node].first_child; i < tree[node].children;
           ++i, ++child) {
        const auto next = here.clone();
        next->play(tree[child].move);
        self(self, child, *next);
        // The value knows nothing, so a leaf can have a guess only from elsewhere.
        const auto minimax = tree.get()->minimax[child];
        if (tree[child].children > 0 || next->over() || minimax.value == 0) continue;
        ++guesses;
        EXPECT_FALSE(minimax.proven);
        EXPECT_EQ(std::abs(minimax.value), mcts::kernel::kSurestGuess);
        const double reply = Decision(domain, "alphabeta:depth=10", *next).moves.front().value;
        EXPECT_EQ(minimax.value > 0, reply < 0);
      }
    };
    const auto chosen = position->clone();
    chosen->play(decision.seat.choice);
    walk(walk, mcts::Tree::kRoot, *chosen);
    return guesses;
  };
  EXPECT_EQ(guesses_with(""), 0);
  EXPECT_GT(guesses_with(",transpositions=true"), 3);
}

TEST(Transpositions, ShareNoMoreOnceALineOfPlayHasComeBack) {
  for (const auto& [name, has_cycles] : {std::pair{"dodgem:size=3", true}, {"connect4", false}}) {
    const Domain domain = game(name);
    Decision decision(domain, "evo:from=v,transpositions=true,playouts=2000", *domain.start,
                      files_for(domain));
    EXPECT_EQ(decision.seat.tree.get()->has_met_cycle, has_cycles) << name;
  }
}

TEST(Solver, IsTurnedOnForAnEvolvedPlayerUnlessItsSpecSaysOtherwise) {
  const Domain domain = game("hex");
  const std::string spec = "evo:from=" EVOMCTS_ROOT "/runs/reference/hex-strong";
  EXPECT_EQ(for_people(spec, domain).text(), spec + ",solver=true");
  EXPECT_EQ(for_people(spec + ",solver=false", domain).text(), spec + ",solver=false");
  EXPECT_EQ(for_people("uct", domain).text(), "uct");
}

TEST(Parts, ThePolicysOrderCountsBesideAFormulaTheEsAndRave) {
  const Domain domain = game("hex:size=7");
  const auto position = after(domain, "d4");
  const auto decide = [&](const std::string& spec) {
    return Decision(domain, spec + ",from=f,playouts=200", *position, files_for(domain));
  };
  EXPECT_EQ(decide("es:widening=0.5").seat.effort.formulas_evolved(), 1U);
  EXPECT_EQ(decide("es:widening=0.5,combine=false").seat.effort.formulas_evolved(), 0U);
  for (const std::string spec : {"uct:formula=Q+1/n,prior=99", "uct:root=sqrt,prior=99"}) {
    EXPECT_GT(decide(spec).moves.front().visits,
              2 * decide(spec + ",combine=false").moves.front().visits);
  }
  // 1 + 0.5 sqrt(200).
  EXPECT_LE(decide("rave:widening=0.5").moves.size(), 8U);
}

TEST(Parts, ThatCannotWorkWithAValueAreRefused) {
  const Domain domain = game("connect4");
  for (const auto& [spec, cause] : {std::pair{"uct:mix=0.5", "applies only with a learnt value"},
                                    {"evo:from=v,reward=score", "must be result"},
                                    {"evo:from=v,revisit=false", "needs final=mean"},
                                    {"uct:transpositions=true", "applies only with a learnt value"},
                                    {"evo:from=v,cutoff=5", "set mix above 0"},
                                    {"evo:from=v,prior=1", "needs a formula"},
                                    {"evo:from=a,solver=false", "is alpha-beta"}}) {
    FormulaFiles files = files_for(domain);
    EXPECT_THAT(refusal([&, text = spec] { make_player(text, domain, files); }), HasSubstr(cause));
  }
}

TEST(Parts, AChampionThatSkipsProvenMovesCanStillPlayByVisits) {
  const Domain domain = game("connect4");
  FormulaFiles files = files_for(domain);
  files["v"].insert(files["v"].find('\n'), ":final=mean,revisit=false");
  EXPECT_FALSE(read_settings("evo:from=v", domain, files).search()->kernel.revisit);
  EXPECT_TRUE(read_settings("evo:from=v,final=visits", domain, files).search()->kernel.revisit);
}

TEST(Budgets, InNodesAndSecondsEndEverySearch) {
  const Domain domain = game("connect4");
  const auto effort = [&](const char* spec) {
    return Decision(domain, spec, *domain.start, files_for(domain)).seat.effort;
  };
  for (const char* spec : {"uct:nodes=3000", "evo:from=v,nodes=3000", "evo:from=a,nodes=3000"}) {
    EXPECT_NEAR(effort(spec).nodes, 3025, 25) << spec;
  }
  EXPECT_NEAR(effort("evo:from=a,playouts=100").nodes, 1605, 5);
  // To its full depth of 100, it would never end.
  EXPECT_GT(effort("alphabeta:seconds=0.01").depths, 0U);
}

}  // namespace
}  // namespace evomcts
