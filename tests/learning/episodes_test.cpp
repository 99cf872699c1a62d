#include "base/files.hpp"
#include "evolution/selfplay/window.hpp"
#include "tests/arena/support.hpp"
#include "tests/learning/lessons.hpp"

namespace evomcts::learning {
namespace {

namespace fs = std::filesystem;

TEST(Episodes, GetTheReturnOfTheSearchesThatFollowUnlessARandomMoveCameBetween) {
  const Domain domain = game("hex:size=3");
  const value::FeatureSet feature_set = value::survey(*domain.start, Random(1));
  GameRecord record{Winner::First, 0, {}, {}};
  const auto position = domain.start->clone();
  for (const char* move : {"a1", "c1", "a2", "c2", "a3"}) {
    record.moves.push_back(*position->parse(move));
    position->play(record.moves.back());
  }
  const std::vector<Move>& moves = record.moves;
  // The fourth move is a random one, where the search had preferred the last at 0.75.
  record.opinions = {
      {2, {{moves[2], 5, 0.5}}}, {3, {{moves[4], 5, 0.75}}}, {4, {{moves[4], 5, 1}}}};
  Replay replay(*domain.start, feature_set);
  Random random;
  replay.add(episode_of(record, *domain.start, {0.5}), random);
  // For the side to move: after the third move, after the move not played, and after the fourth.
  EXPECT_THAT(replay.samples.targets,
              testing::Pointwise(testing::FloatNear(0.01F), {0.25F, -0.5F, 1.0F}));
}

/// Three generations of random games.
struct PastGames : testing::Test {
  PastGames() {
    for (int generation = 1; generation <= 3; ++generation)
      window.add(generation, games_of(generation));
  }

  [[nodiscard]] Episodes games_of(int generation) const {
    return random_games(100, *domain.start, Random(generation));
  }
  [[nodiscard]] std::ptrdiff_t files() const {
    return std::distance(fs::directory_iterator(folder.path()), {});
  }

  Domain domain = game("connect4");
  ScratchFolder folder;
  Window window;
  int lost = 0;
};

TEST_F(PastGames, ComeBackWholeAndTheSameFromMemoryAndFromDisk) {
  const Episodes some = window.recall(1.5, Random(1), lost);
  EXPECT_NEAR(games_in(some).size(), 150, 25);
  window.keep_in(folder.path(), 0);
  EXPECT_EQ(window.recall(1.5, Random(1), lost), some);
  window.trim(3, INFINITY);
  EXPECT_EQ(window.recall(5, Random(1), lost), games_of(3));
  EXPECT_EQ(lost, 0);
}

TEST_F(PastGames, StayWithinTheirBytesAndLeaveTheDiskOnceNoSpareNeedsThem) {
  write_file(folder / "1.notes", "the user's");
  window.keep_in(folder.path(), 1);
  window.trim(0, static_cast<double>(window.bytes()) - 1);
  EXPECT_EQ(window.parts.front().generation, 2);
  window.keep_in(folder.path(), 1);
  EXPECT_EQ(files(), 4);
  window.keep_in(folder.path(), 1);
  EXPECT_EQ(files(), 3);
  EXPECT_FALSE(fs::exists(folder / "1.games"));
}

TEST_F(PastGames, ThatAreMissingOrDamagedAreCountedAndLeftOut) {
  window.keep_in(folder.path(), 0);
  fs::remove(folder / "1.games");
  fs::copy_file(folder / "3.games", folder / "2.games", fs::copy_options::overwrite_existing);
  EXPECT_EQ(window.recall(5, Random(1), lost), games_of(3));
  EXPECT_EQ(lost, 2);
  EXPECT_EQ(window.parts.size(), 1U);
}

}  // namespace
}  // namespace evomcts::learning
