#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <sstream>

#include "arena/live_game.hpp"
#include "arena/players/players.hpp"
#include "base/native_code.hpp"
#include "base/process.hpp"
#include "base/text.hpp"
#include "evolution/export/assets.hpp"
#include "evolution/export/binaries.hpp"
#include "tests/arena/examples.hpp"
#include "tests/random_programs.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;
using testing::Not;

const std::string kRoot = EVOMCTS_ROOT "/";
const std::string kStrict = " -Wall -Wextra -Wshadow -pedantic -Werror ";
// Where the CPU has a fused multiply-add, the optimised builds are free to use it.
const std::string kGcc0 = "gcc -std=c99 -O0 -DEVOMCTS_PLAIN";
const std::string kGcc2 = "gcc -std=c99 -O2 -march=native -ffp-contract=fast";
const std::string kClang0 = "clang-19 -std=c99 -O0";
const std::string kClang2 = "clang-19 -std=c99 -O2 -march=native -ffp-contract=fast";
const std::string kSanitized = kGcc0 + " -fsanitize=address,undefined -fno-sanitize-recover=all";

/// The lines that a command prints. It must succeed.
std::vector<std::string> output_of(const std::string& command) {
  ChildProcess process(split(command), ChildProcess::Errors::InOutput);
  std::vector<std::string> lines;
  while (const auto line = process.read_line()) lines.push_back(*line);
  EXPECT_TRUE(process.succeeded()) << fmt::format("{:.300}\n{}", command, fmt::join(lines, "\n"));
  return lines;
}

/// Some random ones, and one that marks cells. Each number has a level for 0 to 15.
std::shared_ptr<value::FeatureSet> with_programs(const Position& start) {
  const value::FeatureSet plain = value::survey(start, Random(1));
  std::vector<gp::Tree> trees = random_programs(plain.game, gp::kFloat, 5, Random(1));
  if (!trees.empty()) {
    trees.push_back(value::SetLanguage(plain.game)
                        .parse("Count(Chains(2, Through(Kind1), Kind0))", gp::kFloat));
  }
  auto feature_set = std::make_shared<value::FeatureSet>(plain.game, trees);
  std::vector<float> amounts(16);
  std::iota(amounts.begin(), amounts.end(), 0);
  feature_set->levels = plain.levels;
  feature_set->levels.resize(feature_set->numerics.size(), value::Levels::of(amounts));
  return feature_set;
}

/// Random tables over every numeric feature and some cells, a third of whose weights are zero.
/// Games with an even number of cells get layers too. A guided one has programs and a policy.
std::shared_ptr<value::Network> random_network(const Position& start, std::string_view kind) {
  const value::Payoff payoff{.unit = 3, .knots = {{2, 0.1F}, {10, 0.3F}, {20, 0.8F}}};
  if (kind == "perceptron") {
    const auto feature_set = with_programs(start);
    if (start.contest().is_one_side()) feature_set->payoff = payoff;
    return random_perceptron(start, feature_set);
  }
  const bool is_guided = kind == "guided";
  const auto feature_set =
      is_guided ? with_programs(start)
                : std::make_shared<value::FeatureSet>(value::survey(start, Random(1)));
  std::vector<value::Term> terms;
  if (kind == "points") {
    feature_set->payoff = payoff;
    terms.push_back({value::Term::Kind::Shared, {{0}, {1}, {2}, {5}, {6}, {7}}});
  }
  for (const value::Input numeric : feature_set->varying_numerics()) {
    terms.push_back({value::Term::Kind::Table, {numeric}});
    terms.push_back({value::Term::Kind::Table, {{numeric.source, 3}}});
  }
  terms.resize(std::min<std::size_t>(terms.size(), 60));
  if (feature_set->cells() > 0) {
    terms.push_back({value::Term::Kind::Tiled, {{0}, {1}, {feature_set->game.columns}}});
    terms.push_back({value::Term::Kind::Shared, {{0}, {2}, {feature_set->first_numeric() + 1, 2}}});
  }
  if (feature_set->marks() > 0) {
    terms.push_back(
        {value::Term::Kind::Tiled, {{1}, {feature_set->first_numeric() - feature_set->cells()}}});
  }
  if (feature_set->cells() % 2 == 0) {
    terms.push_back({value::Term::Kind::Layer, terms.front().inputs});
    terms.push_back({value::Term::Kind::Layer, terms[terms.size() / 2].inputs});
  }
  Random random(2);
  std::vector<value::Network::Part> parts;
  for (const value::Term& term : terms) {
    auto layout =
        std::make_shared<value::Layout>(value::canonical(term, *feature_set), *feature_set);
    std::vector<std::int16_t> weights(layout->weights());
    for (std::int16_t& weight : weights) weight = random.below(3) > 0 ? random.below(121) - 60 : 0;
    parts.push_back({layout, weights});
  }
  return std::make_shared<value::Network>(feature_set, parts,
                                          is_guided ? random_policy(start) : nullptr);
}

