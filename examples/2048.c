/* 2048, a game for one. A move slides all the tiles of a 4x4 board to one side, and must change
 * something. Two equal tiles that meet become one of twice the number, which is added to the score.
 * Chance then puts a 2, or one time in ten a 4, in an empty cell. The game begins with two such
 * tiles, and ends when nothing can move. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Side = 4, Cells = Side * Side, Kinds = 16 };
enum { Left, Right, Up, Down, Ways };

typedef struct {
  uint8_t tiles[Cells]; /* Powers of 2, or 0 for none. */
  int new_tiles;        /* That chance has yet to put down. */
  int points;
} State;

/* A line's cells are counted from the side that it slides to. */
static int cell_at(int way, int line, int place) {
  const int along = way == Left || way == Up ? place : Side - 1 - place;
  return way < Up ? line * Side + along : along * Side + line;
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  s->new_tiles = 2;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->new_tiles > 0 ? EVOMCTS_CHANCE : 0;
}

static bool can_slide(const State* s, int way) {
  for (int line = 0; line < Side; line++) {
    for (int place = 1; place < Side; place++) {
      const int tile = s->tiles[cell_at(way, line, place)];
      const int ahead = s->tiles[cell_at(way, line, place - 1)];
      if (tile != 0 && (ahead == 0 || ahead == tile)) return true;
    }
  }
  return false;
}

/* An outcome's code is twice its cell, and one more for a 4. */
static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  int count = 0;
  for (int outcome = 0; s->new_tiles > 0 && outcome < 2 * Cells; outcome++) {
    if (s->tiles[outcome / 2] == 0) moves[count++] = outcome;
  }
  for (int way = 0; s->new_tiles == 0 && way < Ways; way++) {
    if (can_slide(s, way)) moves[count++] = way;
  }
  return count;
}

static uint32_t weight(const void* state, uint32_t outcome) {
  (void)state;
  return outcome % 2 == 0 ? 9 : 1;
}

static void slide(State* s, int way, int line) {
  uint8_t slid[Side] = {0};
  int count = 0, unmerged = 0;
  for (int place = 0; place < Side; place++) {
    const int tile = s->tiles[cell_at(way, line, place)];
    if (tile == 0) continue;
    if (tile == unmerged) {
      s->points += 1 << ++slid[count - 1];
      unmerged = 0;
    } else {
      unmerged = slid[count++] = tile;
    }
  }
  for (int place = 0; place < Side; place++) s->tiles[cell_at(way, line, place)] = slid[place];
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (s->new_tiles > 0) {
    s->tiles[move / 2] = 1 + move % 2;
    s->new_tiles--;
    return;
  }
  for (int line = 0; line < Side; line++) slide(s, move, line);
  s->new_tiles = 1;
}

static float score(const void* state, int player) {
  const State* s = state;
  (void)player;
  return s->points;
}

/* A result must stay below 1, however many points there are. */
static float result(const void* state, int player) {
  return score(state, player) / (score(state, player) + 20000);
}

/* The two tiles beyond 32768 look like it. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)player;
  (void)numbers;
  for (int cell = 0; cell < Cells; cell++) {
    cells[cell] = s->tiles[cell] < Kinds ? s->tiles[cell] : Kinds - 1;
  }
}

/* Such as left, or 2@a1 for a new tile at the top left. */
static void notation(const void* state, uint32_t move, char* text) {
  static const char* const ways[Ways] = {"left", "right", "up", "down"};
  const int cell = move / 2;
  if (to_move(state) == EVOMCTS_CHANCE) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%d@%c%d", 2 << move % 2, 'a' + cell % Side,
             1 + cell / Side);
  } else {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%s", ways[move]);
  }
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  (void)viewer;
  for (int cell = 0; cell < Cells; cell++) {
    const int tile = s->tiles[cell], row = cell / Side;
    const int colour = tile == 0  ? EVOMCTS_SHADED
                       : tile < 4 ? EVOMCTS_LIGHT
                       : tile < 8 ? EVOMCTS_GOLD
                                  : EVOMCTS_RED;
    evomcts_shape* shape = evomcts_add(picture, EVOMCTS_CELL, cell % Side, row, colour);
    if (tile > 0) EVOMCTS_LABEL(shape, "%d", 1 << tile);
  }
  EVOMCTS_SAY(picture, 1.5, Side, EVOMCTS_LIGHT, "%d points", s->points);
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[Kinds] = {
      "empty", "t2",   "t4",    "t8",    "t16",   "t32",   "t64",    "t128",
      "t256",  "t512", "t1024", "t2048", "t4096", "t8192", "t16384", "t32768"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "2048",
      .players = 1,
      .state_size = sizeof(State),
      .max_moves = 2 * Cells,
      .rows = Side,
      .columns = Side,
      .kinds = Kinds,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .symmetries = EVOMCTS_MIRROR_COLUMNS | EVOMCTS_MIRROR_ROWS | EVOMCTS_TRANSPOSE,
      .kind_names = kind_names,
      .notation = notation,
      .weight = weight,
      .score = score,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
