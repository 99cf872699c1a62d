/* ---- What the formula makes of a move ---- */
#pragma once

#include "formula.h"
#include "position.h"
#include "settings.h"

typedef struct {
  Position next;
  float inputs[InputCount + 1];
#if WITH_CPP_GAME
  float numbers[64];
  uint64_t planes[64];
#else
  float numbers[GAME_NUMBERS + 1];
  uint8_t cells[GAME_CELLS + 1];
#endif
} Policy;

static Policy* new_policy(Memory* memory, const evomcts_game* game) {
  Policy* policy = TAKE(memory, 1, Policy);
  if (policy != NULL) policy->next = new_position_with_list(memory, game);
  return policy;
}

#if WITH_CPP_GAME
/* For the side that makes it. */
static float merit_of(Policy* policy, const Position* position, uint32_t move) {
  const Position* seen = VIEWS_MOVES ? position : &policy->next;
  if (!VIEWS_MOVES) play_into(&policy->next, position, move);
  seen->game->features(seen->state, move, NUMBER_SLOTS, PLANE_SLOTS, policy->numbers,
                       policy->planes);
  for (int i = 0; i < InputCount; i++) {
    const Input input = kInputs[i];
    policy->inputs[i] = input.kind == GameNumber ? policy->numbers[input.a]
                                                 : (float)(policy->planes[input.a] >> input.b & 1);
  }
  return (VIEWS_AS_MOVER || seen->side == position->side ? 1.0F : -1.0F) * formula(policy->inputs);
}
#else
static float read_input(Policy* policy, Input input, int viewer) {
  int count = 0;
  switch (input.kind) {
    case Mobility: return (float)count_moves(&policy->next);
    case Lead: return score_lead(&policy->next, viewer);
    case GameNumber: return policy->numbers[input.a];
    case Holds: return policy->cells[input.b] == input.a;
    default: break;
  }
  for (int cell = 0; cell < GAME_CELLS; cell++) count += policy->cells[cell] == input.a;
  return (float)count;
}

/* For the side that makes it. */
static float merit_of(Policy* policy, const Position* position, uint32_t move) {
  Position* next = &policy->next;
  bool observed = false;
  play_into(next, position, move);
  const int viewer = VIEWS_AS_MOVER ? position->side : next->side;
  for (int i = 0; i < InputCount; i++) {
    if (!observed && kInputs[i].kind >= GameNumber) {
      next->game->observe(next->state, viewer, policy->cells, policy->numbers);
      observed = true;
    }
    policy->inputs[i] = read_input(policy, kInputs[i], viewer);
  }
  return (viewer == position->side ? 1.0F : -1.0F) * formula(policy->inputs);
}
#endif
