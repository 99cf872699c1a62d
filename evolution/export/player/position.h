/* ---- Positions of the game ---- */
#pragma once

#include "basics.h"
#include "evomcts_game.h"
#include "settings.h"

typedef struct {
  const evomcts_game* game;
  void* state;
  /* Listed when first asked for. Until then the count is negative. */
  uint32_t* moves;
  int count;
  /* While chance is to move, this is the side that is expected to move after it. */
  int side;
  bool chance;
} Position;

static Position new_position(Memory* memory, const evomcts_game* game, uint32_t* moves) {
  const Position position = {game, take(memory, 1, game->state_size), moves, -1, 0, false};
  if (position.state != NULL) {
    memory->last->is.is_state = true;
    game->start(game, position.state);
  }
  return position;
}

static Position new_position_with_list(Memory* memory, const evomcts_game* game) {
  return new_position(memory, game, TAKE(memory, game->max_moves, uint32_t));
}

static void release(Block* block, const evomcts_game* game) {
  while (block != NULL) {
    Block* earlier = block->is.earlier;
    if (block->is.is_state && game->destroy != NULL) game->destroy(block + 1);
    free(block);
    block = earlier;
  }
}

/* 0 when the game is over. */
static uint32_t count_moves(Position* position) {
  if (position->count < 0) {
    position->count = position->game->moves(position->state, position->moves);
  }
  return (uint32_t)position->count;
}

static void copy_state(Position* position, const void* state) {
  if (position->game->copy != NULL) {
    position->game->copy(position->state, state);
  } else {
    memcpy(position->state, state, position->game->state_size);
  }
  position->count = -1;
}

static void assign(Position* to, const Position* from) {
  copy_state(to, from->state);
  to->side = from->side;
  to->chance = from->chance;
}

static void find_mover(Position* position) {
  const int mover = position->game->to_move(position->state);
  if (mover >= 0 && mover < GAME_PLAYERS) {
    position->side = mover;
    position->chance = false;
    return;
  }
#if WITH_CPP_GAME
  position->side = position->game->next_player(position->state);
#else
  if (!position->chance) position->side = (position->side + 1) % GAME_PLAYERS;
#endif
  /* A finished game may name anyone. */
  position->chance = count_moves(position) > 0;
}

static void play(Position* position, uint32_t move) {
  position->game->play(position->state, move);
  position->count = -1;
  find_mover(position);
}

static void play_into(Position* next, const Position* position, uint32_t move) {
  assign(next, position);
  play(next, move);
}

#if WITH_SETS
/* Replaces all that the player to move cannot know. */
static void guess(Position* position, uint64_t seed) {
  position->game->guess(position->state, position->side, seed);
  position->count = -1;
}

/* Of a finished game, from -1 to 1. */
static float reward_of(const Position* position, int side) {
  return 2 * position->game->result(position->state, side) - 1;
}
#else
/* Of a finished game: 1, 0 or -1. */
static int result_for(const Position* position, int side) {
  const float own = position->game->result(position->state, side);
  const float other = position->game->result(position->state, 1 - side);
  return (own > other) - (own < other);
}
#endif

static uint32_t weight_of(const Position* position, uint32_t outcome) {
  return position->game->weight != NULL ? position->game->weight(position->state, outcome) : 1;
}

#if WITH_SCORE
/* Over the best of the others. */
static float score_lead(const Position* position, int side) {
  const evomcts_game* game = position->game;
  float best = 0;
  if (game->score == NULL) return 0;
  for (int steps = 1; steps < GAME_PLAYERS; steps++) {
    const float other = game->score(position->state, (side + steps) % GAME_PLAYERS);
    best = other > best ? other : best;
  }
  return game->score(position->state, side) - best;
}
#endif

#if !WITH_ALPHA_BETA
/* The index of a random move, or of an outcome by its weight. The game is not over. */
static uint32_t draw_index(Position* position, Random* random) {
  const uint32_t count = count_moves(position);
  uint32_t total = 0, index = 0;
  if (!position->chance || position->game->weight == NULL) return below(random, count);
  for (uint32_t i = 0; i < count; i++) total += weight_of(position, position->moves[i]);
  for (uint32_t ticket = below(random, total);; index++) {
    const uint32_t weight = weight_of(position, position->moves[index]);
    if (ticket < weight) return index;
    ticket -= weight;
  }
}
#endif
