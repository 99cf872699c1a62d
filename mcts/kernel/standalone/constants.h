/* ---- This champion ---- */
#pragma once

#include "../settings.h"

/* The game. One with another name or shape is refused. */
#define GAME_NAME ""
#define GAME_OPTIONS ""
#define GAME_ROWS 8
#define GAME_COLUMNS 8
#define GAME_KINDS 3
#define GAME_NUMBERS 0
#define GAME_CELLS (GAME_ROWS * GAME_COLUMNS)
#define GAME_HEXES 0
/* Of a set of cells. */
#define SET_WORDS 1
enum { SetWords = SET_WORDS };
/* Whether it is written in C++, and so has features, priorities and an evaluation of its own. */
#define CPP_GAME 0

/* Without a value, alpha-beta evaluates by the formula, else as the game does, else by the score.
 */
#define BY_FORMULA 0
#define BY_EVALUATION 0

/* Under a seed, the random streams that `evomcts analyse` and `evomcts play` give a player and
 * chance. */
#define RANDOM_STREAM 0
#define CHANCE_STREAM 0

/* The compiler folds these, and leaves out what the champion does not use. */
static const Settings kSettings = {
    KERNEL_SETTINGS(KERNEL_DEFAULT) /* @settings */
};
#define HOST_FUNCTION static inline
#define KERNEL_APART static inline
#define SETTINGS_OF(search) ((void)(search), &kSettings)
