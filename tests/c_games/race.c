/* A small Halma on 7x7, which random play almost never wins, though walking straight does. Each
 * side steps or hops three men along rows and columns, from its corner to the far one. It wins once
 * that camp is full and holds a man of its own, so staying at home is no defence. A game is drawn
 * after 120 plies. With the option `score=1`, the game also tells how far each side has come. */
#include <stdbool.h>
#include <string.h>

#include "evomcts_game.h"

enum { Size = 7, Cells = Size * Size, Men = 3, Ways = 4, MaxPlies = 120 };
/* A move's code is from * CodeBase + to, so that both cells can be read in its decimal digits. */
enum { CodeBase = 100 };
enum { Empty, Own, Enemy };

typedef struct {
  uint8_t at[2][Men];
  uint8_t turn;
  uint8_t winner; /* 1 + the player, or 0. */
  uint8_t plies;
} State;

static const int Home[Men] = {0, 1, Size};

/* Each player sees its home at cell 0. */
static int seen_by(int player, int cell) { return player == 0 ? cell : Cells - 1 - cell; }

static uint64_t only(int cell) { return (uint64_t)1 << cell; }

static uint64_t men_of(const State* s, int player) {
  uint64_t men = 0;
  for (int i = 0; i < Men; i++) men |= only(s->at[player][i]);
  return men;
}

static uint64_t home_of(int player) {
  uint64_t home = 0;
  for (int i = 0; i < Men; i++) home |= only(seen_by(player, Home[i]));
  return home;
}

static bool holds(uint64_t cells, int row, int column) {
  return row >= 0 && row < Size && column >= 0 && column < Size &&
         (cells >> (row * Size + column) & 1);
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int player = 0; player < 2; player++) {
    for (int i = 0; i < Men; i++) s->at[player][i] = seen_by(player, Home[i]);
  }
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turn;
}

static int list_moves(const void* state, uint32_t* moves) {
  static const int row_steps[Ways] = {1, -1, 0, 0};
  static const int column_steps[Ways] = {0, 0, 1, -1};
  const State* s = state;
  if (s->winner != 0 || s->plies == MaxPlies) return 0;
  const uint64_t taken = men_of(s, 0) | men_of(s, 1);
  int count = 0;
  for (int i = 0; i < Men; i++) {
    const int from = s->at[s->turn][i];
    for (int way = 0; way < Ways; way++) {
      int row = from / Size + row_steps[way], column = from % Size + column_steps[way];
      if (holds(taken, row, column)) {
        row += row_steps[way];
        column += column_steps[way];
      }
      if (holds(~taken, row, column)) moves[count++] = from * CodeBase + row * Size + column;
    }
  }
  return count;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  const int player = to_move(s), from = move / CodeBase;
  for (int i = 0; i < Men; i++) {
    if (s->at[player][i] == from) s->at[player][i] = move % CodeBase;
  }
  const uint64_t camp = home_of(1 - player), own = men_of(s, player);
  if ((camp & own) && !(camp & ~(own | men_of(s, 1 - player)))) s->winner = 1 + player;
  s->turn = 1 - player;
  s->plies++;
}

static float result(const void* state, int player) {
  const State* s = state;
  return s->winner == 0 ? 0.5f : s->winner == 1 + player;
}

/* The steps from the player's corner to each of its men. */
static float score(const void* state, int player) {
  const State* s = state;
  int steps = 0;
  for (int i = 0; i < Men; i++) {
    const int cell = seen_by(player, s->at[player][i]);
    steps += cell / Size + cell % Size;
  }
  return steps;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)numbers;
  memset(cells, Empty, Cells);
  for (int i = 0; i < Men; i++) {
    cells[seen_by(player, s->at[player][i])] = Own;
    cells[seen_by(player, s->at[1 - player][i])] = Enemy;
  }
}

#define RACE(score_function)           \
  {                                    \
      .abi = EVOMCTS_GAME_ABI,         \
      .name = "race",                  \
      .players = 2,                    \
      .state_size = sizeof(State),     \
      .max_moves = Men * Ways,         \
      .rows = Size,                    \
      .columns = Size,                 \
      .kinds = 3,                      \
      .start = start,                  \
      .to_move = to_move,              \
      .moves = list_moves,             \
      .play = play,                    \
      .result = result,                \
      .observe = observe,              \
      .symmetries = EVOMCTS_TRANSPOSE, \
      .score = (score_function),       \
  }

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game plain = RACE(NULL), scored = RACE(score);
  if (options[0] == '\0') return &plain;
  return strcmp(options, "score=1") == 0 ? &scored : NULL;
}
