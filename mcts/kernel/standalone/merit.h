/* ---- What the formula makes of a move ---- */
#pragma once

#include "position.h"

static inline float lead_for(const Position* position, Side side) {
  return score_lead(position, side, kSettings.one_side ? 1 : kSettings.players);
}

static inline float read_input(const Position* seen, Input input, Side viewer) {
  const Host* host = seen->host;
  int count = 0;
  switch (input.kind) {
    case Mobility: return (float)count_moves(seen);
    case Lead: return lead_for(seen, viewer);
    case GameNumber: return host->numbers[input.a];
    case Holds: return host->cells[input.b] == input.a;
    case GameFlag: return (float)(host->planes[input.a] >> input.b & 1);
    default: break;
  }
  for (int cell = 0; cell < GAME_CELLS; cell++) count += host->cells[cell] == input.a;
  return (float)count;
}

/* For the side that makes it. `seen` is the position after it, unless the formula views moves. */
static inline float merit_of(const Position* position, uint32_t move, const Position* seen) {
  Host* host = position->host;
  const Side viewer = VIEWS_AS_MOVER ? position->side : seen->side;
  bool observed = CPP_GAME;
  if (CPP_GAME) {
    host->game->features(seen->state, move, NUMBER_SLOTS, PLANE_SLOTS, host->numbers, host->planes);
  }
  for (int i = 0; i < InputCount; i++) {
    if (!observed && kInputs[i].kind >= GameNumber) {
      observe(seen, NULL, viewer, host->cells, host->numbers);
      observed = true;
    }
    host->inputs[i] = read_input(seen, kInputs[i], viewer);
  }
  return (viewer == position->side ? 1.0F : -1.0F) * formula(host->inputs);
}

enum { MostRated = 64 };

static inline void rate_moves(Host* host, const Position* position, const uint32_t* moves,
                              uint32_t count, float* merits) {
  for (uint32_t i = 0; i < count; i++) {
    if (!VIEWS_MOVES) {
      assign(host->after, position);
      play(host->after, moves[i]);
    }
    merits[i] = merit_of(position, moves[i], VIEWS_MOVES ? position : host->after);
  }
}

/* Alpha-beta's, of the move that led to `next`, for the side that made it. */
static inline float evaluate_move(const Host* host, const Position* position, uint32_t move,
                                  const Position* next) {
  const Side side = position->side;
  if (BY_FORMULA) return merit_of(position, move, VIEWS_MOVES ? position : next);
  if (BY_EVALUATION) return host->game->evaluate(next->state, index_of(side));
  const bool by_result = host->game->score == NULL && count_moves(next) == 0;
  return by_result ? outcome_for(next, side) : lead_for(next, side);
}
