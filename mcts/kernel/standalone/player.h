/* A player exported by evomcts. Compile player.c with your game's file, and link with -lm.
 *
 * It reads no clock and no file, has no global state, and allocates only when it is created. One
 * thread at a time may use each player. */
#ifndef CHAMPION_PLAYER_H
#define CHAMPION_PLAYER_H

#include "evomcts_game.h"

/* A game may bring a header from before it had this. */
#ifndef EVOMCTS_EXPORT
#define EVOMCTS_EXPORT
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct champion champion;

typedef struct champion_move {
  uint32_t move;
  /* The search's effort on it: simulations, or positions under alpha-beta. */
  double visits;
  /* For the player who makes it, from 0 for a loss to 1 for a win. */
  double value;
} champion_move;

/* What to give evomcts_open_game for the game that this player was bred on. */
EVOMCTS_EXPORT const char* champion_game_options(void);

/* `bytes` is the memory for the search. Gives NULL for another game, or if memory is short. */
EVOMCTS_EXPORT champion* champion_create(const evomcts_game* game, size_t bytes, uint64_t seed);
EVOMCTS_EXPORT void champion_destroy(champion* self);

/* From 1, a beginner, to 10, the default, which thinks for as long as it is asked to. It counts
 * from the next position that is begun. */
EVOMCTS_EXPORT void champion_set_level(champion* self, int level);

/* In the next positions it may play any move whose value is within so much of the best, such as
 * 0.05. The default is 0. That fades after the opening, so tell it how many plies the game has had.
 */
EVOMCTS_EXPORT void champion_set_variety(champion* self, double variety, int plies);

/* Copies the state to think about, and keeps what earlier searches have found below it. In a game
 * with hidden hands it keeps nothing, and at once replaces what the mover cannot know by a guess.
 */
EVOMCTS_EXPORT void champion_begin(champion* self, const void* state);

/* Searches on, and gives 0 once more thinking cannot help. Many short calls do exactly what one
 * long call does. */
EVOMCTS_EXPORT int champion_think(champion* self, int simulations);

/* A legal move, at any time after an unfinished state was begun. Where chance is to move, it is an
 * outcome that was drawn by weight. */
EVOMCTS_EXPORT uint32_t champion_best(const champion* self);

/* How the player to move stands, from 0 for a loss to 1 for a win. */
EVOMCTS_EXPORT double champion_estimate(const champion* self);

/* Writes at most `most` of the moves that the search has judged, the best first, and counts them.
 * At a low level or with variety, it does not always play the first. */
EVOMCTS_EXPORT int champion_ranking(const champion* self, champion_move* moves, int most);

#ifdef __cplusplus
}
#endif
#endif