struct Case {
  std::string name;
  std::string game;
  std::string player;
  /// "value", "guided" for one with programs and a learnt policy, "points", "perceptron", "none",
  /// or a formula.
  std::string knowledge;
  std::string compiler;
  /// Where two lines of play lead to one state, only then is the same subtree kept.
  bool shows_all = true;

  [[nodiscard]] bool has_value() const {
    return knowledge == "value" || knowledge == "guided" || knowledge == "points" ||
           knowledge == "perceptron";
  }
};

void PrintTo(const Case& tested, std::ostream* out) { *out << tested.name; }

/// A champion, in the tool and as a program.
class Twins {
 public:
  explicit Twins(const Case& tested) : case_(tested), domain_(opened_spec(game_path(tested.game))) {
    const bool has_value = tested.has_value();
    text_ = has_value || tested.knowledge == "none"
                ? champion_file_text(
                      tested.player,
                      has_value ? random_network(*domain_.start, tested.knowledge).get() : nullptr)
                : fmt::format("{} {}\n{}\n", kPlayerLine, tested.player, tested.knowledge);
  }

  [[nodiscard]] exporting::Champion champion() const { return {domain_, text_, "A */ test."}; }

  void build(const std::string& game) const {
    exporting::write_player(exporting::player_source(champion()), folder_.path());
    const std::string folder = folder_.path();
    std::string rules = game_path(game);
    if (!game.ends_with(".c")) {
      // The program's own player takes the place of the library's.
      exporting::write_library(domain_, folder);
      rules = folder + "/libplayer.so -Wl,-rpath," + folder;
    }
    output_of(
        fmt::format("{1}{2} -I {0} {0}/player.c {4}tests/exporting/driver.c {3} -lm -o {0}/it",
                    folder, case_.compiler, kStrict, rules, kRoot));
    output_of("g++ -x c++ -std=c++11 -fsyntax-only" + kStrict + folder + "/player.c");
  }

  [[nodiscard]] std::vector<std::string> drive(int seed, int bytes, int level, int simulations,
                                               const std::vector<Move>& moves,
                                               const char* wrapper = "") const {
    return output_of(fmt::format("{} {} {} {} {} {} {:d} {}", wrapper, (folder_ / "it").string(),
                                 seed, bytes, level, simulations, case_.shows_all,
                                 fmt::join(moves, " ")));
  }

