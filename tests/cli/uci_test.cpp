#include "base/process.hpp"
#include "cli/engine/clock.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

std::string uci(const std::string& player, const std::string& commands) {
  return run({"engine", "chess", player}, commands).out;
}

/// An engine whose input stays open, as under a GUI.
class Gui {
 public:
  explicit Gui(const std::string& player)
      : engine_({EVOMCTS_PROGRAM, "engine", "chess", player}, ChildProcess::Errors::InOutput) {}

  /// Sends the commands, and returns the answers up to the first that has this text.
  std::string until(const std::string& commands, std::string_view text) {
    engine_.write_line(commands);
    const auto deadline = ChildProcess::Clock::now() + std::chrono::seconds(60);
    std::string said;
    while (const std::optional<std::string> line = engine_.read_line(deadline)) {
      said += *line + "\n";
      if (line->find(text) != std::string::npos) return said;
    }
    ADD_FAILURE() << "no '" << text << "' after " << commands << ":\n" << said;
    return said;
  }

 private:
  ChildProcess engine_;
};

const std::string kSomeMove = "bestmove [a-h][1-8][a-h][1-8]";

TEST(Uci, GivesDepthScoreTimeAndLineForEveryKindOfPlayer) {
  for (const char* player : {"uct:cutoff=10", "alphabeta", "greedy", "random", "alphabeta:level=1",
                             "fap:cutoff=10", "uct:cutoff=10,random_moves=1"}) {
    const std::string said = uci(player, "position startpos moves d2d4\ngo btime 100\n");
    EXPECT_THAT(said,
                ContainsRegex("info depth [1-9][0-9]* score cp -?[0-9]+ time [0-9]+ nps [0-9]+ "
                              "nodes [0-9]+ pv [^\n]+\n" +
                              kSomeMove))
        << player;
    EXPECT_EQ(said.substr(said.rfind(" pv ") + 4, 4), said.substr(said.find("bestmove") + 9, 4));
  }
}

TEST(Uci, ScoresAreForTheSideToMoveAndMatesCountMoves) {
  const std::string ladder = "position fen 6k1/8/R7/1R6/8/8/8/K7 w - - 0 1";
  for (const char* player : {"alphabeta", "uct:solver=true,playouts=20000,cutoff=4"}) {
    EXPECT_THAT(uci(player, ladder + " moves a6a7\ngo\n"), HasSubstr("score mate -1 ")) << player;
    EXPECT_THAT(
        uci(player, ladder + "\ngo\n"),
        ContainsRegex("score mate 2 [^\n]* pv [a-h1-8]+ [a-h1-8]+ [ab][56][ab]8\nbestmove"));
  }
  EXPECT_THAT(uci("greedy", ladder + "\ngo\n"), ContainsRegex("score cp [0-9]{3}"));
  EXPECT_THAT(uci("greedy", ladder + " moves a6a7\ngo\n"), ContainsRegex("score cp -[0-9]{3}"));
  EXPECT_EQ(uci("uct", ladder + " moves a6a7 g8h8 b5b8\ngo\n"),
            "info depth 0 score mate 0\nbestmove 0000\n");
  EXPECT_THAT(uci("uct:cutoff=10", "position startpos moves f2f3 e7e5 g2g4\ngo nodes 777\n"),
              AllOf(HasSubstr("score mate 1 "), EndsWith("nodes 777 pv d8h4\nbestmove d8h4\n")));
}

TEST(Uci, PlaysOnAfterADrawThatTheGuiHasNotClaimed) {
  std::string shuffles = "startpos moves";
  for (int i = 0; i < 30; ++i) shuffles += " b1c3 b8c6 c3b1 c6b8";
  for (const std::string& position :
       {shuffles.substr(0, 54), shuffles, shuffles + " e2e4",
        std::string("fen 4k3/8/8/8/8/8/8/R3K3 w - - 100 90"),
        std::string("fen 4k3/8/8/8/8/8/8/4K3 w - - 0 1 moves e1e2")}) {
    for (const char* player : {"alphabeta", "uct:playouts=50,solver=true"}) {
      EXPECT_THAT(uci(player, "position " + position + "\ngo\n"), ContainsRegex(kSomeMove))
          << position;
    }
  }
}

TEST(Uci, SearchesOnlyTheMovesThatItIsGiven) {
  // Qh4 would mate.
  const std::string position = "position startpos moves f2f3 e7e5 g2g4\n";
  for (const char* player : {"alphabeta", "uct:cutoff=5,solver=true", "rave:cutoff=5", "random",
                             "ucb1-tuned:cutoff=5", "uct:cutoff=5,level=2"}) {
    EXPECT_THAT(uci(player, position + "go searchmoves h7h6 a1a8 b8a6 h7h6 nodes 60\n"),
                AllOf(ContainsRegex("bestmove (h7h6|b8a6)"), Not(HasSubstr("pv d8h4"))))
        << player;
  }
  EXPECT_THAT(uci("uct:cutoff=5,solver=true", position + "go searchmoves h7h6 d8h4\n"),
              HasSubstr("bestmove d8h4"));
}

