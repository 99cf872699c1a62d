#include <map>

#include "mcts/backup.hpp"
#include "tests/support.hpp"

// The figures are worked out from the formulas of Cazenave, and of Finnsson & Bjornsson.
namespace evomcts::mcts {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

TEST(MoveTable, HoldsAnyCodesUpToItsLimit) {
  MoveTable<std::uint32_t> table;
  EXPECT_EQ(table[0], 0);
  EXPECT_EQ(table.entry(5, false), nullptr);
  // 0, codes that differ only in their high bits, and the highest.
  const auto code = [](std::uint32_t i) { return i == 1 ? UINT32_MAX : i << 17; };
  constexpr std::uint32_t kCount = decltype(table)::kMostMoves;
  for (std::uint32_t i = 0; i < kCount; ++i) *table.entry(code(i)) = i + 1;
  for (std::uint32_t i = 0; i < kCount; ++i) ASSERT_EQ(table[code(i)], i + 1);
  EXPECT_EQ(table.entry(5), nullptr);
  EXPECT_EQ(table[5], 0);
  EXPECT_EQ(*table.entry(0), 1);
}

/// The first side has the moves 0 and 1, and after 0 the second side has 7 and 8.
struct TwoLevels {
  static constexpr std::uint32_t kUpper = 1;

  explicit TwoLevels(std::string_view options) {
    settings.read(Options(parse_settings(options, "test")));
    tree.prepare(true, 10, 1 << 20);
    tree[Tree::kRoot].moves = 2;
    tree.add_all(Tree::kRoot, std::array<Move, 2>{0, 1});
    tree[kUpper].moves = 2;
    tree[kUpper].mover = Side::Second;
    tree.add_all(kUpper, std::array<Move, 2>{7, 8});
    backup.emplace(settings);
  }

  /// The sides take turns. The first `depth` moves are in the tree.
  void simulate(const std::vector<Move>& moves, std::size_t depth, double reward) {
    std::vector<Visit> path{{Tree::kRoot, Side::First, {}}};
    std::vector<Leaf::Step> steps;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      const auto side = static_cast<Side>(i % 2);
      if (i < depth) {
        path.push_back({tree.find_child(path.back().node, moves[i]), side, {}});
      } else {
        steps.push_back({moves[i], side, 0});
      }
    }
    (*backup)(tree, path, steps, reward, 1);
  }

  /// Of the moves 7 and 8.
  std::vector<double> scores() {
    backup->grave()->pass(tree, Tree::kRoot);
    backup->grave()->pass(tree, kUpper);
    backup->grave()->lend(tree, kUpper);
    const Selection selection(settings.selection, {});
    return {selection.score(tree, 3, 0), selection.score(tree, 4, 0)};
  }

  SearchSettings settings;
  Tree tree;
  std::optional<Backup> backup;
};

TEST(Grave, BorrowsTheRootsMeansUntilANodeHasMoreThanRefSimulations) {
  TwoLevels f("grave=true,c=0,ref=2,bias=0.5");
  f.simulate({1, 7, 8, 7}, 1, -1);
  f.simulate({1, 8, 0, 7}, 1, -1);
  f.simulate({0, 8}, 1, 1);
  f.simulate({0, 7}, 2, 1);
  // At the root the second side won 2 of 3 with 7, and 1 of 2 with 8. Here it has lost its one try
  // of 7, so beta = 3 / (3 + 1 + 0.5 * 3 * 1). It has not tried 8, so beta = 1.
  EXPECT_THAT(f.scores(), Pointwise(DoubleNear(1e-6), {3 / 5.5 * 2 / 3, 0.5}));

  f.simulate({0, 8, 1, 7}, 2, 0);
  // Now the node's own three count: a loss and a draw with each move. Beta = 2 / (2 + 1 + 1),
  // beside the loss with 7 and the draw with 8.
  EXPECT_THAT(f.scores(), Pointwise(DoubleNear(1e-6), {0.125, 0.375}));
}

