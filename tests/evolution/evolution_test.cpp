#include <tbb/task_arena.h>

#include <numeric>
#include <set>

#include "base/files.hpp"
#include "base/toml.hpp"
#include "evolution/compatibility.hpp"
#include "evolution/coplay/fitness.hpp"
#include "evolution/coplay/lineage.hpp"
#include "gp/text/text.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

using testing::Each;
using testing::HasSubstr;

Experiment small(const std::string& toml = "") {
  std::vector<Setting> settings = parse_toml(
      "game = 'reversi'\ngenerations = 3\npopulation = 10\ncoplay_games = 3\nsearch.playouts = 6\n"
      "benchmark = {games = 6, playoff_games = 10}",
      "small");
  for (const Setting& setting : parse_toml(toml, "test")) settings.push_back(setting);
  return {settings, builtin_games()};
}

/// The fingerprint and the champion of a whole run.
std::string outcome(const Experiment& experiment, RunState state = {}) {
  while (state.generation() < experiment.generations) add_generation(experiment, state);
  add_finale(experiment, state);
  return fingerprint(state, experiment.primitives()) + " " +
         gp::to_text(state.champion().front(), experiment.primitives());
}

std::vector<gp::Genome> genomes(const Experiment& experiment,
                                const std::vector<std::string>& texts) {
  std::vector<gp::Genome> all(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    all[i] = {gp::parse(texts[i], experiment.primitives(), "test")};
  }
  return all;
}

constexpr const char* kEverything = R"(
elitism = 2
cost_points = 0.01
teacher = {games = 2, period = 2, player = "evo:playouts=20"}
breeding = {insertion = 0.3, shrinking = 0.2}
primitives = ["Plus", "IfT", "IsManPiece", "Count", "Mobility"]
hall_of_fame = {games = 1, size = 2}
guides = [{player = "greedy", rounds = 2, games = 2, cutoff = 1}]
)";

TEST(Evolution, OneSeedGivesOneRunOnAnyThreadsAndInstructionSet) {
  const Experiment experiment = small(kEverything);
  const std::string expected = tbb::task_arena(1).execute([&] { return outcome(experiment); });
  on_every_simd_target([&] { EXPECT_EQ(outcome(experiment), expected); });
  EXPECT_NE(outcome(small(kEverything + std::string("seed = 2"))), expected);
}

TEST(Evolution, ACheckpointAtAnyGenerationLeadsToTheSameEnd) {
  Checkpoint run{small(kEverything), {}};
  const std::string expected = outcome(run.experiment);
  for (int generation = 0; generation <= 3; ++generation) {
    const Checkpoint restored = decode(encode(run), builtin_games(), "test");
    EXPECT_EQ(encode(restored), encode(run));
    EXPECT_EQ(outcome(restored.experiment, restored.state), expected);
    add_generation(run.experiment, run.state);
  }
}

TEST(Checkpoint, DamageAndLaterVersionsAreRefused) {
  Checkpoint run{small(), {}};
  add_generation(run.experiment, run.state);
  const std::string good = encode(run);
  const auto refused = [](const std::string& bytes) {
    return refusal([&] { decode(bytes, builtin_games(), "file"); });
  };
  for (std::size_t at = 2; at < good.size(); at += 37) {
    std::string flipped = good;
    flipped[at] ^= 4;
    EXPECT_THAT(refused(flipped), HasSubstr("file: the checkpoint is damaged"));
    EXPECT_THAT(refused(good.substr(0, at)), HasSubstr("file: the checkpoint is damaged"));
  }
  std::string later = good;
  later[1] = later.back() = kCheckpointVersion + 1;
  EXPECT_THAT(refused(later), HasSubstr("has format version"));
}

TEST(Checkpoint, OfAGameThatTheProgramLacksIsNotCalledDamaged) {
  EXPECT_THAT([] { decode(encode({small(), {}}), {}, "file"); },
              testing::ThrowsMessage<CannotOpen>(HasSubstr("is whole, but this program cannot")));
}

TEST(Checkpoint, TreesAreTypeCheckedAndLineageMustFit) {
  Checkpoint run{small(), {}};
  add_generation(run.experiment, run.state);
  add_generation(run.experiment, run.state);
  const auto refused = [](const Checkpoint& changed) {
    return refusal([&] { decode(encode(changed), builtin_games(), "file"); });
  };
  Checkpoint changed = run;
  const gp::PrimitiveSet& primitives = run.experiment.primitives();
  changed.state.population[0] = {gp::Tree({gp::Node::of(primitives, *primitives.find("True"))})};
  EXPECT_THAT(refused(changed), HasSubstr("expected a float, but True is a boolean"));
  run.state.history[1].births[0].donor = 10;
  EXPECT_THAT(refused(run), HasSubstr("lineage does not fit"));
}

