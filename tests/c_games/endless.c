/* Three men's morris with no rule for repetition. Random games end soon, but sound players go round
 * for ever, since the first man may not take the centre. */
#include <stdbool.h>

#include "evomcts_game.h"

enum { Cells = 9, Centre = 4, Men = 6, Lines = 8 };
/* A move's code is from * CodeBase + to, and a new man comes from the hand. */
enum { CodeBase = 10, Hand = 9 };

typedef struct {
  uint8_t cells[Cells]; /* 1 + the player, or 0. */
  uint8_t turn, placed, is_won;
} State;

static bool touches(int one, int other) {
  const int down = one / 3 - other / 3, across = one % 3 - other % 3;
  return down * down + across * across == 1 || one == Centre || other == Centre;
}

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) { return ((const State*)state)->turn; }

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  int count = 0;
  for (int to = 0; to < Cells && !s->is_won; to++) {
    if (s->cells[to] != 0 || (s->placed == 0 && to == Centre)) continue;
    if (s->placed < Men) moves[count++] = Hand * CodeBase + to;
    for (int from = 0; from < Cells && s->placed == Men; from++) {
      if (s->cells[from] == 1 + s->turn && touches(from, to)) moves[count++] = from * CodeBase + to;
    }
  }
  return count;
}

static void play(void* state, uint32_t move) {
  static const uint8_t lines[Lines][3] = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6},
                                          {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};
  State* s = state;
  if (s->placed < Men) {
    s->placed++;
  } else {
    s->cells[move / CodeBase] = 0;
  }
  s->cells[move % CodeBase] = 1 + s->turn;
  for (int i = 0; i < Lines; i++) {
    s->is_won |= (s->cells[lines[i][0]] & s->cells[lines[i][1]] & s->cells[lines[i][2]]) != 0;
  }
  s->turn = 1 - s->turn;
}

/* A player who cannot move has lost too. */
static float result(const void* state, int player) { return player != to_move(state); }

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)numbers;
  for (int cell = 0; cell < Cells; cell++) {
    cells[cell] = s->cells[cell] == 0 || player == 0 ? s->cells[cell] : 3 - s->cells[cell];
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "endless",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = 16,
      .rows = 3,
      .columns = 3,
      .kinds = 3,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .symmetries = EVOMCTS_MIRROR_COLUMNS | EVOMCTS_MIRROR_ROWS | EVOMCTS_TRANSPOSE};
  return options[0] == '\0' ? &game : NULL;
}
