/* Rock (move 0), paper (1) and scissors (2), where a win with rock is worth five times one with
 * paper, and one with scissors twice. The only safe odds are 2 : 5 : 1. */
#include "evomcts_game.h"

enum { Signs = 3 };

typedef struct {
  int signs[2], plies;
} State;

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) { return ((const State*)state)->plies % 2; }

static int list_moves(const void* state, uint32_t* moves) {
  for (int sign = 0; sign < Signs; sign++) moves[sign] = sign;
  return ((const State*)state)->plies < 2 ? Signs : 0;
}

static void play(void* state, uint32_t sign) {
  State* s = state;
  s->signs[s->plies++] = sign;
}

static float result(const void* state, int player) {
  static const float gains[Signs][Signs] = {{0, -1, 5}, {1, 0, -2}, {-5, 2, 0}};
  const State* s = state;
  return 0.5f + gains[s->signs[player]][s->signs[1 - player]] / 10;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)cells;
  numbers[0] = s->plies;
  numbers[1] = s->plies > player ? s->signs[player] : -1;
}

static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  if (player == 1 && s->plies == 1) s->signs[0] = seed % Signs;
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                                    .name = "roshambo",
                                    .players = 2,
                                    .state_size = sizeof(State),
                                    .max_moves = Signs,
                                    .numbers = 2,
                                    .start = start,
                                    .to_move = to_move,
                                    .moves = list_moves,
                                    .play = play,
                                    .result = result,
                                    .observe = observe,
                                    .guess = guess};
  return options[0] == '\0' ? &game : NULL;
}
