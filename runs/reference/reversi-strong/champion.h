/* An evolved formula, exported by evomcts.
 * The champion of a run on reversi.
 * The fittest of generation 186, and the winner of the play-off.
 * Score against uct:playouts=100,c=0.3 over 4000 fresh games: 0.954 (95% interval 0.947 to 0.960).
 * It values a position for the side to move: leave the opponent the lowest.
 */
#ifndef CHAMPION_H
#define CHAMPION_H

#ifdef __cplusplus
extern "C" {
#endif

/* The places in the array that champion_evaluate takes. A flag is 0 or 1. */
enum champion_input {
  CHAMPION_MAN_COUNT, /* FriendlyManCount - EnemyManCount */
  CHAMPION_MOBILITY, /* the moves of the side to move, a pass not counted */
  CHAMPION_IS_EMPTY_SQUARE_0_0, /* flag: the square at row 0, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_1, /* flag: the square at row 0, column 1 is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_2, /* flag: the square at row 0, column 2 is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_3, /* flag: the square at row 0, column 3 is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_4, /* flag: the square at row 0, column 4 is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_5, /* flag: the square at row 0, column 5 is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_6, /* flag: the square at row 0, column 6 is empty */
  CHAMPION_IS_EMPTY_SQUARE_0_7, /* flag: the square at row 0, column 7 is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_0, /* flag: the square at row 1, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_1, /* flag: the square at row 1, column 1 is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_2, /* flag: the square at row 1, column 2 is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_5, /* flag: the square at row 1, column 5 is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_6, /* flag: the square at row 1, column 6 is empty */
  CHAMPION_IS_EMPTY_SQUARE_1_7, /* flag: the square at row 1, column 7 is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_0, /* flag: the square at row 2, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_1, /* flag: the square at row 2, column 1 is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_2, /* flag: the square at row 2, column 2 is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_5, /* flag: the square at row 2, column 5 is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_6, /* flag: the square at row 2, column 6 is empty */
  CHAMPION_IS_EMPTY_SQUARE_2_7, /* flag: the square at row 2, column 7 is empty */
  CHAMPION_IS_EMPTY_SQUARE_3_0, /* flag: the square at row 3, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_3_7, /* flag: the square at row 3, column 7 is empty */
  CHAMPION_IS_EMPTY_SQUARE_4_0, /* flag: the square at row 4, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_4_7, /* flag: the square at row 4, column 7 is empty */
  CHAMPION_IS_EMPTY_SQUARE_5_0, /* flag: the square at row 5, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_5_1, /* flag: the square at row 5, column 1 is empty */
  CHAMPION_IS_EMPTY_SQUARE_5_2, /* flag: the square at row 5, column 2 is empty */
  CHAMPION_IS_EMPTY_SQUARE_5_5, /* flag: the square at row 5, column 5 is empty */
  CHAMPION_IS_EMPTY_SQUARE_5_6, /* flag: the square at row 5, column 6 is empty */
  CHAMPION_IS_EMPTY_SQUARE_5_7, /* flag: the square at row 5, column 7 is empty */
  CHAMPION_IS_EMPTY_SQUARE_6_0, /* flag: the square at row 6, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_6_1, /* flag: the square at row 6, column 1 is empty */
  CHAMPION_IS_EMPTY_SQUARE_6_2, /* flag: the square at row 6, column 2 is empty */
  CHAMPION_IS_EMPTY_SQUARE_6_5, /* flag: the square at row 6, column 5 is empty */
  CHAMPION_IS_EMPTY_SQUARE_6_6, /* flag: the square at row 6, column 6 is empty */
  CHAMPION_IS_EMPTY_SQUARE_6_7, /* flag: the square at row 6, column 7 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_0, /* flag: the square at row 7, column 0 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_1, /* flag: the square at row 7, column 1 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_2, /* flag: the square at row 7, column 2 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_3, /* flag: the square at row 7, column 3 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_4, /* flag: the square at row 7, column 4 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_5, /* flag: the square at row 7, column 5 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_6, /* flag: the square at row 7, column 6 is empty */
  CHAMPION_IS_EMPTY_SQUARE_7_7, /* flag: the square at row 7, column 7 is empty */
  CHAMPION_IS_FRIENDLY_PIECE_0_0, /* flag: the square at row 0, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_0_1, /* flag: the square at row 0, column 1 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_0_2, /* flag: the square at row 0, column 2 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_0_3, /* flag: the square at row 0, column 3 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_0_4, /* flag: the square at row 0, column 4 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_0_5, /* flag: the square at row 0, column 5 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_0_6, /* flag: the square at row 0, column 6 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_0_7, /* flag: the square at row 0, column 7 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_1_0, /* flag: the square at row 1, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_1_1, /* flag: the square at row 1, column 1 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_1_2, /* flag: the square at row 1, column 2 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_1_5, /* flag: the square at row 1, column 5 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_1_6, /* flag: the square at row 1, column 6 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_1_7, /* flag: the square at row 1, column 7 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_2_0, /* flag: the square at row 2, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_2_1, /* flag: the square at row 2, column 1 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_2_2, /* flag: the square at row 2, column 2 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_2_5, /* flag: the square at row 2, column 5 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_2_6, /* flag: the square at row 2, column 6 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_2_7, /* flag: the square at row 2, column 7 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_3_0, /* flag: the square at row 3, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_3_7, /* flag: the square at row 3, column 7 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_4_0, /* flag: the square at row 4, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_4_7, /* flag: the square at row 4, column 7 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_5_0, /* flag: the square at row 5, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_5_1, /* flag: the square at row 5, column 1 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_5_2, /* flag: the square at row 5, column 2 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_5_5, /* flag: the square at row 5, column 5 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_5_6, /* flag: the square at row 5, column 6 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_5_7, /* flag: the square at row 5, column 7 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_6_0, /* flag: the square at row 6, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_6_1, /* flag: the square at row 6, column 1 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_6_2, /* flag: the square at row 6, column 2 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_6_5, /* flag: the square at row 6, column 5 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_6_6, /* flag: the square at row 6, column 6 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_6_7, /* flag: the square at row 6, column 7 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_0, /* flag: the square at row 7, column 0 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_1, /* flag: the square at row 7, column 1 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_2, /* flag: the square at row 7, column 2 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_3, /* flag: the square at row 7, column 3 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_4, /* flag: the square at row 7, column 4 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_5, /* flag: the square at row 7, column 5 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_6, /* flag: the square at row 7, column 6 holds a piece of the side to move */
  CHAMPION_IS_FRIENDLY_PIECE_7_7, /* flag: the square at row 7, column 7 holds a piece of the side to move */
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
