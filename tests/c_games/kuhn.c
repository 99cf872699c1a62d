/* Kuhn poker. Each player stakes a chip and is dealt one of three cards. In turn they pass (move 0)
 * or bet a chip (move 1), and a pass after a bet gives up. A result is a half plus a quarter for
 * each chip won, so the game is worth 1/2 - 1/72 to the first player (Kuhn). */
#include "evomcts_game.h"

enum { Cards = 3, Pass = 0, Bet = 1 };

typedef struct {
  int cards[2]; /* From 1, or 0 before the deal. */
  int bets[2], moves;
} State;

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) {
  const State* s = state;
  return s->cards[1] == 0 ? EVOMCTS_CHANCE : s->moves % 2;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  int count = 0;
  if (s->cards[1] == 0) {
    for (int card = 1; card <= Cards; card++) {
      if (card != s->cards[0]) moves[count++] = card;
    }
  } else if (s->moves < 2 || (s->moves == 2 && s->bets[1] > s->bets[0])) {
    moves[count++] = Pass;
    moves[count++] = Bet;
  }
  return count;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (s->cards[1] == 0) {
    s->cards[s->cards[0] != 0] = move;
  } else {
    s->bets[s->moves++ % 2] = move;
  }
}

static float result(const void* state, int player) {
  const State* s = state;
  const int* decides = s->bets[0] == s->bets[1] ? s->cards : s->bets;
  const int chips = 1 + (s->bets[0] & s->bets[1]);
  return 0.5f + 0.25f * (decides[player] > decides[1 - player] ? chips : -chips);
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)cells;
  numbers[0] = s->cards[player];
  numbers[1] = s->bets[player];
  numbers[2] = s->bets[1 - player];
  numbers[3] = s->moves;
  numbers[4] = player;
}

static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  const int own = s->cards[player];
  if (s->cards[1 - player] == 0) return;
  s->cards[1 - player] = 1 + (own + seed % (Cards - (own != 0))) % Cards;
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                                    .name = "kuhn",
                                    .players = 2,
                                    .state_size = sizeof(State),
                                    .max_moves = Cards,
                                    .numbers = 5,
                                    .start = start,
                                    .to_move = to_move,
                                    .moves = list_moves,
                                    .play = play,
                                    .result = result,
                                    .observe = observe,
                                    .guess = guess};
  return options[0] == '\0' ? &game : NULL;
}
