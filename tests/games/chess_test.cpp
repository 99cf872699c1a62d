#include "games/chess/chess.hpp"

#include <cctype>

#include "games/rules/checker.hpp"
#include "tests/games/by_notation.hpp"

namespace evomcts::chess_test {
namespace {

using namespace by_notation;
using testing::Contains;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;

static_assert(Game<Chess> && HasFen<Chess> && HasScore<Chess> && HasMobility<Chess> &&
              HasEvaluation<Chess>);

constexpr const char* kKiwipete =
    "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq -";

Chess played(std::string_view line) { return after(Chess::start(Options()), line); }
Chess at(std::string_view fen, std::string_view line = "") {
  return after(from_fen<Chess>(fen), line);
}

bool drawn(const Chess& position) {
  return position.moves().size() == 0 && position.winner() == Winner::Draw;
}

std::string swap_colours(const std::string& fen) {
  const auto swap_case = [](std::string text) {
    for (char& letter : text) {
      if (std::isalpha(letter) != 0) letter ^= 'a' - 'A';
    }
    return text;
  };
  std::vector<std::string> fields = split(fen);
  std::string ranks;
  for (const std::string& rank : split(fields[0], "/")) ranks.insert(0, "/" + swap_case(rank));
  if (fields[3] != "-") fields[3][1] = fields[3][1] == '3' ? '6' : '3';
  return ranks.substr(1) + (fields[1] == "w" ? " b " : " w ") + swap_case(fields[2]) + " " +
         fields[3] + " " + fields[4] + " " + fields[5];
}

TEST(Chess, PassesTheRulesChecker) {
  EXPECT_THAT(check_rules(Chess(), {.games = 5, .mirror = swap_colours}), IsEmpty());
  EXPECT_THAT(check_rules(at(kKiwipete), {.games = 5, .mirror = swap_colours}), IsEmpty());
}

TEST(Chess, Perft) {
  EXPECT_EQ(count_lines(Chess(), 5), 4'865'609);
  const std::pair<const char*, std::uint64_t> at_depth_four[] = {
      {"r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1", 4'085'603},
      {"8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1", 43'238},
      {"r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1", 422'333},
      {"rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ - 1 8", 2'103'487},
      {"r4rk1/1pp1qppp/p1np1n2/2b1p1B1/2B1P1b1/P1NP1N2/1PP1QPPP/R4RK1 w - - 0 10", 3'894'594},
  };
  for (const auto& [fen, count] : at_depth_four) EXPECT_EQ(count_lines(at(fen), 4), count) << fen;
}

TEST(Chess, GamesPlayedByOpenSpiel) {
  expect_game<Chess>(
      "f2f3 f7f6 d2d4 a7a5 h2h3 d7d5 c1f4 e7e5 a2a4 e8d7 h3h4 d7e6 d1c1 f8e7 c2c4 d8f8 g1h3 "
      "e7b4 b1c3 e6f5 g2g3 b4c3 e1f2 f8b4 g3g4 f5g6 c1d2 b8d7 d2d3 f6f5 d3f5",
      834, Winner::First);
  expect_game<Chess>(
      "g1h3 h7h5 a2a3 g7g5 h3f4 b7b5 f4g6 h5h4 g2g3 e7e5 b2b4 d8e7 g6h4 g8f6 h2h3 f6h5 c1b2 "
      "e7e6 b2c3 f8e7 d2d3 e6d5 c3e5 h5f6 h1g1 c7c6 d1c1 d5e5 b1c3 h8f8 e1d1 e5c3 c1b1 d7d5 "
      "a1a2 f6e4 b1c1 e4f2",
      1108, Winner::Second);
  expect_game<Chess>(
      "b1c3 c7c6 g2g3 b7b5 c3a4 c8b7 f1h3 a7a6 b2b4 f7f6 h3f5 d7d5 f5e6 d8b6 e6d5 b6f2 e1f2 "
      "b5a4 d5e6 a4a3 c2c4 h7h5 f2f1 g7g5 g1f3 f6f5 e6f5 c6c5 a1b1 b7c6 f5c2 c6b5 f3d4 g5g4 "
      "c2a4 h8h7 d4c2 a8a7 b1b2 b5c6 h2h4 c5b4 c2e3 h7f7 f1e1 c6d7 a4c6 b8c6 h1h3 e8d8 d1a4 "
      "d7e6 e3f5 f7f6 a4b3 c6a5 e2e4 a7a8 b2c2 e6c4 c1b2 a8a7 f5e3 f6b6 e1d1 a5b3 e3c4 g8h6 "
      "c4e3 g4h3 c2c8 d8d7 e3c4 b6b7 b2f6 e7e5 d2d4 f8e7 c8g8 h6g8 c4e3 e7d8 d1e1 b7c7 a2b3 "
      "c7c1 e3d1 d8b6 f6h8 d7e6 h8f6 g8e7 d4d5 e6d7 e1f1 a7c7 g3g4 e7c8 f6g5 c7c4 f1e1 c4c5 "
      "d5d6 c1c4 g5d8 h5g4 d1f2 b6d8 f2g4 c8e7 h4h5 a3a2 e1e2 a2a1r e2e3 e7f5 e3e2 f5e3 g4f2"
      " d8g5 f2h3 c5c6 h3f2 c6d6 h5h6 c4c6 f2d1 g5h6 e2f2 c6c2 f2e1 d7c8",
      3198, Winner::Draw);
}

TEST(Chess, HoldsTheMostMovesAndEveryPromotion) {
  EXPECT_EQ(at("R6R/3Q4/1Q4Q1/4Q3/2Q4Q/Q4Q2/pp1Q4/kBNN1KB1 w - -").moves().size(), 218);
  const Chess promoting = at("8/P7/7k/8/8/8/8/K7 w - -");
  EXPECT_THAT(legal(promoting), IsSupersetOf({"a7a8q", "a7a8r", "a7a8b", "a7a8n"}));
}

TEST(Chess, EnPassantOnlyWhenLegal) {
  EXPECT_THAT(played("e2e4 a7a6 e4e5 d7d5").fen(), EndsWith(" w KQkq d6 0 3"));
  EXPECT_THAT(played("e2e4").fen(), EndsWith(" b KQkq - 0 1"));
  // Both pawns would leave the king's rank.
  EXPECT_THAT(legal(at("7k/2p5/8/KP5r/8/8/8/8 b - -", "c7c5")), Not(Contains("b5c6")));
  // The pawn that is taken gave check.
  EXPECT_THAT(legal(at("7k/2p5/8/1P6/1K6/8/8/8 b - -", "c7c5")), Contains("b5c6"));
}

TEST(Chess, ThirdOccurrenceDraws) {
  const Chess twice = played("g1f3 g8f6 f3g1 f6g8 b1c3 b8c6 c3b1");
  EXPECT_FALSE(drawn(twice));
  EXPECT_TRUE(drawn(after(twice, "c6b8")));
}

TEST(Chess, RepetitionsMayLieFarApart) {
  const Chess position =
      at("r6k/8/8/8/8/8/8/1R4K1 w - -",
         "b1b2 a8a7 b2b1 a7a8 b1b3 a8a6 b3b4 a6a5 b4b5 a5a4 b5b6 a4a3 b6b7 a3a2 b7b8 h8h7 "
         "b8c8 h7h6 c8c1 h6g7 c1d1 g7h8 d1b1");
  EXPECT_FALSE(drawn(position));
  EXPECT_TRUE(drawn(after(position, "a2a8")));
}

TEST(Chess, LostRightsMakeAnotherPosition) {
  const auto draws_in_third_round = [](Chess position, std::string_view round) {
    position = after(after(position, round), round);
    return !drawn(position) && drawn(after(position, split(round)[0]));
  };
  // The position after the first move of the round is the first that can recur.
  EXPECT_TRUE(draws_in_third_round(played("e2e4 a7a6 e4e5 d7d5"), "g1f3 g8f6 f3g1 f6g8"));
  EXPECT_TRUE(draws_in_third_round(at("4k3/8/8/8/8/8/8/4K2R w K -"), "h1h2 e8e7 h2h1 e7e8"));
  // A double step that nothing can take leaves no right to lose.
  EXPECT_TRUE(drawn(played("e2e4 g8f6 g1f3 f6g8 f3g1 g8f6 g1f3 f6g8 f3g1")));
}

TEST(Chess, PiecesThatChangePlacesDoNotRepeat) {
  const char* swap = "a1a2 h8h7 b1a1 h7h8 a2b2 h8h7 b2b1 h7h8";
  const char* swap_back = "b1b2 h8g8 a1b1 g8h8 b2a2 h8g8 a2a1 g8h8";
  EXPECT_FALSE(drawn(after(at("7k/8/8/8/8/8/8/KR6 w - -", swap), swap_back)));
}

TEST(Chess, FiftyMovesDrawUnlessTheLastMates) {
  const Chess position = at("7k/8/6K1/8/8/1p6/P7/1R1R4 w - - 99 80");
  EXPECT_TRUE(drawn(after(position, "d1d2")));
  EXPECT_FALSE(drawn(after(position, "a2a3")));
  EXPECT_FALSE(drawn(after(position, "b1b3")));
  EXPECT_EQ(after(position, "d1d8").winner(), Winner::First);
  EXPECT_TRUE(drawn(at("7k/8/8/8/8/8/8/KR6 w - - 100 80")));
}

TEST(Chess, InsufficientMaterialAndStalemateDraw) {
  const auto with = [](const std::string& rank) {
    return at("k7/8/8/8/8/8/" + rank + "/7K w - -");
  };
  for (const char* rank : {"8", "N7", "b7", "B1b5", "B1B5"}) EXPECT_TRUE(drawn(with(rank))) << rank;
  for (const char* rank : {"P7", "1r6", "NN6", "Nn6", "Nb6", "Bb6", "BB6"}) {
    EXPECT_FALSE(drawn(with(rank))) << rank;
  }
  EXPECT_TRUE(drawn(at("k7/8/8/8/8/8/6p1/7K w - -", "h1g2")));
  EXPECT_TRUE(drawn(at("k7/8/1Q6/8/8/8/8/7K b - -")));
}

TEST(Chess, WritesStandardFen) {
  EXPECT_EQ(Chess().fen(), "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1");
  EXPECT_EQ(at(kKiwipete, "e1c1 h8g8").fen(),
            "r3k1r1/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/2KR3R w q - 2 2");
}

TEST(Chess, RefusesBadFen) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "expected 6 fields"},
      {"4k3/8/8/8/8/8/8/4K3 w - - 0 1 moves e1e2", "'moves' follows the 6 fields"},
      {"4k3/8/8/8/8/8/8/4K3 w - - hmvc x;", "halfmove clock"},
      {"4k3/8/8/8/8/8/4K3 w - -", "8 ranks"},
      {"4k3//8/8/8/8/8/8/4K3 w - -", "8 ranks"},
      {"4k3/8/8/8/8/8/88p/4K3 w - -", "rank 2 has 17 squares"},
      {"4k3/8/8/8/8/7x/8/4K3 w - -", "rank 3 may hold only"},
      {"4k3/8/8/8/8/8/8/4K3 white - -", "w or b"},
      {"8/8/8/8/8/8/8/4K3 w - -", "Black has 0 kings"},
      {"4k3/8/8/8/8/8/8/K3K3 w - -", "White has 2 kings"},
      {"P3k3/8/8/8/8/8/8/4K3 w - -", "first or last rank"},
      {"4k3/8/8/8/8/8/PPPPPPPP/QQ2K3 w - -", "White has 9 pawns and promoted pieces"},
      {"4k3/8/8/8/8/8/4R3/4K3 w - -", "not to move is in check"},
      {"8/8/8/8/8/8/4k3/4K3 b - -", "not to move is in check"},
      {"4k3/8/8/8/8/8/8/4K2R w KK -", "some of KQkq"},
      {"4k3/8/8/8/8/8/8/4K1R1 w G -", "some of KQkq"},
      {"4k3/8/8/8/8/8/8/3K3R w H -", "Chess960"},
      {"4k3/8/8/3pP3/8/8/8/4K3 w - d5", "on rank 3 or 6"},
      {"4k3/8/8/8/8/8/8/4K3 w - - -1 1", "halfmove clock"},
      {"4k3/8/8/8/8/8/8/4K3 w - - 0 1x", "move number"},
  };
  for (const auto& bad : cases) {
    EXPECT_THAT(refusal([&] { at(bad.first); }), HasSubstr(bad.second)) << bad.first;
  }
}

TEST(Chess, ScoreIsMaterial) {
  EXPECT_EQ(Chess().score(Side::Second), 5140);
  const Chess mate = played("f2f3 e7e5 g2g4 d8h4");
  EXPECT_EQ(mate.score(Side::First), 3940);
  EXPECT_EQ(mate.score(Side::Second), 5140);
  EXPECT_EQ(terminal(mate, "Mated"), 1);
  EXPECT_EQ(at("8/P6k/8/8/8/8/8/K7 w - -", "a7a8r").score(Side::First), 1700);
}

TEST(Chess, EvaluationPutsMaterialBeforePlacement) {
  EXPECT_EQ(Chess().evaluate(Side::First), 0);
  EXPECT_GT(played("g1f3").evaluate(Side::First), played("g1h3").evaluate(Side::First));
  EXPECT_GT(played("a2a3 e7e5").evaluate(Side::Second), 0);
  EXPECT_NEAR(played("e2e4 d7d5 e4d5").evaluate(Side::First), 100, 20);
}

TEST(Chess, MobilityOutOfTurn) {
  EXPECT_EQ(played("e2e4").mobility(Side::First), 30);
  EXPECT_EQ(played("e2e4").mobility(Side::Second), 20);
  // The rook's moves and the king's three, but not the capture of a king.
  EXPECT_EQ(at("k7/8/8/8/8/8/8/R6K b - -").mobility(Side::First), 12 + 3);
}

TEST(Chess, TerminalsTakeTheMoversSide) {
  // The rook attacks a defended pawn and a loose knight; the bishop attacks the rook.
  const Chess position = at("6k1/1p6/2p5/8/8/b7/7P/K1R4n b - -");
  const std::pair<const char*, float> expected[] = {
      {"FriendlyPawnCount", 2},
      {"EnemyPawnCount", 1},
      {"PawnCount", 1},
      {"RookCount", -1},
      {"FriendlyKnightCount", 1},
      {"EnemyBishopCount", 0},
      {"QueenCount", 0},
      {"ManCount", 2},
      {"FriendlyMaterial", 20.2F},
      {"EnemyMaterial", 18},
      {"Material", 2.2F},
      {"InCheck", 0},
      {"FriendlyAttackedCount", 2},
      {"EnemyAttackedCount", 1},
      {"FriendlyHangingMaterial", 3},
      {"EnemyHangingMaterial", 5},
      {"PawnAdvance", 1},
      {"IsFriendlyPiece(0,6)", 1},
      {"IsFriendlyPiece(7,0)", 0},
      {"IsManPiece(7,0)", 1},
      {"IsEmptySquare(0,0)", 1},
  };
  for (const auto& [name, value] : expected) EXPECT_EQ(terminal(position, name), value) << name;
  EXPECT_EQ(terminal(after(position, "a3b2"), "InCheck"), 1);
  EXPECT_EQ(terminal(after(position, "a3b2"), "Mobility"), 3);
}

}  // namespace
}  // namespace evomcts::chess_test
