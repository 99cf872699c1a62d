/* Hearts, one deal for four. Everyone gets 13 cards and passes three of them to the left. The two
 * of clubs leads. Players follow suit if they can, and the highest card of the suit led takes the
 * trick and leads to the next. Each heart taken costs a point and the queen of spades 13. Unless
 * the hand has nothing else, none of these may go on the first trick, and no heart may be led
 * before one has been played. The players with the fewest points share the win, but one who takes
 * all 26 has shot the moon and wins alone. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Players = 4, Suits = 4, Ranks = 13, Cards = Suits * Ranks, Passes = 3, Moon = 26 };
enum { Clubs, Diamonds, Spades, Hearts };
/* A card is suit * Ranks + rank, with the two lowest. A move's code is the card dealt, passed or
 * played. */
enum { TwoOfClubs = Clubs * Ranks, QueenOfSpades = Spades * Ranks + 10 };
/* A card's owner is a player or the deck. */
enum { Deck = Players, Owners };
/* A card in the trick is OwnTrick plus its player's seat, counted from the one who looks. */
enum { Unseen, Own, Passed, Gone, OwnTrick, Kinds = OwnTrick + Players };

typedef struct {
  uint8_t owner[Cards]; /* A played card keeps its last owner. */
  bool passed[Cards], played[Cards];
  bool lacks[Owners][Cards]; /* What the play so far has shown to everyone. */
  uint8_t trick[Players];    /* In the order of play, over the last trick's. */
  uint8_t points[Players];
  uint8_t deals, passes, plays; /* How many cards have been dealt, passed and played. */
  uint8_t turn;
  bool hearts_broken;
} State;

static int suit_of(int card) { return card / Ranks; }

static int points_of(int card) { return card == QueenOfSpades ? 13 : suit_of(card) == Hearts; }

static int left_of(int player) { return (player + 1) % Players; }

static bool is_passing(const State* s) { return s->passes < Players * Passes; }

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int card = 0; card < Cards; card++) s->owner[card] = Deck;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->deals < Cards ? EVOMCTS_CHANCE : s->turn;
}

/* Whether the mover may play this card while it holds others that it may play. */
static bool is_proper(const State* s, int card) {
  if (s->plays == 0) return card == TwoOfClubs;
  if (s->plays % Players == 0) return s->hearts_broken || suit_of(card) != Hearts;
  return suit_of(card) == suit_of(s->trick[0]);
}

static bool is_harmless(const State* s, int card) {
  return s->plays >= Players || points_of(card) == 0;
}

static bool is_unpassed(const State* s, int card) { return !s->passed[card]; }

/* Keeps the cards that meet a rule, unless none does, and counts what is left. */
static int prefer(const State* s, bool (*rule)(const State*, int), uint32_t* cards, int count) {
  int kept = 0;
  for (int i = 0; i < count; i++) {
    if (rule(s, cards[i])) cards[kept++] = cards[i];
  }
  return kept > 0 ? kept : count;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  const int owner = s->deals < Cards ? Deck : s->turn;
  int count = 0;
  for (int card = 0; card < Cards; card++) {
    if (s->owner[card] == owner && !s->played[card]) moves[count++] = card;
  }
  if (owner == Deck) return count;
  if (is_passing(s)) return prefer(s, is_unpassed, moves, count);
  return prefer(s, is_harmless, moves, prefer(s, is_proper, moves, count));
}

/* The cards change hands once everyone has chosen. */
static void pass(State* s, int chosen) {
  s->passed[chosen] = true;
  s->passes++;
  s->turn = s->passes / Passes;
  if (is_passing(s)) return;
  for (int card = 0; card < Cards; card++) {
    if (s->passed[card]) s->owner[card] = left_of(s->owner[card]);
  }
  s->turn = s->owner[TwoOfClubs];
  for (int player = 0; player < Players; player++) s->lacks[player][TwoOfClubs] = player != s->turn;
}

/* A card that breaks a rule shows that the mover has none that meets it. */
static void note_lack(State* s, bool (*rule)(const State*, int), int played) {
  if (rule(s, played)) return;
  for (int card = 0; card < Cards; card++) s->lacks[s->turn][card] |= rule(s, card);
}

