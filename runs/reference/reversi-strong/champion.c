#include "champion.h"

#include <math.h> /* for macros only: there is nothing to link */
#include <stddef.h>

/* The value matches evomcts bit for bit only if every operation is rounded to a float. So do not
 * build this file with -ffast-math, for the x87, or with Clang's -ffp-contract=fast. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#else
#pragma STDC FP_CONTRACT OFF
#endif

const char* const champion_input_names[CHAMPION_INPUT_COUNT + 1] = {
  "ManCount",
  "Mobility",
  "IsEmptySquare(0,0)",
  "IsEmptySquare(0,1)",
  "IsEmptySquare(0,2)",
  "IsEmptySquare(0,3)",
  "IsEmptySquare(0,4)",
  "IsEmptySquare(0,5)",
  "IsEmptySquare(0,6)",
  "IsEmptySquare(0,7)",
  "IsEmptySquare(1,0)",
  "IsEmptySquare(1,1)",
  "IsEmptySquare(1,2)",
  "IsEmptySquare(1,5)",
  "IsEmptySquare(1,6)",
  "IsEmptySquare(1,7)",
  "IsEmptySquare(2,0)",
  "IsEmptySquare(2,1)",
  "IsEmptySquare(2,2)",
  "IsEmptySquare(2,5)",
  "IsEmptySquare(2,6)",
  "IsEmptySquare(2,7)",
  "IsEmptySquare(3,0)",
  "IsEmptySquare(3,7)",
  "IsEmptySquare(4,0)",
  "IsEmptySquare(4,7)",
  "IsEmptySquare(5,0)",
  "IsEmptySquare(5,1)",
  "IsEmptySquare(5,2)",
  "IsEmptySquare(5,5)",
  "IsEmptySquare(5,6)",
  "IsEmptySquare(5,7)",
  "IsEmptySquare(6,0)",
  "IsEmptySquare(6,1)",
  "IsEmptySquare(6,2)",
  "IsEmptySquare(6,5)",
  "IsEmptySquare(6,6)",
  "IsEmptySquare(6,7)",
  "IsEmptySquare(7,0)",
  "IsEmptySquare(7,1)",
  "IsEmptySquare(7,2)",
  "IsEmptySquare(7,3)",
  "IsEmptySquare(7,4)",
  "IsEmptySquare(7,5)",
  "IsEmptySquare(7,6)",
  "IsEmptySquare(7,7)",
  "IsFriendlyPiece(0,0)",
  "IsFriendlyPiece(0,1)",
  "IsFriendlyPiece(0,2)",
  "IsFriendlyPiece(0,3)",
  "IsFriendlyPiece(0,4)",
  "IsFriendlyPiece(0,5)",
  "IsFriendlyPiece(0,6)",
  "IsFriendlyPiece(0,7)",
  "IsFriendlyPiece(1,0)",
  "IsFriendlyPiece(1,1)",
  "IsFriendlyPiece(1,2)",
  "IsFriendlyPiece(1,5)",
  "IsFriendlyPiece(1,6)",
  "IsFriendlyPiece(1,7)",
  "IsFriendlyPiece(2,0)",
  "IsFriendlyPiece(2,1)",
  "IsFriendlyPiece(2,2)",
  "IsFriendlyPiece(2,5)",
  "IsFriendlyPiece(2,6)",
  "IsFriendlyPiece(2,7)",
  "IsFriendlyPiece(3,0)",
  "IsFriendlyPiece(3,7)",
  "IsFriendlyPiece(4,0)",
  "IsFriendlyPiece(4,7)",
  "IsFriendlyPiece(5,0)",
  "IsFriendlyPiece(5,1)",
  "IsFriendlyPiece(5,2)",
  "IsFriendlyPiece(5,5)",
  "IsFriendlyPiece(5,6)",
  "IsFriendlyPiece(5,7)",
  "IsFriendlyPiece(6,0)",
  "IsFriendlyPiece(6,1)",
  "IsFriendlyPiece(6,2)",
  "IsFriendlyPiece(6,5)",
  "IsFriendlyPiece(6,6)",
  "IsFriendlyPiece(6,7)",
  "IsFriendlyPiece(7,0)",
  "IsFriendlyPiece(7,1)",
  "IsFriendlyPiece(7,2)",
  "IsFriendlyPiece(7,3)",
  "IsFriendlyPiece(7,4)",
  "IsFriendlyPiece(7,5)",
  "IsFriendlyPiece(7,6)",
  "IsFriendlyPiece(7,7)",
  NULL
};

const char champion_player[] = "evo:c=0.3,prior=0.3,widening=0.8,candidates=4";

float champion_evaluate(const float* inputs) {
  const float f1 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_1] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_0] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_1] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0));
  const float f2 = -2.16f * f1 - 0.0357f * inputs[CHAMPION_MAN_COUNT];
  const float f3 = (float)(
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] == 0));
  const float f4 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_3] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_4] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_1_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_3_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_4_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_4] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_6] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_4_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_3] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_3_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0));
  const float f5 = 0.324f * f3 + 0.146f * f4;
  const float f6 = f2 + f5;
  const float f7 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_3] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_4] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_3_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_4_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_3_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_4_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_3] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_4] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0));
  const float f8 = 0.352f * f7 + 0.0332f * inputs[CHAMPION_MOBILITY];
  const float f9 = (float)(
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_2] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_5] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_2_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_0] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_2_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_7] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_5_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_0] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_5_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_7] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_2] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_5] == 0));
  const float f10 = (float)(
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_1] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_6] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_0] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_0] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_1] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_6] != 0));
  const float f11 = 0.199f * f9 + 1.5f * f10;
  const float f12 = f8 + f11;
  const float f13 = f6 + f12;
  const float f14 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_1] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_4] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_4] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_5] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_4_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_4_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_5_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_0] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_2] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_3] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_3] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_4_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_4_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_5_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_7] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_2_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_3_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_3_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_2_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_3_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_3_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_1] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_4] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_4] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_5] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_2] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_3] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_3] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0));
  const float f15 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_5] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_4] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_2] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_6] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_3] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_3] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_2] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_6] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_4] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_6] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_5] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_1_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_4_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_2] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_2] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_3_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_1_5] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_3_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_1_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_4_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_5] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0));
  const float f16 = -0.593f * f14 + 0.401f * f15;
  const float f17 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_5_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_5_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_2_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_2_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_5] == 0));
  const float f18 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_1] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_6_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_6_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_1] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_7_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0));
  const float f19 = -0.437f * f17 - 1.1f * f18;
  const float f20 = f16 + f19;
  const float f21 = (float)(
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_7_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] == 0));
  const float f22 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0));
  const float f23 = -2.97f * f21 + 0.336f * f22;
  const float f24 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_5_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_5] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_5_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_2] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_2_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_2_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0));
  const float f25 = (float)(
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_2] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_2_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_1] == 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_2_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_2_6] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_5_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_5_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_5_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_7] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0) +
      (inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_2] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_1] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_5] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_6] != 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] != 0));
  const float f26 = (float)(
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_1] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_1] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_6] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_0_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_0_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_0_7] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_1_6] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_1_7] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_0] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_1] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_1] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_0] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_0] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_1] != 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_6_7] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] == 0) +
      (inputs[CHAMPION_IS_FRIENDLY_PIECE_6_6] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_6_6] == 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_6] != 0 && inputs[CHAMPION_IS_FRIENDLY_PIECE_7_7] == 0 && inputs[CHAMPION_IS_EMPTY_SQUARE_7_7] == 0));
  const float f27 = -0.204f * f25 - 0.924f * f26;
  const float f28 = -0.245f * f24 + f27;
  const float f29 = f23 + f28;
  const float f30 = f20 + f29;
  const float f31 = f13 + f30;
  const float value = f31;
  return isnan(value) ? NAN : value;
}
