#include "mcts/backup.hpp"
#include "mcts/bonus.hpp"
#include "mcts/feedback.hpp"
#include "mcts/switching.hpp"
#include "tests/support.hpp"

// The figures are worked out from the formulas of Guba & Gemrot's variants.
namespace evomcts::mcts {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

constexpr double kDigits = 2e-6;

/// A root with children A, B and C, which have had 4 wins and 2 losses, one of each result, and one
/// loss.
struct ThreeChildren {
  explicit ThreeChildren(const SelectionSettings& of, std::uint32_t moves = 3) : settings(of) {
    tree.prepare(true, 10, 1 << 20);
    tree[Tree::kRoot].moves = moves;
    for (const auto& rewards :
         std::vector<std::vector<int>>{{1, 1, 1, 1, -1, -1}, {1, 0, -1}, {-1}}) {
      const std::uint32_t child = tree.add_child(Tree::kRoot, tree[Tree::kRoot].children, 0);
      for (const int reward : rewards) add({child}, reward);
    }
  }

  void add(const std::vector<std::uint32_t>& nodes, double reward,
           const std::vector<Leaf::Step>& steps = {}) {
    std::vector<Visit> path{{Tree::kRoot, Side::First, {}}};
    for (const std::uint32_t node : nodes) path.push_back({node, Side::First, {}});
    Backup(settings, {})(tree, path, steps, reward, 1);
  }

  [[nodiscard]] std::vector<double> scores(Scale scale = {}) const {
    const Selection selection(settings, scale);
    const double log = log_of_visits(tree[Tree::kRoot].visits);
    return {selection.score(tree, 1, log), selection.score(tree, 2, log),
            selection.score(tree, 3, log)};
  }

  /// '?' for an untried move.
  char selected(Scale scale = {}) {
    const std::uint32_t child = Selection(settings, scale).select(tree, Tree::kRoot, true, random);
    return child == Tree::kNone ? '?' : static_cast<char>('A' + tree[child].move);
  }

