/* ---- Settings ---- */
#pragma once

/* The game. One with another name or shape is refused. */
#define GAME_NAME ""
#define GAME_OPTIONS ""
#define GAME_PLAYERS 2
#define GAME_HIDES 0
#define GAME_ROWS 8
#define GAME_COLUMNS 8
#define GAME_KINDS 3
#define GAME_NUMBERS 0
#define GAME_CELLS (GAME_ROWS * GAME_COLUMNS)

#if WITH_ALPHA_BETA
/* The most moves that the search looks ahead. */
#define DEEPEST 100
/* No evaluation is larger. A win after n moves is worth BOUND + 1 / n. */
#define BOUND 1.0
#define POSITIONS_FOR_A_SIMULATION 16
#else
/* A child's score is its value + EXPLORATION * sqrt(ln N / n). */
#define EXPLORATION 0.2
/* The share of a child's minimax value in its value. The rest is its mean reward. */
#define MINIMAX_SHARE 0.5
/* The visits that a node needs to be expanded. */
#define VISITS_TO_EXPAND 1
/* Whether wins and losses are proved. */
#define SOLVER 1
/* Whether a move that is proven to draw is still visited. */
#define REVISIT 1
/* Whether the move with the best mean is played, and not the most visited. */
#define FINAL_BY_MEAN 0
/* Whether the tree is kept from one move to the next. */
#define REUSE 1
/* A playout's share of a leaf's reward. */
#define PLAYOUT_SHARE 0.5
#if WITH_SETS
/* The random moves that are made from a leaf before it is valued. */
#define AHEAD 0
#endif
#if WITH_PLAYOUTS
/* The moves after which a playout stops as a draw among all; 0 is never. */
#define CUTOFF 0
#endif
#if WITH_CANDIDATES
/* A playout makes the formula's best of so many random moves. */
#define CANDIDATES 4
#endif
#if WITH_RAVE
/* The visits at which a child's own mean has as much say as RAVE's. */
#define RAVE_K 1000.0
#endif
#if WITH_GRAVE
/* The visits beyond which a node lends its means to those below it. */
#define REFERENCE_VISITS 50
/* The higher, the sooner a child's own mean takes over. */
#define BIAS 0.00001
#endif
#if WITH_MAST
/* In a playout a move's weight is exp(its mean / TAU). At most SAMPLE moves are weighed. */
#define TAU 0.1
#define SAMPLE 16
#endif
#if WITH_SWAP
/* The move by which the second side takes over the first. */
#define SWAP_MOVE 0
#endif
#if WITH_PRIOR
/* The formula's r-th best move scores PRIOR / (r sqrt(n)) more. */
#define PRIOR 0.3
/* Only its best 1 + WIDENING * sqrt(N) moves are tried; 0 is all. */
#define WIDENING 0.8
#endif
#endif

/* Under a seed, the random stream that `evomcts analyse` and `evomcts play` give a player. */
#define RANDOM_STREAM 0