  /// The tool's player takes the second side of a game, against a weak search.
  std::vector<LiveGame::Advice> play(int seed, int level, std::vector<Move>& moves) const {
    const bool has_policy = !case_.has_value() && case_.knowledge != "none";
    const std::string name = has_policy ? split(case_.player, ":")[0] : "evo";
    const bool is_formulas = name == "alphabeta";
    FormulaFiles files{{"it", text_}};
    const auto player =
        make_player(fmt::format("{}{},from=it,level={}",
                                is_formulas ? "alphabeta:depth=100,thrifty=true,nodes="
                                            : name + ":solver=true,playouts=",
                                kSimulations * (is_formulas ? 16 : 1), level),
                    domain_, files);
    const auto opponent = make_player("uct:playouts=12,cutoff=30,solver=true", domain_);
    LiveGame game(domain_, Random(seed));
    std::vector<LiveGame::Advice> advice;
    while (!game.position().over() && game.moves().size() < kMostPlies) {
      if (game.position().chance_to_move()) {
        game.play(game.chance_outcome());
      } else if (game.position().to_move() == Side::Second) {
        game.play(advice.emplace_back(game.consult(*player)).move);
      } else {
        LiveGame other(domain_, Random(seed + game.moves().size()));
        for (const Move move : game.moves()) other.play(move);
        game.play(other.consult(*opponent).move);
      }
    }
    moves = game.moves();
    return advice;
  }

  void expect_the_same(int seed, int level) const {
    std::vector<Move> moves;
    const std::vector<LiveGame::Advice> advice = play(seed, level, moves);
    const std::vector<std::string> lines = drive(seed, 1 << 24, level, kSimulations, moves);
    ASSERT_EQ(lines.size(), advice.size());
    ASSERT_GT(lines.size(), 3);
    for (std::size_t i = 0; i < lines.size() && !testing::Test::HasFailure(); ++i) {
      SCOPED_TRACE(fmt::format("seed {}, level {}, turn {}: {}", seed, level, i, lines[i]));
      expect_the_same(advice[i], lines[i], level);
    }
  }

  static constexpr int kSimulations = 150;

 private:
  static constexpr std::size_t kMostPlies = 400;

  static std::string game_path(const std::string& game) {
    return game.ends_with(".c") ? kRoot + game : game;
  }

  /// As the exported player gives it.
  [[nodiscard]] double scaled(double value) const {
    if (!case_.player.starts_with("alphabeta")) return value;
    if (!case_.has_value() && std::abs(value) <= 1e6) value /= 2 + std::abs(value);
    return 0.5 + 0.5 * std::clamp(value, -1.0, 1.0);
  }

  void expect_the_same(const LiveGame::Advice& advice, const std::string& line, int level) const {
    std::istringstream words(line);
    Move best = 0;
    double estimate = 0;
    words >> best >> estimate;
    EXPECT_EQ(best, advice.move);
    std::map<Move, std::pair<double, double>> ranking;
    for (Appraisal move{}; words >> move.move >> move.visits >> move.value;) {
      ranking[move.move] = {move.visits, move.value};
    }
    for (const auto& [move, visits, value] : advice.moves) {
      EXPECT_EQ(ranking[move], std::pair(visits, scaled(value))) << move;
    }
    if (level == 10) {
      EXPECT_EQ(estimate, ranking.contains(best) ? ranking[best].second : 0.5);
    }
  }

  Case case_;
  Domain domain_;
  std::string text_;
  ScratchFolder folder_;
};

const std::string kBreakthrough = "examples/breakthrough.c";
const std::string kKalah = "examples/kalah.c";
const std::string kUr = "examples/ur.c";
const std::string kCantStop = "examples/cant_stop.c";
const std::string kHearts = "examples/hearts.c";
const std::string kSchnapsen = "examples/schnapsen.c";
const std::string kGoofspiel = "examples/goofspiel.c";
const std::string kFirefighters = "examples/firefighters.c";
const std::string kAlphaBeta = "alphabeta:depth=100,thrifty=true";
const std::string kDeep = "final=mean,revisit=false,transpositions=true";
const std::string kKeen = kDeep + ",history=true,extend=true,amend=0.25";
const std::string kPolicy =
    "Minus(Plus(ScoreLead, OwnCount), IfT(IsEmptySquare(2,3), Mobility, One))";

