#include <csignal>

#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

const std::string kConnect4 = "examples/connect4.py";

/// Each gets a die in secret, and then names a sum or passes. Its moves are no numbers.
constexpr std::string_view kDice = R"(from faces import FACES
class Game:
    players, numbers = 2, 2
    def __init__(self, sides=FACES): self.sides = sides
    def start(self): return (), ()
    def to_move(self, state): return -1 if len(state[0]) < 2 else len(state[1]) % 2
    def next_player(self, state): return 0
    def moves(self, state):
        if len(state[0]) < 2: return list(range(1, self.sides + 1))
        return [("say", n) for n in range(2, 7)] + ["pass"] if len(state[1]) < 2 else []
    def weight(self, state, face): return face
    def play(self, state, move):
        dice, said = state
        return (dice + (move,), said) if len(dice) < 2 else (dice, said + (move,))
    def score(self, state, player): return state[1][player:player + 1] == (("say", sum(state[0])),)
    def result(self, state, player): return (1 + self.score(state, player) - self.score(state, 1 - player)) / 2
    def observe(self, state, player): return [], [(state[0] + (0, 0))[player], len(state[1])]
    def guess(self, state, player, seed):
        other = 1 + seed % self.sides
        return tuple(die if i == player else other for i, die in enumerate(state[0])), state[1]
)";

class Python : public testing::Test {
 protected:
  /// The example, with some of its text replaced.
  std::string changed(std::string_view old, std::string_view by) {
    write_file(folder_ / "game.py", replaced(read_file(EVOMCTS_ROOT "/" + kConnect4), old, by));
    return folder_ / "game.py";
  }

  std::string played_by_export(const std::string& program) {
    run({"export", folder_ / "run", "--out", folder_ / "out", "--library"});
    return output_of({"env", "PYTHONPATH=" + (folder_ / "out").string(), "python3", "-c",
                      "import champion\n" + program});
  }

  ScratchFolder folder_;
};

TEST_F(Python, HasTheRulesOfTheBuiltInGame) {
  EXPECT_EQ(run({"perft", kConnect4, "5"}).out, run({"perft", "connect4", "5"}).out);
  EXPECT_THAT(run({"check", kConnect4, "--games", "10"}).out, HasSubstr("No fault"));
  EXPECT_THAT(run({"play", kConnect4, "random", "--moves", "1 2 1 2 1 2"}, "1\n").out,
              AllOf(HasSubstr(" x o . . . . .\n 1 2 3"), HasSubstr("You win")));
}

TEST_F(Python, ARunEndsTheSameOnAnyThreadsAndRanksAndAfterAKill) {
  const std::string game = changed("Connect Four", "A copy");
  const auto command = [&](const char* name) {
    return learn(
        folder_ / name,
        "game=" + game +
            " generations=6 selfplay.nodes=3000 finale.race_games=0 finale.games=4 "
            "finale.half_games=0 finale.quarter_games=0 costs.uct=10000 costs.value=10000");
  };
  EXPECT_THAT(run(command("whole") + Words{"--threads", "1"}).err,
              ContainsRegex("about [0-9]+ times as long as is usual in C"));
  Process(command("run")).stop(SIGKILL, folder_ / "run/statistics.jsonl", 2);
  write_file(game, "raise SystemExit");
  run_on(2, {"resume", folder_ / "run"});
  EXPECT_EQ(status_of(folder_ / "run"), status_of(folder_ / "whole"));
  run({"report", folder_ / "run"});

  const std::string best =
      run({"analyse", folder_ / "run/kept-game/game.py",
           "evo:playouts=50,from=" + (folder_ / "run").string(), "--moves", "4 4 3", "--json"})
          .json()["best"];
  EXPECT_EQ(played_by_export(R"(game = champion.load(seed=1)
state = game.play(game.play(game.play(game.start(), 3), 3), 2)
print(game.notation(state, game.best(state, simulations=50)))
game.rules.play = lambda state, move: 1 / 0
try: game.best(state)
except ZeroDivisionError: print("raised"))"),
            best + "\nraised\n");
}

TEST_F(Python, TakesOptionsModulesChanceSecretsAndAnyMoves) {
  write_file(folder_ / "faces.py", "FACES = 3");
  write_file(folder_ / "dice.py", kDice);
  const std::string game = folder_ / "dice.py";
  EXPECT_EQ(run({"perft", game + ":sides=2", "3"}).out, "24\n");
  EXPECT_THAT(run({"play", game, "uct:playouts=20"}, "say-4\n").out,
              AllOf(HasSubstr("say-6 pass"), HasSubstr("Type undo or quit")));
  run(learn(
      folder_ / "run",
      "game=" + game + " generations=1 selfplay.nodes=500 finale.race_games=0 finale.games=0"));
  std::filesystem::remove(folder_ / "faces.py");
  EXPECT_THAT(played_by_export(R"(game = champion.load()
state = game.start()
while game.moves(state): state = game.play(state, game.best(state, simulations=20))
print(state))"),
              ContainsRegex("^\\(\\([1-3], [1-3]\\), \\(.*(say|pass)"));
}

TEST_F(Python, AnExceptionComesWithItsTracebackAndTheMoves) {
  const std::string game = changed("        disc = bytes([1 + player])",
                                   "        disc = bytes([1 + player if cell < 14 else 1 // 0])");
  EXPECT_THAT(complaint({"match", game, "uct", "uct"}),
              AllOf(ContainsRegex("after '[1-7] [1-7] [1-7]"),
                    ContainsRegex("game.py\", line [0-9]+, in play\n +disc = "),
                    HasSubstr("ZeroDivisionError")));
}

TEST_F(Python, SaysWhatIsWrongWithAGame) {
  for (const auto& [old, by, cause] :
       {std::tuple{"class Game:", "class Game", "SyntaxError"},
        {"class Game:", "class Other:", "defines no class Game"},
        {"def result", "def outcome", "the member result is missing"},
        {"players = 2", "players = 'two'", "players is 'two', but must be a whole number"},
        {"(SWAP_COLOURS), []", "(SWAP_COLOURS)", "observe() must give a pair of 42 cells"},
        {"return board, 1 - player,", "board, 1 - player,", "must return a state"},
        {"return 0.5 if", "return __import__('os')._exit(7) if", "Python ended with the status 7"},
        {"kind=\"piece\"", "kind=\"disc\"", "draw() gives 'disc'"}}) {
    EXPECT_THAT(complaint({"check", changed(old, by)}), HasSubstr(cause));
  }
  EXPECT_THAT(Process({"check", kConnect4}, "", {"env", "PYTHON=false"}).wait().err,
              HasSubstr("Set PYTHON"));
  write_file(folder_ / "list.py",
             replaced(replaced(std::string(kDice), "from faces import FACES", "FACES = 3"),
                      "(self): return (), ()", "(self): return [(), ()]") +
                 "    def play(self, state, move): state[0] += (move,); return state\n");
  EXPECT_THAT(complaint({"check", folder_ / "list.py"}), HasSubstr("play() changes the state"));
}

}  // namespace
}  // namespace evomcts
