#include "base/files.hpp"
#include "arena/records/writer.hpp"
#include "base/text.hpp"
#include "tests/records/support.hpp"

namespace evomcts {
namespace {

constexpr const char* kPgn = R"pgn(% A line for programs
[Event "Café \"Été\" [2]"]
[Site "C:\"]
[White "The "Rook""] [Black "B"]
[Result "0-1"]

1. f3 {A comment that wraps
[%clk 0:01:00] and holds
1. e4 and ( } 1... e5 $1 (1... e6 2. g4 (
2. e4) 2... Qh4#) 2. g4?? ; of all moves {
Qh4# 0-1 {White is mated}

[Event "Ending"]
[Variant "From Position"]
[SetUp "1"]
[FEN "8/8/8/8/8/k7/p7/7K b - - 0 50"]

50... a1=R+ *
)pgn";

constexpr const char* kSgf = R"sgf((;AP[HexGui:0.9]FF[4]GM[11]SZ[5]PB[René]C[a \] and
(;B[e5\]) in a comment]
;B[a2]C[x];W[swap-pieces]
(;B[c3];W[d2](;B[b4];W[resign])(;B[e1]))
(;B[d4]))
(;FF[4]GM[11]SZ[3:3];AB[a1][b2]AW[a3:c3]AE[b3]PL[W];W[b3])
)sgf";

TEST(Pgn, GivesTheMainLineOfEachGame) {
  EXPECT_THAT(read_all(kPgn), ElementsAre("chess f2f3 e7e5 g2g4 d8h4",
                                          "chess [8/8/8/8/8/k7/p7/7K b - - 0 50] a2a1r"));
  EXPECT_THAT(read_all("1. e4 c5\n2. Nf3\n1. d4 {x}\n1. ... d5 1-0[Event \"\"]\n[Event \"\"]\nc4"),
              ElementsAre("chess e2e4 c7c5 g1f3", "chess d2d4 d7d5", "chess ", "chess c2c4"));
  EXPECT_THAT(read_all("[Result \"3-3\"]\n1. E6 F4 3-3", "reversi"), ElementsAre("reversi e6 f4"));
}

TEST(Pgn, ABadGameIsReportedAtItsPlaceAndTheRestAreRead) {
  const std::pair<const char*, const char*> cases[] = {
      {"\n1. e4 e5\n\n2. Ke3 *", "f:7: game 2: move 3: 'Ke3' is not a legal move"},
      {"\n1. e4 {never closed\ne5 *", "f:5: game 2: move 2: a comment lacks its '}'"},
      {"\n1. e4 (1. d4 *", "f:5: game 2: move 2: a variation lacks its ')'"},
      {"[Site nowhere]\n1. e4 *", "f:4: game 2: expected [Name \"value\"]"},
      {"[FEN \"8/8 w\"]\n*", "f:3: game 2: FEN '8/8 w': expected 8 ranks"},
      {"[Variant \"Atomic\"]\n1. e4 *", "f:3: game 2: game 'Atomic': unknown game"},
      {"[Variant \"./mine.c\"]\n1. e4 *", "f:3: game 2: names the file './mine.c'"}};
  for (const auto& [bad, fault] : cases) {
    EXPECT_THAT(read_all(fmt::format("{0}1. a3 *\n{0}{1}\n{0}1. h3 *", "[Event \"\"]\n", bad)),
                ElementsAre("chess a2a3", StartsWith(fault), "chess h2h3"));
  }
  EXPECT_THAT(read_all("[Variant \"Atomic\"]\n1. e4 *", "chess"),
              ElementsAre(HasSubstr("is of the variant 'Atomic'")));
}

TEST(Sgf, GivesTheMainLineOfEachGame) {
  EXPECT_THAT(read_all(kSgf), ElementsAre("hex:size=5,swap=true a2 swap c3 d2 b4",
                                          "hex:size=3 [x../.x./o.o o] b3"));
  EXPECT_THAT(read_all("(;GM[11];W[a1];Black[b1])(;GM[2]SZ[8];B[ef];W[fd])"),
              ElementsAre(testing::EndsWith(" o] a1 b1"), "reversi e6 f4"));
}

TEST(Sgf, OfLittleGolemHasLettersAndWhiteFirst) {
  EXPECT_THAT(read_all("(;FF[4]EV[hex.x]PB[a]]PW[b]SZ[13]RE[B];W[cl];B[swap];W[ma];B[resign])"),
              ElementsAre("hex:size=13,swap=true c12 swap m1"));
}

TEST(Sgf, SidesThatAreSwappedGiveTheSameGameAsPieces) {
  for (const char* moves : {";W[swap-pieces];B[a3];W[c1]", ";W[swap-sides];W[c1];B[a3]",
                            ";W[SWAP];W[c1];B[a3]", ";W[swap-pieces];W[c1];B[a3]"}) {
    EXPECT_THAT(read_all(fmt::format("(;GM[11];B[b1]{})", moves)),
                ElementsAre("hex:swap=true b1 swap a3 c1"));
  }
}

TEST(Sgf, ABadGameIsReportedAtItsPlaceAndTheRestAreRead) {
  const std::pair<const char*, const char*> cases[] = {
      {"(;GM[11];B[a1]\n;W[a1])", "f:3: game 2: move 2: 'a1' is not a legal move"},
      {"(;GM[11];B[a1]\n;B[a2])", "f:3: game 2: B[a2] is played out of turn"},
      {"(;GM[11];B[a1]", "f:2: game 2: the next game begins before"},
      {"(;GM[11];B[a1", "f:2: game 2: the next game begins before"},
      {"(;GM[11];B[a1];AW[b1])", "f:2: game 2: AW[b1] changes the board after"},
      {"(;GM[11]AB[a12])", "f:2: game 2: AB[a12] is not on the board"},
      {"(;GM[11]SZ[5:6])", "f:2: game 2: SZ[5:6] is not square"},
      {"(;GM[11]SZ[25])", "f:2: game 2: game 'hex:size=25': size must be"},
      {"(;GM[11];B a1)", "f:2: game 2: '1' stands outside a value"},
      {"(;SZ[19]KM[6.5];B[pd])", "f:2: game 2: is of the game GM[1]"}};
  for (const auto& [bad, fault] : cases) {
    EXPECT_THAT(read_all(fmt::format("(;GM[11];B[c3])\n{}\n(;FF[4]GM[11];B[d4])", bad)),
                ElementsAre("hex c3", StartsWith(fault), "hex d4"));
  }
  EXPECT_THAT(read_all("(;GM[11];B[a1]"), ElementsAre(HasSubstr("the file ends before")));
}

TEST(Lines, HoldMovesPositionsOrJson) {
  const std::string kings = "4k3/8/8/8/8/8/P7/4K3 w - -";
  EXPECT_THAT(
      read_all(fmt::format("# A book\ne2e4 c5\n{0} bm a4; id \"two moves\";\nstartpos moves d4\n"
                           "position fen {0} 0 9 moves a2a4\ne5\n8/8/8 w\n"
                           R"({{"fen": "{0}", "moves": "1. Kd1"}})",
                           kings),
               "chess"),
      ElementsAre("chess e2e4 c7c5", "chess [" + kings + " 0 1] ", "chess d2d4",
                  "chess [" + kings + " 0 9] a2a4", StartsWith("f:6: move 1: 'e5'"),
                  StartsWith("f:7: FEN"), "chess [" + kings + " 0 1] e1d1"));
  EXPECT_THAT(
      read_all("3357 2\n3357 -11\n3 3\n33 57", "connect4"),
      ElementsAre("connect4 3 3 5 7", "connect4 3 3 5 7", "connect4 3 3", "connect4 3 3 5 7"));
  EXPECT_THAT(
      read_all(fmt::format("% OBF\n{0}OX------XO{0} X; e6:0\nE6F4 3-3", std::string(27, '-')),
               "reversi"),
      ElementsAre(HasSubstr("/...ox.../...xo.../"), "reversi e6 f4"));
}

TEST(Lines, ABadLineDoesNotChangeTheFormat) {
  const std::string good = R"({"game": "connect4", "moves": [4]})";
  for (const char* bad : {"{broken", "{broken}", "{"}) {
    EXPECT_THAT(read_all(fmt::format("{0}\n{1}\n{0}\n(\n{1}", bad, good)),
                ElementsAre(StartsWith("f:1: not valid JSON"), "connect4 4", StartsWith("f:3:"),
                            StartsWith("f:4:"), "connect4 4"));
  }
  EXPECT_THAT(read_all("e4\n1. d4\nc4", "chess"),
              ElementsAre("chess e2e4", "chess d2d4", "chess c2c4"));
  for (const char* preface : {"{A book:\nit's \"mine\"}\n[Event \"\"]\n", "{x} "})
    EXPECT_THAT(read_all(fmt::format("{}1. e4 *", preface)), ElementsAre("chess e2e4"));
}

TEST(GameFinder, TakesFromARecordOnlyWhatTheUserLeftOpen) {
  const std::string sgf = "(;GM[11]SZ[7];B[a2];W[swap])";
  EXPECT_THAT(read_all(sgf, "hex"), ElementsAre("hex:size=7,swap=true a2 swap"));
  EXPECT_THAT(read_all(sgf, "hex:size=9"), ElementsAre(HasSubstr("a board of size 7")));
  EXPECT_THAT(read_all(sgf, "hex:swap=false"), ElementsAre(HasSubstr("needs the swap rule")));
  EXPECT_THAT(read_all(sgf, "reversi"), ElementsAre(HasSubstr("is of the game GM[11]")));
  EXPECT_THAT(read_all(sgf, GameFinder(make_game(games(), "hex"))),
              ElementsAre(HasSubstr("a board of size 7")));
  EXPECT_THAT(read_all(R"({"game": "hex:size=7", "moves": ["a2", "Swap", "a2"]})"),
              ElementsAre("hex:size=7,swap=true a2 swap a2"));
}

/// From a text whose letters are all in Latin-1, as other programs would have saved it.
Texts other_forms(const std::string& utf8) {
  std::string latin;
  for (const char letter : utf8) {
    const bool follows = !latin.empty() && latin.back() == '\xC3';
    if (follows) latin.pop_back();
    latin += follows ? static_cast<char>(letter + 0x40) : letter;
  }
  Texts forms{"\xEF\xBB\xBF" + utf8,         latin, "", "", "", "\xFF\xFE", "",
              std::string("\xFF\xFE\0\0", 4)};
  for (const char letter : latin) {
    forms[2] += letter == '\n' ? "\r\n" : std::string{letter};
    forms[3] += letter == '\n' ? '\r' : letter;
    forms[4] += letter == '\n' ? " \t\n\n  " : std::string(letter == ' ' ? 2 : 1, letter);
    forms[5] += {letter, '\0'};
    forms[6] += {'\0', letter};
    forms[7] += {letter, '\0', '\0', '\0'};
  }
  return forms;
}

TEST(RecordFiles, ReadAlikeHoweverTheyAreSaved) {
  const std::string pgn =
      "[Event \"Été\"]\n\n1. e4 {à\nb} e5\n2. Bb5 Nf6 *\n\n[Event \"\"]\n1. b3 *\n";
  for (const std::string& text : {pgn, std::string(kSgf), std::string("e4 e5 # é\nNf3\n")}) {
    const std::string game = text == kSgf ? "hex" : "chess";
    const Texts expected = read_all(text, game);
    ASSERT_THAT(expected, ElementsAre(StartsWith(game), StartsWith(game)));
    std::string capitals = text;
    std::ranges::transform(text, capitals.begin(), [](unsigned char c) { return std::toupper(c); });
    Texts forms = other_forms(text);
    forms.insert(forms.end(), {lower_case(text), capitals});
    for (const std::string& form : forms) EXPECT_EQ(read_all(form, game), expected) << form;
  }
}

TEST(RecordFiles, KeepToTheirLimits) {
  const std::string deep(200'000, '(');
  const std::string back(200'000, ')');
  EXPECT_THAT(read_all("1. e4 " + deep + back + " e5"), ElementsAre("chess e2e4 e7e5"));
  EXPECT_THAT(read_all("(;GM[11]" + deep + ";B[a1]" + back + ")"), ElementsAre("hex a1"));
  const std::string line = std::string(kMostTextBytes / 2, 'x') + "\n";
  EXPECT_THAT(read_all("1. e4 {" + line + line + "} *\n1. d4"),
              ElementsAre(HasSubstr("limit of 4 MB for a game"), "chess d2d4"));
  std::string stones = "(;GM[11]AB";
  for (int i = 0; i < 100'000; ++i) stones += "[a1]";
  EXPECT_THAT(read_all(stones + ")"), ElementsAre(HasSubstr("limit of 100000")));
}

TEST(RecordFiles, TheFirstGameNeedsNoMoreOfTheFile) {
  const ScratchFolder folder;
  GameFinder finder(games());
  write_file(folder / "f", "\n(;GM[11];B[c3])(;broken");
  const RecordedGame game = first_record(folder / "f", finder);
  EXPECT_EQ(summary(game), "hex c3");
  EXPECT_THAT(game.place, testing::EndsWith("/f:2"));
  write_file(folder / "f", "# nothing\n");
  EXPECT_THAT(refusal([&] { first_record(folder / "f", finder); }), HasSubstr("holds no game"));
}

TEST(Writers, FollowTheStandards) {
  const Heading heading{"A \"cup\"", "2", "one\nline", "b]", Winner::Second, "resigned"};
  EXPECT_EQ(to_pgn(game_of("chess", "e8c8 e1e2 d8d2", "r3k3/8/8/8/8/8/8/4K3 b q - 0 9"), heading),
            R"([Event "A \"cup\""]
[Site "?"]
[Date "????.??.??"]
[Round "2"]
[White "one line"]
[Black "b]"]
[Result "0-1"]
[SetUp "1"]
[FEN "r3k3/8/8/8/8/8/8/4K3 b q - 0 9"]

9... O-O-O 10. Ke2 Rd2+ {White resigned} 0-1

)");
  EXPECT_EQ(to_sgf(game_of("hex:size=5,swap=true", "a2 swap c3"), heading),
            "(;FF[4]CA[UTF-8]GM[11]SZ[5]RU[swap]EV[A \"cup\"]RO[2]PB[one line]PW[b\\]]\n"
            "RE[W+Resign]GC[The loser resigned];B[a2];W[swap-pieces];B[c3])\n");
  EXPECT_THAT(refusal([] { to_sgf(game_of("connect4", "4")); }), HasSubstr("use PGN"));
}

TEST(Writers, WriteWhatReadsBack) {
  std::vector<RecordedGame> all{random_game("hex:size=4,swap=true", 1),
                                random_game("hex:size=3", 1, "x../.o./..x o")};
  for (const GameEntry& entry : games()) all.push_back(random_game(entry.name, 2));
  for (int seed = 0; seed < 12; ++seed) all.push_back(random_game("reversi", seed));
  std::string pgn;
  Texts expected;
  for (const RecordedGame& game : all) {
    pgn += to_pgn(game, {.winner = Winner::First, .forfeit = "said '}'"});
    expected.push_back(summary(game));
    if (has_sgf(*game.domain)) {
      EXPECT_THAT(read_all(to_sgf(game)), ElementsAre(expected.back()));
    }
  }
  EXPECT_EQ(read_all(pgn), expected);
}

}  // namespace
}  // namespace evomcts
