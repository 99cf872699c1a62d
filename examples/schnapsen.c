/* Schnapsen, one deal for two. Each suit has a jack, queen, king, ten and ace, in that order, worth
 * 2, 3, 4, 10 and 11 points. A card is turned up for trumps; as the suits are alike, it is always a
 * heart here. Each player holds five cards, and after each trick both draw from the talon, the
 * winner first and the open card last. While the talon lasts any card may be played, and the leader
 * may swap the jack of trumps for the open card, or close the talon. After that a player must
 * follow suit and win the trick if it can, or else trump. A leader who holds a suit's king and
 * queen may show them and lead one: this marriage is worth 20 points, or 40 in trumps, once it has
 * a trick. The first to 66 points wins. Failing that, a player who closed loses, and otherwise the
 * last trick wins. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Suits = 4, Ranks = 5, Cards = Suits * Ranks, Hand = 5, Goal = 66 };
enum { Jack, Queen, King };
/* A card is suit * Ranks + rank. */
enum { Trumps = 0, JackOfTrumps = Trumps * Ranks + Jack, NoCard = Cards };
/* A move's code is the card dealt or played, Marry plus the card led, Swap or Close. */
enum { Marry = Cards, Swap = Marry + Cards, Close };
/* A card's place is a player's hand or one of these. */
enum { InTalon = 2, FaceUp, OnTable, Taken };
enum { Unseen, Own, Enemy, Open, Led, Gone };

typedef struct {
  uint8_t place[Cards];
  bool shown[Cards], lacks[2][Cards]; /* What the play so far has shown to both. */
  uint8_t points[2], marriages[2];
  bool closed[2];
  uint8_t open, led; /* The open card and the one on the table, or NoCard. */
  uint8_t trick[2];  /* The last that was taken. */
  uint8_t talon;     /* Its cards, the open one included. */
  uint8_t draws;     /* How many cards chance is still to give, to each player in turn. */
  uint8_t turn;
} State;

static int suit_of(int card) { return card / Ranks; }

static bool can_draw(const State* s) { return s->talon > 0 && !s->closed[0] && !s->closed[1]; }

static float score(const void* state, int player) {
  const State* s = state;
  return s->points[player] > 0 ? s->points[player] + s->marriages[player] : 0;
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int card = 0; card < Cards; card++) s->place[card] = InTalon;
  s->open = s->led = NoCard;
  s->talon = Cards;
  s->draws = 2 * Hand;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->draws > 0 ? EVOMCTS_CHANCE : s->turn;
}

static int cards_in(const State* s, int place, uint32_t* cards) {
  int count = 0;
  for (int card = 0; card < Cards; card++) {
    if (s->place[card] == place) cards[count++] = card;
  }
  return count;
}

static bool beats(int card, int led) {
  return suit_of(card) == suit_of(led) ? card > led : suit_of(card) == Trumps;
}

/* Without a talon, the follower must play a card of the highest duty that it holds. */
static int duty(const State* s, int card) {
  return can_draw(s) ? 0 : 2 * (suit_of(card) == suit_of(s->led)) + beats(card, s->led);
}

static int keep_dutiful(const State* s, uint32_t* cards, int count) {
  int kept = 0, highest = 0;
  for (int i = 0; i < count; i++) {
    if (duty(s, cards[i]) > highest) {
      highest = duty(s, cards[i]);
      kept = 0;
    }
    if (duty(s, cards[i]) == highest) cards[kept++] = cards[i];
  }
  return kept;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (score(s, 0) >= Goal || score(s, 1) >= Goal) return 0;
  if (s->draws > 0) {
    const int count = cards_in(s, s->talon > 1 ? InTalon : FaceUp, moves);
    return s->open == NoCard ? Ranks : count; /* The trumps come first. */
  }
  int count = cards_in(s, s->turn, moves);
  if (s->led != NoCard) return keep_dutiful(s, moves, count);
  for (int jack = 0; jack < Cards; jack += Ranks) {
    if (s->place[jack + Queen] != s->turn || s->place[jack + King] != s->turn) continue;
    moves[count++] = Marry + jack + Queen;
    moves[count++] = Marry + jack + King;
  }
  if (can_draw(s) && s->place[JackOfTrumps] == s->turn) moves[count++] = Swap;
  if (can_draw(s)) moves[count++] = Close;
  return count;
}

static void turn_up(State* s, int card) {
  s->open = card;
  s->place[card] = FaceUp;
  s->shown[card] = true;
}

static void take_card(State* s, int card) {
  s->place[card] = (s->turn + s->draws) % 2;
  s->draws--;
  s->talon--;
}

static void lead(State* s, int card) {
  s->led = card;
  s->place[card] = OnTable;
  s->turn = 1 - s->turn;
}

static void marry(State* s, int card) {
  const int jack = suit_of(card) * Ranks;
  s->shown[jack + Queen] = s->shown[jack + King] = true;
  s->marriages[s->turn] += suit_of(card) == Trumps ? 40 : 20;
  lead(s, card);
}

