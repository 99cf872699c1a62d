/* The first player takes a sure 0.2 with move 0, or hides a coin in one of the cups 1 to 4. The
 * second lifts a cup, and wins if the coin is there. So hiding it is worth 0.75. */
#include "evomcts_game.h"

enum { Cups = 4 };

typedef struct {
  int plies, cup, lifted;
} State;

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) { return ((const State*)state)->plies % 2; }

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  int count = 0;
  if (s->plies == 2 || (s->plies == 1 && s->cup == 0)) return 0;
  for (int move = s->plies; move <= Cups; move++) moves[count++] = move;
  return count;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  *(s->plies++ == 0 ? &s->cup : &s->lifted) = move;
}

static float result(const void* state, int player) {
  const State* s = state;
  const float first = s->cup == 0 ? 0.2f : s->cup != s->lifted;
  return player == 0 ? first : 1 - first;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)cells;
  numbers[0] = s->plies;
  numbers[1] = player;
  numbers[2] = player == 1 && s->plies < 2 ? 0 : s->cup;
  numbers[3] = s->lifted;
}

static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  if (player == 1 && s->plies == 1) s->cup = 1 + seed % Cups;
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                                    .name = "pennies",
                                    .players = 2,
                                    .state_size = sizeof(State),
                                    .max_moves = Cups + 1,
                                    .numbers = 4,
                                    .start = start,
                                    .to_move = to_move,
                                    .moves = list_moves,
                                    .play = play,
                                    .result = result,
                                    .observe = observe,
                                    .guess = guess};
  return options[0] == '\0' ? &game : NULL;
}
