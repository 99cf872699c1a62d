/* What champion.mjs calls in WebAssembly: one game in progress, and the player. */
#include <stdlib.h>

#include "games/rules/picture/plain_picture.h"
#include "player.h"

#define FOR_MODULE(name) __attribute__((export_name(#name))) module_##name

/* What evomcts has found out about the game. */
#define MAX_PLIES 0
#define IS_DUEL 0
#define IS_ONE_SIDE 0

_Static_assert(sizeof(evomcts_shape) == 120, "the module reads shapes by their offsets");

enum { Guesses = 32, MostSeats = 8 };

typedef struct {
  uint8_t* cells;
  float* numbers;
} View;

static const evomcts_game* game;
static void* state;
static champion* player;
static uint32_t* moves;
static char text[16 * EVOMCTS_NOTATION_SIZE];
static evomcts_picture picture;
/* For trying out other moves. */
static void *world, *next;
static View view, other_view;
/* By viewer, once it is needed. */
static Survey* surveys[MostSeats];

static void* allocate(size_t count, size_t size) {
  void* memory = calloc(count + 1, size);
  if (memory == NULL) abort();
  return memory;
}

static View new_view(void) {
  const View made = {allocate((size_t)game->rows * game->columns, 1),
                     allocate(game->numbers, sizeof(float))};
  return made;
}

static void copy(void* to, const void* from) {
  if (game->copy != NULL) {
    game->copy(to, from);
  } else {
    memcpy(to, from, game->state_size);
  }
}

static void start_anew(void* old) {
  if (game->destroy != NULL) game->destroy(old);
  game->start(game, memset(old, 0, game->state_size));
}

static void* new_state(void) {
  void* made = allocate(1, game->state_size);
  game->start(game, made);
  return made;
}

/* Gives 0 if it cannot. */
int FOR_MODULE(open)(void) {
  game = evomcts_open_game(champion_game_options());
  if (game == NULL) return 0;
  moves = allocate(game->max_moves, sizeof *moves);
  state = new_state();
  world = new_state();
  next = new_state();
  view = new_view();
  other_view = new_view();
  picture.shapes = allocate(EVOMCTS_MOST_SHAPES, sizeof(evomcts_shape));
  return 1;
}

/* ---- The rules ---- */

const char* FOR_MODULE(name)(void) { return game->name; }
int FOR_MODULE(players)(void) { return game->players; }
int FOR_MODULE(hides)(void) { return game->guess != NULL; }
int FOR_MODULE(maxPlies)(void) { return MAX_PLIES; }
int FOR_MODULE(isDuel)(void) { return IS_DUEL; }
int FOR_MODULE(isOneSide)(void) { return IS_ONE_SIDE; }

void FOR_MODULE(restart)(void) { start_anew(state); }
int FOR_MODULE(toMove)(void) { return game->to_move(state); }
int FOR_MODULE(listMoves)(void) { return game->moves(state, moves); }
const uint32_t* FOR_MODULE(moves)(void) { return moves; }
void FOR_MODULE(play)(uint32_t move) { game->play(state, move); }
float FOR_MODULE(result)(int side) { return game->result(state, side); }
float FOR_MODULE(score)(int side) { return game->score ? game->score(state, side) : -1; }

uint32_t FOR_MODULE(pick)(uint64_t seed) {
  return evomcts_pick(game, state, moves, game->moves(state, moves), &seed);
}

static SurveyedMove described(const void* position, uint32_t move, int ply) {
  SurveyedMove made = {ply, game->to_move(position), EVOMCTS_NO_CELL, EVOMCTS_NO_CELL, text};
  snprintf(text, sizeof text, "%lu", (unsigned long)move);
  if (game->notation != NULL) game->notation(position, move, text);
  if (game->move_cells != NULL && made.mover != EVOMCTS_CHANCE) {
    game->move_cells(position, move, &made.from, &made.to);
  }
  return made;
}

const char* FOR_MODULE(notation)(uint32_t move) { return described(state, move, 0).notation; }

/* ---- What a person sees ---- */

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
int FOR_MODULE(isSecret)(uint32_t move, int side) {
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

static const Survey* survey_for(int viewer) {
  if (surveys[viewer] != NULL) return surveys[viewer];
  Survey* survey = surveys[viewer] = allocate(1, sizeof *survey);
  survey->game = game;
  survey->viewer = viewer;
  uint64_t seed = 0;
  for (int all = 0, ply = 0; all < SurveyPlies && drawn_cells(game) > 0; all++) {
    if (ply == 0) start_anew(world);
    const int count = game->moves(world, moves);
    if (count > 0) {
      const uint32_t move = evomcts_pick(game, world, moves, count, &seed);
      const SurveyedMove noted = described(world, move, ply);
      game->observe(world, viewer, view.cells, view.numbers);
      game->play(world, move);
      game->observe(world, viewer, other_view.cells, other_view.numbers);
      note_move(survey, noted, view.cells, other_view.cells);
    }
    ply = count > 0 ? (ply + 1) % LongestSurveyed : 0;
  }
  return survey;
}

/* Counts the shapes. */
int FOR_MODULE(draw)(int viewer) {
  picture.count = 0;
  if (game->draw != NULL) {
    game->draw(state, viewer, &picture);
  } else {
    const Survey* survey = survey_for(viewer);
    game->observe(state, viewer, view.cells, view.numbers);
    add_plain_picture(survey, view.cells, view.numbers, &picture);
  }
  return picture.count;
}
const evomcts_shape* FOR_MODULE(shapes)(void) { return picture.shapes; }

/* A text that holds the names of the shapes to click for a player's move. */
const char* FOR_MODULE(clicks)(uint32_t move) {
  const bool is_named =
      game->draw != NULL || lettering_of(survey_for(game->to_move(state))) != NoLettering;
  const SurveyedMove made = described(state, move, 0);
  if (!is_named)
    snprintf(text, sizeof text, "#%d #%d", made.from == made.to ? -1 : made.from, made.to);
  return text;
}

/* ---- The player ---- */

int FOR_MODULE(newPlayer)(size_t bytes, uint64_t seed) {
  champion_destroy(player);
  player = champion_create(game, bytes, seed);
  return player != NULL;
}

void FOR_MODULE(begin)(int level, double variety, int plies) {
  champion_set_level(player, level);
  champion_set_variety(player, variety, plies);
  champion_begin(player, state);
}
int FOR_MODULE(think)(int simulations) { return champion_think(player, simulations); }
uint32_t FOR_MODULE(best)(void) { return champion_best(player); }
double FOR_MODULE(estimate)(void) { return champion_estimate(player); }
