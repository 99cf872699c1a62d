/* For three. Chance shows a card of the deck, and the mover keeps it or puts it back. Each result
 * is the worth of the cards kept, so the results have no fixed sum. Keeping a card reorders the
 * deck, and the cards with odd numbers are three times as likely as the others. */
#include "evomcts_game.h"

enum { Players = 3, Cards = 40, Turns = 9, PutBack = Cards, Keep };

typedef struct {
  uint8_t deck[Cards], left, turn, shown, has_shown, worth[Players];
} State;

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int card = 0; card < Cards; ++card) s->deck[card] = card;
  s->left = Cards;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->has_shown ? s->turn % Players : EVOMCTS_CHANCE;
}

static int moves(const void* state, uint32_t* list) {
  const State* s = state;
  if (s->turn == Turns) return 0;
  if (s->has_shown) {
    list[0] = PutBack;
    list[1] = Keep;
    return 2;
  }
  for (int i = 0; i < s->left; ++i) list[i] = s->deck[i];
  return s->left;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  s->has_shown = move < Cards;
  if (s->has_shown) {
    s->shown = (uint8_t)move;
    return;
  }
  if (move == Keep) {
    int at = 0;
    while (s->deck[at] != s->shown) ++at;
    s->deck[at] = s->deck[0];
    --s->left;
    for (int i = 0; i < s->left; ++i) s->deck[i] = s->deck[i + 1];
    s->worth[s->turn % Players] += s->shown;
  }
  ++s->turn;
}

static uint32_t weight(const void* state, uint32_t outcome) {
  (void)state;
  return outcome % 2 == 1 ? 3 : 1;
}

static float result(const void* state, int player) {
  return (float)((const State*)state)->worth[player] / 128;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  (void)cells;
  numbers[0] = ((const State*)state)->worth[player];
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                                    .name = "draft",
                                    .players = Players,
                                    .state_size = sizeof(State),
                                    .max_moves = Cards,
                                    .numbers = 1,
                                    .start = start,
                                    .to_move = to_move,
                                    .moves = moves,
                                    .play = play,
                                    .result = result,
                                    .observe = observe,
                                    .weight = weight};
  return *options == 0 ? &game : NULL;
}