static void follow(State* s, int card) {
  static const int worth[Ranks] = {2, 3, 4, 10, 11};
  for (int other = 0; other < Cards; other++) {
    s->lacks[s->turn][other] |= duty(s, other) > duty(s, card);
  }
  if (!beats(card, s->led)) s->turn = 1 - s->turn;
  s->points[s->turn] += worth[card % Ranks] + worth[s->led % Ranks];
  s->place[card] = s->place[s->led] = Taken;
  s->trick[0] = s->led;
  s->trick[1] = card;
  s->led = NoCard;
  if (can_draw(s)) s->draws = 2;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (s->open == NoCard) {
    turn_up(s, move);
  } else if (s->draws > 0) {
    take_card(s, move);
  } else if (s->led != NoCard) {
    follow(s, move);
  } else if (move == Close) {
    s->closed[s->turn] = true;
  } else if (move == Swap) {
    s->place[s->open] = s->turn;
    turn_up(s, JackOfTrumps);
  } else if (move >= Marry) {
    marry(s, move - Marry);
  } else {
    lead(s, move);
  }
}

static float result(const void* state, int player) {
  const State* s = state;
  if (score(s, 0) >= Goal || score(s, 1) >= Goal) return score(s, player) >= Goal;
  if (s->closed[0] || s->closed[1]) return !s->closed[player];
  return s->turn == player;
}

static int kind_of(const State* s, int player, int card) {
  const int place = s->place[card];
  if (place == player) return Own;
  if (place == FaceUp) return Open;
  if (place == OnTable) return Led;
  if (place == Taken) return Gone;
  return s->shown[card] ? Enemy : Unseen;
}

/* A row for each suit, trumps first, and a column for each rank. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  for (int card = 0; card < Cards; card++) cells[card] = kind_of(s, player, card);
  numbers[0] = s->points[player] + s->marriages[player];
  numbers[1] = s->points[1 - player] + s->marriages[1 - player];
  numbers[2] = s->closed[player];
  numbers[3] = s->closed[1 - player];
  numbers[4] = s->talon;
  numbers[5] = s->turn == player;
}

/* Puts every unseen card back in the talon, and gives the enemy as many as it had. */
static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  const int enemy = 1 - player;
  int pile[Cards], size = 0, held = 0;
  for (int card = 0; card < Cards; card++) {
    if (kind_of(s, player, card) != Unseen || s->lacks[enemy][card]) continue;
    held += s->place[card] == enemy;
    s->place[card] = InTalon;
    pile[size++] = card;
  }
  for (; held > 0; held--) {
    const int drawn = evomcts_below(&seed, size);
    s->place[pile[drawn]] = enemy;
    pile[drawn] = pile[--size];
  }
}

/* Such as Ah, Qs+ for a marriage, swap and close. */
static void notation(const void* state, uint32_t move, char* text) {
  const int card = move % Cards;
  (void)state;
  if (move >= Swap) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%s", move == Swap ? "swap" : "close");
  } else {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%c%s", "JQKTA"[card % Ranks], "hsdc"[suit_of(card)],
             move >= Marry ? "+" : "");
  }
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  const bool plays_card = to_move(state) != EVOMCTS_CHANCE && move < Swap;
  *from = EVOMCTS_NO_CELL;
  *to = plays_card ? (int)move % Cards : EVOMCTS_NO_CELL;
}

static evomcts_shape* add_card(evomcts_picture* picture, double x, double y) {
  return evomcts_add(picture, EVOMCTS_CARD, 1.1 * x, y, EVOMCTS_LIGHT);
}

/* The cards that the enemy has shown come first, so their places tell nothing of the others. */
static void draw_hands(const State* s, int viewer, evomcts_picture* picture) {
  int own = 0, known = 0, held = 0;
  for (int card = 0; card < Cards; card++) {
    const int kind = kind_of(s, viewer, card);
    if (kind == Own) notation(s, card, add_card(picture, own++ - 2, 2.3)->name);
    if (kind == Enemy) notation(s, card, add_card(picture, known++ - 2, -2.3)->text);
    held += s->place[card] == 1 - viewer;
  }
  while (known < held) add_card(picture, known++ - 2, -2.3);
}

/* A trick stays on the table until the next one is led. */
static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  draw_hands(s, viewer, picture);
  for (int player = 0; player < 2; player++) {
    EVOMCTS_SAY(picture, 0, player == viewer ? 3.5 : -3.5, EVOMCTS_SEAT + player,
                "Player %d: %g of %d%s", 1 + player, score(s, player), Goal,
                s->closed[player] ? ", has closed" : "");
  }
  if (s->talon > 1) add_card(picture, -2.5, 0);
  if (can_draw(s) && s->open != NoCard) notation(s, s->open, add_card(picture, -1.5, 0)->text);
  EVOMCTS_SAY(picture, 0, -1.15, EVOMCTS_SHADED, "Hearts are trumps. Talon: %d", s->talon);
  if (s->led != NoCard) {
    notation(s, s->led, add_card(picture, 1, 0)->text);
  } else if (s->points[0] + s->points[1] > 0) {
    for (int i = 0; i < 2; i++) notation(s, s->trick[i], add_card(picture, 1 + i, 0)->text);
    EVOMCTS_SAY(picture, 0, 1.15, EVOMCTS_LIGHT, "Player %d took the trick", 1 + s->turn);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"unseen", "own", "enemy", "open", "led", "gone"};
  static const char* const number_names[] = {"own_points",   "enemy_points", "own_closed",
                                             "enemy_closed", "talon",        "own_turn"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "schnapsen",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = Cards,
      .rows = Suits,
      .columns = Ranks,
      .kinds = 6,
      .numbers = 6,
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
