/* Backgammon: single games without the cube, in which a gammon is a plain win. A move is a whole
 * roll, and moves that lead to one position are listed once. Player 0 begins, never with a double.
 */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Checkers = 15, Points = 24, HomeBoard = 6, MaxMoves = 3060 };
/* A checker's place is its distance from being borne off. */
enum { Off = 0, Bar = Points + 1 };
/* A cell shows how many checkers a point holds, up to Tall. */
enum { Tall = 6 };
/* A move's code has a byte for each step, the first lowest: 8 * place + die. Chance's code is
 * 8 * the higher die + the lower. */
enum { Pass = 0 };

typedef struct {
  uint8_t checkers[2][Bar + 1];
  uint8_t turn, high, low; /* The dice are 0 until rolled. */
  bool begun;
} State;

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int player = 0; player < 2; player++) {
    uint8_t* own = s->checkers[player];
    own[24] = 2, own[13] = 5, own[8] = 3, own[6] = 5;
  }
}

static int to_move(const void* state) {
  const State* s = state;
  return s->high ? s->turn : EVOMCTS_CHANCE;
}

static int landing(int from, int die) { return from > die ? from - die : Off; }

/* The moves found so far, all of which have the highest rank: the most steps, then the higher die.
 */
typedef struct {
  uint32_t* moves;
  uint64_t keys[2 * Checkers * (Checkers + 1)]; /* Of their positions; doubles need none. */
  int count, rank;
  uint8_t own[Bar + 1], dice[4];
  uint32_t blocked, blots; /* The enemy's, by the mover's places. */
  bool is_double;
} Search;

/* Two steps change little, so the key is exact: 2 bits for each place, and the places hit. */
static void add(Search* f, uint32_t code, int steps) {
  const int rank = 8 * steps + (steps == 1 ? f->dice[0] : 0);
  if (rank < f->rank) return;
  if (rank > f->rank) f->rank = rank, f->count = 0;
  if (!f->is_double) {
    uint64_t key = 0;
    int hit[2] = {0, 0};
    for (int i = 0; i < steps; i++) {
      const int from = code >> (8 * i + 3) & 31, die = code >> 8 * i & 7;
      const int to = landing(from, die);
      key += ((uint64_t)1 << 2 * from) - ((uint64_t)1 << 2 * to);
      if (f->blots >> to & 1 && to != hit[0]) hit[i] = to;
    }
    const int far = hit[0] > hit[1] ? hit[0] : hit[1], near = hit[0] + hit[1] - far;
    key += (uint64_t)(32 * far + near) << 54;
    for (int i = 0; i < f->count; i++) {
      if (f->keys[i] == key) return;
    }
    f->keys[f->count] = key;
  }
  f->moves[f->count++] = code;
}

/* Steps are tried from the rear forwards, which loses no position. */
static void extend(Search* f, uint32_t code, int steps, uint32_t held, int rearmost) {
  const int die = steps < 4 ? f->dice[steps] : 0;
  uint32_t sources = 0;
  if (die && held) {
    sources = held & ~(f->blocked << die) & ~0u << (die + 1);
    if (held >> Bar) sources &= 1u << Bar;
    if (held >> (HomeBoard + 1) == 0) {
      sources |= held >> die ? held & 1u << die : 1u << (31 - __builtin_clz(held));
    }
  }
  if (!sources) add(f, code, steps);
  for (sources &= (2u << rearmost) - 1; sources; sources &= sources - 1) {
    const int from = __builtin_ctz(sources), to = landing(from, die);
    f->own[from]--, f->own[to]++;
    const uint32_t next = (held & ~((uint32_t)!f->own[from] << from)) | (1u << to & ~1u);
    extend(f, code | (uint32_t)(8 * from + die) << 8 * steps, steps + 1, next, from);
    f->own[from]++, f->own[to]--;
  }
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->checkers[0][Off] == Checkers || s->checkers[1][Off] == Checkers) return 0;
  if (!s->high) {
    int count = 0;
    for (int high = 1; high <= 6; high++) {
      for (int low = 1; low < high + s->begun; low++) moves[count++] = 8 * high + low;
    }
    return count;
  }
  Search f;
  f.moves = moves;
  f.count = f.rank = 0;
  f.blocked = f.blots = 0;
  f.is_double = s->high == s->low;
  f.own[Off] = 0;
  uint32_t held = 0;
  for (int place = 1; place <= Bar; place++) {
    const int enemies = place < Bar ? s->checkers[1 - s->turn][Bar - place] : 0;
    f.own[place] = s->checkers[s->turn][place];
    held |= (uint32_t)(f.own[place] > 0) << place;
    f.blocked |= (uint32_t)(enemies > 1) << place;
    f.blots |= (uint32_t)(enemies == 1) << place;
  }
  f.dice[0] = s->high, f.dice[1] = s->low;
  f.dice[2] = f.dice[3] = f.is_double ? s->high : 0;
  extend(&f, Pass, 0, held, Bar);
  if (!f.is_double) {
    f.dice[0] = s->low, f.dice[1] = s->high;
    extend(&f, Pass, 0, held, Bar);
  }
  return f.count;
}

