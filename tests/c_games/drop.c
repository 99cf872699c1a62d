/* Connect Four, in which only left and right may be mirrored. The option `all=1` mirrors top and
 * bottom too. */
#include <stdbool.h>

#include "evomcts_game.h"

enum { Rows = 6, Columns = 7, BitsAColumn = Rows + 1 };

typedef struct {
  uint64_t discs[2];
  uint8_t heights[Columns], plies;
} State;

static bool has_four(uint64_t discs) {
  static const int steps[] = {1, BitsAColumn - 1, BitsAColumn, BitsAColumn + 1};
  for (int i = 0; i < 4; i++) {
    const uint64_t pairs = discs & discs >> steps[i];
    if (pairs & pairs >> 2 * steps[i]) return true;
  }
  return false;
}

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) { return ((const State*)state)->plies % 2; }

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  int count = 0;
  if (has_four(s->discs[1 - to_move(s)])) return 0;
  for (int column = 0; column < Columns; column++) {
    if (s->heights[column] < Rows) moves[count++] = column;
  }
  return count;
}

static void play(void* state, uint32_t column) {
  State* s = state;
  s->discs[s->plies++ % 2] |= (uint64_t)1 << (column * BitsAColumn + s->heights[column]++);
}

static float result(const void* state, int player) {
  const State* s = state;
  return 0.5f * (1 + has_four(s->discs[player]) - has_four(s->discs[1 - player]));
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)numbers;
  for (int cell = 0; cell < Rows * Columns; cell++) {
    const int bit = cell % Columns * BitsAColumn + cell / Columns;
    cells[cell] = (s->discs[player] >> bit & 1) + 2 * (s->discs[1 - player] >> bit & 1);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                              .name = "drop",
                              .players = 2,
                              .state_size = sizeof(State),
                              .max_moves = Columns,
                              .rows = Rows,
                              .columns = Columns,
                              .kinds = 3,
                              .start = start,
                              .to_move = to_move,
                              .moves = list_moves,
                              .play = play,
                              .result = result,
                              .observe = observe};
  game.symmetries = EVOMCTS_MIRROR_COLUMNS | (options[0] != '\0' ? EVOMCTS_MIRROR_ROWS : 0);
  return &game;
}
