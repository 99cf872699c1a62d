/* Sid Sackson's Can't Stop, for three and on a short board. There is a column for each sum of two
 * dice, from 2 to 12. A player rolls four dice, splits them into two pairs, and climbs a step in
 * each pair's column, as far as it can. It climbs with three runners, so in at most three columns
 * in a turn. Then it stops, and its markers move up to the runners, or it rolls again. A roll that
 * allows no step ends the turn and loses the runners' progress. A player who stops at the top of a
 * column has won it, and nobody climbs there again. The first to win three columns wins. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Players = 3, Dice = 4, Faces = 6, Runners = 3, Goal = 3, Rolls = 126 };
/* A column is named by its sum. */
enum { Lowest = 2, Highest = 12, Sums = Highest + 1, Columns = Sums - Lowest, Tallest = 6 };
enum { Rolling, Climbing, Deciding };
/* A roll's code has its dice as decimal digits, in rising order. A climb's code is one column plus
 * Sums times the other, which is 0 for a single step. */
enum { Stop, Again };

static const uint8_t heights[Sums] = {0, 0, 2, 2, 3, 4, 5, Tallest, 5, 4, 3, 2, 2};

typedef struct {
  uint8_t markers[Players][Sums];
  uint8_t runners[Sums]; /* How high each has climbed, or 0 for none. */
  bool taken[Sums];
  uint8_t won[Players];
  uint8_t dice[Dice]; /* 0 except while Climbing. */
  uint8_t runners_out, phase, turn;
  uint16_t bust; /* The last roll if it has allowed no step, or else 0. */
} State;

static void start(const evomcts_game* game, void* state) {
  (void)game;
  (void)state;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->phase == Rolling ? EVOMCTS_CHANCE : s->turn;
}

static int height(const State* s, int column) {
  return s->runners[column] > 0 ? s->runners[column] : s->markers[s->turn][column];
}

static bool can_climb(const State* s, int column) {
  if (s->taken[column] || height(s, column) == heights[column]) return false;
  return s->runners[column] > 0 || s->runners_out < Runners;
}

static bool can_climb_both(const State* s, int low, int high) {
  if (!can_climb(s, low) || !can_climb(s, high)) return false;
  if (low == high) return height(s, low) + 2 <= heights[low];
  return s->runners_out + (s->runners[low] == 0) + (s->runners[high] == 0) <= Runners;
}

static int add_once(uint32_t move, uint32_t* moves, int count) {
  for (int i = 0; i < count; i++) {
    if (moves[i] == move) return count;
  }
  moves[count] = move;
  return count + 1;
}

static int list_climbs(const State* s, uint32_t* moves) {
  const int total = s->dice[0] + s->dice[1] + s->dice[2] + s->dice[3];
  int count = 0;
  for (int partner = 1; partner < Dice; partner++) {
    const int sum = s->dice[0] + s->dice[partner];
    const int low = 2 * sum < total ? sum : total - sum, high = total - low;
    if (can_climb_both(s, low, high)) {
      count = add_once(low + Sums * high, moves, count);
    } else {
      if (can_climb(s, low)) count = add_once(low, moves, count);
      if (can_climb(s, high)) count = add_once(high, moves, count);
    }
  }
  return count;
}

static int list_rolls(uint32_t* moves) {
  int count = 0;
  for (int a = 1; a <= Faces; a++) {
    for (int b = a; b <= Faces; b++) {
      for (int c = b; c <= Faces; c++) {
        for (int d = c; d <= Faces; d++) moves[count++] = 1000 * a + 100 * b + 10 * c + d;
      }
    }
  }
  return count;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  for (int player = 0; player < Players; player++) {
    if (s->won[player] >= Goal) return 0;
  }
  if (s->phase == Rolling) return list_rolls(moves);
  if (s->phase == Climbing) return list_climbs(s, moves);
  moves[0] = Stop;
  moves[1] = Again;
  return 2;
}

/* In how many orders the dice can fall, by which neighbours among them are equal. */
static uint32_t weight(const void* state, uint32_t roll) {
  static const uint32_t orders[2][2][2] = {{{24, 12}, {12, 4}}, {{12, 6}, {4, 1}}};
  const uint32_t a = roll / 1000, b = roll / 100 % 10, c = roll / 10 % 10, d = roll % 10;
  (void)state;
  return orders[a == b][b == c][c == d];
}

static void set_dice(State* s, uint32_t roll) {
  for (int die = Dice - 1; die >= 0; die--, roll /= 10) s->dice[die] = roll % 10;
}

static void end_turn(State* s) {
  for (int column = Lowest; column <= Highest; column++) s->runners[column] = 0;
  set_dice(s, 0);
  s->runners_out = 0;
  s->phase = Rolling;
  s->turn = (s->turn + 1) % Players;
}

static void climb(State* s, int column) {
  s->runners_out += s->runners[column] == 0;
  s->runners[column] = height(s, column) + 1;
}