TEST(Grave, AgreesWithMeansKeptAtEveryNodeForEightSeats) {
  constexpr int kDepth = 4;
  constexpr int kThreshold = 5;
  const auto seat_at = [](std::size_t depth) { return static_cast<Side>((3 * depth + 1) % 8); };
  using Line = std::vector<Move>;
  std::map<Line, int> visits;
  std::map<Line, std::map<std::pair<Side, Move>, MoveAverage>> means;
  Grave grave(kThreshold, 1 << 20);
  Random random(1);
  for (std::uint32_t simulation = 0; simulation < 300; ++simulation) {
    std::vector<Credit> credits(12);
    for (std::size_t i = 0; i < credits.size(); ++i) {
      const auto reward = static_cast<float>(index_of(seat_at(i)) * (simulation % 3));
      credits[i] = {random.below(3), reward, seat_at(i), i == 1};
    }
    const std::size_t depth = 1 + random.below(kDepth);
    grave.record(credits, depth);

    Tree tree;
    tree.prepare(true, 20, 1 << 20);
    Line line;
    Line reference;
    for (std::uint32_t node = Tree::kRoot; line.size() <= depth;) {
      for (const Credit& credit : std::span(credits).subspan(line.size())) {
        if (!credit.chance) means[line][{credit.side, credit.move}].add(simulation, credit.reward);
      }
      if (++visits[line] > kThreshold) reference = line;
      tree[node].moves = 3;
      tree.add_all(node, std::array<Move, 3>{0, 1, 2});
      tree[node].mover = seat_at(line.size());
      grave.pass(tree, node);
      grave.lend(tree, node);
      line.push_back(credits[line.size()].move);
      const MoveAverage expected = means[reference][{Side{tree[node].mover}, line.back()}];
      node = tree.find_child(node, line.back());
      ASSERT_EQ(tree.extra(node).amaf_visits, expected.simulations);
      ASSERT_FLOAT_EQ(tree.extra(node).amaf_mean, expected.mean());
    }
  }
}

TEST(Grave, WithoutMemoryGoesOnWithTheMeansThatItHas) {
  TwoLevels f("grave=true,c=0,ref=1000,bias=0,memory=0.01");
  for (int i = 0; i < 2000; ++i) f.simulate({0, 7}, 2, 1);
  for (int i = 0; i < 2000; ++i) f.simulate({1, 7}, 1, -1);
  // The node never became a reference, so the wins after 1 count: beta = 4000 / 6000.
  EXPECT_NEAR(f.scores()[0], 0.5 * 2 / 3, 1e-6);
}

/// The second side has won and lost with 7, drawn and lost with 8, and never played 9.
Mast taught(const MastSettings& settings) {
  Mast mast(settings);
  const auto second = [](Move move, float reward) {
    return Credit{move, reward, Side::Second, false};
  };
  mast.record(std::array{second(7, 1), Credit{8, -1, Side::First, false}});
  mast.record(std::array{second(8, 0), second(8, 0), Credit{9, 0, Side::Second, true}});
  mast.record(std::array{second(8, -30), second(7, -30)});
  return mast;
}

std::vector<double> shares(const Mast& mast) {
  constexpr int kDraws = 40'000;
  std::vector<double> shares(3);
  Random random(1);
  for (int i = 0; i < kDraws; ++i) {
    shares[mast.draw(Side::Second, std::array<Move, 3>{7, 8, 9}, random) - 7] += 1.0 / kDraws;
  }
  return shares;
}

TEST(Mast, DrawsMovesByTheGibbsDistributionOfTheirMeans) {
  const Mast mast = taught({.tau = 0.5});
  // Q is 0.5, 0.25 and 1, and for the first side's 8 it is 0.
  EXPECT_FLOAT_EQ(mast.weight(Side::Second, 7), std::exp(-1.0F));
  EXPECT_FLOAT_EQ(mast.weight(Side::Second, 8), std::exp(-1.5F));
  EXPECT_FLOAT_EQ(mast.weight(Side::Second, 9), 1);
  EXPECT_FLOAT_EQ(mast.weight(Side::First, 8), std::exp(-2.0F));
  EXPECT_THAT(shares(mast), Pointwise(DoubleNear(0.007), {0.2312, 0.1402, 0.6285}));
}

TEST(Mast, WeighsASampleWhereThereAreMoreMoves) {
  // Of two moves drawn with replacement, i is played with probability 2/9 of the sum, over all j,
  // of w(i) / (w(i) + w(j)).
  EXPECT_THAT(shares(taught({.tau = 0.5, .sample = 2})),
              Pointwise(DoubleNear(0.007), {0.3092, 0.2355, 0.4553}));
}

}  // namespace
}  // namespace evomcts::mcts
