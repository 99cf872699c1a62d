#include "base/text.hpp"
#include "tests/records/support.hpp"

namespace evomcts {
namespace {

std::string as_read(const std::string& spec, const std::string& moves,
                    const std::string& fen = "") {
  std::string words;
  const std::string fault = refusal([&] { words = moves_of(game_of(spec, moves, fen)); });
  return fault == "accepted" ? words : fault;
}

std::string fen_read(const std::string& spec, const std::string& text) {
  return game_of(spec, "", text).start()->fen();
}

TEST(Moves, MayBeJoinedNumberedAndInAnyCase) {
  for (const char* text : {"E6F4C3", "e6f4 C3", "1. e6 f4 2. c3", "1.e6 2.f4 3.c3!?", "e6, f4, c3",
                           "e6-f4-c3", "1 e6 f4 2 c3", "e6f4c3 # the start"}) {
    EXPECT_EQ(as_read("reversi", text), "e6 f4 c3") << text;
  }
  for (const char* text : {"3357", "33 57", "3,3,5,7", "1. 3 3 2. 5 7 *"})
    EXPECT_EQ(as_read("connect4", text), "3 3 5 7") << text;
  EXPECT_EQ(as_read("hex", "a11A1k10b1"), "a11 a1 k10 b1");
  EXPECT_EQ(as_read("hex:swap=true", "c2swapc2"), "c2 swap c2");
}

TEST(Moves, ThatAreWrongAreNamedAndNeverSkipped) {
  EXPECT_THAT(as_read("reversi", "e6f4a1c3"), HasSubstr("move 3: 'a1' is not a legal move"));
  EXPECT_THAT(as_read("connect4", "1111111"), HasSubstr("move 7: '1' is not a legal move"));
  EXPECT_THAT(as_read("connect4", "12121212"), HasSubstr("move 8: '2' comes after the game's end"));
  EXPECT_THAT(as_read("connect4", "4 8 4"), HasSubstr("move 2: '8' is not"));
  EXPECT_THAT(as_read("hex", "a11b2a11"), HasSubstr("move 3: 'a11' is not"));
  EXPECT_THAT(as_read("hex", "a2 swap"), HasSubstr("swap=true"));
  EXPECT_THAT(as_read("reversi", "e6--f4"), HasSubstr("move 2: '--' is not"));
  EXPECT_THAT(as_read("reversi", "e6;f4;c3"), HasSubstr("put spaces between moves"));
  EXPECT_THAT(as_read("chess", "e4e5"), HasSubstr("move 1: 'e4e5' is not"));
  EXPECT_THAT(as_read("chess", "4453"), HasSubstr("move 1: '4453' is not"));
  EXPECT_THAT(as_read("chess", "e4 -- d4"), HasSubstr("move 2: '--' is not"));
  EXPECT_THAT(as_read("chess", "e4 1-0 e5"), HasSubstr("'e5' comes after the result"));
  EXPECT_THAT(as_read("chess", "e4 (d4 e5"), HasSubstr("a variation lacks its ')'"));
  EXPECT_THAT(as_read("chess", "e4 ) e5"), HasSubstr("')' closes nothing"));
}

TEST(Moves, ForcedPassesMayBeLeftOutOrWritten) {
  int with_passes = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const std::string plain = moves_of(random_game("reversi", seed));
    with_passes += plain.find("pass") != std::string::npos ? 1 : 0;
    for (const char* pass : {"", "PA", "--", "pass"}) {
      std::string joined;
      for (const std::string& move : split(plain)) joined += move == "pass" ? pass : move;
      EXPECT_EQ(as_read("reversi", joined), plain) << joined;
    }
  }
  EXPECT_GT(with_passes, 3);
}

TEST(Moves, TheNotationOfEveryGameReadsAsItIs) {
  for (const GameEntry& entry : games()) {
    const std::string plain = moves_of(random_game(entry.name, 5));
    EXPECT_EQ(as_read(entry.name, plain), plain);
  }
}

TEST(Moves, GoOnAfterADrawThatNobodyClaimed) {
  std::string shuffle;
  for (int i = 0; i < 60; ++i) shuffle += "Nc3 Nf6 Nb1 Ng8 ";
  EXPECT_TRUE(game_of("chess", shuffle).end()->over());
  EXPECT_EQ(game_of("chess", shuffle + "d4").end()->fen(),
            "rnbqkbnr/pppppppp/8/8/3P4/8/PPP1PPPP/RNBQKBNR b KQkq - 0 121");
  EXPECT_THAT(as_read("chess", "f3 e6 g4 Qh4# a3"), HasSubstr("after the game's end"));
}

TEST(San, IsReadWithAllThatPlayersAdd) {
  const char* dense =
      "e2-e4 d7d5 e5{a (b}f5(2...e6 (2...c5 {)}) 3.d4)exf6e.p. ♞xf6 ; c5\n♗b5 4…c6 Nf3 cxb5 E1G1";
  for (const char* text :
       {"1. e4 d5 2. e5 f5 3. exf6 Nxf6 4. Bb5+ c6 5. Nf3 cxb5 6. O-O",
        "1.e4 1...d5 2.e5!? f5?? 3.exf6 e.p. N:f6 4.Bb5 $14 c6 +- 5.Ng1-f3 cb5 6.0-0 1/2-1/2",
        "E4 D5 E5 F5 EXF6 NXF6 BB5+ C6 NF3 CXB5 O-O", "e4 d5 e5 f5 exf6 nxf6 bb5+ c6 nf3 cxb5 o-o",
        dense}) {
    EXPECT_EQ(as_read("chess", text), "e2e4 d7d5 e4e5 f7f5 e5f6 g8f6 f1b5 c7c6 g1f3 c6b5 e1g1");
  }
}

TEST(San, TellsLikeMovesApartAndGuessesNone) {
  const std::string fen = "r3k3/1P6/8/R7/4N1N1/2n5/1P1BN3/R3K2R w KQq - 0 1";
  const std::unique_ptr<Position> position = game_of("chess", "", fen).start();
  const std::pair<const char*, const char*> cases[] = {
      {"Ngf6+", "g4f6"},   {"N2g3", "e2g3"}, {"N4xc3", "e4c3"},  {"R1a3", "a1a3"}, {"bxc3", "b2c3"},
      {"bxa8=N", "b7a8n"}, {"Bxc3", "d2c3"}, {"b8=Q+", "b7b8q"}, {"O-O", "e1g1"},  {"b4", "b2b4"}};
  for (const auto& [san, coordinates] : cases) {
    EXPECT_EQ(as_read("chess", san, fen), coordinates);
    EXPECT_EQ(position->written(position->parse(coordinates).value_or(0)), san);
  }
  for (const char* text : {"Nf6", "Ra3", "BXC3", "b8", "Kg1", "O-O-O", "c3", "b2e3", "b8=K", "+"})
    EXPECT_FALSE(position->parse(text)) << text;
  const auto queens = game_of("chess", "", "1k6/8/8/8/4Q2Q/8/8/K6Q w").start();
  EXPECT_EQ(queens->written(queens->parse("h4e1").value_or(0)), "Qh4e1");
}

TEST(San, EveryMoveReadsBack) {
  for (int seed = 0; seed < 6; ++seed) {
    const RecordedGame game = random_game("chess", seed);
    const std::unique_ptr<Position> position = game.start();
    std::vector<Move> legal;
    for (const Move played : game.moves) {
      position->list_moves(legal);
      for (const Move move : legal) {
        ASSERT_EQ(position->parse(position->written(move)), move) << position->fen();
      }
      position->play(played);
    }
  }
}

TEST(Positions, FenIsForgivenAndEpdIsRead) {
  const std::string board = "r3k3/8/8/3pP3/8/8/8/4K2R ";
  const std::pair<const char*, const char*> cases[] = {
      {"w Kq d6 0 0", "w Kq d6 0 1"},
      {"W  Kq\tD6 7", "w Kq d6 7 1"},
      {"b", "b - - 0 1"},
      {"w KQkq f6 - -", "w Kq - 0 1"},
      {"b Ha d6 2 9", "b Kq - 2 9"},
      {R"(w K - bm O-O; id "a 1"; hmvc 12; fmvn 40;)", "w K - 12 40"},
      {"w - - 3 4 ;D1 15 ;D2 200", "w - - 3 4"},
      {"w - - bm e6", "w - - 0 1"}};
  for (const auto& [text, clean] : cases) EXPECT_EQ(fen_read("chess", board + text), board + clean);
}

TEST(Positions, ObfIsRead) {
  const std::string edge(24, '-');
  const std::string expected = game_of("reversi", "f5").end()->fen();
  const std::array texts{edge + "---OX------XXX--" + edge + " O",
                         edge + "---ox------xxx--" + edge + "o; f6:+0; a/b",
                         edge + " ...O*... ...***.. " + edge + " White"};
  for (const std::string& text : texts) {
    EXPECT_EQ(fen_read("reversi", text), expected);
  }
  EXPECT_THAT(as_read("reversi", "", edge + " X"), HasSubstr("expected 64 squares"));
  EXPECT_THAT(as_read("reversi", "", edge + "---OX------XQX--" + edge + " O"),
              HasSubstr("e5 must be X, O or -"));
}

}  // namespace
}  // namespace evomcts
