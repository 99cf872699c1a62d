#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Export, ALearntChampionPlaysInCAsInTheTool) {
  const ScratchFolder folder;
  std::string rules = read_file(EVOMCTS_ROOT "/examples/breakthrough.c");
  rules.replace(rules.find("Size = 8"), 8, "Size = 6");
  const std::string game = folder / "game.c";
  write_file(game, rules);
  run({"evolve", "--game", game, "--time", "2s", "--think", "1ms", "--threads", "1", "--out",
       folder / "run"});
  SCOPED_TRACE(run({"status", folder / "run"}).out);
  const std::filesystem::path out = folder / "out";
  run({"export", folder / "run", "--out", out, "--web"});
  EXPECT_FALSE(exists(out / "champion.c"));

  output_of({"cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-I", out,
             std::string(EVOMCTS_ROOT) + "/examples/use_player.c", game, out / "player.c", "-lm",
             "-o", folder / "program"});
  const std::string champion = "evo:from=" + (folder / "run").string();
  EXPECT_THAT(output_of({folder / "program"}),
              AllOf(testing::StartsWith(run({"analyse", game, champion, "--json"}).json()["best"]),
                    HasSubstr("result is")));

  EXPECT_THAT(
      Process({"export", folder / "run", "--out", out, "--web"}, "", {"env", "WASI_CC=false"})
          .wait()
          .err,
      HasSubstr("apt install clang-19"));
  // A compiler's own target is left alone. This one refuses any other.
  write_file(folder / "cc", R"(case "$*" in *=own*--target*) exit 1; esac
shift; exec clang-19 --target=wasm32-wasi "$@")");
  const Words own{"env", "WASI_CC=sh " + (folder / "cc").string() + " --target=own"};
  EXPECT_EQ(Process({"export", folder / "run", "--out", out, "--web"}, "", own).wait().status, 0);
}

TEST(Export, ABuiltInGameGivesALibraryThatPythonPlaysWith) {
  const ScratchFolder folder;
  run({"export", "reversi-strong", "--out", folder / "first", "--library"});
  // It must work wherever it is put.
  std::filesystem::rename(folder / "first", folder / "moved");
  EXPECT_THAT(output_of({"python3", EVOMCTS_ROOT "/tests/package/release-2/use_player.py",
                         folder / "moved/libplayer.so"}),
              HasSubstr("result is 1."));
  EXPECT_THAT(output_of({"env", "PYTHONPATH=" + (folder / "moved").string(), "python3",
                         EVOMCTS_ROOT "/examples/use_player.py"}),
              testing::ContainsRegex("^(d3|c4|f5|e6)\n.*result is"));
}

TEST(Export, PrefixesLetTwoChampionsShareAProgram) {
  const ScratchFolder folder;
  run({"export", "reversi", "--out", folder / "a", "--prefix", "one"});
  run({"export", "hex", "--out", folder / "b", "--prefix", "two_"});
  write_file(folder / "main.c", R"(#include "a/player.h"
#include "b/player.h"
#include "a/champion.h"
#include "b/champion.h"
int main(void) {
  one_champion* one = one_champion_create(NULL, 0, 1);
  two_champion* two = two_champion_create(NULL, 0, 1);
  return one != NULL || two != NULL || one_champion_input_names[0] == two_champion_input_names[0];
})");
  output_of({"cc", "-Werror", folder / "main.c", folder / "a/player.c", folder / "b/player.c",
             folder / "a/champion.c", folder / "b/champion.c", "-lm", "-o", folder / "program"});
  output_of({folder / "program"});
}

TEST(Export, SaysWhatCannotBeHad) {
  const ScratchFolder folder;
  EXPECT_THAT(run({"export", "reversi-plus", "--out", folder.path()}).out,
              AllOf(HasSubstr("no player.c"), HasSubstr("'reward'"), HasSubstr("champion.c")));
  const Words command{"export", "reversi", "--out", folder.path()};
  EXPECT_THAT(complaint(command + Words{"--prefix", "2x"}),
              HasSubstr("--prefix: must be a letter"));
  EXPECT_THAT(complaint(command + Words{"--readable"}), HasSubstr("run of self-play"));
  EXPECT_THAT(complaint(command + Words{"--web"}), HasSubstr("a C file"));
}

}  // namespace
}  // namespace evomcts
