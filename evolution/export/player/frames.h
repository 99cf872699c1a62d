/* ---- Alpha-beta below the root, with Ballard's *-minimax at chance ---- */
#pragma once

#include "alpha_beta_state.h"

static double larger(double a, double b) { return a < b ? b : a; }

static Window window_of(double alpha, double beta) {
  const Window window = {alpha, beta};
  return window;
}

/* Of the move that led from the position to `next`, for the side that made it. */
static double evaluate(Search* search, const Position* position, uint32_t move, Position* next) {
  const int side = position->side;
#if WITH_VALUE
  const float value =
      count_moves(next) > 0 ? value_for(search->valuer, next, side) : (float)result_for(next, side);
#elif WITH_FORMULA
  const float value = merit_of(search->policy, position, move);
#elif WITH_EVALUATION
  const float value = next->game->evaluate(next->state, side);
#else
  const bool by_result = next->game->score == NULL && count_moves(next) == 0;
  const float value = by_result ? (float)result_for(next, side) : score_lead(next, side);
#endif
  /* Each kind of evaluation needs only some of these. */
  (void)search, (void)move, (void)next, (void)side;
  return isnan(value) ? -BOUND : clamped(value, BOUND);
}

static bool has_priorities(const Position* position) {
#if WITH_CPP_GAME
  return position->game->priority != NULL;
#else
  (void)position;
  return false;
#endif
}

static int priority_of(const Position* position, uint32_t move) {
#if WITH_CPP_GAME
  return has_priorities(position) ? position->game->priority(position->state, move) : 0;
#else
  (void)position, (void)move;
  return 0;
#endif
}

/* The likeliest first: by the game's priorities or by a look at each, and the killer before all. */
static void order_moves(Search* search, Frame* frame) {
  const Position* position = &frame->position;
  Position* next = &frame[1].position;
  const bool looks = !has_priorities(position) && frame->depth > 2;
  for (Keyed* move = frame->moves; move < frame->moves + frame->count; move++) {
    if (looks) play_into(next, position, move->item);
    move->key =
        looks ? evaluate(search, position, move->item, next) : priority_of(position, move->item);
  }
  if (looks) search->nodes += frame->count;
  if (looks || has_priorities(position)) sort(frame->moves, frame->count);
  for (Keyed* move = frame->moves; move < frame->moves + frame->count; move++) {
    if (move->item != frame->killer) continue;
    move->item = frame->moves[0].item;
    frame->moves[0].item = frame->killer;
    return;
  }
}

/* The likeliest first. An outcome that is only put aside for another draw leaves the odds among the
 * others as they were, so before the last move of a line it is left out. */
static void order_outcomes(Frame* frame) {
  const Position* position = &frame->position;
  uint32_t kept = 0;
  double lasting = 0;
  for (Keyed* move = frame->moves; move < frame->moves + frame->count; move++) {
    move->key = weight_of(position, move->item);
    if (priority_of(position, move->item) >= 0) lasting += move->key;
  }
  frame->total = 0;
  for (const Keyed* move = frame->moves; move < frame->moves + frame->count; move++) {
    if (frame->depth == 1 && lasting > 1 && priority_of(position, move->item) < 0) continue;
    frame->total += move->key;
    frame->moves[kept++] = *move;
  }
  frame->count = kept;
  sort(frame->moves, kept);
}

/* Makes a move of the deepest open position. Gives true with its value if that needs no search, and
 * otherwise opens the next frame. */
static bool enter(Search* search, uint32_t move, Window window, double* value) {
  Frame* frame = &search->frames[search->level];
  const Frame* above = search->level > 0 ? frame - 1 : NULL;
  const Position* position = above != NULL ? &above->position : &search->root;
  const size_t used = above != NULL ? (size_t)(above->moves - search->keyed) + above->count : 0;
  Position* next = &frame->position;
  search->nodes++;
  play_into(next, position, move);
  frame->depth = (above != NULL ? above->depth : search->depth) - !position->chance;
  frame->count = count_moves(next);
  if (frame->count == 0) {
    *value = result_for(next, position->side) * (BOUND + 1.0 / (search->depth - frame->depth));
    return true;
  }
  const bool has_room = search->level + 2 < MostFrames && used + frame->count <= search->capacity;
  if (frame->depth == 0 || !has_room) {
    search->reached_horizon = true;
    *value = evaluate(search, position, move, next);
    return true;
  }

  search->level++;
  frame->window = next->side == position->side ? window : window_of(-window.beta, -window.alpha);
  frame->moves = search->keyed + used;
  frame->done = 0;
  frame->value = next->chance ? 0 : -kLimit;
  for (uint32_t i = 0; i < frame->count; i++) frame->moves[i] = keyed(0, ~i, next->moves[i]);
  if (next->chance) {
    order_outcomes(frame);
  } else {
    order_moves(search, frame);
  }
  return false;
}

/* What the next outcome must be worth for the mean to reach the target, if those after it are worth
 * `later`. */
static double needed(const Frame* frame, double target, double later) {
  double others = frame->value;
  for (uint32_t i = frame->done + 1; i < frame->count; i++) others += frame->moves[i].key * later;
  return (target * frame->total - others) / frame->moves[frame->done].key;
}

static Window next_window(Frame* frame) {
  const Window window = frame->window;
  if (!frame->position.chance) return window_of(larger(frame->value, window.alpha), window.beta);
  const double low = needed(frame, window.alpha, kLimit),
               high = needed(frame, window.beta, -kLimit);
  frame->decisive = window_of(low, high);
  return window_of(larger(low, -kLimit), high < kLimit ? high : kLimit);
}

/* Takes the value of the frame's move under way. Gives true, with the frame's own value in its
 * place, if that settles the frame. */
static bool settle(Frame* frame, double* value) {
  const Keyed move = frame->moves[frame->done++];
  if (!frame->position.chance) {
    *value = frame->value = larger(frame->value, *value);
    if (*value >= frame->window.beta) frame->killer = move.item;
    return *value >= frame->window.beta || frame->done == frame->count;
  }
  if (*value <= frame->decisive.alpha || *value >= frame->decisive.beta) {
    *value = *value <= frame->decisive.alpha ? frame->window.alpha : frame->window.beta;
    return true;
  }
  frame->value += move.key * *value;
  *value = frame->value / frame->total;
  return frame->done == frame->count;
}

/* Searches one more position under the root's move, and closes the frames that this settles. */
static void step(Search* search) {
  Frame* frame = &search->frames[search->level > 0 ? search->level - 1 : 0];
  const double best = search->finished > 0 ? search->deeper[0].value : -INFINITY;
  const bool at_root = search->level == 0;
  const uint32_t move =
      at_root ? search->deeper[search->finished].move : frame->moves[frame->done].item;
  double value = 0;
  if (!enter(search, move, at_root ? window_of(best, INFINITY) : next_window(frame), &value))
    return;
  for (; search->level > 0; search->level--) {
    frame = &search->frames[search->level - 1];
    if (!settle(frame, &value)) return;
    const Position* above = search->level > 1 ? &frame[-1].position : &search->root;
    if (above->side != frame->position.side) value = -value;
  }
  search->has_result = true;
  search->result = value;
}
