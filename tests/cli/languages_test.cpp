#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::HasSubstr;

const std::string kExamples = EVOMCTS_ROOT "/examples/";

/// The first word of each line but the last, which has the result.
Words moves_in(const std::string& output) {
  Words moves = split(output, "\n");
  EXPECT_THAT(moves.back(), HasSubstr("result is"));
  moves.pop_back();
  for (std::string& line : moves) line = line.substr(0, line.find(", "));
  return moves;
}

class Languages : public testing::TestWithParam<std::string> {};

TEST_P(Languages, AllMakeTheSameMovesFromOneExport) {
  const ScratchFolder folder;
  const std::string rules = kExamples + GetParam() + ".c";
  const std::filesystem::path out = folder / "out";
  run(learn(folder / "run", "game=" + rules + " generations=2 finale.race_games=0 finale.games=0"));
  run({"export", folder / "run", "--out", out, "--library", "--web"});

  output_of({"cc", "-I", out, kExamples + "use_player.c", out / "libplayer.so", "-o", out / "c"});
  const Words moves = moves_in(output_of({out / "c"}));
  EXPECT_GT(moves.size(), 100);
  if (GetParam() == "hearts") {
    Words deal(moves.begin(), moves.begin() + 52);
    std::ranges::sort(deal);
    EXPECT_EQ(std::ranges::adjacent_find(deal), deal.end());
  }
  EXPECT_EQ(moves_in(output_of(
                {"env", "PYTHONPATH=" + out.string(), "python3", kExamples + "use_player.py"})),
            moves);

  const std::string script = read_file(kExamples + "use_player.mjs");
  for (const char* call :
       {"game.best(state, {simulations: 1000})", "(await game.think(state)).move"}) {
    write_file(out / "use.mjs", replaced(script, "game.best(state, {simulations: 1000})", call));
    EXPECT_EQ(moves_in(output_of({"node", out / "use.mjs"})), moves) << call;
  }

  output_of({"mcs", "-warnaserror", kExamples + "UsePlayer.cs", out / "Champion.cs",
             "-out:" + (out / "use.exe").string()});
  EXPECT_EQ(moves_in(output_of({"mono", out / "use.exe"})), moves);
}

INSTANTIATE_TEST_SUITE_P(DiceAndHands, Languages, testing::Values("ur", "hearts"),
                         [](const auto& one) { return one.param; });

TEST(Rust, BringsAGame) {
  const ScratchFolder folder;
  const std::string game = folder / "heap.so";
  output_of({"rustc", "-O", "-Dwarnings", "--crate-type", "cdylib", kExamples + "rust/heap.rs",
             "-o", game});
  EXPECT_THAT(run({"check", game}).out, HasSubstr("No fault"));
  EXPECT_THAT(run({"analyse", game, "alphabeta:depth=21", "--moves", "3 3 3 3 3"}).out,
              AllOf(HasSubstr(" * * * * * *\n"), HasSubstr("Best move: 2")));
}

TEST(Libraries, MayEmbedPython) {
  const ScratchFolder folder;
  const std::string rules = read_file(kExamples + "kalah.c");
  write_file(folder / "game.c",
             "#include <Python.h>\n" + replaced(rules, "  return options[0]", R"(  Py_Initialize();
  if (PyRun_SimpleString("import ctypes") != 0) return NULL;
  return options[0])"));
  const std::string game = folder / "game.so";
  output_of(Words{"cc", "-shared", "-fPIC", "-I", kExamples + "../include/evomcts",
                  folder / "game.c", "-o", game} +
            split(output_of({"/usr/bin/python3-config", "--embed", "--includes", "--ldflags"})));
  EXPECT_EQ(Process({"perft", game, "1"}, "", {"env", "PATH=/usr/bin"}).wait().out, "6\n");
}

TEST(Files, ThatAreNoGamesGetAdvice) {
  const ScratchFolder folder;
  for (const char* file : {"HEAP.C", "game.rs", "empty.pgn"}) write_file(folder / file, "");
  const auto complaint_in_folder = [&](const Words& words) {
    return Process(words, "", {"env", "-C", folder.path()}).wait().err;
  };
  EXPECT_THAT(complaint_in_folder({"check", "HEAP.C"}), HasSubstr("must end in .c"));
  EXPECT_THAT(complaint_in_folder({"check", "game.rs"}),
              HasSubstr("as a library that exports evomcts_open_game"));
  EXPECT_THAT(complaint_in_folder({"replay", "empty.pgn"}), HasSubstr("empty.pgn: holds no game"));
}

}  // namespace
}  // namespace evomcts
