#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;

const std::string kReversi = EVOMCTS_LIBRARIES "/libreversi.so";
const std::string kTicTacToe = EVOMCTS_LIBRARIES "/libtic_tac_toe.so";

TEST(CInterface, GivesABuiltInGameWithItsOptions) {
  EXPECT_EQ(run({"perft", kReversi, "6"}).out, "8200\n");
  EXPECT_THAT(run({"check", kReversi + ":size=10", "--games", "2"}).out, HasSubstr("No fault"));
  EXPECT_THAT(complaint({"perft", kReversi + ":sise=10", "1"}), HasSubstr("did you mean 'size'?"));
  const auto analysis = [](const std::string& game) {
    return run({"analyse", game + ":size=10", "uct:playouts=50", "--json"}).json()["moves"];
  };
  EXPECT_EQ(analysis(kReversi), analysis("reversi"));
}

TEST(CInterface, GivesAUsersGameWhichARunKeeps) {
  EXPECT_EQ(run({"perft", kTicTacToe, "9"}).out, "127872\n");
  EXPECT_THAT(run({"check", kTicTacToe}).out, HasSubstr("No fault"));

  const ScratchFolder folder;
  std::filesystem::copy(kTicTacToe, folder / "game.so");
  run(evolve(folder / "run", "game=" + (folder / "game.so").string()));
  std::filesystem::remove(folder / "game.so");
  EXPECT_THAT(run({"resume", folder / "run", "--set", "generations=4"}).out,
              HasSubstr("Champion:"));
}

TEST(CInterface, SpeaksGtpOnABoardOfItsOwnSize) {
  EXPECT_EQ(run({"engine", kReversi, "random"}, "boardsize 8\nboardsize 9\nplay b d3\nundo\n").out,
            "= \n\n? unacceptable size\n\n= \n\n= \n\n");
}

}  // namespace
}  // namespace evomcts