static uint32_t weight(const void* state, uint32_t roll) {
  (void)state;
  return roll / 8 == roll % 8 ? 1 : 2;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (!s->high) {
    s->high = move / 8, s->low = move % 8;
    s->begun = true;
    return;
  }
  uint8_t *own = s->checkers[s->turn], *enemy = s->checkers[1 - s->turn];
  for (; move; move >>= 8) {
    const int from = move >> 3 & 31, die = move & 7, to = landing(from, die);
    own[from]--, own[to]++;
    if (to != Off && enemy[Bar - to]) enemy[Bar - to] = 0, enemy[Bar]++;
  }
  s->turn = 1 - s->turn;
  s->high = s->low = 0;
}

static float result(const void* state, int player) {
  return ((const State*)state)->checkers[player][Off] == Checkers;
}

/* How far the player's checkers have come from the bar. */
static float score(const void* state, int player) {
  const uint8_t* own = ((const State*)state)->checkers[player];
  int pips = 0;
  for (int place = Off; place < Bar; place++) pips += own[place] * (Bar - place);
  return pips;
}

/* Row 0 has the player's checkers and row 1 the enemy's. A column is a point, from the player's 1.
 */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  const uint8_t *own = s->checkers[player], *enemy = s->checkers[1 - player];
  for (int column = 0; column < Points; column++) {
    const int mine = own[1 + column], theirs = enemy[Points - column];
    cells[column] = mine < Tall ? mine : Tall;
    cells[Points + column] = theirs < Tall ? theirs : Tall;
  }
  numbers[0] = own[Bar];
  numbers[1] = own[Off];
  numbers[2] = enemy[Bar];
  numbers[3] = enemy[Off];
  numbers[4] = s->high;
  numbers[5] = s->low;
  numbers[6] = s->turn == player; /* Before a roll, to_move does not tell. */
}

/* Such as roll31, pass and 8/5,6/5. The bar is 25, and off is 0. */
static void notation(const void* state, uint32_t move, char* text) {
  if (!((const State*)state)->high) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "roll%d%d", (int)move / 8 % 8, (int)move % 8);
    return;
  }
  snprintf(text, EVOMCTS_NOTATION_SIZE, "pass");
  for (int length = 0; move; move >>= 8) {
    const int from = move >> 3 & 31, to = landing(from, move & 7);
    length += snprintf(text + length, EVOMCTS_NOTATION_SIZE - length, "%s%d/%d",
                       length > 0 ? "," : "", from, to);
  }
}

/* From the edge towards the middle. The fifth of more tells their number. */
static void draw_stack(int checkers, int player, double x, int edge, evomcts_picture* picture) {
  for (int i = 0; i < checkers && i < 5; i++) {
    evomcts_shape* piece =
        evomcts_add(picture, EVOMCTS_PIECE, x, edge * (5 - i), EVOMCTS_SEAT + player);
    if (i == 4 && checkers > 5) EVOMCTS_LABEL(piece, "%d", checkers);
  }
}

/* The points have the viewer's numbers, and its home is at the bottom right. */
static void draw_point(const State* s, int viewer, int point, evomcts_picture* picture) {
  const int edge = point <= 12 ? 1 : -1, from_left = edge > 0 ? 12 - point : point - 13;
  const int x = from_left + (from_left >= 6), colour = point % 2 ? EVOMCTS_SHADED : EVOMCTS_LIGHT;
  evomcts_shape* cell = evomcts_add(picture, EVOMCTS_CELL, x, 3 * edge, colour);
  EVOMCTS_NAME(evomcts_resize(cell, 1, 5), "%d", point);
  EVOMCTS_SAY(picture, x, 6 * edge, EVOMCTS_SHADED, "%d", point);
  draw_stack(s->checkers[viewer][point], viewer, x, edge, picture);
  draw_stack(s->checkers[1 - viewer][Bar - point], 1 - viewer, x, edge, picture);
}

/* The bar, or the tray for checkers that are off. Each player has one end of it. */
static void draw_strip(const State* s, int viewer, int place, evomcts_picture* picture) {
  const double x = place == Bar ? 6 : 13.5;
  const int colour = place == Bar ? EVOMCTS_DARK : EVOMCTS_GREEN;
  EVOMCTS_NAME(evomcts_resize(evomcts_add(picture, EVOMCTS_CELL, x, 0, colour), 1, 11), "%d",
               place);
  EVOMCTS_SAY(picture, x, 6, EVOMCTS_SHADED, "%s", place == Bar ? "bar" : "off");
  draw_stack(s->checkers[viewer][place], viewer, x, 1, picture);
  draw_stack(s->checkers[1 - viewer][place], 1 - viewer, x, -1, picture);
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  draw_strip(s, viewer, Off, picture);
  for (int point = Off + 1; point < Bar; point++) draw_point(s, viewer, point, picture);
  draw_strip(s, viewer, Bar, picture);
  for (int die = 0; s->high && die < 2; die++) {
    const int x = (s->turn == viewer ? 9 : 2) + die;
    EVOMCTS_LABEL(evomcts_add(picture, EVOMCTS_DIE, x, 0, EVOMCTS_SEAT + s->turn), "%d",
                  die ? s->low : s->high);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "one", "two", "three", "four", "five", "more"};
  static const char* const number_names[] = {"own_bar",  "own_off", "enemy_bar", "enemy_off",
                                             "high_die", "low_die", "own_turn"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "backgammon",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = MaxMoves,
      .rows = 2,
      .columns = Points,
      .kinds = Tall + 1,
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
      .weight = weight,
      .score = score,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