const std::vector<Case> kCases{
    {"Value", kBreakthrough, "uct:c=0.2", "value", kGcc2, false},
    {"ValueWithChance", kUr, "uct:c=0.4,final=mean", "value", kClang2},
    {"ValueWithoutReuse", kKalah, "uct:minimax=0.9,reuse=false", "value", kClang0},
    {"Transpositions", kKalah, "uct:c=0.2," + kDeep, "value", kGcc2},
    {"TranspositionsWithChanceAndRave", kUr, "uct:rave_k=50," + kDeep, "value", kSanitized},
    {"History", kKalah, "uct:c=0.1," + kKeen, "value", kGcc2},
    {"HistoryWithChanceAndAPolicy", kUr, "uct:breadth=2,puct=0.2," + kKeen, "guided", kSanitized},
    {"Mixed", kKalah, "uct:c=0.3,mix=0.4", "value", kClang2},
    {"LazyWithRave", kUr, "uct:c=0.5,mix=0.8,minimax=0.2,expand=6,rave_k=50", "value", kSanitized},
    {"Guided", "examples/quoridor.c", "uct:c=0.1,breadth=2,puct=0.3," + kDeep, "guided", kGcc2,
     false},
    {"GuidedWithPlayouts", "examples/go.c",
     "rave:first_claim=true,minimax=0,mix=0.7,expand=2,breadth=8,puct=0.5,sharpness=1.5,cutoff=8",
     "guided", kClang2, false},
    {"GuidedWithChance", kUr, "uct:mix=0.5,breadth=1,sharpness=1,cutoff=12,thorough=false",
     "guided", kSanitized},
    {"GuidedByCodes", "tests/c_games/race.c", "uct:breadth=2,puct=0.2", "guided", kGcc0, false},
    {"Uct", kUr, "uct:c=0.5,cutoff=60", "none", kGcc0},
    {"Rave", kBreakthrough, "rave:final=mean", "none", kGcc2, false},
    {"AlphaBetaOnValue", kUr, kAlphaBeta, "value", kClang2},
    {"AlphaBetaOnScore", kKalah, kAlphaBeta + ",heuristic=material", "none", kSanitized},
    {"Lookout", kBreakthrough, "uct:lookout=true,cutoff=8", "none", kGcc2, false},
    {"Probing", kUr, kAlphaBeta + ",probes=2", "value", kSanitized},
    {"Unordered", kKalah, "alphabeta:depth=100,ordering=false", "none", kClang2},
    {"Policy", kBreakthrough, "evo:c=0.3,prior=0.3,widening=0.8,candidates=5,cutoff=8", kPolicy,
     kGcc0},
    {"PolicyInAlphaBeta", kBreakthrough, "alphabeta", kPolicy, kClang0},
    {"GraveWithMast", kBreakthrough, "grave:ref=4,playout=mast,cutoff=12", "none", kGcc0, false},
    {"GraveWithChance", kUr, "grave:c=0.1,ref=9,cutoff=12", "none", kClang0},
    {"ThreeSeatsOnValue", kCantStop, "uct:c=0.2", "value", kGcc0},
    {"ThreeSeatsWithMast", kCantStop, "mast:c=0.4,cutoff=6", "none", kGcc0},
    {"HiddenOnValue", kHearts, "uct:c=0.2,ahead=4", "value", kClang2},
    {"HiddenWithRave", kSchnapsen, "rave:rave_k=300,mix=0.5", "value", kSanitized},
    {"HiddenWithGrave", kHearts, "grave:ref=6", "none", kGcc0},
    {"HiddenWithPolicy", kSchnapsen, "evo:candidates=3", "Minus(ScoreLead, OwnCount)", kGcc0},
    {"Afterstates", "examples/backgammon.c", "uct:final=mean,minimax=1,afterstates=true",
     "perceptron", kGcc2},
    {"AfterstatesWithTranspositions", kUr, "uct:afterstates=true," + kDeep, "perceptron",
     kSanitized},
    {"TrialsByValue", kCantStop, "uct:final=mean,trials=3,ahead=2", "perceptron", kClang2},
    {"TrialsByPolicy", kHearts, "uct:c=0.2,final=mean,trials=4,ahead=4", "perceptron", kGcc2},
    {"HiddenOnPerceptron", kSchnapsen, "uct:c=0.2,ahead=2", "perceptron", kSanitized},
    {"Regrets", kGoofspiel, "uct:regret=true", "none", kGcc0},
    {"RegretsOnPerceptron", kGoofspiel, "uct:regret=true", "perceptron", kSanitized},
    {"RegretsWithDeals", kSchnapsen, "uct:regret=true,mix=0.5", "value", kClang2},
    {"OneSide", kFirefighters, "uct:c=0.2," + kKeen, "value", kGcc0},
    {"OneSideOnPoints", kFirefighters, kAlphaBeta, "points", kGcc2, false},
    {"OneSideOnPerceptron", kFirefighters, "uct:final=mean,minimax=1,afterstates=true",
     "perceptron", kGcc0},
// A library that is built with sanitizers cannot be linked to a program that is not.
#ifndef EVOMCTS_SANITIZE
    {"OwnFeatures", "reversi:size=10", "rave:prior=0.3,candidates=3",
     "Minus(CornerCount, Mobility)", kGcc0, false},
    {"OwnEvaluation", "connect4", kAlphaBeta, "none", kGcc0},
    {"OwnPriorities", "carcassonne", kAlphaBeta, "value", kGcc0},
    {"ValueWithSwap", "hex:size=5,swap=true", "uct:c=0.05,reuse=false", "value", kGcc0},
    {"GuidedOnHexes", "hex:size=6", "uct:breadth=3,puct=0.2,mix=0.3,sharpness=1", "guided", kGcc0,
     false},
    {"OwnTranspositions", "connect4", "uct:c=0.3," + kDeep, "value", kGcc0, false},
    {"OwnCycles", "dodgem:size=4", "uct:c=0.05," + kDeep, "value", kGcc0, false},
    {"OwnSeats", "carcassonne:players=3", "uct:c=0.2", "value", kGcc0},
#endif
};