TEST(Checkpoint, KeepsTheFormulasOfGuides) {
  const ScratchFolder folder;
  write_file(folder / "guide.txt", "Mobility");
  const Checkpoint run{
      small("[[guides]]\nplayer = 'greedy:from=" + (folder / "guide.txt").string() + "'"), {}};
  std::filesystem::remove(folder / "guide.txt");
  EXPECT_EQ(outcome(decode(encode(run), builtin_games(), "test").experiment),
            outcome(run.experiment));
}

TEST(Run, KeepsTheInterfaceOfRelease1) {
  const ScratchFolder folder;
  const std::array<std::string, 1> longer{"generations=4"};
  evomcts::Run(folder / "run", small()).finish({}, [](const std::string& /*line*/) {});
  evomcts::Run resumed(folder / "run", builtin_games(), longer);
  EXPECT_GT(seconds_left(resumed.checkpoint()), 0);
  resumed.finish({}, [](const std::string& /*line*/) {});

  const Checkpoint run = read_run(folder / "run", builtin_games());
  EXPECT_EQ(encode(run), encode(resumed.checkpoint()));
  EXPECT_EQ(champion_text(run), read_file(folder / "run/champion.txt"));
  EXPECT_EQ(outcome(run.experiment, run.state), outcome(small("generations = 4")));
}

TEST(CoPlay, EveryonePlaysEquallyOftenWithEachColour) {
  for (const auto& [players, games] : {std::pair{120, 25}, {3, 7}}) {
    std::array counts{std::vector<int>(players), std::vector<int>(players)};
    std::set<std::array<int, 2>> distinct;
    for (const Fixture& fixture : coplay_fixtures(players, games, Random(1))) {
      EXPECT_NE(fixture.players[0], fixture.players[1]);
      for (const int side : {0, 1}) ++counts[side][fixture.players[side]];
      distinct.insert(fixture.players);
    }
    EXPECT_THAT(counts, Each(Each(games)));
    EXPECT_EQ(distinct.size(), players * std::min(games, players - 1));
  }
}

TEST(Fitness, SharesOutThePointsOfEveryGame) {
  const Experiment experiment = small("coplay_points = 3");
  const Fitness fitness =
      evaluate(experiment, genomes(experiment, {"One", "Mobility", "ManCount"}), {}, Random(1), {});
  EXPECT_EQ(fitness.games, 9);
  EXPECT_EQ(std::accumulate(fitness.points.begin(), fitness.points.end(), 0.0), 27);
}

TEST(Fitness, TheCutOffDropsTrailersFromLaterGuideRounds) {
  const auto with_cutoff = [](const std::string& cutoff) {
    const Experiment experiment(
        parse_toml(
            "game = 'reversi'\ncoplay_games = 0\nsearch = {player = 'alphabeta', depth = 2}\n"
            "[[guides]]\nplayer = 'random'\nrounds = 3\ngames = 20\npoints = 2\ncutoff = " +
                cutoff,
            "test"),
        builtin_games());
    return evaluate(
        experiment,
        genomes(experiment, {"Plus(9*CornerCount, Mobility)", "Plus(-9*CornerCount, -1*Mobility)"}),
        {}, Random(1), {});
  };
  EXPECT_EQ(with_cutoff("inf").games, 120);
  const Fitness fitness = with_cutoff("4");
  EXPECT_EQ(fitness.games, 80);
  EXPECT_GT(fitness.points[0], 2 * 45);
}

TEST(Fitness, OnTheSameStreamsEqualFormulasScoreEqually) {
  const auto different_scores = [](const std::string& same) {
    const Experiment experiment =
        small("coplay_games = 0\n[[guides]]\nplayer = 'greedy'\nsame_streams = " + same);
    const Fitness fitness =
        evaluate(experiment, genomes(experiment, std::vector<std::string>(6, "Mobility")), {},
                 Random(1), {});
    return std::set(fitness.points.begin(), fitness.points.end()).size();
  };
  EXPECT_EQ(different_scores("true"), 1);
  EXPECT_GT(different_scores("false"), 1);
}

TEST(Fitness, TheHallOfFameAddsGamesOnceItHasMembers) {
  const Experiment experiment = small("hall_of_fame.games = 2");
  const auto population = genomes(experiment, {"One", "Mobility"});
  const std::vector<Generation> history{{population[1], 0, {}, {}}};
  EXPECT_EQ(evaluate(experiment, population, {}, Random(1), {}).games, 6);
  EXPECT_EQ(evaluate(experiment, population, history, Random(1), {}).games, 6 + 2 * 4);
}