  SelectionSettings settings;
  Tree tree;
  Random random;
};

SelectionSettings selection(std::string_view options) {
  SelectionSettings settings;
  settings.c = 1;
  settings.read(Options(parse_settings(options, "test")));
  return settings;
}

auto near(const std::vector<double>& values) { return Pointwise(DoubleNear(kDigits), values); }

TEST(Bound, ItsTableOfRootsIsExact) {
  for (int visits = 0; visits < 3000; ++visits) {
    ASSERT_EQ(mcts::kernel::visits_root_log(nullptr, visits),
              std::sqrt(static_cast<float>(mcts::log_of_visits(visits))));
  }
}

TEST(Selection, Uct) {
  ThreeChildren f(selection(""));
  EXPECT_THAT(f.scores(), near({1.286154, 1.376087, 1.517427}));
  EXPECT_EQ(f.selected(), 'C');
  EXPECT_EQ(best_mean(f.tree.children(Tree::kRoot)), 0);
}

TEST(Selection, FirstPlayUrgencyCompetesWithTheBestChild) {
  EXPECT_EQ(ThreeChildren(selection(""), 4).selected(), '?');
  EXPECT_EQ(ThreeChildren(selection("fpu=1.52"), 4).selected(), '?');
  EXPECT_EQ(ThreeChildren(selection("fpu=1.51"), 4).selected(), 'C');
}

TEST(Selection, EpsilonGreedyRoot) {
  ThreeChildren f(selection("root=epsilon"), 5);
  std::map<char, double> shares;
  for (int i = 0; i < 20'000; ++i) shares[f.selected()] += 1.0 / 20'000;
  EXPECT_THAT((std::vector{shares['A'], shares['B'], shares['C'], shares['?']}),
              Pointwise(DoubleNear(0.01), std::vector{0.75, 0.0625, 0.0625, 0.125}));
}

TEST(Selection, UcbSqrtRoot) {
  ThreeChildren f(selection("root=sqrt"));
  const Selection s(f.settings, {});
  EXPECT_THAT(
      (std::vector{s.sqrt_score(f.tree, 1), s.sqrt_score(f.tree, 2), s.sqrt_score(f.tree, 3)}),
      near({1.392646, 1.526690, 1.778279}));
  EXPECT_EQ(f.selected(), 'C');
}

TEST(Selection, ValueOfInformation) {
  ThreeChildren f(selection("root=voi"));
  std::vector<double> values;
  for (const Node& child : f.tree.children(Tree::kRoot)) {
    values.push_back(Selection(f.settings, {}).information(child, f.tree[1], f.tree[2]));
  }
  EXPECT_THAT(values, near({0.051181, 0.070540, 0.068519}));
  EXPECT_EQ(f.selected(), 'B');
}

TEST(Selection, Ucb1Tuned) {
  ThreeChildren f(selection("bound=tuned"));
  EXPECT_THAT(f.scores(), near({0.976410, 0.938043, 0.758714}));
  EXPECT_EQ(f.selected(), 'A');

  // To 855 wins and 45 losses of 1,000 visits, where the variance is below its cap.
  for (int i = 0; i < 894; ++i) f.add({1}, i < 851 ? 1 : -1);
  for (int i = 0; i < 96; ++i) f.add({2}, 0);
  EXPECT_NEAR(f.scores()[0], 0.986270, kDigits);
}

TEST(Selection, WeightedPropagationSelectsOnTheMeanReward) {
  ThreeChildren f(selection(""));
  const Scale scale = RewardSettings{.kind = RewardSettings::Kind::Wp}.scale();
  EXPECT_THAT(f.scores(scale), near({0.952820, 0.876087, 0.517427}));
  EXPECT_EQ(f.selected(scale), 'A');
}

TEST(Selection, RaveCreditsMovesThatTheSameSidePlayedLater) {
  ThreeChildren f(selection("rave_k=3,c=0"));
  f.add({1}, 1, {{1, Side::Second, 0}, {2, Side::First, 0}});
  EXPECT_EQ(f.tree.extra(2).amaf_visits, 3);
  EXPECT_EQ(f.tree.extra(3).amaf_visits, 2);
  // C: beta = sqrt(3 / (3 + 3)), between its own 0 and an all-moves-as-first 0.5.
  EXPECT_NEAR(f.scores()[2], 0.353553, kDigits);
}

TEST(Selection, ShapeCorrectsTheExplorationAndNeverBelowZero) {
  ThreeChildren f(selection("shape=wdc,cr=0.5,reference=1.25"));
  f.tree[1].moves = 4;
  for (Move move = 0; move < 3; ++move) f.add({1, f.tree.add_child(1, move, move)}, 1);
  EXPECT_EQ(std::pair(f.tree.extra(1).height, f.tree.extra(1).width), std::pair(2U, 3U));
  EXPECT_EQ(std::pair(f.tree.extra(0).height, f.tree.extra(0).width), std::pair(3U, 5U));

  const auto exploration = [&] { return (f.scores()[0] - 7.0 / 9) / std::sqrt(std::log(13) / 9); };
  EXPECT_NEAR(exploration(), 1 + std::sqrt(8) * 0.5 * (1.25 - 3.0 / 2), kDigits);
  f.settings.shape = SelectionSettings::Shape::Dwc;
  EXPECT_NEAR(exploration(), 1 + std::sqrt(8) * 0.5 * (2.0 / 3 - 0.8), kDigits);
  f.settings.cr = 100;
  EXPECT_NEAR(exploration(), 0, kDigits);
}

TEST(Selection, AFormulaTakesTheBoundsPlace) {
  EXPECT_EQ(ThreeChildren(selection("formula=Q + sqrt(log(N)/n)")).selected(), 'C');
  EXPECT_EQ(ThreeChildren(selection("formula=Q")).selected(), 'A');
  EXPECT_EQ(ThreeChildren(selection("formula=-(n-3)*(n-3)")).selected(), 'B');
}

TEST(Reward, Sigmoid) {
  EXPECT_THAT((std::vector{squash(0.1 * 12), squash(-2), squash(0), squash(-5140)}),
              near({0.537050, -0.761594, 0, -1}));
}

TEST(Reward, HpIsRescaledAtEachNode) {
  const auto means = [](double margin) {
    Tree tree;
    tree.prepare(false, 10, 1 << 20);
    tree[0].moves = 1;
    tree[tree.add_child(0, 0, 0)].moves = 1;
    tree.add_child(1, 0, 0);
    const std::array<Visit, 3> path{
        {{0, Side::First, {60, 60}}, {1, Side::First, {60, 45}}, {2, Side::Second, {40, 45}}}};
    Backup({}, {.kind = RewardSettings::Kind::Hp})(tree, path, {}, margin, 1);
    return std::vector{tree[0].mean, tree[1].mean, -tree[2].mean};
  };
  EXPECT_THAT(means(18), near({0.3, 0.3, 0.45}));
  EXPECT_THAT(means(-9), near({-0.15, -0.2, -0.2}));
  EXPECT_EQ(share_of_strength(0, {0, 0}), 0);
}

TEST(Reward, WeightedPropagation) {
  const auto weighted = [](const std::vector<float>& samples, double b1, double b2) {
    std::vector<Leaf::Step> steps;
    for (const float sample : samples) {
      steps.insert(steps.end(), {{0, Side::First, sample}, {0, Side::Second, 999}});
    }
    return weighted_margin(steps, b1, b2);
  };
  EXPECT_NEAR(weighted({0, 4, 10, 20}, 10, 10) / 60, 0.035785, kDigits);
  EXPECT_NEAR((weighted({0, 4, 10, 20}, 10, 10) - 2) / 60, 0.002452, kDigits);
  EXPECT_NEAR(weighted({1, 2, 3, 4, 5, 6}, 0.1, 1) / 10, 0.541469, kDigits);
}

TEST(Bonus, BothFormsOfAllThreeKinds) {
  const auto rewards = [](Bonus::Playout playout, int warm_up = 5) {
    std::vector<double> all;
    for (const auto form : {BonusSettings::Form::Pepels, BonusSettings::Form::Guba}) {
      using enum BonusSettings::Kind;
      for (const auto kind : {Relative, Qualitative, Both}) {
        Bonus bonus({kind, form, 1}, warm_up);
        for (const Bonus::Playout past : std::vector<Bonus::Playout>{
                 {1, 10, 6}, {-1, 20, -4}, {1, 14, 10}, {-1, 30, -8}, {1, 18, 2}}) {
          bonus.record(past);
        }
        all.push_back(bonus.apply(playout));
      }
    }
    return all;
  };
  EXPECT_THAT(rewards({1, 12, 9}),
              near({1.164716, 1.286686, 1.451402, 2.625181, 2.587461, 6.792552}));
  EXPECT_THAT(rewards({-1, 22, -9}),
              near({-1.140564, -1.388507, -1.529071, -0.049553, 0.960521, 0.047597}));
  EXPECT_THAT(rewards({0, 12, 9}), testing::Each(0));
  EXPECT_EQ(rewards({1, 12, 9}, 6).front(), 1);
}

TEST(Feedback, FourSchemes) {
  using enum FeedbackSettings::Growth;
  const auto figures = [](FeedbackSettings::Growth lengths, FeedbackSettings::Growth weights) {
    const FeedbackSettings fap{5, lengths, weights};
    std::vector<double> firsts_weight_and_total;
    double total = 0;
    for (int t = 1; t <= 100; ++t) {
      if (t == 1 || fap.segment(t, 100) > fap.segment(t - 1, 100))
        firsts_weight_and_total.push_back(t);
      total += fap.weight(t, 100);
    }
    firsts_weight_and_total.insert(firsts_weight_and_total.end(), {fap.weight(55, 100), total});
    return firsts_weight_and_total;
  };
  EXPECT_THAT(figures(Linear, Linear), ElementsAre(1, 21, 41, 61, 81, 3, 300));
  EXPECT_THAT(figures(Linear, Exponential), ElementsAre(1, 21, 41, 61, 81, 4, 620));
  EXPECT_THAT(figures(Exponential, Linear), ElementsAre(1, 7, 13, 26, 52, 5, 406));
  EXPECT_THAT(figures(Exponential, Exponential), ElementsAre(1, 7, 13, 26, 52, 16, 1062));

  const auto segment = [](int t) { return FeedbackSettings{100}.segment(t, 1000); };
  EXPECT_THAT((std::array{segment(1), segment(2), segment(499), segment(501), segment(1000)}),
              ElementsAre(91, 92, 99, 100, 100));
  EXPECT_EQ((FeedbackSettings{10, Linear}.segment(3, 3)), 3);
}

TEST(Switching, TriesEachPolicyAndThenFavoursTheBetter) {
  Switching switching(3, 0.5);
  for (int i = 0; i < 300; ++i) {
    const int policy = switching.choose();
    EXPECT_TRUE(i >= 3 || policy == i);
    switching.record(policy, policy == 1 ? 1 : 0.5);
  }
  EXPECT_GT(switching.uses(1), 280);
  EXPECT_GT(switching.uses(2), 1);
}

TEST(Tree, TriesEveryMoveOnceAndKeepsASubtreeWhole) {
  Random random(1);
  Tree tree;
  tree.prepare(false, 4, 1 << 20);
  tree[0].moves = 1;
  const std::uint32_t node = tree.add_child(0, 7, 0);
  tree[node].moves = 70;
  for (std::uint32_t tried = 0; tried < 70; ++tried) {
    const std::uint32_t drawn = tried + random.below(70 - tried);
    tree.add_child(node, tree.untried_index(node, drawn), drawn);
  }
  tree.follow(std::array<Move, 1>{7});
  for (Move move = 0; move < 70; ++move) EXPECT_NE(tree.find_child(Tree::kRoot, move), Tree::kNone);
  tree.follow(std::array<Move, 2>{3, 3});
  EXPECT_TRUE(tree.empty());
}

}  // namespace
}  // namespace evomcts::mcts
