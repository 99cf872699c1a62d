/* Kalah. Each player has six pits of four seeds, and a store. A move empties one of the mover's
 * pits and sows the seeds one by one: along its pits, into its store, along the enemy's pits, and
 * round again. If the last seed lands in the store, the player moves again. If it lands in an
 * empty pit of the mover's that faces seeds, it and they go to the mover's store. Once either
 * side's pits are empty, each player stores what is left on its side, and the fuller store wins. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Pits = 6, Seeds = 4, Store = Pits, Holes = Pits + 1 };

typedef struct {
  uint8_t seeds[2][Holes]; /* Each player's pits in sowing order, then its store. */
  int turn;
  bool again; /* The last seed has landed in the store. */
} State;

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int pit = 0; pit < Pits; pit++) s->seeds[0][pit] = s->seeds[1][pit] = Seeds;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turn;
}

/* A move's code is its pit. A finished game has no seeds in any pit. */
static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  int count = 0;
  for (int pit = 0; pit < Pits; pit++) {
    if (s->seeds[s->turn][pit] > 0) moves[count++] = pit;
  }
  return count;
}

static int seeds_in_pits(const State* s, int side) {
  int total = 0;
  for (int pit = 0; pit < Pits; pit++) total += s->seeds[side][pit];
  return total;
}

static void move_to_store(State* s, int side, int pit, int player) {
  s->seeds[player][Store] += s->seeds[side][pit];
  s->seeds[side][pit] = 0;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  const int mover = s->turn, enemy = 1 - mover;
  int side = mover, hole = move, hand = s->seeds[side][hole];
  s->seeds[side][hole] = 0;
  for (; hand > 0; hand--) {
    hole++;
    if (hole == (side == mover ? Holes : Pits)) { /* The enemy's store is skipped. */
      side = 1 - side;
      hole = 0;
    }
    s->seeds[side][hole]++;
  }

  s->again = hole == Store;
  if (!s->again) {
    const int facing = Pits - 1 - hole;
    if (side == mover && s->seeds[mover][hole] == 1 && s->seeds[enemy][facing] > 0) {
      move_to_store(s, mover, hole, mover);
      move_to_store(s, enemy, facing, mover);
    }
    s->turn = enemy;
  }

  if (seeds_in_pits(s, 0) == 0 || seeds_in_pits(s, 1) == 0) {
    for (int pit = 0; pit < Pits; pit++) {
      move_to_store(s, 0, pit, 0);
      move_to_store(s, 1, pit, 1);
    }
  }
}

static float score(const void* state, int player) {
  const State* s = state;
  return s->seeds[player][Store];
}

static float result(const void* state, int player) {
  const float lead = score(state, player) - score(state, 1 - player);
  if (lead == 0) return 0.5f;
  return lead > 0 ? 1 : 0;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)cells;
  for (int hole = 0; hole < Holes; hole++) {
    numbers[hole] = s->seeds[player][hole];
    numbers[Holes + hole] = s->seeds[1 - player][hole];
  }
  numbers[2 * Holes] = s->turn == player;
}

/* The first player's pits are a1 to a6 and the second's b1 to b6, in sowing order. */
static void notation(const void* state, uint32_t move, char* text) {
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%d", 'a' + to_move(state), 1 + (int)move);
}

/* The viewer's pits are the lower row, and seeds go round anticlockwise. */
static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  for (int side = 0; side < 2; side++) {
    const int near = side == viewer ? 1 : -1;
    for (int hole = 0; hole < Holes; hole++) {
      const double x = near * (hole - 2.5), y = hole == Store ? 0 : near * 0.5;
      evomcts_shape* pit = evomcts_add(picture, EVOMCTS_PIECE, x, y, EVOMCTS_LIGHT);
      EVOMCTS_LABEL(evomcts_resize(pit, 0.9, hole == Store ? 1.9 : 0.9), "%d",
                    s->seeds[side][hole]);
      if (hole == Store) continue;
      EVOMCTS_NAME(pit, "%c%d", 'a' + side, 1 + hole);
      EVOMCTS_SAY(picture, x, near * 1.3, EVOMCTS_SHADED, "%s", pit->name);
    }
    const bool again = s->again && s->turn == side && seeds_in_pits(s, side) > 0;
    EVOMCTS_SAY(picture, 0, near * 2, EVOMCTS_SEAT + side, "Player %d%s", 1 + side,
                again ? " moves again" : "");
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const number_names[] = {
      "own_1",   "own_2",   "own_3",   "own_4",   "own_5",   "own_6",       "own_store", "enemy_1",
      "enemy_2", "enemy_3", "enemy_4", "enemy_5", "enemy_6", "enemy_store", "own_turn"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "kalah",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = Pits,
      .numbers = 2 * Holes + 1,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .number_names = number_names,
      .notation = notation,
      .score = score,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
