/* The Game of the Amazons on a 6x6 board. The first player has amazons on a2, b1, e1 and f2, and
 * the second on a5, b6, e6 and f5. An amazon moves like a chess queen, then shoots an arrow the
 * same way from where it stops. The arrow blocks its cell for good. Neither may cross or land on
 * an amazon or an arrow. A player who cannot move loses. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

/* A queen in the centre reaches the most cells. */
enum { Size = 6, Cells = Size * Size, Amazons = 4, MaxReach = 4 * Size - 5 };
enum { Empty, Own, Enemy, Arrow };

typedef struct {
  uint8_t board[Cells]; /* Empty, Arrow, or 1 + the amazon's player. */
  int turn;
} State;

typedef struct {
  int from, to, arrow;
} Move;

static uint32_t encode(int from, int to, int arrow) { return (from * Cells + to) * Cells + arrow; }

static Move decode(uint32_t code) {
  return (Move){.from = code / Cells / Cells, .to = code / Cells % Cells, .arrow = code % Cells};
}

/* Each player sees its home as row 0. */
static int seen_by(int player, int cell) { return player == 0 ? cell : Cells - 1 - cell; }

static void start(const evomcts_game* game, void* state) {
  static const int homes[Amazons] = {1, Size - 2, Size, 2 * Size - 1};
  State* s = state;
  (void)game;
  for (int i = 0; i < Amazons; i++) {
    s->board[seen_by(0, homes[i])] = 1;
    s->board[seen_by(1, homes[i])] = 2;
  }
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turn;
}

static bool is_empty(const State* s, int row, int column) {
  return row >= 0 && row < Size && column >= 0 && column < Size &&
         s->board[row * Size + column] == Empty;
}

/* Lists the cells that a queen's move reaches, and counts them. */
static int reach(const State* s, int from, int* cells) {
  static const int row_steps[8] = {-1, -1, -1, 0, 0, 1, 1, 1};
  static const int column_steps[8] = {-1, 0, 1, -1, 1, -1, 0, 1};
  int count = 0;
  for (int way = 0; way < 8; way++) {
    int row = from / Size + row_steps[way], column = from % Size + column_steps[way];
    while (is_empty(s, row, column)) {
      cells[count++] = row * Size + column;
      row += row_steps[way];
      column += column_steps[way];
    }
  }
  return count;
}

static int list_moves(const void* state, uint32_t* moves) {
  State s = *(const State*)state;
  const int own = 1 + s.turn;
  int count = 0;
  for (int from = 0; from < Cells; from++) {
    if (s.board[from] != own) continue;
    s.board[from] = Empty; /* The arrow may fly through the cell just left. */
    int stops[MaxReach], arrows[MaxReach];
    const int stop_count = reach(&s, from, stops);
    for (int i = 0; i < stop_count; i++) {
      const int arrow_count = reach(&s, stops[i], arrows);
      for (int j = 0; j < arrow_count; j++) moves[count++] = encode(from, stops[i], arrows[j]);
    }
    s.board[from] = own;
  }
  return count;
}

static void play(void* state, uint32_t code) {
  State* s = state;
  const Move move = decode(code);
  s->board[move.from] = Empty;
  s->board[move.to] = 1 + s->turn;
  s->board[move.arrow] = Arrow;
  s->turn = 1 - s->turn;
}

static float result(const void* state, int player) { return player == to_move(state) ? 0 : 1; }

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  static const uint8_t kinds[2][4] = {{Empty, Own, Enemy, Arrow}, {Empty, Enemy, Own, Arrow}};
  const State* s = state;
  (void)numbers;
  for (int cell = 0; cell < Cells; cell++) {
    cells[seen_by(player, cell)] = kinds[player][s->board[cell]];
  }
}

/* Such as b1-b4/d4, where d4 is the arrow. */
static void notation(const void* state, uint32_t code, char* text) {
  const Move move = decode(code);
  (void)state;
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%c-%c%c/%c%c", 'a' + move.from % Size,
           '1' + move.from / Size, 'a' + move.to % Size, '1' + move.to / Size,
           'a' + move.arrow % Size, '1' + move.arrow / Size);
}

static void move_cells(const void* state, uint32_t code, int* from, int* to) {
  const Move move = decode(code);
  *from = seen_by(to_move(state), move.from);
  *to = seen_by(to_move(state), move.to);
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  evomcts_add_board(picture, Size, Size, EVOMCTS_CHEQUERED | (viewer == 1 ? EVOMCTS_TURNED : 0));
  for (int cell = 0; cell < Cells; cell++) {
    const int piece = s->board[cell];
    if (piece == Arrow) {
      evomcts_resize(evomcts_add_on(picture, cell, EVOMCTS_PIECE, EVOMCTS_RED), 0.45, 0.45);
    } else if (piece != Empty) {
      evomcts_add_on(picture, cell, EVOMCTS_PIECE, EVOMCTS_SEAT + piece - 1);
    }
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own", "enemy", "arrow"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "amazons",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = Amazons * MaxReach * MaxReach,
      .rows = Size,
      .columns = Size,
      .kinds = 4,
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
  return options[0] == '\0' ? &game : NULL;
}
