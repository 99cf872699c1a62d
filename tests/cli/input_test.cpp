#include <fmt/format.h>

#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;

/// ASCII text as Windows and old editors save it.
Words saved_forms(const std::string& text) {
  std::string crlf;
  for (const char letter : text) crlf += letter == '\n' ? "\r\n\r\n" : std::string{letter};
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char letter : crlf) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  return {"\xEF\xBB\xBF" + text, crlf, little, big};
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

struct Input : testing::Test {
  /// What the program says to the file, with little memory and time.
  std::string refused(const std::string& text, const Words& words) const {
    write_file(file, text);
    const Outcome outcome = Process(words, "", {"prlimit", "--data=268435456", "--cpu=20"}).wait();
    EXPECT_EQ(outcome.status, 2) << outcome.err;
    return outcome.err;
  }

  ScratchFolder folder;
  std::string file = folder / "mon été.txt";
  Words evolve_file{"evolve", file, "--out", folder / "run"};
  Words analyse{"analyse", "reversi", "evo:playouts=20,from=" + file};
};

TEST_F(Input, AConfigMeansTheSameHoweverItIsSavedOrSpelt) {
  const std::string plain =
      "game = 'hex:size=4'\ngenerations = 1\npopulation = 10\n[search]\nplayouts = 10\nc = "
      "1.0\n[benchmark]\ngames = 0\n";
  const auto outcome = [&](const std::string& text) {
    write_file(file, text);
    std::filesystem::remove_all(folder / "run");
    run(evolve_file);
    return status_of(folder / "run")["fingerprint"];
  };
  const Json expected = outcome(plain);
  for (const std::string& text :
       saved_forms(plain) +
           Words{"# \xE9t\xE9\n" + plain,
                 "GAME = 'Hex:Size=4.0'\ngenerations = 1.0\nPopulation = 1e1\n[Search]\nplayouts = "
                 "'10'\nc = 1\n[benchmark]\ngames = 0"}) {
    EXPECT_EQ(outcome(text), expected) << text;
  }
}

TEST_F(Input, SoDoAFormulaAndARecord) {
  const auto outcome = [&](const std::string& text, const Words& words) {
    write_file(file, text);
    const Json json = run(words).json();
    return json.contains("moves") ? json["moves"] : json;
  };
  const std::string formula = "# player = evo:candidates=7\nPlus(Mobility, 10.0*CornerCount)\n";
  const Words opinion = analyse + Words{"--json"};
  for (const std::string& text :
       saved_forms(formula) +
           Words{"# \xE9t\xE9\r# PLAYER = Evo:Candidates=7.0\rplus(MOBILITY, 1e1*cornercount)"}) {
    EXPECT_EQ(outcome(text, opinion), outcome(formula, opinion)) << text;
  }
  const std::string record = R"({"game": "connect4", "moves": ["4", "3"]})"
                             "\n";
  const Json expected = outcome(record, {"replay", file});
  for (const std::string& text :
       saved_forms(record) +
           Words{"{\"Game\": \"Connect4\", \"by\": \"Ren\xE9\", \"MOVES\": [4.0, \" 3\"]}"}) {
    EXPECT_EQ(outcome(text, {"replay", file}), expected) << text;
    EXPECT_EQ(run({"replay", "-"}, text).json(), expected) << text;
  }
}

TEST_F(Input, BeyondALimitIsRefusedInLittleMemory) {
  const Words replay{"replay", file};
  for (const Words& words : {evolve_file, replay}) {
    EXPECT_THAT(refused(std::string(5 << 20, ' '), words), HasSubstr("limit of 4 MB"));
  }
  EXPECT_THAT(refused(std::string(65 << 20, ' '), analyse), HasSubstr("limit of 64 MB"));
  EXPECT_THAT(refused("", {"evolve", "/dev/zero"}), HasSubstr("limit of 4 MB"));
  EXPECT_THAT(refused("a = " + std::string(100'000, '['), evolve_file), HasSubstr("nested"));
  EXPECT_THAT(refused(repeated("a.", 100'000) + "a = 1", evolve_file), HasSubstr("nested"));
  EXPECT_THAT(refused(repeated("a.", 9'000) + "a = 1", evolve_file),
              HasSubstr("limit of 200 letters"));
  EXPECT_THAT(refused("a = [" + repeated("1,", 500'000) + "]", evolve_file),
              HasSubstr("5000 settings"));
  EXPECT_THAT(refused(std::string(100'000, '['), replay), HasSubstr("more than 32 levels"));
  EXPECT_THAT(refused(repeated("Plus(", 100'000), analyse), HasSubstr("more than 256 levels"));
  std::string bush = "One";
  for (int depth = 0; depth < 14; ++depth) bush = fmt::format("Plus({0},{0})", bush);
  EXPECT_THAT(refused(bush, analyse), HasSubstr("more than 10000 nodes"));
  EXPECT_THAT(refused("game = 'hex'\npopulation = 1e9", evolve_file),
              HasSubstr(":2: population must be a whole number from 2 to 100000"));
  EXPECT_THAT(refused("game = 'hex'\npopulation = 1e5\ncoplay_games = 1e4", evolve_file),
              HasSubstr("the limit is 5000000"));
  EXPECT_THAT(refused("game = 'hex:size=1e5'", evolve_file), HasSubstr("from 3 to 19"));

  make_folder(folder / "run");
  write_file(folder / "run/checkpoint.pb", "");
  std::filesystem::resize_file(folder / "run/checkpoint.pb", std::uintmax_t{2} << 30);
  EXPECT_THAT(refused("", {"status", folder / "run"}), HasSubstr("limit of 1024 MB"));
}

TEST_F(Input, NamesStayTextInCsvAndPathsReachNoShell) {
  write_file(file,
             "game = 'connect4'\ngames = 2\nplayers = [{player = 'random', name = '=1+1'}, {player "
             "= 'greedy', name = \"a,\\\"b\\n\"}]");
  run({"tournament", file, "--out", folder / "t"});
  EXPECT_THAT(read_file(folder / "t/pairings.csv"), HasSubstr("\"'=1+1\",\"a,\"\"b\n\","));

  const std::filesystem::path out = folder / "it's $(false); \"é\" -o";
  run({"export", "reversi", "--out", out});
  EXPECT_TRUE(exists(out / "libchampion.so"));
}

}  // namespace
}  // namespace evomcts
