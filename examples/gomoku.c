/* Gomoku. The players take turns to put a stone on an empty cell of a 15x15 board. Five or more
 * in a row, column or diagonal win, and a full board is a draw.
 *
 * The option size=N, from 5 to 26, gives another board. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "evomcts_game.h"

/* Columns are named by letters, so there can be no more than 26. */
enum { WinningLine = 5, DefaultSize = 15, MaxSize = 26 };
enum { Empty, Own, Enemy };

typedef struct {
  int size;
  int turn;
  bool won;
  uint8_t board[]; /* size * size cells: Empty, or 1 + the stone's player. */
} State;

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  s->size = game->rows;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turn;
}

/* A move's code is its cell. */
static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->won) return 0;
  const int cells = s->size * s->size;
  int count = 0;
  for (int cell = 0; cell < cells; cell++) {
    if (s->board[cell] == Empty) moves[count++] = cell;
  }
  return count;
}

/* How many stones like the one on this cell follow it in one direction. */
static int run_length(const State* s, int cell, int row_step, int column_step) {
  int row = cell / s->size + row_step, column = cell % s->size + column_step, length = 0;
  while (row >= 0 && row < s->size && column >= 0 && column < s->size &&
         s->board[row * s->size + column] == s->board[cell]) {
    length++;
    row += row_step;
    column += column_step;
  }
  return length;
}

static bool wins_along(const State* s, int cell, int row_step, int column_step) {
  const int ahead = run_length(s, cell, row_step, column_step);
  const int behind = run_length(s, cell, -row_step, -column_step);
  return behind + 1 + ahead >= WinningLine;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  s->board[move] = 1 + s->turn;
  s->won = wins_along(s, move, 0, 1) || wins_along(s, move, 1, 0) || wins_along(s, move, 1, 1) ||
           wins_along(s, move, 1, -1);
  s->turn = 1 - s->turn;
}

static float result(const void* state, int player) {
  const State* s = state;
  if (!s->won) return 0.5f;
  return player == s->turn ? 0 : 1;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  const int count = s->size * s->size;
  (void)numbers;
  for (int cell = 0; cell < count; cell++) {
    const int stone = s->board[cell];
    cells[cell] = stone == Empty ? Empty : stone == 1 + player ? Own : Enemy;
  }
}

static void notation(const void* state, uint32_t move, char* text) {
  const State* s = state;
  const int cell = move;
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%d", 'a' + cell % s->size, 1 + cell / s->size);
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  (void)state;
  *from = EVOMCTS_NO_CELL;
  *to = move;
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  (void)viewer;
  evomcts_add_board(picture, s->size, s->size, EVOMCTS_CROSSINGS);
  for (int cell = 0; cell < s->size * s->size; cell++) {
    if (s->board[cell] == Empty) continue;
    evomcts_add_on(picture, cell, EVOMCTS_PIECE, EVOMCTS_SEAT + s->board[cell] - 1);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own", "enemy"};
  int size = DefaultSize;
  const evomcts_option known[] = {{"size", &size, WinningLine, MaxSize}};
  if (!evomcts_read_options(options, known, 1)) return NULL;
  /* Not static, since several sizes may be open at once. It lasts as long as the program. */
  evomcts_game* game = malloc(sizeof *game);
  if (game == NULL) return NULL;
  *game = (evomcts_game){
      .abi = EVOMCTS_GAME_ABI,
      .name = "gomoku",
      .players = 2,
      .state_size = sizeof(State) + size * size,
      .max_moves = size * size,
      .rows = size,
      .columns = size,
      .kinds = 3,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .symmetries = EVOMCTS_MIRROR_COLUMNS | EVOMCTS_MIRROR_ROWS | EVOMCTS_TRANSPOSE,
      .kind_names = kind_names,
      .notation = notation,
      .move_cells = move_cells,
      .draw = draw,
  };
  return game;
}
