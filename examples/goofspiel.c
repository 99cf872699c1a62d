/* Goofspiel, in which both players move at once. Each holds the cards from 1 to 13, and a third
 * suit are the prizes. Chance turns up a prize, and each player bids a card for it in secret. The
 * higher bid takes the prize, and equal bids lose it for both. After 13 rounds the higher sum of
 * prizes wins. The option `cards=N` plays with fewer.
 *
 * Moves at once are written as moves in turn: the first player's bid lies face down until the
 * second has bid too. observe() hides it from the second player, and guess() replaces it. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "evomcts_game.h"

enum { MostCards = 13 };
enum { Gone, Own, Enemy, Prize, Offered, OwnBid, Kinds };

/* A set of cards has the bit of each one's number, and 0 is no card. */
typedef struct {
  uint16_t hands[2], prizes; /* A card stays in its set until the round is over. */
  uint8_t points[2];
  uint8_t offered, first_bid, cards;
  uint8_t last_prize, last_bids[2];
} State;

static bool has(uint16_t cards, int card) { return cards >> card & 1; }

static int list_cards(uint16_t cards, uint32_t* list) {
  int count = 0;
  for (int card = 1; card <= MostCards; card++) {
    if (has(cards, card)) list[count++] = card;
  }
  return count;
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  s->cards = game->columns;
  s->hands[0] = s->hands[1] = s->prizes = (2 << s->cards) - 2;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->offered == 0 ? EVOMCTS_CHANCE : s->first_bid != 0;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  return list_cards(s->offered == 0 ? s->prizes : s->hands[to_move(s)], moves);
}

static void settle(State* s, int first, int second) {
  if (first != second) s->points[second > first] += s->offered;
  s->hands[0] ^= 1 << first;
  s->hands[1] ^= 1 << second;
  s->prizes ^= 1 << s->offered;
  s->last_prize = s->offered;
  s->last_bids[0] = first;
  s->last_bids[1] = second;
  s->offered = s->first_bid = 0;
}

static void play(void* state, uint32_t card) {
  State* s = state;
  if (s->offered == 0) {
    s->offered = card;
  } else if (s->first_bid == 0) {
    s->first_bid = card;
  } else {
    settle(s, s->first_bid, card);
  }
}

/* Any card of the hand will do. The search works out which of them a good player would bid. */
static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  uint32_t hand[MostCards];
  if (player == 0 || s->first_bid == 0) return;
  const int count = list_cards(s->hands[0], hand);
  if (count > 0) s->first_bid = hand[seed % count];
}

static float score(const void* state, int player) {
  const State* s = state;
  return s->points[player];
}

static float result(const void* state, int player) {
  const float lead = score(state, player) - score(state, 1 - player);
  if (lead == 0) return 0.5f;
  return lead > 0 ? 1 : 0;
}

/* The rows are the player's hand, the prizes and the enemy's hand. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  uint8_t *own = cells, *prizes = own + s->cards, *enemy = prizes + s->cards;
  for (int card = 1; card <= s->cards; card++) {
    own[card - 1] = has(s->hands[player], card) ? Own : Gone;
    prizes[card - 1] = has(s->prizes, card) ? Prize : Gone;
    enemy[card - 1] = has(s->hands[1 - player], card) ? Enemy : Gone;
  }
  if (s->offered != 0) prizes[s->offered - 1] = Offered;
  if (s->first_bid != 0 && player == 0) own[s->first_bid - 1] = OwnBid;
  numbers[0] = s->points[player];
  numbers[1] = s->points[1 - player];
}

static void move_cells(const void* state, uint32_t card, int* from, int* to) {
  (void)state;
  *from = EVOMCTS_NO_CELL;
  *to = (int)card - 1;
}

/* Such as prize7 and bid8. */
static void notation(const void* state, uint32_t card, char* text) {
  const char* kind = to_move(state) == EVOMCTS_CHANCE ? "prize" : "bid";
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%s%d", kind, (int)card);
}

static void draw_row(uint16_t cards, double y, const char* title, evomcts_picture* picture) {
  EVOMCTS_SAY(picture, 0, y - 0.65, EVOMCTS_SHADED, "%s", title);
  for (int card = 1; card <= MostCards; card++) {
    if (!has(cards, card)) continue;
    evomcts_shape* shape = evomcts_add(picture, EVOMCTS_CARD, 0.58 * (card - 7), y, EVOMCTS_LIGHT);
    EVOMCTS_LABEL(evomcts_resize(shape, 0.54, 0.72), "%d", card);
  }
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  draw_row(s->hands[1 - viewer], -3.2, "The other hand", picture);
  draw_row(s->prizes & ~(1 << s->offered), -1.7, "Prizes to come", picture);
  if (s->offered != 0)
    EVOMCTS_LABEL(evomcts_add(picture, EVOMCTS_CARD, -2.5, 0, EVOMCTS_GOLD), "%d", s->offered);
  for (int player = 0; player < 2; player++) {
    EVOMCTS_SAY(picture, 1.2, 0.7 * player - 0.35, EVOMCTS_SEAT + player, "Player %d has %d",
                1 + player, s->points[player]);
  }
  if (s->last_prize != 0) {
    EVOMCTS_SAY(picture, 0, 1.15, EVOMCTS_LIGHT, "For the %d, you bid %d against %d", s->last_prize,
                s->last_bids[viewer], s->last_bids[1 - viewer]);
  }
  for (int card = 1; card <= s->cards; card++) {
    if (!has(s->hands[viewer], card)) continue;
    const int row = (card - 1) / 7,
              colour = viewer == 0 && card == s->first_bid ? EVOMCTS_SHADED : EVOMCTS_LIGHT;
    evomcts_shape* shape =
        evomcts_add(picture, EVOMCTS_CARD, 1.1 * ((card - 1) % 7 - 3), 2.3 + 1.5 * row, colour);
    EVOMCTS_LABEL(shape, "%d", card);
    EVOMCTS_NAME(shape, "bid%d", card);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[Kinds] = {"gone",  "own",     "enemy",
                                                "prize", "offered", "own_bid"};
  static const char* const number_names[] = {"own_points", "enemy_points"};
  int cards = MostCards;
  const evomcts_option known[] = {{"cards", &cards, 2, MostCards}};
  if (!evomcts_read_options(options, known, 1)) return NULL;
  /* Not static, since several sizes may be open at once. It lasts as long as the program. */
  evomcts_game* game = malloc(sizeof *game);
  if (game == NULL) return NULL;
  *game = (evomcts_game){
      .abi = EVOMCTS_GAME_ABI,
      .name = "goofspiel",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = cards,
      .rows = 3,
      .columns = cards,
      .kinds = Kinds,
      .numbers = 2,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .kind_names = kind_names,
      .number_names = number_names,
      .notation = notation,
      .move_cells = move_cells,
      .score = score,
      .guess = guess,
      .draw = draw,
  };
  return game;
}
