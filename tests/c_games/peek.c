/* Each player is dealt a digit that only it sees, and then names the other's. The author has
 * forgotten guess(), which the option `guess=1` adds. */
#include "evomcts_game.h"

enum { Digits = 10 };

typedef struct {
  int plies, cards[2], calls[2];
} State;

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) {
  const State* s = state;
  return s->plies < 2 ? EVOMCTS_CHANCE : s->plies % 2;
}

static int list_moves(const void* state, uint32_t* moves) {
  for (int digit = 0; digit < Digits; digit++) moves[digit] = digit;
  return ((const State*)state)->plies < 4 ? Digits : 0;
}

static void play(void* state, uint32_t digit) {
  State* s = state;
  (s->plies < 2 ? s->cards : s->calls)[s->plies % 2] = digit;
  s->plies++;
}

static float result(const void* state, int player) {
  const State* s = state;
  const int own = s->calls[player] == s->cards[1 - player];
  const int other = s->calls[1 - player] == s->cards[player];
  return 0.5f * (1 + own - other);
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)cells;
  numbers[0] = s->plies;
  numbers[1] = s->cards[player];
  numbers[2] = s->calls[player];
  numbers[3] = s->calls[1 - player];
}

static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  if (s->plies > 1 - player) s->cards[1 - player] = seed % Digits;
}

const evomcts_game* evomcts_open_game(const char* options) {
  static evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                              .name = "peek",
                              .players = 2,
                              .state_size = sizeof(State),
                              .max_moves = Digits,
                              .numbers = 4,
                              .start = start,
                              .to_move = to_move,
                              .moves = list_moves,
                              .play = play,
                              .result = result,
                              .observe = observe};
  game.guess = options[0] != '\0' ? guess : NULL;
  return &game;
}
