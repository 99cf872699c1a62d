/* Firefighters, a game for two on one side. A town is 5x5 houses, and the players start in opposite
 * corners. Chance throws a spark on a house before each turn, and three more at the start. A sound
 * house catches fire from it. One that is burning or ruined is then a ruin, and sets fire to its
 * sound neighbours. In its turn a player stays, or steps along a row or column, and puts out the
 * fire where it ends. After as many turns as there are houses, both get the share of the houses
 * that are sound. The option `size=N` plays on 3x3 to 6x6. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "evomcts_game.h"

enum { SmallestSize = 3, UsualSize = 5, LargestSize = 6, FirstSparks = 4, Ways = 4 };
enum { Sound, Burning, Ruined, Conditions };

typedef struct {
  uint8_t houses[LargestSize * LargestSize];
  uint8_t at[2];
  uint8_t size, sparks, turns;
} State;

static int cells_of(const State* s) { return s->size * s->size; }

static int list_neighbours(const State* s, int cell, uint32_t* list) {
  int count = 0;
  if (cell >= s->size) list[count++] = cell - s->size;
  if (cell % s->size > 0) list[count++] = cell - 1;
  if (cell % s->size < s->size - 1) list[count++] = cell + 1;
  if (cell + s->size < cells_of(s)) list[count++] = cell + s->size;
  return count;
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  s->size = game->rows;
  s->at[1] = cells_of(s) - 1;
  s->sparks = FirstSparks;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->sparks > 0 ? EVOMCTS_CHANCE : s->turns % 2;
}

/* The code of a move or a spark is its cell. */
static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->turns == cells_of(s)) return 0;
  if (s->sparks > 0) {
    for (int cell = 0; cell < cells_of(s); cell++) moves[cell] = cell;
    return cells_of(s);
  }
  moves[0] = s->at[to_move(s)];
  return 1 + list_neighbours(s, moves[0], moves + 1);
}

static void throw_spark(State* s, int cell) {
  uint32_t neighbours[Ways];
  const bool spreads = s->houses[cell] != Sound;
  s->houses[cell] = spreads ? Ruined : Burning;
  for (int i = spreads ? list_neighbours(s, cell, neighbours) : 0; i-- > 0;) {
    if (s->houses[neighbours[i]] == Sound) s->houses[neighbours[i]] = Burning;
  }
}

static void play(void* state, uint32_t cell) {
  State* s = state;
  if (s->sparks > 0) {
    throw_spark(s, cell);
    s->sparks--;
    return;
  }
  s->at[to_move(s)] = cell;
  if (s->houses[cell] == Burning) s->houses[cell] = Sound;
  s->turns++;
  s->sparks = 1;
}

static float score(const void* state, int player) {
  const State* s = state;
  int sound = 0;
  (void)player;
  for (int cell = 0; cell < cells_of(s); cell++) sound += s->houses[cell] == Sound;
  return sound;
}

/* Equal results are all that it takes to put the players on one side. */
static float result(const void* state, int player) {
  return score(state, player) / cells_of(state);
}

/* A cell's kind tells its house's condition, and who stands there. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  memcpy(cells, s->houses, cells_of(s));
  cells[s->at[player]] += Conditions;
  cells[s->at[1 - player]] += 2 * Conditions;
  numbers[0] = cells_of(s) - s->turns;
  numbers[1] = s->turns % 2 == player;
}

static void move_cells(const void* state, uint32_t cell, int* from, int* to) {
  (void)state;
  *from = EVOMCTS_NO_CELL;
  *to = cell;
}

/* Such as b2, and spark@b2. Row 1 is at the top. */
static void notation(const void* state, uint32_t move, char* text) {
  const State* s = state;
  const int cell = move;
  snprintf(text, EVOMCTS_NOTATION_SIZE, "%s%c%d", s->sparks > 0 ? "spark@" : "",
           'a' + cell % s->size, 1 + cell / s->size);
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  static const int colours[Conditions] = {EVOMCTS_GREEN, EVOMCTS_RED, EVOMCTS_DARK};
  const double middle = (s->size - 1) / 2.0;
  (void)viewer;
  evomcts_add_board(picture, s->size, s->size, EVOMCTS_DOWNWARDS);
  for (int cell = 0; cell < cells_of(s); cell++) {
    picture->shapes[cell].colour = colours[s->houses[cell]];
  }
  for (int player = 0; player < 2; player++) {
    evomcts_shape* piece =
        evomcts_add_on(picture, s->at[player], EVOMCTS_PIECE, EVOMCTS_SEAT + player);
    evomcts_resize(piece, 0.45, 0.45)->x += player == 0 ? -0.25f : 0.25f;
  }
  EVOMCTS_SAY(picture, middle, s->size, EVOMCTS_LIGHT, "Red burns, and dark is ruined");
  EVOMCTS_SAY(picture, middle, s->size + 0.6, EVOMCTS_LIGHT, "Sound: %g. Turns left: %d",
              score(s, 0), cells_of(s) - s->turns);
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"sound",
                                           "burning",
                                           "ruined",
                                           "own",
                                           "own_burning",
                                           "own_ruined",
                                           "partner",
                                           "partner_burning",
                                           "partner_ruined",
                                           "own_and_partner",
                                           "own_and_partner_burning",
                                           "own_and_partner_ruined"};
  static const char* const number_names[] = {"turns_left", "own_turn"};
  int size = UsualSize;
  const evomcts_option known[] = {{"size", &size, SmallestSize, LargestSize}};
  if (!evomcts_read_options(options, known, 1)) return NULL;
  /* Not static, since several sizes may be open at once. It lasts as long as the program. */
  evomcts_game* game = malloc(sizeof *game);
  if (game == NULL) return NULL;
  *game = (evomcts_game){
      .abi = EVOMCTS_GAME_ABI,
      .name = "firefighters",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = size * size,
      .rows = size,
      .columns = size,
      .kinds = 4 * Conditions,
      .numbers = 2,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .symmetries = EVOMCTS_MIRROR_COLUMNS | EVOMCTS_MIRROR_ROWS | EVOMCTS_TRANSPOSE,
      .kind_names = kind_names,
      .number_names = number_names,
      .notation = notation,
      .move_cells = move_cells,
      .score = score,
      .draw = draw,
  };
  return game;
}
