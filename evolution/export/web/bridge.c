/* What the page calls in WebAssembly: one game in progress, and the player. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "player.h"

#define FOR_PAGE(name) __attribute__((export_name(#name))) page_##name

/* What evomcts has found out about the game. */
#define MAX_PLIES 0
#define IS_DUEL 0
#define IS_ONE_SIDE 0

enum { SearchBytes = 128 << 20, Guesses = 32 };

typedef struct {
  uint8_t* cells;
  float* numbers;
} View;

static const evomcts_game* game;
static void* state;
static champion* player;
static uint32_t* moves;
static View view;
static char text[16 * EVOMCTS_NOTATION_SIZE];
/* For trying out other moves. */
static void *world, *next;
static View other_view;

static bool make_view(View* made) {
  made->cells = calloc((size_t)game->rows * game->columns + 1, 1);
  made->numbers = calloc(game->numbers + 1, sizeof(float));
  return made->cells != NULL && made->numbers != NULL;
}

static void copy(void* to, const void* from) {
  if (game->copy != NULL) {
    game->copy(to, from);
  } else {
    memcpy(to, from, game->state_size);
  }
}

/* Gives 0 if it cannot. */
int FOR_PAGE(open)(void) {
  game = evomcts_open_game(champion_game_options());
  if (game == NULL) return 0;
  moves = calloc(game->max_moves, sizeof *moves);
  world = calloc(1, game->state_size);
  next = calloc(1, game->state_size);
  return moves != NULL && world != NULL && next != NULL && make_view(&view) &&
         make_view(&other_view);
}

int FOR_PAGE(newPlayer)(uint32_t seed) {
  champion_destroy(player);
  player = champion_create(game, SearchBytes, seed);
  return player != NULL;
}

void FOR_PAGE(restart)(void) {
  if (state != NULL && game->destroy != NULL) game->destroy(state);
  free(state);
  state = calloc(1, game->state_size);
  game->start(game, state);
}

const char* FOR_PAGE(name)(void) { return game->name; }
int FOR_PAGE(players)(void) { return game->players; }
int FOR_PAGE(hides)(void) { return game->guess != NULL; }
int FOR_PAGE(maxPlies)(void) { return MAX_PLIES; }
int FOR_PAGE(isDuel)(void) { return IS_DUEL; }
int FOR_PAGE(isOneSide)(void) { return IS_ONE_SIDE; }
int FOR_PAGE(rows)(void) { return game->rows; }
int FOR_PAGE(columns)(void) { return game->columns; }
int FOR_PAGE(kinds)(void) { return game->kinds; }
int FOR_PAGE(numbers)(void) { return game->numbers; }
int FOR_PAGE(hexes)(void) { return game->grid == EVOMCTS_HEXES; }
const char* FOR_PAGE(kindName)(int i) { return game->kind_names ? game->kind_names[i] : NULL; }
const char* FOR_PAGE(numberName)(int i) {
  return game->number_names ? game->number_names[i] : NULL;
}

void FOR_PAGE(observe)(int side) { game->observe(state, side, view.cells, view.numbers); }
int FOR_PAGE(cell)(int i) { return view.cells[i]; }
float FOR_PAGE(number)(int i) { return view.numbers[i]; }

int FOR_PAGE(toMove)(void) { return game->to_move(state); }
int FOR_PAGE(listMoves)(void) { return game->moves(state, moves); }
uint32_t FOR_PAGE(move)(int i) { return moves[i]; }
uint32_t FOR_PAGE(weight)(uint32_t move) { return game->weight ? game->weight(state, move) : 1; }
void FOR_PAGE(play)(uint32_t move) { game->play(state, move); }
float FOR_PAGE(result)(int side) { return game->result(state, side); }
float FOR_PAGE(score)(int side) { return game->score ? game->score(state, side) : -1; }

const char* FOR_PAGE(notation)(uint32_t move) {
  snprintf(text, sizeof text, "%lu", (unsigned long)move);
  if (game->notation != NULL) game->notation(state, move, text);
  return text;
}

static void observe_after(const void* before, uint32_t move, int side, const View* seen) {
  copy(next, before);
  game->play(next, move);
  game->observe(next, side, seen->cells, seen->numbers);
}

static bool are_alike(const View* a, const View* b) {
  return memcmp(a->cells, b->cells, (size_t)game->rows * game->columns) == 0 &&
         memcmp(a->numbers, b->numbers, game->numbers * sizeof(float)) == 0;
}

/* Whether another move would show this side the same. Guessed states count too, or the last card of
 * a deal would be told. */
int FOR_PAGE(isSecret)(uint32_t move, int side) {
  if (game->guess == NULL || game->to_move(state) == side) return false;
  observe_after(state, move, side, &view);
  copy(world, state);
  for (int seed = 0; seed <= Guesses; seed++) {
    for (int i = game->moves(world, moves); i-- > 0;) {
      observe_after(world, moves[i], side, &other_view);
      if (moves[i] != move && are_alike(&view, &other_view)) return true;
    }
    game->guess(world, side, seed);
  }
  return false;
}

/* Where the move starts, or with `end` where it ends. */
int FOR_PAGE(moveCell)(uint32_t move, int end) {
  int from = EVOMCTS_NO_CELL, to = EVOMCTS_NO_CELL;
  if (game->move_cells != NULL) game->move_cells(state, move, &from, &to);
  return end ? to : from;
}

void FOR_PAGE(begin)(int level) {
  champion_set_level(player, level);
  champion_begin(player, state);
}
int FOR_PAGE(think)(int simulations) { return champion_think(player, simulations); }
uint32_t FOR_PAGE(best)(void) { return champion_best(player); }
double FOR_PAGE(estimate)(void) { return champion_estimate(player); }
