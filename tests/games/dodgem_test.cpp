#include "games/dodgem/dodgem.hpp"

#include <map>

#include "base/text.hpp"
#include "games/rules/checker.hpp"
#include "tests/games/diagram_support.hpp"
#include "tests/support.hpp"

namespace evomcts::dodgem_test {
namespace {

using namespace diagrams;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

static_assert(Game<Dodgem> && HasLanes<Dodgem> && HasFen<Dodgem> && HasScore<Dodgem> &&
              HasMobility<Dodgem> && HasEvaluation<Dodgem>);

std::vector<std::string> move_names(const Dodgem& position) {
  return checker::notations(position, checker::listed(position, 64));
}

TEST(Dodgem, PassesTheRulesCheckerOnEverySize) {
  for (int size = 3; size <= Dodgem::kMaxSize; ++size) {
    EXPECT_THAT(check_rules(of_size<Dodgem>(size), {.games = 3, .mirror = transposed_mirror}),
                IsEmpty())
        << size;
  }
  EXPECT_THAT(check_rules(start_with<Dodgem>("size=3,max_plies=13")), IsEmpty());
}

TEST(Dodgem, StartsWithCarsAlongTwoEdges) {
  EXPECT_EQ(Dodgem::start(Options()).fen(), ".oooo/x..../x..../x..../x.... x");
  const auto start = of_size<Dodgem>(3);
  EXPECT_THAT(move_names(start), UnorderedElementsAre("a2b2", "a3b3", "a2a1"));
  EXPECT_THAT(move_names(after(start, "a2b2")), UnorderedElementsAre("b1a1", "c1c2"));
}

/// The moves of a position, each with the position that follows, square by square.
std::map<std::string, std::string> plain_moves(const Diagram& diagram) {
  const int size = static_cast<int>(diagram.rows.size());
  const int ahead = diagram.to_move == Side::First ? 1 : 0;
  const std::pair<int, int> steps[] = {{1 - ahead, ahead}, {ahead, 1 - ahead}, {-ahead, ahead - 1}};
  std::map<std::string, std::string> moves;
  for (int square = 0; square < size * size; ++square) {
    const int row = square / size;
    const int column = square % size;
    if (diagram.rows[row][column] != Diagram::piece_of(diagram.to_move)) continue;
    for (const auto& step : steps) {
      const int to_row = row + step.first;
      const int to_column = column + step.second;
      const bool inside = std::min(to_row, to_column) >= 0 && std::max(to_row, to_column) < size;
      if (inside ? diagram.rows[to_row][to_column] != '.' : step != steps[0]) continue;
      Diagram next{diagram.rows, opponent(diagram.to_move)};
      if (inside) next.rows[to_row][to_column] = next.rows[row][column];
      next.rows[row][column] = '.';
      moves[square_name(row, column) + (inside ? square_name(to_row, to_column) : "off")] =
          next.text();
    }
  }
  return moves;
}

TEST(Dodgem, MovesAgreeWithPlainRulesOnEverySize) {
  Random random(1);
  for (int game = 0; game < 18; ++game) {
    const int size = 3 + game % 6;
    for (auto position = of_size<Dodgem>(size); !checker::is_over(position);
         position.play(checker::random_move(position, random))) {
      std::map<std::string, std::string> found;
      for (const std::string& name : move_names(position)) {
        found[name] = after(position, name).fen();
      }
      ASSERT_EQ(found, plain_moves(Diagram::parse(position.fen(), size, size))) << position.fen();
    }
  }
}

TEST(Dodgem, ASideWithoutAMoveWins) {
  const Dodgem driven_off = after(from_fen<Dodgem>(".o./..x/... x"), "c2off b1b2");
  EXPECT_TRUE(checker::is_over(driven_off));
  EXPECT_EQ(driven_off.winner(), Winner::First);

  const Dodgem blocked = after(from_fen<Dodgem>("ox./.../x.. x"), "a3a2");
  EXPECT_TRUE(checker::is_over(blocked));
  EXPECT_EQ(blocked.winner(), Winner::Second);
}

TEST(Dodgem, ThePlyLimitDrawsAGameThatIsNotWon) {
  auto position = start_with<Dodgem>("size=3,max_plies=2");
  EXPECT_FALSE(checker::is_over(after(position, "a2a1")));
  position = after(position, "a2a1 c1c2");
  EXPECT_TRUE(checker::is_over(position));
  EXPECT_EQ(position.winner(), Winner::Draw);

  position.set_up(".o./..x/... x");
  EXPECT_EQ(after(position, "c2off b1b2").winner(), Winner::First);
}

/// Minimax to the ply limit, for the side to move.
int solve(const Dodgem& position, int ply, std::map<std::pair<std::string, int>, int>& known) {
  if (checker::is_over(position)) return result_for(position.to_move(), position.winner());
  const std::pair key{position.fen(), ply};
  if (const auto found = known.find(key); found != known.end()) return found->second;
  int best = -1;
  const auto moves = position.moves();
  for (std::uint32_t i = 0; i < moves.size() && best < 1; ++i) {
    Dodgem next = position;
    next.play(moves[i]);
    best = std::max(best, -solve(next, ply + 1, known));
  }
  return known[key] = best;
}

// As desJardins found by exhaustive search.
TEST(Dodgem, TheFirstSideWinsOnThreeByThree) {
  std::map<std::pair<std::string, int>, int> known;
  EXPECT_EQ(solve(of_size<Dodgem>(3), 0, known), 1);
}

TEST(Dodgem, FeaturesAreThoseOfTheSideToMove) {
  const auto position = from_fen<Dodgem>("..o./..x./x..o/.x.. o");
  const std::pair<const char*, float> expected[] = {{"FriendlyManCount", 2},
                                                    {"FriendlyPieceCount", 2},
                                                    {"EnemyManCount", 3},
                                                    {"ManCount", -1},
                                                    {"Mobility", 4},
                                                    {"FriendlyPosCount", 6},
                                                    {"EnemyPosCount", 9},
                                                    {"PosCount", -3},
                                                    {"IsFriendlyPiece(2,0)", 1},
                                                    {"IsManPiece(0,2)", 1},
                                                    {"IsFriendlyPiece(0,2)", 0},
                                                    {"IsEmptySquare(2,1)", 0},
                                                    {"IsEmptySquare(1,2)", 1},
                                                    {"IsManPiece(1,2)", 0}};
  for (const auto& [name, value] : expected) {
    EXPECT_EQ(feature_value(position, position, name), value) << name;
  }
  EXPECT_EQ(position.mobility(Side::First), 7);
  EXPECT_EQ(position.score(Side::First), 3);
  EXPECT_EQ(position.score(Side::Second), 6);
}

TEST(Dodgem, TheEvaluationLikesProgressAndBlocking) {
  const auto value = [](const char* fen) { return from_fen<Dodgem>(fen).evaluate(Side::First); };
  EXPECT_GT(value("...o/..../..../.x.. o"), value("...o/..../..../x... o"));
  EXPECT_GT(value("..o./..x./..../.... o"), value("...o/..x./..../.... o"));
}

TEST(Dodgem, RefusesBadSizesAndPositions) {
  EXPECT_THAT(refusal([] { of_size<Dodgem>(9); }), HasSubstr("from 3 to 8"));
  EXPECT_THAT(refusal([] { start_with<Dodgem>("max_plies=0"); }), HasSubstr("max_plies"));
  EXPECT_THAT(refusal([] { from_fen<Dodgem>("ooo/x../x.. x"); }), HasSubstr("more than 2 cars"));
}

}  // namespace
}  // namespace evomcts::dodgem_test
