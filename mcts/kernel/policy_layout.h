/* ---- A learnt policy, laid out for speed ---- */
#pragma once

#include "program.h"

/* A move's logit is a sum of weights, each from a table of its own. Weights are whole numbers, and
 * so many more make a move twice as likely. */
enum { LogitUnit = 256 };

/* The tables. The first is for moves that end on no cell, and the last six are for those that also
 * start on one. A move's piece is the kind that it starts on. */
enum {
  /* Its code beside each number and piece, hashed. */
  ByCode,
  /* Its piece and the cell that it ends on. */
  ByGoal,
  /* The kinds in two rings around that cell, and whether the last move ended beside it. */
  ByInnerRing,
  ByOuterRing,
  /* How far that cell lies from the last move of the opponent, and of the mover. */
  ByLastMove,
  ByOwnLastMove,
  ByOrigin,
  ByStep,
  ByCapture,
  ByInnerRingLeft,
  ByOuterRingLeft,
  ByOriginsLastMove,
  PolicyTables
};

enum { CodeEntries = 1 << 14, MostPieces = 16, MostLooks = 12, MostPolicySets = 16 };

/* One cell of the rings, and its stride in each: the inner one's in the low half. */
typedef struct {
  int down, across;
  uint32_t strides;
} Look;

typedef struct {
  /* How many kinds tell pieces apart, and the digits of a ring's cells. The last digit is for cells
   * off the board, and the one before it for all higher kinds. */
  int kinds, digits;
  int look_count;
  Look looks[MostLooks];
  /* Cells are also numbered in rows of this width, so that a difference tells the direction. All
   * differences lie within `reach`, and the entry after the last is for a move that is unknown. */
  int width, reach;
  int32_t first[PolicyTables + 1];
} PolicyLayout;

typedef struct {
  Observable game;
  /* Its marks are the evolved sets. */
  Program program;
  /* Of a move's two cells, how many the game ever gives. */
  int ends;
  /* The tables, and after them those of the sets: for each piece and end of a move, the weight of
   * each combination of the first eight sets there, and of the next eight. */
  const int16_t* weights;
  /* Where a cell of one side's view lies in the other's. */
  const int32_t* other_view;
} Policy;

enum { SetEntries = 256, SetEntriesOfAnEnd = 2 * SetEntries };

/* Writes the entries of each ring. */
static inline void lay_out_rings(PolicyLayout* layout, bool hexes, int32_t* entries) {
  static const int kBridges[6][2] = {{1, 1}, {-1, -1}, {-1, 2}, {1, -2}, {2, -1}, {-2, 1}};
  const int sides = hexes ? 6 : 4, most_digits = hexes ? 6 : 8;
  layout->digits = layout->kinds < most_digits ? layout->kinds + 1 : most_digits;
  layout->look_count = 2 * sides;
  /* The outer ring has the corners, and the sides too if all eight fit. */
  const bool is_whole = !hexes && layout->digits <= 4;
  entries[0] = entries[1] = 1;
  for (int i = 0; i < layout->look_count; i++) {
    const int* step = hexes && i >= sides ? kBridges[i - sides] : kSteps[i];
    const bool inner = i < sides, outer = !inner || is_whole;
    const Look look = {
        step[0], step[1],
        (inner ? (uint32_t)entries[0] : 0) | (outer ? (uint32_t)entries[1] << 16 : 0)};
    layout->looks[i] = look;
    if (inner) entries[0] *= layout->digits;
    if (outer) entries[1] *= layout->digits;
  }
}

static inline PolicyLayout lay_out_policy(const Program* board, int ends) {
  PolicyLayout layout;
  int32_t rings[2];
  memset(&layout, 0, sizeof layout);
  layout.kinds = board->kinds < MostPieces ? board->kinds : +MostPieces;
  layout.width = 2 * board->columns + 2;
  layout.reach = board->rows * layout.width;
  lay_out_rings(&layout, board->hexes, rings);
  const int32_t cells = board->rows * board->columns, offsets = 2 * layout.reach + 2;
  const int32_t pieces = ends == 2 ? layout.kinds + 1 : 1;
  const int32_t sizes[PolicyTables] = {
      CodeEntries,    pieces * cells,   2 * rings[0],          2 * rings[1], offsets,  offsets,
      pieces * cells, pieces * offsets, pieces * layout.kinds, rings[0],     rings[1], offsets};
  const int used = ends == 0 ? ByGoal : ends == 1 ? ByOrigin : PolicyTables;
  for (int i = 0; i < PolicyTables; i++) {
    layout.first[i + 1] = layout.first[i] + (i < used ? sizes[i] : 0);
  }
  return layout;
}
