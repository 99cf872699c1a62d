#include <map>

#include "mcts/backup.hpp"
#include "mcts/mast.hpp"
#include "tests/support.hpp"

// The figures are worked out from the formulas of Cazenave, and of Finnsson & Bjornsson.
namespace evomcts::mcts {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

using kernel::Credit;

void add_all(Tree& tree, std::uint32_t node, const std::vector<Move>& moves) {
  tree[node].moves = moves.size();
  add_children(tree.get(), node, moves.data(), moves.size());
}

struct Tables {
  kernel::OwnedMemory memory;
  kernel::Pool pool{&memory, nullptr, 0, 0, 1 << 22};
};

TEST(MoveTable, HoldsAnyCodesUpToItsLimit) {
  Tables tables;
  kernel::MoveTable table{};
  const auto add = [&](Move move, std::uint32_t reward) {
    return add_credit(&table, &tables.pool, {move, static_cast<float>(reward), {}, false}, 1);
  };
  EXPECT_EQ(average_of(&table, 0)->simulations, 0);
  // 0, codes that differ only in their high bits, and the highest.
  const auto code = [](std::uint32_t i) { return i == 1 ? UINT32_MAX : i << 17; };
  constexpr std::uint32_t kCount = kernel::MostInTable;
  for (std::uint32_t i = 0; i < kCount; ++i) add(code(i), i + 1);
  for (std::uint32_t i = 0; i < kCount; ++i) ASSERT_EQ(average_of(&table, code(i))->rewards, i + 1);
  EXPECT_EQ(add(5, 1), nullptr);
  EXPECT_EQ(average_of(&table, 5)->simulations, 0);
  EXPECT_EQ(add(0, 7)->rewards, 1) << "a simulation counts once";
}

/// The first side has the moves 0 and 1, and after 0 the second side has 7 and 8.
struct TwoLevels {
  static constexpr std::uint32_t kUpper = 1;

  explicit TwoLevels(std::string_view options) {
    settings.read(Options(parse_settings(options, "test")));
    tree.prepare(true, 10, 1 << 20);
    add_all(tree, Tree::kRoot, {0, 1});
    tree[kUpper].mover = Side::Second;
    add_all(tree, kUpper, {7, 8});
    for_kernel = settings.selection.for_kernel({}, settings.kernel);
    backup.emplace(settings.selection, for_kernel, settings.memory_bytes());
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
    kernel::Grave* grave = backup->statistics()->grave;
    pass_node(grave, tree.get(), Tree::kRoot);
    pass_node(grave, tree.get(), kUpper);
    lend_means(grave, tree.get(), kUpper);
    const Selection selection(for_kernel, settings.selection);
    return {selection.score(tree, 3, 0), selection.score(tree, 4, 0)};
  }

  SearchSettings settings;
  kernel::Settings for_kernel{};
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
  std::map<Line, std::map<std::pair<Side, Move>, std::map<std::uint32_t, double>>> rewards;
  Tables tables;
  kernel::Settings settings = kernel::kUsualSettings;
  settings.players = 8;
  settings.ref = kThreshold;
  kernel::Grave grave{};
  start_grave(&grave, &settings);
  Random random(1);
  for (std::uint32_t simulation = 0; simulation < 300; ++simulation) {
    std::vector<Credit> credits(12);
    for (std::size_t i = 0; i < credits.size(); ++i) {
      const auto reward = static_cast<float>(index_of(seat_at(i)) * (simulation % 3));
      credits[i] = {random.below(3), reward, seat_at(i), i == 1};
    }
    const std::uint32_t depth = 1 + random.below(kDepth);
    record_for_grave(&grave, &tables.pool, {credits.data(), 12, depth, simulation + 1, nullptr});

    Tree tree;
    tree.prepare(true, 20, 1 << 20);
    Line line;
    Line reference;
    for (std::uint32_t node = Tree::kRoot; line.size() <= depth;) {
      for (const Credit& credit : std::span(credits).subspan(line.size())) {
        if (!credit.chance) rewards[line][{credit.side, credit.move}][simulation] = credit.reward;
      }
      if (++visits[line] > kThreshold) reference = line;
      add_all(tree, node, {0, 1, 2});
      tree[node].mover = seat_at(line.size());
      pass_node(&grave, tree.get(), node);
      lend_means(&grave, tree.get(), node);
      line.push_back(credits[line.size()].move);
      const auto& expected = rewards[reference][{Side{tree[node].mover}, line.back()}];
      double sum = 0;
      for (const auto& [number, reward] : expected) sum += reward;
      node = tree.find_child(node, line.back());
      ASSERT_EQ(tree.extra(node).amaf_visits, expected.size());
      ASSERT_FLOAT_EQ(tree.extra(node).amaf_mean, sum / std::max<std::size_t>(1, expected.size()));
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
struct Taught : Tables {
  explicit Taught(std::uint32_t sample) : mast{{}, sample} {
    const auto second = [](Move move, float reward) {
      return Credit{move, reward, Side::Second, false};
    };
    std::uint32_t number = 0;
    for (const std::vector<Credit>& credits :
         {std::vector{second(7, 1), Credit{8, -1, Side::First, false}},
          {second(8, 0), second(8, 0), Credit{9, 0, Side::Second, true}},
          {second(8, -30), second(7, -30)}}) {
      record_for_mast(&mast, &pool, 0.5, credits.data(), credits.size(), ++number);
    }
  }

  kernel::Mast mast;
};

std::vector<double> shares(const kernel::Mast& mast) {
  constexpr int kDraws = 40'000;
  std::vector<double> shares(3);
  Random random(1);
  for (int i = 0; i < kDraws; ++i) {
    shares[draw_by_mast(mast, Side::Second, std::array<Move, 3>{7, 8, 9}, random) - 7] +=
        1.0 / kDraws;
  }
  return shares;
}

TEST(Mast, DrawsMovesByTheGibbsDistributionOfTheirMeans) {
  const Taught taught(16);
  const kernel::Mast& mast = taught.mast;
  // Q is 0.5, 0.25 and 1, and for the first side's 8 it is 0.
  EXPECT_FLOAT_EQ(mast_weight(&mast, Side::Second, 7), std::exp(-1.0F));
  EXPECT_FLOAT_EQ(mast_weight(&mast, Side::Second, 8), std::exp(-1.5F));
  EXPECT_FLOAT_EQ(mast_weight(&mast, Side::Second, 9), 1);
  EXPECT_FLOAT_EQ(mast_weight(&mast, Side::First, 8), std::exp(-2.0F));
  EXPECT_THAT(shares(mast), Pointwise(DoubleNear(0.007), {0.2312, 0.1402, 0.6285}));
}

TEST(Mast, WeighsASampleWhereThereAreMoreMoves) {
  // Of two moves drawn with replacement, i is played with probability 2/9 of the sum, over all j,
  // of w(i) / (w(i) + w(j)).
  EXPECT_THAT(shares(Taught(2).mast), Pointwise(DoubleNear(0.007), {0.3092, 0.2355, 0.4553}));
}

}  // namespace
}  // namespace evomcts::mcts