static void take_trick(State* s) {
  int best = s->trick[0], points = 0;
  for (int i = 0; i < Players; i++) {
    const int card = s->trick[i];
    if (suit_of(card) == suit_of(best) && card > best) best = card;
    points += points_of(card);
  }
  s->turn = s->owner[best];
  s->points[s->turn] += points;
}

static void play(void* state, uint32_t card) {
  State* s = state;
  if (s->deals < Cards) {
    s->owner[card] = s->deals++ % Players;
  } else if (is_passing(s)) {
    pass(s, card);
  } else {
    note_lack(s, is_proper, card);
    note_lack(s, is_harmless, card);
    s->played[card] = true;
    s->trick[s->plays++ % Players] = card;
    s->hearts_broken |= suit_of(card) == Hearts;
    s->turn = left_of(s->turn);
    if (s->plays % Players == 0) take_trick(s);
  }
}

/* The points that the player has avoided. */
static float score(const void* state, int player) {
  const State* s = state;
  return Moon - s->points[player];
}

static float result(const void* state, int player) {
  const State* s = state;
  int winners = 0;
  for (int other = 0; other < Players; other++) {
    if (s->points[other] == Moon) return other == player;
  }
  for (int other = 0; other < Players; other++) {
    if (s->points[other] < s->points[player]) return 0;
    winners += s->points[other] == s->points[player];
  }
  return 1.0f / winners;
}

/* Whether the player knows which of this owner's cards were passed. */
static bool knows_passes(const State* s, int player, int owner) {
  return owner == player || (!is_passing(s) && owner == left_of(player));
}

static int kind_of(const State* s, int player, int card) {
  const int owner = s->owner[card];
  if (s->played[card]) return Gone;
  if (owner == player) return is_passing(s) && s->passed[card] ? Passed : Own;
  return s->passed[card] && knows_passes(s, player, owner) ? Passed : Unseen;
}

/* A row for each suit and a column for each rank. Seats are counted to the left. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  const int in_trick = s->plays % Players;
  for (int card = 0; card < Cards; card++) cells[card] = kind_of(s, player, card);
  for (int i = 0; i < in_trick; i++) {
    cells[s->trick[i]] = OwnTrick + (Players + s->owner[s->trick[i]] - player) % Players;
  }
  for (int seat = 0; seat < Players; seat++) numbers[seat] = s->points[(player + seat) % Players];
  numbers[4] = (Players + s->turn - player) % Players;
  numbers[5] = (s->plays - in_trick) / (float)Players;
  numbers[6] = in_trick > 0 ? 1 + suit_of(s->trick[0]) : 0;
  numbers[7] = s->hearts_broken;
}

/* For each owner, how many unseen cards it is still to get, and how many of those left it could. */
typedef struct {
  int needs[Owners], offers[Owners];
} Redeal;

/* Chooses by need, but an owner who needs all that it could get comes first. With three hands to
 * fill, and the cards that fit only one of them dealt first, this never meets a dead end. */
static int choose_owner(const State* s, int card, Redeal* redeal, uint64_t* seed) {
  int tickets[Owners], total = 0, chosen = -1;
  for (int owner = 0; owner < Owners; owner++) {
    const int needs = s->lacks[owner][card] ? 0 : redeal->needs[owner];
    if (needs > 0 && needs == redeal->offers[owner]--) chosen = owner;
    tickets[owner] = total += needs;
  }
  if (chosen < 0) {
    const int ticket = evomcts_below(seed, total);
    for (chosen = 0; tickets[chosen] <= ticket;) chosen++;
  }
  redeal->needs[chosen]--;
  return chosen;
}

/* Deals the unseen cards anew. Of their true owners it uses only how many each has. */
static void redeal_unseen(State* s, int player, uint64_t* seed) {
  Redeal redeal = {{0}, {0}};
  int by_takers[Players][Cards], sizes[Players] = {0};
  for (int card = 0; card < Cards; card++) {
    if (kind_of(s, player, card) != Unseen) continue;
    int takers = 0;
    for (int owner = 0; owner < Owners; owner++) {
      redeal.offers[owner] += !s->lacks[owner][card];
      takers += owner != player && owner != Deck && !s->lacks[owner][card];
    }
    redeal.needs[s->owner[card]]++;
    by_takers[takers][sizes[takers]++] = card;
  }
  for (int takers = 1; takers < Players; takers++) {
    for (int i = 0; i < sizes[takers]; i++) {
      const int card = by_takers[takers][i];
      s->owner[card] = choose_owner(s, card, &redeal, seed);
    }
  }
}

