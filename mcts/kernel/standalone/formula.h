/* ---- The evolved formula ---- */
#pragma once

#include "../standard.h"

/* Whether the formula sees a position as the side that has just moved, and not as the next. */
#define VIEWS_AS_MOVER 0
/* In a C++ game: whether it looks at a move and not at the position after it, and the numbers and
 * planes that the game is asked for, a bit for each. */
#define VIEWS_MOVES 0
#define NUMBER_SLOTS 0
#define PLANE_SLOTS 0

/* An input is the number of moves, the lead in score, the game's number `a`, the count of the cells
 * of kind `a`, whether cell `b` is of kind `a`, or bit `b` of a C++ game's plane `a`. */
typedef enum { Mobility, Lead, GameNumber, KindCount, Holds, GameFlag, NoMoreInputs } InputKind;

typedef struct {
  InputKind kind;
  int a, b;
} Input;

static const Input kInputs[] = {
    /* @inputs */
    {NoMoreInputs, 0, 0}};

enum {
  /* @input_names */
  InputCount
};

/* @formula_helpers */
static inline float formula(const float* inputs) {
  const float value = inputs[0]; /* @formula */
  return value;
}