TEST(Uci, NamesNoMoveWhilePonderingOrAnalysing) {
  Gui gui("alphabeta:depth=2");
  for (const auto& [go, end] : {std::pair{"go ponder wtime 1 btime 1", "ponderhit"},
                                {"go ponder movetime 1", "stop"},
                                {"go infinite", "stop"}}) {
    std::string said = gui.until(std::string("position startpos\n") + go, "depth 2");
    said += gui.until("isready", "readyok");
    EXPECT_THAT(said, Not(HasSubstr("bestmove"))) << go;
    EXPECT_THAT(gui.until(end, "bestmove"), ContainsRegex(kSomeMove + " ponder [a-h][78]"));
  }
  // The clock starts at the hit, and ends a search that has no other end.
  Gui deep("uct:cutoff=10");
  deep.until("go ponder movetime 1", "info");
  deep.until("ponderhit", "bestmove");
}

TEST(Uci, ReadsItsInputDuringASearchAndStopsWhenTold) {
  for (const char* player : {"uct:cutoff=10", "alphabeta", "alphabeta:depth=40,deepening=false"}) {
    Gui gui(player);
    gui.until("go movetime 1000000", "info");
    EXPECT_THAT(gui.until("position startpos moves e2e4\nucinewgame\nposition startpos moves "
                          "a2a3\nisready",
                          "readyok"),
                Not(HasSubstr("bestmove")));
    EXPECT_THAT(gui.until("stop", "bestmove"), ContainsRegex("bestmove [a-h][12]"));
    EXPECT_THAT(gui.until("go infinite\nstop", "bestmove"), ContainsRegex("bestmove [a-h][78]"));
  }
}

TEST(Uci, AClockLiftsTheDefaultDepthAndTheSmallerLimitHolds) {
  Gui gui("alphabeta");
  gui.until("go wtime 100000000 btime 100000000", "depth 5");
  gui.until("stop", "bestmove");
  // Either of the larger limits would take hours.
  gui.until("go movetime 5 wtime 1000000000 btime 1000000000", "bestmove");
  gui.until("go movetime 100000000 wtime -20 btime 50", "bestmove");
  EXPECT_THAT(gui.until("go depth 2 wtime 1000000000", "bestmove"), Not(HasSubstr("depth 3")));
}

TEST(Uci, HasOptionsAndSkipsWhatItDoesNotKnow) {
  EXPECT_THAT(uci("uct", "uci\n"),
              AllOf(HasSubstr("option name Move Overhead type spin default 10 min 0 max 10000\n"),
                    HasSubstr("option name Ponder type check"), EndsWith("uciok\n")));
  EXPECT_EQ(uci("uct",
                "\xEF\xBB\xBF"
                "debug on\r\nsetoption name move  OVERHEAD value 50\nsetoption name Hash value "
                "16\nregister later\nstop\nponderhit\n\twell isready\r\n"),
            "readyok\n");
  EXPECT_EQ(uci("uct", "setoption name Threads value 2\nsetoption name Own Book value true\n"),
            "info string Threads must be a whole number from 1 to 1, not '2'\n"
            "info string there is no option 'Own Book'\n");
  for (const char* player : {"alphabeta:depth=2", "uct:cutoff=5,playouts=100"}) {
    EXPECT_THAT(uci(player, "setoption name MultiPV value 3\ngo fast\n"),
                AllOf(HasSubstr("multipv 3 score"), Not(HasSubstr("multipv 4"))));
  }
  EXPECT_THAT(uci("uct:cutoff=5", "setoption name Skill Level value 4\ngo\n"),
              HasSubstr("nodes 48 pv"));
  EXPECT_THAT(uci("uct", "position startpos moves e2e5\ngo\n"),
              AllOf(HasSubstr("not a legal move"), HasSubstr("bestmove 0000")));
}

TEST(GameClock, NeverRunsOutInALongGameAndIsMostlyUsed) {
  constexpr double kOverhead = 0.01;
  for (const auto& [start, increment, period] :
       {std::tuple{60.0, 0.0, 0}, {1.0, 0.01, 0}, {0.5, 5.0, 0}, {10.0, 0.0, 40}, {1.0, 0.0, 1}}) {
    cli::GameClock clock{start, increment, period};
    double given = start;
    for (int move = 0; move < 120; ++move) {
      clock.left -= clock.share(kOverhead) + kOverhead;
      ASSERT_GT(clock.left, 0) << start << " " << move;
      const bool refills = period > 0 && --clock.moves_to_go == 0;
      const double more = increment + (refills ? start : 0);
      if (refills) clock.moves_to_go = period;
      clock.left += more;
      given += more;
    }
    EXPECT_LT(clock.left, given / 3) << start;
  }
}

TEST(GameClock, InByoYomiSharesEachPeriodAmongItsStones) {
  cli::ByoYomiClock clock(30, 10, 5);
  EXPECT_DOUBLE_EQ(clock.share(0), 1 + 2);
  clock.spend(32);
  EXPECT_DOUBLE_EQ(clock.share(0), 8.0 / 4);
  clock.set(3, 1);
  EXPECT_DOUBLE_EQ(clock.share(0), 0.8 * 3);
  clock.spend(1);
  EXPECT_DOUBLE_EQ(clock.share(0), 10.0 / 5);
}

}  // namespace
}  // namespace evomcts