/* The player sees neither the others' hands nor what they have passed to each other. */
static void guess(void* state, int player, uint64_t seed) {
  State* s = state;
  int passes[Owners] = {0};
  for (int card = 0; card < Cards; card++) {
    if (!s->passed[card] || knows_passes(s, player, s->owner[card])) continue;
    s->passed[card] = false;
    passes[s->owner[card]]++;
  }
  redeal_unseen(s, player, &seed);
  for (int owner = 0; owner < Players; owner++) {
    while (passes[owner] > 0) {
      const int card = evomcts_below(&seed, Cards);
      if (s->owner[card] != owner || s->passed[card]) continue;
      s->passed[card] = true;
      passes[owner]--;
    }
  }
}

/* Such as 2c, Th and Qs. */
static void notation(const void* state, uint32_t card, char* text) {
  (void)state;
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%c", "23456789TJQKA"[card % Ranks],
           "cdsh"[suit_of(card)]);
}

static void move_cells(const void* state, uint32_t card, int* from, int* to) {
  *from = EVOMCTS_NO_CELL;
  *to = to_move(state) == EVOMCTS_CHANCE ? EVOMCTS_NO_CELL : (int)card;
}

/* A card that was passed to the viewer is gold, and one that it is passing is shaded. */
static void draw_hand(const State* s, int viewer, evomcts_picture* picture) {
  for (int card = 0, held = 0; card < Cards; card++) {
    if (s->owner[card] != viewer || s->played[card]) continue;
    const int passed = is_passing(s) ? EVOMCTS_SHADED : EVOMCTS_GOLD, row = held / 7;
    const int colour = s->passed[card] && s->plays < Players ? passed : EVOMCTS_LIGHT;
    const double x = 1.1 * (held++ % 7 - 3);
    notation(s, card, evomcts_add(picture, EVOMCTS_CARD, x, 3.9 + 1.5 * row, colour)->name);
  }
}

/* The viewer sits at the bottom. A trick stays on the table until the next one is led. */
static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  static const int across[Players] = {0, -1, 0, 1}, down[Players] = {1, 0, -1, 0};
  for (int seat = 0; seat < Players; seat++) {
    const int player = (viewer + seat) % Players;
    const double x = 2.9 * across[seat], y = 2.1 * down[seat] - 0.22;
    EVOMCTS_SAY(picture, x, y, EVOMCTS_SEAT + player, "Player %d", 1 + player);
    EVOMCTS_SAY(picture, x, y + 0.45, EVOMCTS_SHADED, "Points: %d", s->points[player]);
  }
  for (int i = 0; s->plays > 0 && i <= (s->plays - 1) % Players; i++) {
    const int seat = (Players + s->owner[s->trick[i]] - viewer) % Players;
    const double x = 1.1 * across[seat], y = 0.75 * down[seat];
    notation(s, s->trick[i], evomcts_add(picture, EVOMCTS_CARD, x, y, EVOMCTS_LIGHT)->text);
  }
  if (is_passing(s)) {
    EVOMCTS_SAY(picture, 0, 2.85, EVOMCTS_RED, "Pass three cards to player %d",
                1 + left_of(viewer));
  } else if (s->plays >= Players) {
    const int leader = s->plays % Players == 0 ? s->turn : s->owner[s->trick[0]];
    EVOMCTS_SAY(picture, 0, 2.85, EVOMCTS_LIGHT, "Player %d took trick %d", 1 + leader,
                s->plays / Players);
  }
  draw_hand(s, viewer, picture);
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {
      "unseen", "own", "passed", "gone", "own_trick", "left_trick", "across_trick", "right_trick"};
  static const char* const number_names[] = {"own_points",   "left_points",  "across_points",
                                             "right_points", "seat_to_move", "tricks",
                                             "suit_led",     "hearts_broken"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "hearts",
      .players = Players,
      .state_size = sizeof(State),
      .max_moves = Cards,
      .rows = Suits,
      .columns = Ranks,
      .kinds = Kinds,
      .numbers = 8,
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
