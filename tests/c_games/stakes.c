/* A duel with results between 0 and 1. Move 0 is a sure win, worth 0.55. Move 1 is worth 1 nine
 * times in ten, and else loses with 0.45, so its mean is 0.945. */
#include "evomcts_game.h"

enum { Choosing, Gambling, Over };

typedef struct {
  int phase;
  float result;
} State;

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) {
  return ((const State*)state)->phase == Gambling ? EVOMCTS_CHANCE : 0;
}

static int list_moves(const void* state, uint32_t* moves) {
  static const int counts[] = {2, 10, 0};
  const int count = counts[((const State*)state)->phase];
  for (int move = 0; move < count; move++) moves[move] = move;
  return count;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (s->phase == Choosing) {
    *s = (State){move == 0 ? Over : Gambling, 0.55f};
  } else {
    *s = (State){Over, move == 0 ? 0.45f : 1};
  }
}

static float result(const void* state, int player) {
  const State* s = state;
  return player == 0 ? s->result : 1 - s->result;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  (void)cells;
  numbers[0] = ((const State*)state)->phase;
  numbers[1] = player;
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                                    .name = "stakes",
                                    .players = 2,
                                    .state_size = sizeof(State),
                                    .max_moves = 10,
                                    .numbers = 2,
                                    .start = start,
                                    .to_move = to_move,
                                    .moves = list_moves,
                                    .play = play,
                                    .result = result,
                                    .observe = observe};
  return options[0] == '\0' ? &game : NULL;
}