class ExportedPlayer : public testing::TestWithParam<Case> {};

TEST_P(ExportedPlayer, PlaysAndValuesAsTheToolDoes) {
  const Twins twins(GetParam());
  twins.build(GetParam().game);
  twins.expect_the_same(1, 10);
  twins.expect_the_same(2, 2);
  twins.expect_the_same(3, 7);
}

INSTANTIATE_TEST_SUITE_P(, ExportedPlayer, testing::ValuesIn(kCases),
                         [](const auto& tested) { return tested.param.name; });

TEST(Exporting, WithoutMemoryOrThoughtAMoveIsStillLegal) {
  for (const Case& tested :
       {Case{"", kKalah, "uct", "value", kSanitized}, Case{"", kUr, "rave", "none", kSanitized},
        Case{"", kUr, kAlphaBeta, "none", kSanitized},
        Case{"", kUr, "uct:afterstates=true", "perceptron", kSanitized},
        Case{"", kSchnapsen, "uct:final=mean,trials=3,ahead=2", "perceptron", kSanitized},
        Case{"", kGoofspiel, "uct:regret=true", "none", kSanitized},
        Case{"", kSchnapsen, "grave:ref=2,playout=mast", "none", kSanitized}}) {
    const Twins twins(tested);
    twins.build(tested.game);
    std::vector<Move> moves;
    twins.play(1, 1, moves);
    for (const auto& [bytes, simulations] : {std::pair(0, 0), {0, 50}, {5000, 100}}) {
      const std::vector<std::string> lines = twins.drive(1, bytes, 10, simulations, moves);
      const auto position = twins.champion().domain.start->clone();
      std::size_t turn = 0;
      for (std::vector<Move> legal; const Move move : moves) {
        position->list_moves(legal);
        if (!position->chance_to_move() && position->to_move() == Side::Second) {
          EXPECT_THAT(legal, testing::Contains(std::stoul(lines.at(turn++))));
        }
        position->play(move);
      }
    }
  }
}

