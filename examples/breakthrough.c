/* Breakthrough. Each player starts with two full rows of pieces on an 8x8 board. A piece steps
 * straight or diagonally forward to an empty cell, or captures diagonally forward. Reach the far
 * row, or capture every enemy piece, to win. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Size = 8, Cells = Size * Size };
enum { Empty, Own, Enemy };

typedef struct {
  uint8_t board[Cells]; /* Empty, or 1 + the piece's player. */
  int turn;
  bool broke_through;
} State;

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int cell = 0; cell < 2 * Size; cell++) {
    s->board[cell] = 1;
    s->board[Cells - 1 - cell] = 2;
  }
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turn;
}

/* A move's code is from * Cells + to. */
static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->broke_through) return 0;
  const int own = 1 + s->turn, forward = s->turn == 0 ? Size : -Size;
  int count = 0;
  for (int from = 0; from < Cells; from++) {
    if (s->board[from] != own) continue;
    const int ahead = from + forward, column = from % Size;
    if (s->board[ahead] == Empty) moves[count++] = from * Cells + ahead;
    if (column > 0 && s->board[ahead - 1] != own) moves[count++] = from * Cells + ahead - 1;
    if (column < Size - 1 && s->board[ahead + 1] != own) moves[count++] = from * Cells + ahead + 1;
  }
  return count;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  const int from = move / Cells, to = move % Cells;
  s->board[to] = s->board[from];
  s->board[from] = Empty;
  s->broke_through = to / Size == 0 || to / Size == Size - 1;
  s->turn = 1 - s->turn;
}

/* Whoever moved last has won. */
static float result(const void* state, int player) { return player == to_move(state) ? 0 : 1; }

/* Each player sees its home as row 0. */
static int seen_by(int player, int cell) { return player == 0 ? cell : Cells - 1 - cell; }

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)numbers;
  for (int cell = 0; cell < Cells; cell++) {
    const int piece = s->board[cell];
    cells[seen_by(player, cell)] = piece == Empty ? Empty : piece == 1 + player ? Own : Enemy;
  }
}

static void notation(const void* state, uint32_t move, char* text) {
  const int from = move / Cells, to = move % Cells;
  (void)state;
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%d%c%d", 'a' + from % Size, 1 + from / Size,
           'a' + to % Size, 1 + to / Size);
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  *from = seen_by(to_move(state), move / Cells);
  *to = seen_by(to_move(state), move % Cells);
}

static float score(const void* state, int player) {
  const State* s = state;
  int pieces = 0;
  for (int cell = 0; cell < Cells; cell++) pieces += s->board[cell] == 1 + player;
  return pieces;
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  evomcts_add_board(picture, Size, Size, EVOMCTS_CHEQUERED | (viewer == 1 ? EVOMCTS_TURNED : 0));
  for (int cell = 0; cell < Cells; cell++) {
    if (s->board[cell] == Empty) continue;
    evomcts_add_on(picture, cell, EVOMCTS_PIECE, EVOMCTS_SEAT + s->board[cell] - 1);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own", "enemy"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "breakthrough",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = 2 * Size * 3, /* Three for each piece. */
      .rows = Size,
      .columns = Size,
      .kinds = 3,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .symmetries = EVOMCTS_MIRROR_COLUMNS,
      .kind_names = kind_names,
      .notation = notation,
      .move_cells = move_cells,
      .score = score,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
