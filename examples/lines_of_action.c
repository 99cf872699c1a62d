/* Lines of Action. On an 8x8 board, the first player has twelve pieces on the top and bottom edges
 * and the second on the left and right, with the corners empty. A piece moves along a row, column
 * or diagonal exactly as far as there are pieces on that whole line. It may pass over its own kind
 * but not over enemies, and captures an enemy that it lands on. A player whose pieces all touch,
 * diagonals included, wins; if a move joins up both sides, the mover wins. A player who cannot
 * move loses. The game is drawn after 200 plies. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Size = 8, Cells = Size * Size, Pieces = 12, Ways = 8, MaxPlies = 200, Nobody = -1 };
enum { Empty, Own, Enemy };

/* Ways 4 to 7 are the opposites of ways 0 to 3. */
static const int row_steps[Ways] = {0, 1, 1, 1, 0, -1, -1, -1};
static const int column_steps[Ways] = {1, 1, 0, -1, -1, -1, 0, 1};

typedef struct {
  uint8_t board[Cells]; /* Empty, or 1 + the piece's player. */
  int pieces[2];
  int plies;
  int winner;
} State;

/* The cell so many steps away, or EVOMCTS_NO_CELL off the board. */
static int walk(int cell, int way, int steps) {
  const int row = cell / Size + steps * row_steps[way];
  const int column = cell % Size + steps * column_steps[way];
  if (row < 0 || row >= Size || column < 0 || column >= Size) return EVOMCTS_NO_CELL;
  return row * Size + column;
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int i = 1; i < Size - 1; i++) {
    s->board[i] = s->board[Cells - Size + i] = 1;
    s->board[i * Size] = s->board[i * Size + Size - 1] = 2;
  }
  s->pieces[0] = s->pieces[1] = Pieces;
  s->winner = Nobody;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->plies % 2;
}

/* Numbers the row, the two diagonals and the column through a cell, for ways 0 to 3. */
static int line_through(int cell, int way) {
  const int row = cell / Size, column = cell % Size;
  const int lines[Ways / 2] = {row, row - column + Size - 1, column, row + column};
  return lines[way];
}

/* Where the piece lands, or EVOMCTS_NO_CELL if it may not go. */
static int landing(const State* s, int from, int way, int steps) {
  const int to = walk(from, way, steps), own = s->board[from];
  if (to == EVOMCTS_NO_CELL || s->board[to] == own) return EVOMCTS_NO_CELL;
  const int stride = row_steps[way] * Size + column_steps[way];
  for (int cell = from + stride; cell != to; cell += stride) {
    if (s->board[cell] != Empty && s->board[cell] != own) return EVOMCTS_NO_CELL;
  }
  return to;
}

/* A move's code is from * Cells + to. */
static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->winner != Nobody || s->plies == MaxPlies) return 0;
  uint8_t on_line[Ways / 2][2 * Size - 1] = {{0}};
  for (int cell = 0; cell < Cells; cell++) {
    if (s->board[cell] == Empty) continue;
    for (int way = 0; way < Ways / 2; way++) on_line[way][line_through(cell, way)]++;
  }
  const int own = 1 + to_move(s);
  int count = 0;
  for (int from = 0; from < Cells; from++) {
    if (s->board[from] != own) continue;
    for (int way = 0; way < Ways; way++) {
      const int axis = way % (Ways / 2);
      const int to = landing(s, from, way, on_line[axis][line_through(from, axis)]);
      if (to != EVOMCTS_NO_CELL) moves[count++] = from * Cells + to;
    }
  }
  return count;
}

/* Counts the pieces of this cell's group that are not yet seen, and marks them. */
static int group_size(const State* s, int cell, bool* seen) {
  int size = 1;
  seen[cell] = true;
  for (int way = 0; way < Ways; way++) {
    const int next = walk(cell, way, 1);
    if (next != EVOMCTS_NO_CELL && !seen[next] && s->board[next] == s->board[cell]) {
      size += group_size(s, next, seen);
    }
  }
  return size;
}

/* There is always a piece to find, since a player with only one left has won. */
static bool is_joined(const State* s, int player) {
  bool seen[Cells] = {false};
  int cell = 0;
  while (s->board[cell] != 1 + player) cell++;
  return group_size(s, cell, seen) == s->pieces[player];
}

static void play(void* state, uint32_t move) {
  State* s = state;
  const int from = move / Cells, to = move % Cells, mover = to_move(s), enemy = 1 - mover;
  const bool captures = s->board[to] != Empty;
  if (captures) s->pieces[enemy]--;
  s->board[to] = s->board[from];
  s->board[from] = Empty;
  s->plies++;
  if (is_joined(s, mover)) {
    s->winner = mover;
  } else if (captures && is_joined(s, enemy)) {
    s->winner = enemy;
  }
}

static float result(const void* state, int player) {
  const State* s = state;
  if (s->winner != Nobody) return player == s->winner ? 1 : 0;
  if (s->plies == MaxPlies) return 0.5f;
  return player == to_move(s) ? 0 : 1;
}

/* Each player sees its pieces start on the first and last rows. */
static int seen_by(int player, int cell) {
  return player == 0 ? cell : cell % Size * Size + cell / Size;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)numbers;
  for (int cell = 0; cell < Cells; cell++) {
    const int piece = s->board[cell];
    cells[seen_by(player, cell)] = piece == Empty ? Empty : piece == 1 + player ? Own : Enemy;
  }
}

/* Such as b1-b3, or c1xa3 for a capture. */
static void notation(const void* state, uint32_t move, char* text) {
  const State* s = state;
  const int from = move / Cells, to = move % Cells;
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%d%c%c%d", 'a' + from % Size, 1 + from / Size,
           s->board[to] == Empty ? '-' : 'x', 'a' + to % Size, 1 + to / Size);
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  *from = seen_by(to_move(state), move / Cells);
  *to = seen_by(to_move(state), move % Cells);
}

static float score(const void* state, int player) {
  const State* s = state;
  return s->pieces[player];
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  (void)viewer;
  evomcts_add_board(picture, Size, Size, EVOMCTS_CHEQUERED);
  for (int cell = 0; cell < Cells; cell++) {
    if (s->board[cell] == Empty) continue;
    evomcts_add_on(picture, cell, EVOMCTS_PIECE, EVOMCTS_SEAT + s->board[cell] - 1);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own", "enemy"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "lines_of_action",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = Pieces * Ways,
      .rows = Size,
      .columns = Size,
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
      .score = score,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
