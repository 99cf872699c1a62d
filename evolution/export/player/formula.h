/* ---- The evolved formula ---- */
#pragma once

#include "basics.h"

/* Whether the formula sees a position as the side that has just moved, and not as the next. */
#define VIEWS_AS_MOVER 0

#if WITH_CPP_GAME
/* Whether the formula looks at a move, and not at the position after it. */
#define VIEWS_MOVES 0
/* The numbers and planes that the game is asked for, a bit for each. */
#define NUMBER_SLOTS 0
#define PLANE_SLOTS 0

/* An input is the game's number `a`, or bit `b` of its plane `a`. */
typedef enum { GameNumber, GameFlag, NoMoreInputs } InputKind;
#else
/* An input is the number of moves, the lead in score, the game's number `a`, the count of the cells
 * of kind `a`, or whether cell `b` is of kind `a`. */
typedef enum { Mobility, Lead, GameNumber, KindCount, Holds, NoMoreInputs } InputKind;
#endif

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
static float formula(const float* inputs) {
  const float value = inputs[0]; /* @formula */
  return value;
}
