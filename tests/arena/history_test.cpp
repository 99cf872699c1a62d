// The options by which a search makes more of a learnt value.
#include "mcts/lockstep.hpp"
#include "tests/arena/support.hpp"

namespace evomcts::history_test {
namespace {

const std::string kReversi = "uct:from=" EVOMCTS_ROOT "/runs/reference/reversi-best,final=mean,";

/// The first position of some random games that has this property.
std::unique_ptr<Position> position_where(const Domain& domain, auto property) {
  for (int seed = 0;; ++seed) {
    auto position = random_position(domain, 40 + seed % 15, Random(seed));
    if (!position->over() && property(*position)) return position;
  }
}

/// Null unless the first move leaves one reply, after which there is a choice again.
std::unique_ptr<Position> after_forced_reply(const Position& position) {
  auto next = position.clone();
  next->play(next->move_at(0));
  if (next->move_count() != 1) return nullptr;
  next->play(next->move_at(0));
  return next->move_count() > 1 ? std::move(next) : nullptr;
}

/// The tree of a search that has just ended.
mcts::Tree searched(const Domain& domain, const std::string& spec, const Position& position) {
  FormulaFiles files;
  const mcts::SearchSettings settings = *read_settings(spec, domain, files).search();
  mcts::Tree tree;
  Random random(1);
  mcts::Search search(settings, position, tree, random);
  mcts::run_in_lockstep({&search, 1}, settings, domain);
  return tree;
}

TEST(Extend, ValuesAPositionWithOneMoveByTheNextWithAChoice) {
  const Domain domain = game("reversi");
  const auto position = position_where(domain, after_forced_reply);
  const auto later = after_forced_reply(*position);
  FormulaFiles files;
  const auto network = read_settings(kReversi + "c=1", domain, files).search()->network;
  const float wanted =
      value::Valuer(*network).value(*later, later->move_count(), position->to_move());
  const auto first_value = [&](const std::string& options) {
    const mcts::Tree tree = searched(domain, kReversi + "playouts=1," + options, *position);
    return tree.get()->minimax[tree.find_child(mcts::Tree::kRoot, position->move_at(0))].value;
  };
  EXPECT_EQ(first_value("extend=true"), wanted);
  EXPECT_NE(first_value("extend=false"), wanted);
}

TEST(Amend, InFullLeavesNoRewardOfTheRootBelowItsMinimaxValue) {
  const Domain domain = game("reversi");
  const auto position = random_position(domain, 20, Random(3));
  const auto shortfalls = [&](const std::string& options) {
    int count = 0;
    double sum = 0;
    for (int simulations = 1; simulations <= 40; ++simulations) {
      const mcts::Tree tree = searched(
          domain, with_setting(kReversi + options, "playouts", std::to_string(simulations)),
          *position);
      const double before = std::exchange(sum, tree[mcts::Tree::kRoot].mean * simulations);
      count += sum - before < tree.get()->minimax->value - 1e-5 ? 1 : 0;
    }
    return count;
  };
  EXPECT_EQ(shortfalls("c=2,amend=1"), 0);
  EXPECT_GT(shortfalls("c=2,amend=0"), 10);
}

TEST(History, FavoursAMoveThatIsBestMoreOftenThanExpectedAndThenForgetsIt) {
  mcts::kernel::History move{};
  for (int i = 0; i < 10; ++i) note_choice(&move, true, 0.1F);
  EXPECT_GT(move.favour, 2);
  for (int i = 0; i < 200; ++i) note_choice(&move, i % 2 == 0, 0.5F);
  EXPECT_NEAR(move.favour, 0, 0.15);
}

TEST(History, CorrectsAValueTowardsWhatItsRepliesShowButNeverToAProof) {
  mcts::kernel::History move{};
  for (int i = 0; i < 100; ++i) note_surprise(&move, 0.3F - corrected(&move, 0));
  EXPECT_THAT(corrected(&move, 0), testing::AllOf(testing::Gt(0.1F), testing::Lt(0.3F)));
  for (int i = 0; i < 100; ++i) note_surprise(&move, 2);
  for (const float value : {0.5F, 0.99F, 0.9999F}) EXPECT_LT(corrected(&move, value), 1);
}

TEST(History, AndTheOthersLeaveProofsTrue) {
  const Domain domain = game("reversi");
  for (int seed = 0; seed < 10; ++seed) {
    const auto position = random_position(domain, 53, Random(seed));
    if (position->over()) continue;
    const double truth = Decision(domain, "alphabeta:depth=30", *position).moves.front().value;
    const Decision decision(
        domain, kReversi + "revisit=false,history=true,extend=true,amend=0.3,playouts=100000",
        *position);
    const auto chosen = std::ranges::find(decision.moves, decision.seat.choice, &Appraisal::move);
    EXPECT_EQ(chosen->value, truth > 0 ? 1 : truth < 0 ? 0 : 0.5) << seed;
  }
}

}  // namespace
}  // namespace evomcts::history_test
