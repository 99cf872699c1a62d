/* What the programs that judge an exported champion share. They use nothing else of evomcts. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "player.h"

enum { MostMoves = 64, MostBytes = 64 };

/* Of any small game, so that states can be values. */
typedef union {
  unsigned char bytes[MostBytes];
  uint64_t alignment;
} State;

typedef struct {
  uint32_t codes[MostMoves];
  int count;
} Moves;

static const evomcts_game* game;

static inline State first_state(void) {
  State state = {{0}};
  game = evomcts_open_game(champion_game_options());
  if (game->state_size > MostBytes || game->max_moves > MostMoves) abort();
  game->start(game, &state);
  return state;
}

static inline Moves moves_in(const State* state) {
  Moves moves;
  moves.count = game->moves(state, moves.codes);
  return moves;
}

static inline State after(State state, uint32_t move) {
  game->play(&state, move);
  return state;
}

static inline double chance_of(const State* state, const Moves* outcomes, int i) {
  double total = 0;
  if (game->weight == NULL) return 1.0 / outcomes->count;
  for (int j = 0; j < outcomes->count; j++) total += game->weight(state, outcomes->codes[j]);
  return game->weight(state, outcomes->codes[i]) / total;
}

/* From 0 to 1, by a linear congruence with Knuth's constants. */
static inline double uniform(uint64_t* luck) {
  *luck = *luck * 6364136223846793005U + 1442695040888963407U;
  return (double)(*luck >> 11) * 0x1p-53;
}

static inline uint32_t drawn_outcome(const State* state, const Moves* outcomes, uint64_t* luck) {
  double left = uniform(luck);
  int i = 0;
  while (i + 1 < outcomes->count && (left -= chance_of(state, outcomes, i)) >= 0) i++;
  return outcomes->codes[i];
}

static inline uint32_t choice_of(champion* player, const State* state, int simulations) {
  champion_begin(player, state);
  champion_think(player, simulations);
  return champion_best(player);
}