TEST(Exporting, PositionsThatLookTheSameGetTheSameSearch) {
  for (const Case& tested :
       {Case{"", kHearts, "uct:c=0.3,mix=0.5", "value", kGcc0, false},
        Case{"", kHearts, "uct:final=mean,trials=4,ahead=3", "perceptron", kGcc0, false},
        Case{"", kGoofspiel, "uct:regret=true", "perceptron", kGcc0, false}}) {
    const Twins twins(tested);
    twins.build(tested.game);
    std::vector<Move> moves;
    twins.play(1, 1, moves);
    for (const int level : {6, 10}) {
      const std::vector<std::string> lines = twins.drive(1, 1 << 20, level, 60, moves);
      EXPECT_EQ(lines.size(), tested.game == kHearts ? 16 : 13);
      EXPECT_EQ(twins.drive(1, 1 << 20, level, 60, moves, "env DISGUISE=1"), lines);
      EXPECT_NE(twins.drive(2, 1 << 20, level, 60, moves), lines);
    }
  }
}

TEST(Exporting, AFormulaSeesAPositionAsInTheTool) {
  for (const auto& [game, as_mover] : {std::pair{"carcassonne", 0}, {"carcassonne:players=4", 1}}) {
    const Twins twins({"", game, "evo", "ScoreDifference", ""});
    EXPECT_THAT(exporting::player_source(twins.champion()).source,
                HasSubstr(fmt::format("#define VIEWS_AS_MOVER {}", as_mover)));
  }
}

#ifndef EVOMCTS_SANITIZE
TEST(Exporting, EachBuiltInGameThatHidesNothingIsInTheLibrary) {
  const LibraryHandle library = open_library_bytes(exporting::builtin_library(), "the library");
  const auto open = reinterpret_cast<const void* (*)(const char*, const char*)>(
      find_symbol(library, "evomcts_open_builtin"));
  for (const GameEntry& game : builtin_games()) {
    EXPECT_EQ(open(game.name.c_str(), "") == nullptr, game.name == "microrts") << game.name;
  }
}
#endif

TEST(Exporting, APlayerRefusesAnotherGame) {
  const Twins twins({"", kKalah, "uct", "none", kGcc0});
  twins.build(kUr);
  EXPECT_THAT(twins.drive(1, 0, 10, 0, {}), testing::ElementsAre("refused"));
}

TEST(Exporting, TheCompilerLeavesOutWhatAChampionDoesNotUse) {
  const auto symbols = [](const std::string& player) {
    const ScratchFolder folder;
    const Twins twins({"", kKalah, player, "none", ""});
    exporting::write_player(exporting::player_source(twins.champion()), folder.path());
    const std::string at = folder.path();
    output_of(fmt::format("gcc -O2 -fno-inline -c {0}/player.c -o {0}/player.o", at));
    return fmt::to_string(fmt::join(output_of("nm " + at + "/player.o"), " "));
  };
  EXPECT_THAT(symbols("uct"), testing::AllOf(HasSubstr("play_out"), Not(HasSubstr("lend_means")),
                                             Not(HasSubstr("settle_")), Not(HasSubstr("unpack"))));
  EXPECT_THAT(symbols("grave"), HasSubstr("lend_means"));
}

TEST(Exporting, AVariantAroundTheKernelIsRefusedByItsOption) {
  const auto source = [](const std::string& player, const std::string& knowledge) {
    return exporting::player_source(Twins({"", kKalah, player, knowledge, ""}).champion()).source;
  };
  EXPECT_THAT([&] { source("uct:bound=tuned", "none"); },
              testing::ThrowsMessage<exporting::Unsupported>(HasSubstr("'bound'")));
}

}  // namespace
}  // namespace evomcts