TEST(Evolution, ElitesGoOnUnchanged) {
  const Experiment experiment = small("elitism = 2\nbreeding.mutation = 1");
  RunState state;
  add_generation(experiment, state);
  const RunState before = state;
  add_generation(experiment, state);
  for (const int i : {0, 1}) {
    EXPECT_TRUE(state.population[i] == before.population[ranking(before.fitness)[i]]);
  }
}

TEST(Teacher, TeachesThatCornersAreGoodAndPenalisesCost) {
  const auto first_generation = [](const std::string& more) {
    Experiment experiment = small("population = 3\ncoplay_games = 0\n" + more +
                                  "[teacher]\ngames = 20\nplayer = 'evo:playouts=100'");
    experiment.founders =
        genomes(experiment, {"-1*CornerCount", "One", "Plus(Zero, Count(Own(4,4)))"});
    RunState state;
    add_generation(experiment, state);
    return state;
  };
  const RunState state = first_generation("");
  EXPECT_GT(state.population[0][0][0].factor, 0);
  EXPECT_GT(state.fitness[0], 2 * state.fitness[2]);
  EXPECT_EQ(state.fitness[1], 0);
  EXPECT_DOUBLE_EQ(first_generation("cost_points = 2\n").fitness[2],
                   state.fitness[2] - 2 * (1 + 4));
}

TEST(Evolution, DrawsOnlyThePrimitivesThatAreListed) {
  const Experiment experiment = small("primitives = ['plus', 'Count']");
  RunState state;
  add_generation(experiment, state);
  std::set<std::string> families;
  for (const gp::Genome& genome : state.population) {
    for (const gp::Node& node : genome[0].nodes())
      families.insert(experiment.primitives()[node.primitive].family());
  }
  EXPECT_THAT(families, testing::ElementsAre("Both", "Count", "Empty", "Enemy", "Own", "Plus"));
}

TEST(Lineage, FollowsParentsAndDonors) {
  RunState state;
  state.population.resize(3);
  state.history = {{{}, 0, {}, {}},
                   {{}, 0, {{2, -1}, {0, 2}, {1, -1}}, {}},
                   {{}, 2, {{2, -1}, {2, -1}, {1, 0}}, {}}};
  std::vector<std::tuple<int, int, bool>> found;
  for (const Ancestor& one : ancestry(state))
    found.emplace_back(one.generation, one.index, one.main_line);
  EXPECT_EQ(found, (decltype(found){
                       {3, 2, true}, {2, 1, true}, {2, 0, false}, {1, 0, true}, {1, 2, false}}));
}

TEST(PlayOff, FindsTheStrongest) {
  const Experiment experiment = small("search.playouts = 20\nbenchmark.playoff_games = 300");
  const auto contenders = genomes(experiment, {"Zero", "-1*Mobility", "-1*CornerCount", "Zero",
                                               "Plus(9*CornerCount, Mobility)", "-2*CornerCount"});
  EXPECT_EQ(play_off(experiment, contenders, Random(1), {}), 4);
}

TEST(Experiment, RefusesBeforeAnyWork) {
  const auto refused = [](const char* toml) { return refusal([&] { small(toml); }); };
  EXPECT_THAT(refused("game = 'hexx'"), HasSubstr("test:1: game 'hexx': unknown game"));
  EXPECT_THAT(refused("search.candidate = 3"), HasSubstr("did you mean 'search.candidates'?"));
  EXPECT_EQ(refusal([] { Experiment({}, builtin_games()); }), "game is missing from the config");
  EXPECT_THAT(refused("elitism = 10"), HasSubstr("from 0 to 9"));
  EXPECT_THAT(refused("coplay_games = 0"), HasSubstr("only if there is a guide"));
  EXPECT_THAT(refused("[[guides]]\nplayer = 'utc'"), HasSubstr("test:2: player 'utc'"));
  EXPECT_THAT(refused("[[guides]]\ngames = 2"), HasSubstr("guides.1.player is missing"));
  EXPECT_THAT(refused("search.player = 'random'"), HasSubstr("no use for a formula"));
  EXPECT_THAT(refused("primitives = ['Cont']"), HasSubstr("did you mean 'Count'?"));
  EXPECT_THAT(refused("teacher.period = 2"), HasSubstr("applies only with teacher.games"));
  EXPECT_THAT(refused("benchmark.opponent = 'engine:command=true'"),
              HasSubstr("cannot take part in a run"));
}

}  // namespace
}  // namespace evomcts
