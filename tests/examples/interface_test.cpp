#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "position.hpp"

namespace evomcts::examples {
namespace {

using testing::ElementsAre;

std::vector<const evomcts_game*> all_games() {
  return {open_amazons(""),    open_breakthrough(""),    open_draughts(""), gomoku("size=9"),
          open_kalah(""),      open_lines_of_action(""), open_ur(""),       open_cant_stop(""),
          open_hearts(""),     open_schnapsen(""),       open_go(""),       open_quoridor(""),
          open_backgammon(""), open_crazy_eights("")};
}

// Every position of a few random games, the finished ones included.
std::vector<Position> sample(const evomcts_game* game) {
  std::mt19937 random(1);
  std::vector<Position> positions;
  for (int i = 0; i < 5; ++i) {
    Position position(game);
    positions.push_back(position);
    for (int ply = 0; ply < 2000 && !position.moves().empty(); ++ply) {
      position.play(position.random_move(random));
      positions.push_back(position);
    }
    EXPECT_TRUE(position.moves().empty()) << game->name << " did not end";
  }
  return positions;
}

// The counts are from Aart Bik's "Perft for Checkers".
TEST(Examples, DraughtsHasThePublishedPerftCounts) {
  int depth = 0;
  for (const size_t leaves : {7, 49, 302, 1469, 7361, 36768, 179740, 845931}) {
    EXPECT_EQ(perft(Position(open_draughts("")), ++depth), leaves);
  }
}

TEST(Examples, GomokuTakesASize) {
  EXPECT_EQ(Position(gomoku("")).moves().size(), 225U);
  EXPECT_EQ(Position(gomoku("size=5")).moves().size(), 25U);
  const Position largest(gomoku("size=26"));
  EXPECT_EQ(largest.notation(largest.moves().back()), "z26");
  for (const char* bad : {"size=4", "size=27", "size=", "size=9x", "size=9,a=1", "width=9"}) {
    EXPECT_EQ(gomoku(bad), nullptr) << bad;
  }
}

TEST(Examples, TheOthersRefuseOptions) {
  for (const auto open :
       {open_amazons, open_breakthrough, open_draughts, open_kalah, open_lines_of_action, open_ur,
        open_cant_stop, open_hearts, open_schnapsen, open_go, open_quoridor, open_backgammon,
        open_crazy_eights}) {
    EXPECT_EQ(open("size=8"), nullptr) << open("")->name;
  }
}

TEST(Examples, UrWeighsRollsAsFourCoins) {
  const evomcts_game* game = open_ur("");
  const Position start(game);
  std::vector<uint32_t> weights;
  for (const uint32_t roll : start.moves()) weights.push_back(game->weight(start.state(), roll));
  EXPECT_THAT(weights, ElementsAre(1, 4, 6, 4, 1));
}

TEST(Examples, UrShowsTheRollAndWhoseTurnItIs) {
  Position position(open_ur(""));
  position.play(4);
  EXPECT_THAT(position.view(0).numbers, ElementsAre(7, 0, 7, 0, 4, 1));
  position.play(position.moves().front());
  EXPECT_EQ(position.to_move(), EVOMCTS_CHANCE);
  EXPECT_THAT(position.view(0).numbers, ElementsAre(6, 0, 7, 0, 0, 1));
  EXPECT_THAT(position.view(1).numbers, ElementsAre(7, 0, 6, 0, 0, 0));
  EXPECT_EQ(position.view(0).cells[3], 1);
  EXPECT_EQ(position.view(1).cells[14 + 3], 2);
}

TEST(Examples, KalahShowsEachPlayerItsOwnSideFirst) {
  Position position(open_kalah(""));
  position.play(5);
  EXPECT_THAT(position.view(0).numbers, ElementsAre(4, 4, 4, 4, 4, 0, 1, 5, 5, 5, 4, 4, 4, 0, 0));
  EXPECT_THAT(position.view(1).numbers, ElementsAre(5, 5, 5, 4, 4, 4, 0, 4, 4, 4, 4, 4, 0, 1, 1));
}

TEST(Examples, KeepWithinWhatTheyDeclare) {
  for (const evomcts_game* game : all_games()) {
    SCOPED_TRACE(game->name);
    for (const Position& position : sample(game)) {
      const auto moves = position.moves();
      ASSERT_LE(std::ssize(moves), game->max_moves);
      float shares = 0;
      for (int player = 0; player < game->players; ++player) {
        if (moves.empty()) shares += position.result(player);
        const View view = position.view(player);
        for (const int kind : view.cells) ASSERT_LT(kind, game->kinds);
        for (const float number : view.numbers) ASSERT_NE(number, Position::kUnwritten);
      }
      ASSERT_FLOAT_EQ(shares, moves.empty() ? 1 : 0);
    }
  }
}

TEST(Examples, BothPlayersSeeTheSameStart) {
  for (const evomcts_game* game : all_games()) {
    const Position start(game);
    EXPECT_EQ(start.view(0).cells, start.view(1).cells) << game->name;
  }
}

bool is_own(const evomcts_game* game, int kind) {
  return std::string(game->kind_names[kind]).starts_with("own");
}

TEST(Examples, ScoresCountWhatThePlayerSees) {
  for (const auto* game : {open_breakthrough(""), open_draughts(""), open_lines_of_action("")}) {
    for (const Position& position : sample(game)) {
      for (const int player : {0, 1}) {
        const auto pieces = std::ranges::count_if(position.view(player).cells,
                                                  [&](int kind) { return is_own(game, kind); });
        ASSERT_EQ(game->score(position.state(), player), pieces) << game->name;
      }
    }
  }
}

// The numbers are own_store and own_home.
TEST(Examples, ScoresCountWhatThePlayerHasBroughtIn) {
  for (const auto& [game, number] : {std::pair{open_kalah(""), 6}, {open_ur(""), 1}}) {
    for (const Position& position : sample(game)) {
      for (const int player : {0, 1}) {
        ASSERT_EQ(game->score(position.state(), player), position.view(player).numbers[number]);
      }
    }
  }
}

// A wall is nobody's piece, and covers both of its move's cells.
void check_wall_cells(const evomcts_game* game, Position position, uint32_t move, int from,
                      int to) {
  const int mover = position.to_move();
  const View before = position.view(mover);
  position.play(move);
  for (const int cell : {from, to}) {
    EXPECT_STREQ(game->kind_names[before.cells.at(cell)], "empty");
    EXPECT_STREQ(game->kind_names[position.view(mover).cells.at(cell)], "wall");
  }
}

void check_move_cells(const evomcts_game* game, Position position, uint32_t move) {
  const int mover = position.to_move();
  int from = 0, to = 0;
  game->move_cells(position.state(), move, &from, &to);
  if (game == open_quoridor("") && position.notation(move).size() == 3) {
    check_wall_cells(game, position, move, from, to);
    return;
  }
  if (from != EVOMCTS_NO_CELL) {
    EXPECT_TRUE(is_own(game, position.view(mover).cells.at(from)));
  }
  position.play(move);
  if (to != EVOMCTS_NO_CELL) {
    EXPECT_TRUE(is_own(game, position.view(mover).cells.at(to)));
  }
  if (from != EVOMCTS_NO_CELL && from != to) {
    EXPECT_FALSE(is_own(game, position.view(mover).cells.at(from)));
  }
}

TEST(Examples, MoveCellsFollowThePieceOnTheMoversBoard) {
  std::mt19937 random(1);
  for (const evomcts_game* game : all_games()) {
    if (game->move_cells == nullptr || game->guess != nullptr) continue;
    SCOPED_TRACE(game->name);
    for (const Position& position : sample(game)) {
      if (position.moves().empty()) continue;
      check_move_cells(game, position, position.random_move(random));
    }
  }
}

TEST(Examples, MoveCellsNameACardOfTheMoversHand) {
  for (const evomcts_game* game : {open_hearts(""), open_schnapsen("")}) {
    for (const Position& position : sample(game)) {
      if (position.to_move() == EVOMCTS_CHANCE) continue;
      const View view = position.view(position.to_move());
      for (const uint32_t move : position.moves()) {
        int from = 0, to = 0;
        game->move_cells(position.state(), move, &from, &to);
        const std::string name = position.notation(move);
        ASSERT_EQ(to == EVOMCTS_NO_CELL, name == "swap" || name == "close");
        ASSERT_TRUE(to == EVOMCTS_NO_CELL || is_own(game, view.cells.at(to))) << name;
      }
    }
  }
}

std::vector<uint8_t> mapped(const std::vector<uint8_t>& cells, int size, uint32_t symmetry) {
  std::vector<uint8_t> image(cells.size());
  for (int cell = 0; cell < size * size; ++cell) {
    int row = cell / size, column = cell % size;
    if (symmetry == EVOMCTS_MIRROR_COLUMNS) column = size - 1 - column;
    if (symmetry == EVOMCTS_MIRROR_ROWS) row = size - 1 - row;
    if (symmetry == EVOMCTS_TRANSPOSE) std::swap(row, column);
    image[row * size + column] = cells[cell];
  }
  return image;
}

// Plays a random game beside its image, in which every move must have a twin.
void check_symmetry(const evomcts_game* game, uint32_t symmetry, std::mt19937& random) {
  Position position(game), image(game);
  // Play never reaches the image of some starts, so it is written over the board that begins the
  // state.
  const auto start = position.view(0).cells, turned = mapped(start, game->rows, symmetry);
  if (turned != start) image.overwrite(turned);
  ASSERT_EQ(image.view(0).cells, turned);
  while (!position.moves().empty()) {
    const auto twins = image.moves();
    ASSERT_EQ(twins.size(), position.moves().size());
    position.play(position.random_move(random));
    const auto wanted = mapped(position.view(0).cells, game->rows, symmetry);
    const auto twin = std::ranges::find_if(twins, [&](uint32_t move) {
      Position next = image;
      next.play(move);
      return next.view(0).cells == wanted;
    });
    ASSERT_NE(twin, twins.end());
    image.play(*twin);
  }
  ASSERT_TRUE(image.moves().empty());
  EXPECT_EQ(image.result(0), position.result(0));
}

TEST(Examples, DeclaredSymmetriesHold) {
  std::mt19937 random(1);
  for (const evomcts_game* game : all_games()) {
    SCOPED_TRACE(game->name);
    EXPECT_EQ(game->symmetries & EVOMCTS_HALF_TURN, 0U) << "not covered here";
    for (const auto symmetry : {EVOMCTS_MIRROR_COLUMNS, EVOMCTS_MIRROR_ROWS, EVOMCTS_TRANSPOSE}) {
      if ((game->symmetries & symmetry) == 0) continue;
      for (int i = 0; i < 5; ++i) check_symmetry(game, symmetry, random);
    }
  }
}

TEST(Helpers, ReadSeveralOptions) {
  int size = 0;
  int size_2 = 7;
  const std::array<evomcts_option, 2> known{{{"size", &size, -3, 9}, {"size_2", &size_2, 0, 9}}};
  EXPECT_TRUE(evomcts_read_options("size=-3", known.data(), 2));
  EXPECT_EQ(std::pair(size, size_2), std::pair(-3, 7));
  EXPECT_TRUE(evomcts_read_options("size_2=0,size=9", known.data(), 2));
  EXPECT_EQ(std::pair(size, size_2), std::pair(9, 0));
  for (const char* bad : {"size", "siz=1", "size=-", "size=99999999999999999999999"})
    EXPECT_FALSE(evomcts_read_options(bad, known.data(), 2)) << bad;
}

TEST(Helpers, PickAnOutcomeByItsWeight) {
  const evomcts_game* game = open_ur("");
  std::vector<std::max_align_t> state(game->state_size);
  game->start(game, state.data());
  std::array<std::uint32_t, 8> moves{};
  const int count = game->moves(state.data(), moves.data());
  std::array<int, 5> rolls{};
  std::uint64_t seed = 0;
  for (int i = 0; i < 16'000; ++i)
    ++rolls.at(evomcts_pick(game, state.data(), moves.data(), count, &seed));
  for (int roll = 0; roll < count; ++roll)
    EXPECT_NEAR(rolls.at(roll), 1000 * game->weight(state.data(), roll), 200);
}

}  // namespace
}  // namespace evomcts::examples
