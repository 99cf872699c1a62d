/* A bot for any game. It plays random games after each of its moves, and takes the best on average.
 *
 *   evomcts match reversi bot:file=sampling_bot.c,seconds=0.01 uct:seconds=0.01 */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "evomcts_game.h"

enum { MostPlies = 1000 };

static void copy(const evomcts_game* game, void* to, const void* from) {
  if (game->copy != NULL) {
    game->copy(to, from);
  } else {
    memcpy(to, from, game->state_size);
  }
}

/* The player's result at the end of a random game. */
static double play_out(const evomcts_game* game, void* state, int player, uint32_t* moves,
                       uint64_t* seed) {
  for (int ply = 0; ply < MostPlies; ply++) {
    const int count = game->moves(state, moves);
    if (count == 0) return game->result(state, player);
    game->play(state, evomcts_pick(game, state, moves, count, seed));
  }
  return 1.0 / game->players;
}

uint32_t evomcts_bot_move(const evomcts_game* game, const void* state, double seconds,
                          uint64_t seed) {
  const double end = (double)clock() + seconds * CLOCKS_PER_SEC;
  uint32_t* own = calloc(2 * (size_t)game->max_moves, sizeof *own);
  double* sums = calloc(game->max_moves, sizeof *sums);
  void* trial = calloc(1, game->state_size);
  const int count = game->moves(state, own), player = game->to_move(state);
  do {
    for (int i = 0; i < count; i++) {
      copy(game, trial, state);
      game->play(trial, own[i]);
      sums[i] += play_out(game, trial, player, own + game->max_moves, &seed);
    }
  } while (count > 1 && (double)clock() < end);
  int best = 0;
  for (int i = 1; i < count; i++) best = sums[i] > sums[best] ? i : best;
  const uint32_t move = own[best];
  if (game->destroy != NULL) game->destroy(trial);
  free(trial);
  free(sums);
  free(own);
  return move;
}
