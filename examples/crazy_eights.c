/* Crazy Eights, one deal for three. Everyone gets five cards, and one more starts the pile. In a
 * turn a player either draws a card or plays one that has the suit or the rank of the pile's top.
 * An eight may be played on anything, and its player then names the suit to follow. The deal ends
 * when a hand or the stock is empty, and the players with the fewest cards share the win. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Players = 3, Suits = 4, Ranks = 13, Cards = Suits * Ranks, Hand = 5, Eight = 6 };
/* A card is suit * Ranks + rank, with the two lowest. A move's code is a card, or one of these. */
enum { Draw = Cards, FirstSuit };
/* A card's owner is a player or one of these. */
enum { Stock = Players, Pile, Owners };
enum { Dealing, Choosing, Drawing, Naming };
enum { Unseen, Own, Gone, Top, Kinds };

typedef struct {
  uint8_t owner[Cards];
  uint8_t sizes[Owners];
  uint8_t top, suit;
  uint8_t phase, turn;
} State;

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int card = 0; card < Cards; card++) s->owner[card] = Stock;
  s->sizes[Stock] = Cards;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->phase == Dealing || s->phase == Drawing ? EVOMCTS_CHANCE : s->turn;
}

static int fewest_cards(const State* s) {
  int fewest = Cards;
  for (int player = 0; player < Players; player++) {
    if (s->sizes[player] < fewest) fewest = s->sizes[player];
  }
  return fewest;
}

static bool fits(const State* s, int card) {
  return card % Ranks == Eight || card % Ranks == s->top % Ranks || card / Ranks == s->suit;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  int count = 0;
  if (s->phase != Dealing && (fewest_cards(s) == 0 || s->sizes[Stock] == 0)) return 0;
  if (s->phase == Naming) {
    for (int suit = 0; suit < Suits; suit++) moves[count++] = FirstSuit + suit;
    return count;
  }
  const int owner = s->phase == Choosing ? s->turn : Stock;
  for (int card = 0; card < Cards; card++) {
    if (s->owner[card] == owner && (owner == Stock || fits(s, card))) moves[count++] = card;
  }
  if (owner != Stock) moves[count++] = Draw;
  return count;
}

static void give(State* s, int card, int owner) {
  s->sizes[s->owner[card]]--;
  s->sizes[owner]++;
  s->owner[card] = owner;
  if (owner != Pile) return;
  s->top = card;
  s->suit = card / Ranks;
}

static void begin_turn(State* s, int player) {
  s->phase = Choosing;
  s->turn = player % Players;
}

static void deal(State* s, int card) {
  const int dealt = Cards - s->sizes[Stock];
  give(s, card, dealt < Players * Hand ? dealt % Players : Pile);
  if (s->sizes[Pile] > 0) begin_turn(s, 0);
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (s->phase == Dealing) {
    deal(s, move);
  } else if (move == Draw) {
    s->phase = Drawing;
  } else if (s->phase == Naming) {
    s->suit = move - FirstSuit;
    begin_turn(s, s->turn + 1);
  } else if (s->phase == Choosing && move % Ranks == Eight) {
    give(s, move, Pile);
    s->phase = Naming;
  } else {
    give(s, move, s->phase == Drawing ? s->turn : Pile);
    begin_turn(s, s->turn + 1);
  }
}

/* The cards that the player does not hold. */
static float score(const void* state, int player) {
  const State* s = state;
  return Cards - s->sizes[player];
}

static float result(const void* state, int player) {
  const State* s = state;
  int winners = 0;
  for (int other = 0; other < Players; other++) winners += s->sizes[other] == s->sizes[player];
  return s->sizes[player] == fewest_cards(s) ? 1.0f / winners : 0;
}

static int kind_of(const State* s, int player, int card) {
  if (s->owner[card] == Pile) return card == s->top ? Top : Gone;
  return s->owner[card] == player ? Own : Unseen;
}

/* A row for each suit and a column for each rank. Seats are counted in the order of play. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  for (int card = 0; card < Cards; card++) cells[card] = kind_of(s, player, card);
  for (int seat = 0; seat < Players; seat++) numbers[seat] = s->sizes[(player + seat) % Players];
  numbers[3] = s->sizes[Stock];
  numbers[4] = (Players + s->turn - player) % Players;
  numbers[5] = s->suit;
  numbers[6] = s->phase;
}

/* Anyone may draw at any turn, so the play rules out no hand. Only their sizes are known. */
static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  uint8_t places[Cards];
  int left = 0;
  for (int owner = 0; owner < Pile; owner++) {
    for (int i = 0; owner != player && i < s->sizes[owner]; i++) places[left++] = owner;
  }
  for (int card = 0; card < Cards && left > 0; card++) {
    if (kind_of(s, player, card) != Unseen) continue;
    const int place = evomcts_below(&seed, left);
    s->owner[card] = places[place];
    places[place] = places[--left];
  }
}

/* Such as 2c, Th, draw and spades. */
static void notation(const void* state, uint32_t move, char* text) {
  static const char* const words[] = {"draw", "clubs", "diamonds", "spades", "hearts"};
  (void)state;
  if (move >= Draw) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%s", words[move - Draw]);
  } else {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%c", "23456789TJQKA"[move % Ranks],
             "cdsh"[move / Ranks]);
  }
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  *from = EVOMCTS_NO_CELL;
  *to = to_move(state) == EVOMCTS_CHANCE || move >= Draw ? EVOMCTS_NO_CELL : (int)move;
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  for (int seat = 1; seat < Players; seat++) {
    const int player = (viewer + seat) % Players;
    EVOMCTS_SAY(picture, 0, 0.6 * seat - 2.7, EVOMCTS_SEAT + player, "Player %d holds %d",
                1 + player, s->sizes[player]);
  }
  EVOMCTS_NAME(evomcts_add(picture, EVOMCTS_CARD, -1.5, 0, EVOMCTS_DARK), "draw");
  EVOMCTS_SAY(picture, -1.5, 1.1, EVOMCTS_SHADED, "Stock: %d", s->sizes[Stock]);
  if (s->sizes[Pile] > 0) {
    notation(s, s->top, evomcts_add(picture, EVOMCTS_CARD, 1.5, 0, EVOMCTS_LIGHT)->text);
    notation(s, FirstSuit + s->suit,
             evomcts_add(picture, EVOMCTS_TEXT, 1.5, 1.1, EVOMCTS_LIGHT)->text);
  }
  for (int card = 0, held = 0; card < Cards; card++) {
    if (s->owner[card] != viewer) continue;
    const int row = held / 7, column = held++ % 7;
    notation(s, card,
             evomcts_add(picture, EVOMCTS_CARD, 1.1 * (column - 3), 2.4 + 1.5 * row, EVOMCTS_LIGHT)
                 ->name);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"unseen", "own", "gone", "top"};
  static const char* const number_names[] = {"own_cards",    "next_cards", "last_cards", "stock",
                                             "seat_to_move", "suit",       "phase"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "crazy_eights",
      .players = Players,
      .state_size = sizeof(State),
      .max_moves = Cards,
      .rows = Suits,
      .columns = Ranks,
      .kinds = Kinds,
      .numbers = 7,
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
  return options[0] == '\0' ? &game : NULL;
}
