#include "evolution/selfplay/carry/carry.hpp"

#include "evolution/selfplay/programs/reshape.hpp"
#include "evolution/selfplay/variation.hpp"
#include "mcts/value/text.hpp"
#include "mcts/value/valuer.hpp"
#include "tests/arena/examples.hpp"
#include "tests/c_games/heap.hpp"
#include "tests/learning/quick_run.hpp"

namespace evomcts::learning::carry_test {
namespace {

using testing::HasSubstr;

struct Pupil {
  explicit Pupil(Domain of, bool is_deep = false)
      : domain(std::move(of)), settings(SelfPlaySettings::for_contest(domain.start->contest())) {
    settings.selfplay = {.nodes = 60'000, .simulations = 3, .warm_up = 2, .position_cost = 100};
    settings.perceptron.use =
        is_deep ? SelfPlaySettings::Use::Always : SelfPlaySettings::Use::Never;
    learner = first_learner(domain, settings);
  }

  Pupil& after(int generations) {
    for (int i = 0; i < generations; ++i) learn(learner, i, domain, settings, {});
    return *this;
  }

  /// With a layer of random weights too.
  Pupil& with_layer() {
    Random random(1);
    const value::FeatureSet& seen = *learner.model.feature_set;
    WeightTable layer(std::make_shared<value::Layout>(random_layer(seen, random), seen));
    for (float& weight : layer.weights) weight = random.uniform(-0.1, 0.1);
    learner.model.tables.push_back(std::move(layer));
    return *this;
  }

  std::string takes_from(const Pupil& other) {
    return carry_over(other.learner, learner, domain, settings).report;
  }

  /// Along one random game.
  [[nodiscard]] std::vector<float> values() const {
    const NetworkPtr network = learner.model.network();
    value::Valuer valuer(*network);
    std::vector<float> values;
    Random random(5);
    for (const auto position = domain.start->clone(); !position->over();
         position->play(position->pick(random).move))
      values.push_back(valuer.value(*position, position->move_count(), Side::First));
    return values;
  }

  Domain domain;
  SelfPlaySettings settings;
  Learner learner;
};

Domain paint(const std::string& options) {
  return game(EVOMCTS_ROOT "/tests/c_games/paint.c:" + options);
}

TEST(Carry, UnderTheSameRulesChangesNothing) {
  for (const auto& [domain, is_deep] : {std::pair{game("hex:size=5"), false},
                                        {opened("breakthrough"), false},
                                        {opened("schnapsen"), true}}) {
    Pupil old(domain, is_deep);
    old.after(is_deep ? 1 : 3);
    if (!is_deep) old.with_layer();
    Pupil heir(domain, is_deep);
    EXPECT_THAT(heir.takes_from(old), HasSubstr("dropped nothing"));
    const std::array networks{heir.learner.model.network(), old.learner.model.network()};
    EXPECT_EQ(heir.values(), old.values()) << domain.spec;
    if (!is_deep) {
      EXPECT_TRUE(networks[0]->policy()->weights() == networks[1]->policy()->weights());
    }
    // Both perceptrons have a say in these games.
    const auto games = [&](const NetworkPtr& network) {
      return play_match(heir.domain, *player_with("uct:playouts=5", network, heir.domain),
                        *make_player("random", heir.domain), {20, 0, Random(1)});
    };
    EXPECT_EQ(games(networks[0]).efforts[0].nodes, games(networks[1]).efforts[0].nodes);
    EXPECT_EQ(heir.learner.populations, old.learner.populations);
  }
}

TEST(Carry, MoreNumbersChangeNoValueYet) {
  for (const bool is_deep : {false, true}) {
    Pupil old(paint("numbers=2"), is_deep);
    old.after(2);
    if (!is_deep) old.with_layer();
    Pupil heir(paint("numbers=4"), is_deep);
    EXPECT_THAT(heir.takes_from(old), HasSubstr("dropped nothing"));
    EXPECT_EQ(heir.values(), old.values());
    EXPECT_GT(heir.learner.model.weights(), old.learner.model.weights());
  }
}

TEST(Carry, NumbersAreKnownByTheirNames) {
  const ScratchFolder folder;
  Pupil old(game(kHeap));
  Pupil heir(game(
      write_heap(folder / "swapped.c", {{"numbers[0] = (float)heap", "numbers[1] = (float)heap"},
                                        {"numbers[1] = (float)(", "numbers[0] = (float)("},
                                        {R"("heap", "my turn")", R"("my turn", "heap")"}})));
  heir.takes_from(old.after(1));
  EXPECT_EQ(heir.values(), old.values());
}

TEST(Carry, ALostSymmetryLeavesATermForEachImage) {
  const ScratchFolder folder;
  Pupil old(opened("breakthrough"));
  Pupil heir(game(write_edited(example("breakthrough"), folder / "plain.c",
                               {{"EVOMCTS_MIRROR_COLUMNS", "0"}})));
  heir.takes_from(old.after(1));
  EXPECT_THAT(heir.values(), testing::Pointwise(testing::FloatNear(0.02), old.values()));
}

TEST(Carry, ProgramsKeepToTheEdgesOfALargerBoard) {
  Pupil old(game("hex:size=5"));
  const value::SetLanguage small(old.domain.start->description());
  add_program(old.learner.model,
              small.parse("Distance(Row(0), Row(4), Through(Kind1))", gp::kFloat),
              value::Levels::of({1, 2, 3}));
  Pupil heir(game("hex:size=8"));
  heir.takes_from(old);
  const value::SetLanguage large(heir.domain.start->description());
  EXPECT_EQ(heir.learner.model.feature_set->program.trees.at(0),
            large.parse("Distance(Row(0), Row(7), Through(Kind1))", gp::kFloat));
}

TEST(Carry, WhatWasLearntPlaysOnAnotherBoardAndWithOtherPlayers) {
  Pupil small(game("hex:size=5"));
  Pupil large(game("hex:size=6"));
  large.takes_from(small.after(4));
  EXPECT_GT(least_score("uct:playouts=2,breadth=8", large.learner.model.network(),
                        "uct:playouts=30", 100, large.domain),
            0.6);

  for (const bool is_deep : {false, true}) {
    Pupil two(paint("players=2"), is_deep);
    Pupil three(paint("players=3"), is_deep);
    three.takes_from(two.after(4));
    EXPECT_GT(
        least_score("uct:playouts=6", three.learner.model.network(), "random", 300, three.domain),
        0.45);
    three.after(1);
  }
}

TEST(Carry, BetweenAnyTwoGamesLeavesALearnerThatCanGoOn) {
  std::vector<Pupil> pupils{Pupil(game("hex:size=4")),        Pupil(opened("kalah")),
                            Pupil(opened("ur"), true),        Pupil(opened("crazy_eights"), true),
                            Pupil(opened("schnapsen"), true), Pupil(paint("side=2"))};
  for (Pupil& pupil : pupils) {
    pupil.settings.selfplay.nodes = 2000;
    Pupil old = pupil;
    old.after(1);
    for (Pupil heir : pupils) {
      heir.settings.selfplay.nodes = 1;
      heir.takes_from(old);
      const std::string text = value::to_text(*heir.after(1).learner.model.network());
      EXPECT_NO_THROW(value::parse_network(text, heir.domain.start->description(), "carried"));
    }
  }
}

}  // namespace
}  // namespace evomcts::learning::carry_test
