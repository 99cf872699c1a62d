/* ---- Valuing a position, from the cells that differ from an earlier one ---- */
#pragma once

#include "network.h"
#include "position.h"
#if WITH_LAYERS
#include "layers.h"
#endif

/* Cells are compared a word at a time, and padded with empty ones. */
enum { Word = 8, PaddedCells = (GAME_CELLS / Word + 1) * Word };

/* The last position that one side viewed. Each side has its own, because the same board looks
 * wholly different to another. */
typedef struct {
  uint8_t cells[PaddedCells];
  /* How many cells hold each kind. */
  int pieces[GAME_KINDS + 1];
  int bands[DIALS + 1];
  /* The weight that each place is at. */
  int32_t entries[PLACES + 1];
  int32_t sum;
#if WITH_LAYERS
  int16_t charges[Neurons];
#endif
} View;

typedef struct {
  Network network;
  View views[GAME_PLAYERS];
  uint8_t cells[PaddedCells];
  float numbers[GAME_NUMBERS + 1];
  /* The lead in the score, if a gauge reads it. */
  float lead;
} Valuer;

static Valuer* new_valuer(Memory* memory) {
  Valuer* valuer = TAKE(memory, 1, Valuer);
  if (valuer == NULL) return NULL;
  unpack(&valuer->network);
  for (View* view = valuer->views; view < valuer->views + GAME_PLAYERS; view++) {
    view->pieces[0] = GAME_CELLS;
#if WITH_LAYERS
    memcpy(view->charges, row_of(&valuer->network, ROWS), sizeof view->charges);
#endif
    for (int place = 0; place < PLACES; place++) {
      view->entries[place] = valuer->network.tables[place];
      view->sum += valuer->network.weights[view->entries[place]];
    }
  }
  return valuer;
}

static void change(const Network* network, View* view, int slot, int from, int to) {
  const int by = to - from;
  const Link* const end = network->links + network->first_link[slot + 1];
  int32_t sum = view->sum;
  for (const Link* link = network->links + network->first_link[slot]; link < end; link++) {
    const int32_t before = view->entries[link->place], after = before + by * link->stride;
    view->entries[link->place] = after;
    sum += network->weights[after] - network->weights[before];
  }
  view->sum = sum;
#if WITH_LAYERS
  recharge(network, view->charges, slot, from, to);
#endif
}

/* A faulty game must not lead outside a table. */
static int sound_kind(int kind) { return kind < GAME_KINDS ? kind : GAME_KINDS - 1; }

static void update_cells(const Valuer* valuer, View* view) {
  for (int first = 0; first < GAME_CELLS; first += Word) {
    int changed[Word], count = 0;
    if (memcmp(view->cells + first, valuer->cells + first, Word) == 0) continue;
    /* Without a branch for each cell, which would be guessed wrong. */
    for (int cell = first; cell < first + Word; cell++) {
      changed[count] = cell;
      count += view->cells[cell] != valuer->cells[cell];
    }
    for (int i = 0; i < count; i++) {
      const int before = sound_kind(view->cells[changed[i]]);
      const int after = sound_kind(valuer->cells[changed[i]]);
      view->pieces[before]--;
      view->pieces[after]++;
      change(&valuer->network, view, changed[i], before, after);
    }
    memcpy(view->cells + first, valuer->cells + first, Word);
  }
}

static float amount_of(const Gauge* gauge, const Valuer* valuer, Position* position, int viewer) {
  const int* pieces = valuer->views[viewer].pieces;
  switch (gauge->kind) {
    case Chance: return position->chance;
    case Moves: return (float)count_moves(position);
    case MovesParity: return (float)(count_moves(position) % 2);
    case ScoreLead: return valuer->lead;
    case Filled: return (float)(GAME_CELLS - pieces[0]);
    case FilledParity: return (float)((GAME_CELLS - pieces[0]) % 2);
    case Pieces: return (float)pieces[gauge->index];
    case PieceLead: return (float)(pieces[gauge->index] - pieces[gauge->twin]);
    case Number: return valuer->numbers[gauge->index];
    case NumberLead: return valuer->numbers[gauge->index] - valuer->numbers[gauge->twin];
    case Turn: return (float)((position->side + GAME_PLAYERS - viewer) % GAME_PLAYERS);
    default: return 0;
  }
}

static void update_dials(Valuer* valuer, Position* position, int viewer) {
  View* view = &valuer->views[viewer];
  const float* starts = kLevelStarts;
  int dial = 0;
  for (const Gauge* gauge = kGauges; gauge->kind != NoMoreGauges; starts += gauge++->levels) {
    const float amount = amount_of(gauge, valuer, position, viewer);
    int level = 0;
    for (int left = gauge->levels; left > 1; left -= left / 2) {
      level += starts[level + left / 2] <= amount ? left / 2 : 0;
    }
    for (int i = 0; i < gauge->dials; i++, dial++) {
      const int before = view->bands[dial], after = valuer->network.bands[dial][level];
      if (after != before) change(&valuer->network, view, GAME_CELLS + dial, before, after);
      view->bands[dial] = after;
    }
  }
}

/* Close to tanh(sum / 2), in operations that round alike on every machine. */
static float squashed(float sum) {
  const float size = sum < 0 ? -sum : sum;
  float odds = 1 + (size < 24 ? size : 24) / 32;
  for (int i = 0; i < 5; i++) odds *= odds;
  const float value = (odds - 1) / (odds + 1);
  return sum < 0 ? -value : value;
}

static int viewer_for(const Position* position, int side) {
#if WITH_SETS
  (void)position;
  return side;
#else
  /* In a duel the mover's view serves both sides. */
  (void)side;
  return position->side;
#endif
}

static void observe_for(Valuer* valuer, const Position* position, int side) {
  const int viewer = viewer_for(position, side);
  position->game->observe(position->state, viewer, valuer->cells, valuer->numbers);
  for (const Gauge* gauge = kGauges; gauge->kind != NoMoreGauges; gauge++) {
    if (gauge->kind == ScoreLead) valuer->lead = score_lead(position, viewer);
  }
}

/* It stays within 0.99, because no estimate is as good as a proof. */
static float observed_value(Valuer* valuer, Position* position, int side) {
  const int viewer = viewer_for(position, side);
  View* view = &valuer->views[viewer];
  update_cells(valuer, view);
  update_dials(valuer, position, viewer);
#if WITH_LAYERS
  const int32_t sum = view->sum + fire(&valuer->network, view->charges, view->entries);
#else
  const int32_t sum = view->sum;
#endif
  const float value = 0.99F * squashed((float)sum / 512);
  return viewer == side ? value : -value;
}

#if !WITH_TRANSPOSITIONS
/* Of a game that is not over. */
static float value_for(Valuer* valuer, Position* position, int side) {
  observe_for(valuer, position, side);
  return observed_value(valuer, position, side);
}
#endif
