#include "evolution/export/binaries.hpp"
#include "tests/cli/browser.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The command, given the person's moves on the page, answers as the page did.
void expect_the_same_answers(const std::string& page, const Words& command) {
  ASSERT_THAT(page, HasSubstr("RECORD "));
  const Words moves = record_of(page);
  std::string typed;
  Words answers;
  for (std::size_t i = 0; i + 1 < moves.size(); i += 2) {
    typed += moves[i] + "\n";
    answers.push_back("The computer plays " + moves[i + 1]);
  }
  Words lines = split(run(command, typed).out, ">\n");
  std::erase_if(lines, [](const std::string& line) { return !line.starts_with("The computer p"); });
  EXPECT_EQ(lines, answers);
}

TEST(Export, ALearntChampionPlaysInCAndOnAPageAsInTheTool) {
  const ScratchFolder folder;
  std::string rules = read_file(EVOMCTS_ROOT "/examples/breakthrough.c");
  rules.replace(rules.find("\"enemy\""), 7, "\"</script><b>&\"");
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

  for (const std::string level : {"4", "10"}) {
    const std::string page = played(out / "play.html", "#seed=5&simulations=1000&level=" + level);
    EXPECT_THAT(page, AllOf(testing::ContainsRegex("(The champion wins|You win)\\."),
                            HasSubstr("&lt;/script&gt;&lt;b&gt;"), Not(HasSubstr("<b>"))));
    expect_the_same_answers(page, {"play", game, champion, "--level", level, "--seed", "5"});
  }

  EXPECT_THAT(
      Process({"export", folder / "run", "--out", out, "--web"}, "", {"env", "WASI_CC=false"})
          .wait()
          .err,
      HasSubstr("apt install clang-19"));
}

TEST(Export, ThePageShowsAPersonOnlyTheirOwnHand) {
  const ScratchFolder folder;
  const Domain hearts = make_game(builtin_games(), EVOMCTS_ROOT "/examples/hearts.c");
  const auto player = exporting::player_source({hearts, champion_file_text("uct", nullptr), ""});
  exporting::write_player(player, folder.path());
  exporting::write_page(hearts, player, folder.path());
  const std::string page = played(folder / "play.html", "#side=2&simulations=20");
  ASSERT_THAT(page, HasSubstr("RECORD "));
  EXPECT_THAT(page, AllOf(HasSubstr(">fourth</option>"), Not(HasSubstr("gives you"))));

  // Their own 13 cards are dealt, everyone passes three, and then all cards are played in the open.
  const Words record = record_of(page);
  ASSERT_EQ(record.size(), 13 + 12 + 52);
  const Words hand(record.begin(), record.begin() + 13);
  for (int pass = 0; pass < 12; ++pass) {
    EXPECT_THAT(record[13 + pass], testing::AnyOfArray(pass / 3 == 2 ? hand : Words{"?"}));
  }
  EXPECT_EQ(record[25], "2c");
  EXPECT_THAT(Words(record.begin() + 25, record.end()), Not(testing::Contains("?")));
}

TEST(Export, ABuiltInGameGivesALibraryThatPythonPlaysWith) {
  const ScratchFolder folder;
  run({"export", "reversi-strong", "--out", folder / "first", "--library"});
  // It must work wherever it is put.
  std::filesystem::rename(folder / "first", folder / "moved");
  EXPECT_THAT(
      output_of({"python3", EVOMCTS_ROOT "/examples/use_player.py", folder / "moved/libplayer.so"}),
      HasSubstr("result is 1."));
}

TEST(Export, PrefixesLetTwoChampionsShareAProgram) {
  const ScratchFolder folder;
  run({"export", "reversi", "--out", folder / "a", "--prefix", "one"});
  run({"export", "hex", "--out", folder / "b", "--prefix", "two_"});
  write_file(folder / "main.c", R"(#include "a/player.h"
#include "b/player.h"
int main(void) {
  one_champion* one = one_champion_create(NULL, 0, 1);
  two_champion* two = two_champion_create(NULL, 0, 1);
  return one != NULL || two != NULL;
})");
  output_of({"cc", "-Werror", folder / "main.c", folder / "a/player.c", folder / "b/player.c",
             "-lm", "-o", folder / "program"});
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
