#include "games/reversi/reversi.hpp"

#include <set>

#include "games/rules/board.hpp"
#include "games/rules/checker.hpp"
#include "tests/games/by_notation.hpp"

namespace evomcts::reversi_test {
namespace {

using namespace by_notation;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAreArray;

static_assert(Game<Reversi<8>> && HasLanes<Reversi<8>> && HasWpc<Reversi<8>> &&
              HasLanes<Reversi<10>> && !HasWpc<Reversi<10>>);

template <int Size>
Reversi<Size> standard() {
  return std::get<Reversi<Size>>(start_reversi(Options({{"size", std::to_string(Size), ""}})));
}

std::string swap_colours(std::string fen) {
  for (char& square : fen) square = square == 'x' ? 'o' : square == 'o' ? 'x' : square;
  return fen;
}

/// The rules once more, square by square: the diagram after a move, or nothing if it flips nothing.
std::optional<Diagram> plain_move(Diagram board, int row, int column) {
  const int size = static_cast<int>(board.rows.size());
  const auto holds = [&](int r, int c, Side side) {
    return r >= 0 && r < size && c >= 0 && c < size && board.rows[r][c] == Diagram::piece_of(side);
  };
  if (board.rows[row][column] != '.') return std::nullopt;
  for (int direction = 0; direction < 9; ++direction) {
    const int down = direction / 3 - 1;
    const int right = direction % 3 - 1;
    int n = 1;
    while (holds(row + n * down, column + n * right, opponent(board.to_move))) ++n;
    if (n == 1 || !holds(row + n * down, column + n * right, board.to_move)) continue;
    while (n-- > 0)
      board.rows[row + n * down][column + n * right] = Diagram::piece_of(board.to_move);
  }
  board.to_move = opponent(board.to_move);
  return board.rows[row][column] == '.' ? std::nullopt : std::optional(board);
}

template <int Size>
void expect_plain_rules(Reversi<Size> position, Random random) {
  for (; position.moves().size() > 0;
       position.play(position.moves()[random.below(position.moves().size())])) {
    if (position.chance_to_move()) continue;
    const Diagram board = Diagram::parse(position.fen(), Size, Size, "xo.#");
    std::vector<std::string> names;
    for (int square = 0; square < Size * Size; ++square) {
      const auto next = plain_move(board, square / Size, square % Size);
      if (!next) continue;
      names.push_back(square_name(square / Size, square % Size));
      ASSERT_EQ(after(position, names.back()).fen(), next->text());
    }
    if (names.empty()) names.emplace_back("pass");
    ASSERT_THAT(legal(position), UnorderedElementsAreArray(names));
  }
}

TEST(Reversi, PassesTheRulesCheckerInEveryVariant) {
  const CheckSettings settings{.games = 4, .mirror = swap_colours};
  EXPECT_THAT(check_rules(standard<8>(), settings), IsEmpty());
  EXPECT_THAT(check_rules(standard<10>(), settings), IsEmpty());
  for (const char* start : {"xxxxxxxx", "xoxooxxo"}) {
    EXPECT_THAT(check_rules(after(start_reversi_plus(Options()), start), settings), IsEmpty());
  }
  EXPECT_THAT(check_rules(start_reversi_plus(Options()), {.games = 2}), IsEmpty());
}

TEST(Reversi, BitboardsFollowThePlainRules) {
  for (int seed = 0; seed < 10; ++seed) {
    expect_plain_rules(standard<8>(), Random(seed));
    expect_plain_rules(standard<10>(), Random(seed));
    expect_plain_rules(start_reversi_plus(Options()), Random(seed));
  }
}

TEST(Reversi, CountsTheKnownNumberOfOpenings) { EXPECT_EQ(count_lines(standard<8>(), 7), 55092); }

TEST(Reversi, APassIsAMoveButNoMobility) {
  const auto stuck = after(standard<8>(), "f5 f6 c4 g5 h5 h4 f7 h6");
  EXPECT_THAT(legal(stuck), ElementsAre("pass"));
  EXPECT_EQ(terminal(stuck, "Mobility"), 0);
}

TEST(Reversi, TerminalsAreTheMovers) {
  auto position = standard<8>();
  position.set_up("ox.....x/......../......../...xo.../......../......../......../o....... o");
  EXPECT_EQ(terminal(position, "FriendlyCornerCount"), 2);
  EXPECT_EQ(terminal(position, "CornerCount"), 1);
  EXPECT_EQ(terminal(position, "EnemyManCount"), 3);
  EXPECT_EQ(terminal(position, "Mobility"), 2);
  EXPECT_EQ(terminal(position, "IsFriendlyPiece(3,4)"), 1);
  EXPECT_EQ(terminal(position, "IsFriendlyPiece(0,1)"), 0);
  EXPECT_EQ(terminal(position, "IsManPiece(0,1)"), 1);
  EXPECT_EQ(terminal(position, "IsEmptySquare(1,0)"), 1);
  EXPECT_FLOAT_EQ(position.wpc(Side::Second), 1.25);
}

TEST(ReversiPlus, HasTwelveCornersAndMirroredStarts) {
  const Reversi<10> start = start_reversi_plus(Options());
  EXPECT_EQ(start.layout().playable.count(), 80);
  EXPECT_EQ(start.layout().corners.count(), 12);
  EXPECT_EQ(start.moves().size(), 256);
  EXPECT_EQ(after(start, "xoxxooox").fen(),
            "###....###/#........#/#........#/...xoxo.../...xxoo.../...ooxx.../...oxox.../"
            "#........#/#........#/###....### x");
}

}  // namespace
}  // namespace evomcts::reversi_test