static void stop(State* s) {
  for (int column = Lowest; column <= Highest; column++) {
    s->markers[s->turn][column] = height(s, column);
    if (s->runners[column] < heights[column]) continue;
    s->taken[column] = true;
    s->won[s->turn]++;
    for (int player = 0; player < Players; player++) s->markers[player][column] = 0;
    s->markers[s->turn][column] = heights[column];
  }
  end_turn(s);
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (s->phase == Rolling) {
    uint32_t climbs[2 * (Dice - 1)];
    set_dice(s, move);
    s->phase = Climbing;
    s->bust = list_climbs(s, climbs) == 0 ? move : 0;
    if (s->bust > 0) end_turn(s);
  } else if (s->phase == Climbing) {
    climb(s, move % Sums);
    if (move >= Sums) climb(s, move / Sums);
    set_dice(s, 0);
    s->phase = Deciding;
  } else if (move == Again) {
    s->phase = Rolling;
  } else {
    stop(s);
  }
}

static float score(const void* state, int player) {
  const State* s = state;
  return s->won[player];
}

static float result(const void* state, int player) { return score(state, player) >= Goal; }

/* A cell's kind is a height. The rows are the markers of each seat, counted from the player's, and
 * then the runners. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  int at_stake = 0;
  for (int seat = 0; seat < Players; seat++) {
    const int other = (player + seat) % Players;
    for (int column = Lowest; column <= Highest; column++) *cells++ = s->markers[other][column];
    numbers[seat] = s->won[other];
  }
  for (int column = Lowest; column <= Highest; column++) {
    *cells++ = s->runners[column];
    at_stake += height(s, column) - s->markers[s->turn][column];
  }
  numbers[3] = (Players + s->turn - player) % Players;
  numbers[4] = Runners - s->runners_out;
  numbers[5] = at_stake;
  for (int die = 0; die < Dice; die++) numbers[6 + die] = s->dice[die];
}

/* Such as roll1336, 4+9, 7 for a single step, again and stop. */
static void notation(const void* state, uint32_t move, char* text) {
  const State* s = state;
  const int code = move;
  if (s->phase == Rolling) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "roll%d", code);
  } else if (s->phase == Deciding) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%s", code == Stop ? "stop" : "again");
  } else if (code < Sums) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%d", code);
  } else {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%d+%d", code % Sums, code / Sums);
  }
}

static void draw_column(const State* s, int column, evomcts_picture* picture) {
  EVOMCTS_SAY(picture, column, 0, EVOMCTS_LIGHT, "%d", column);
  for (int step = 1; step <= heights[column]; step++) {
    const int colour = s->taken[column] ? EVOMCTS_SHADED : EVOMCTS_LIGHT;
    evomcts_add(picture, EVOMCTS_CELL, column, -step, colour);
    if (s->runners[column] == step)
      evomcts_add(picture, EVOMCTS_PIECE, column, -step, EVOMCTS_GOLD);
    for (int player = 0; player < Players; player++) {
      if (s->markers[player][column] != step) continue;
      const double x = column + 0.3 * (player - 1);
      evomcts_resize(evomcts_add(picture, EVOMCTS_PIECE, x, -step, EVOMCTS_SEAT + player), 0.36,
                     0.36);
    }
  }
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  (void)viewer;
  for (int column = Lowest; column <= Highest; column++) draw_column(s, column, picture);
  for (int player = 0; player < Players; player++) {
    EVOMCTS_SAY(picture, 3.2 + 3.8 * player, -7.2, EVOMCTS_SEAT + player, "Player %d: %d of %d",
                1 + player, s->won[player], Goal);
  }
  for (int die = 0, power = 1000; die < Dice; die++, power /= 10) {
    const int face = s->bust > 0 ? s->bust / power % 10 : s->dice[die];
    const int colour = s->bust > 0 ? EVOMCTS_RED : EVOMCTS_LIGHT;
    if (face > 0) EVOMCTS_LABEL(evomcts_add(picture, EVOMCTS_DIE, 2 + die, 1, colour), "%d", face);
  }
  if (s->bust > 0) {
    EVOMCTS_SAY(picture, 9.3, 1, EVOMCTS_RED, "Player %d has gone bust",
                s->turn > 0 ? s->turn : Players);
  } else {
    EVOMCTS_SAY(picture, 9.3, 1, EVOMCTS_SEAT + s->turn, "Player %d, runners free: %d", 1 + s->turn,
                Runners - s->runners_out);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"none", "one", "two", "three", "four", "five", "six"};
  static const char* const number_names[] = {
      "own_columns",    "next_columns", "last_columns", "seat_to_move", "free_runners",
      "steps_at_stake", "die_1",        "die_2",        "die_3",        "die_4"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "cant_stop",
      .players = Players,
      .state_size = sizeof(State),
      .max_moves = Rolls,
      .rows = Players + 1,
      .columns = Columns,
      .kinds = Tallest + 1,
      .numbers = 6 + Dice,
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
