/* Two players on one side name six digits in turn, and both get the share of those that are 7. With
 * the option `one=1` a single player names them all, and `guess=1` adds a guess that does nothing.
 */
#include <string.h>

#include "evomcts_game.h"

enum { Digits = 10, Turns = 6, Wanted = 7 };

typedef struct {
  int players, turns, sevens;
} State;

static void start(const evomcts_game* game, void* state) {
  ((State*)state)->players = game->players;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turns % s->players;
}

static int list_moves(const void* state, uint32_t* moves) {
  for (int digit = 0; digit < Digits; digit++) moves[digit] = digit;
  return ((const State*)state)->turns < Turns ? Digits : 0;
}

static void play(void* state, uint32_t digit) {
  State* s = state;
  s->sevens += digit == Wanted;
  s->turns++;
}

static float result(const void* state, int player) {
  (void)player;
  return (float)((const State*)state)->sevens / Turns;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)player;
  (void)cells;
  numbers[0] = s->turns;
  numbers[1] = s->sevens;
}

static void guess(void* state, int player, uint64_t seed) {}

const evomcts_game* evomcts_open_game(const char* options) {
  static evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                              .name = "together",
                              .state_size = sizeof(State),
                              .max_moves = Digits,
                              .numbers = 2,
                              .start = start,
                              .to_move = to_move,
                              .moves = list_moves,
                              .play = play,
                              .result = result,
                              .observe = observe};
  game.players = strcmp(options, "one=1") == 0 ? 1 : 2;
  game.guess = strcmp(options, "guess=1") == 0 ? guess : NULL;
  return &game;
}
