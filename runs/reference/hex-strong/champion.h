/* An evolved formula, exported by evomcts.
 * The champion of a run on hex:size=11.
 * The fittest of generation 77, and the winner of the play-off.
 * Score against uct:playouts=200,c=0.15 over 1000 fresh games: 0.991 (95% interval 0.982 to 0.996).
 * It values a move for the side that makes it: play the one with the highest.
 */
#ifndef CHAMPION_H
#define CHAMPION_H

#ifdef __cplusplus
extern "C" {
#endif

/* The places in the array that champion_evaluate takes. A flag is 0 or 1. */
enum champion_input {
  CHAMPION_IS_EMPTY_SQUARE_MINUS_2_0, /* flag: the square at row -2, column 0 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_MINUS_2_1, /* flag: the square at row -2, column 1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_MINUS_2_2, /* flag: the square at row -2, column 2 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_MINUS_1_MINUS_1, /* flag: the square at row -1, column -1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_MINUS_1_0, /* flag: the square at row -1, column 0 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_MINUS_1_1, /* flag: the square at row -1, column 1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_MINUS_1_2, /* flag: the square at row -1, column 2 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_MINUS_2, /* flag: the square at row 0, column -2 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_MINUS_1, /* flag: the square at row 0, column -1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_1, /* flag: the square at row 0, column 1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_2, /* flag: the square at row 0, column 2 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_MINUS_2, /* flag: the square at row 1, column -2 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_MINUS_1, /* flag: the square at row 1, column -1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_0, /* flag: the square at row 1, column 0 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_1, /* flag: the square at row 1, column 1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_MINUS_2, /* flag: the square at row 2, column -2 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_MINUS_1, /* flag: the square at row 2, column -1 from the move is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_0, /* flag: the square at row 2, column 0 from the move is empty */
  CHAMPION_IS_FRIENDLY_PIECE_MINUS_2_0, /* flag: the square at row -2, column 0 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_MINUS_2_1, /* flag: the square at row -2, column 1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_MINUS_2_2, /* flag: the square at row -2, column 2 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_MINUS_1_MINUS_1, /* flag: the square at row -1, column -1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_MINUS_1_0, /* flag: the square at row -1, column 0 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_MINUS_1_1, /* flag: the square at row -1, column 1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_MINUS_1_2, /* flag: the square at row -1, column 2 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_0_MINUS_2, /* flag: the square at row 0, column -2 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_0_MINUS_1, /* flag: the square at row 0, column -1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_0_1, /* flag: the square at row 0, column 1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_0_2, /* flag: the square at row 0, column 2 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_1_MINUS_2, /* flag: the square at row 1, column -2 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_1_MINUS_1, /* flag: the square at row 1, column -1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_1_0, /* flag: the square at row 1, column 0 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_1_1, /* flag: the square at row 1, column 1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_2_MINUS_2, /* flag: the square at row 2, column -2 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_2_MINUS_1, /* flag: the square at row 2, column -1 from the move is the mover's */
  CHAMPION_IS_FRIENDLY_PIECE_2_0, /* flag: the square at row 2, column 0 from the move is the mover's */
  CHAMPION_INPUT_COUNT
};

/* The inputs' names in the same order, then NULL. */
extern const char* const champion_input_names[CHAMPION_INPUT_COUNT + 1];

/* The evomcts player that the formula was evolved for, less its budget. "candidates" is the
 * number of random moves that a playout compares at each ply. */
extern const char champion_player[];

/* The formula's value. It keeps no state, so any thread may call it. */
float champion_evaluate(const float* inputs);

#ifdef __cplusplus
}
#endif

#endif
