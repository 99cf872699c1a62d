/* ---- Alpha-beta below the root, with Ballard's *-minimax at chance ---- */
#pragma once

#include "scratch.h"
#include "value.h"

typedef struct {
  double alpha, beta;
} Window;

/* A position whose moves are being searched. Its values are for its side. */
typedef struct {
  Position* position;
  Side side;
  /* Star2 first probes a few moves under each outcome of chance. */
  bool chance, probing;
  /* Its `count` moves on the stack, of which those from `next` up to `end` are still to come. */
  uint32_t first, count, next, end;
  /* The moves still to look ahead. */
  int depth;
  Window window;
  /* The best value so far; at chance the weighted sum, and the total of the weights. */
  double value, total;
  /* At chance: outside this, the outcome under way decides the whole. */
  Window decisive;
  /* The last move that caused a cut at this level. */
  uint32_t killer;
  /* The best play from here up to the next chance event, if lines are kept. */
  uint32_t line_length, line[Deepest];
} Frame;

/* What probing has shown of an outcome: it is worth at least `low`. */
typedef struct {
  double low;
  bool done;
} Probe;

/* It has no recursion, so that it can pause anywhere. Evaluations are clamped to the bound, and a
 * win after n moves is worth bound + 1 / n. A lesser result is worth its share of the bound. */
typedef struct {
  const Settings* settings;
  const Position* root;
  Scratch* scratch;
  Valuer* valuer;
  /* How many of the root's best moves get exact values. The others' are upper bounds. */
  uint32_t exact;
  bool keeps_lines;
  /* The positions after the root's move under way, of which `level` are open. */
  Frame* frames;
  uint32_t frame_room, level;
  /* Their moves, in the order of the search. An outcome of chance has its weight as its key. */
  Keyed* stack;
  Probe* probes;
  uint32_t stack_room, probe_room;
  /* The root's `count` moves after the last full depth, the best first, and the same at the depth
   * under way, where the first `finished` have their new values. */
  Appraisal *settled, *deeper;
  uint32_t settled_room, deeper_room, count, finished;
  int depth;
  /* Whether a line was cut short by the depth, or met chance; whether the search is at its end. */
  bool reached_horizon, met_chance, ended;
  /* Whether no line of the last full depth was cut short. */
  bool is_exact;
  /* The value of the root's move under way, once it is known. */
  bool has_result;
  double result;
  /* Positions: so far, and before that move. */
  uint64_t nodes, nodes_before;
} AlphaBeta;

static inline Window window_of(double alpha, double beta) {
  const Window window = {alpha, beta};
  return window;
}

/* No value is larger. */
static inline double limit_of(const AlphaBeta* search) { return SETTINGS_OF(search)->bound + 1; }

/* On one side, all frames' values are the first seat's. */
static inline Side side_at(const AlphaBeta* search, const Position* position) {
  return (Side)camp_of(SETTINGS_OF(search), index_of(mover_of(position)));
}

/* Of the move that led from the position to `next`, for the side that made it. `replies` is the
 * number of moves there, which only a learnt value needs. */
static inline double evaluate(const AlphaBeta* search, const Position* position, uint32_t move,
                              const Position* next, uint32_t replies) {
  const Settings* settings = SETTINGS_OF(search);
  const float value = !settings->has_value
                          ? evaluate_move(search->scratch->host, position, move, next)
                      : replies > 0 ? value_for(search->valuer, next, replies, mover_of(position))
                                    : outcome_for(next, mover_of(position));
  return isnan(value) ? -settings->bound : clamped(value, settings->bound);
}

/* The likeliest first: by the game's priorities or by a look at each, and the killer before all. */
static inline void order_moves(AlphaBeta* search, const Frame* frame) {
  const Settings* settings = SETTINGS_OF(search);
  const Position* position = frame->position;
  Keyed *const moves = search->stack + frame->first, *const end = moves + frame->count;
  const bool by_priority = has_priority(position, moves->item);
  const bool looks = !by_priority && frame->depth > (settings->thrifty ? 2 : 1);
  for (Keyed* move = moves; by_priority && move < end; move++) {
    move->key = priority_of(position, move->item);
  }
  for (Keyed* move = moves; looks && move < end; move++, search->nodes++) {
    const Position* next = play_into(search->scratch, &search->scratch->next, position, move->item);
    const uint32_t replies = settings->has_value ? count_moves(next) : 0;
    move->key = evaluate(search, position, move->item, next, replies);
  }
  if (looks || by_priority) sort_first(moves, frame->count, frame->count);
  /* Probing needs the same order twice. */
  if (settings->probes > 0 || !(settings->thrifty || (frame->depth == 1 && !by_priority))) return;
  for (Keyed* move = moves; move < end; move++) {
    if (move->item != frame->killer) continue;
    move->item = moves->item;
    moves->item = frame->killer;
    return;
  }
}

/* The likeliest first. An outcome that is only put aside for another draw leaves the odds among the
 * others as they were, so before the last move of a line it is left out, as long as something
 * remains to be drawn. Searching every order of such outcomes could take hours. */
static inline void order_outcomes(AlphaBeta* search, Frame* frame) {
  const Position* position = frame->position;
  Keyed *const moves = search->stack + frame->first, *const end = moves + frame->count;
  double lasting = 0;
  for (Keyed* move = moves; move < end; move++) {
    move->key = weight_of(position, move->item);
    if (frame->depth == 1 && priority_of(position, move->item) >= 0) lasting += move->key;
  }
  frame->total = frame->count = 0;
  for (const Keyed* move = moves; move < end; move++) {
    if (lasting > 1 && priority_of(position, move->item) < 0) continue;
    frame->total += move->key;
    moves[frame->count++] = *move;
  }
  sort_first(moves, frame->count, frame->count);
  frame->probing = SETTINGS_OF(search)->probes > 0;
  for (uint32_t i = 0; frame->probing && i < frame->count; i++) {
    const Probe untried = {-limit_of(search), false};
    search->probes[frame->first + i] = untried;
  }
  search->met_chance = true;
}

/* Lists the moves of the next frame, whose position and depth are set, and makes it the deepest. */
static inline void open_frame(AlphaBeta* search, uint32_t first, Window window) {
  Frame* frame = &search->frames[search->level++];
  MoveList* list = &search->scratch->list;
  list_into(search->scratch, list, frame->position);
  for (uint32_t i = 0; i < list->count; i++)
    search->stack[first + i] = keyed(0, ~i, list->moves[i]);
  frame->chance = is_chance(frame->position);
  frame->probing = false;
  frame->first = frame->next = first;
  frame->count = list->count;
  frame->window = window;
  frame->value = frame->chance ? 0 : -limit_of(search);
  if (frame->chance) {
    order_outcomes(search, frame);
  } else if (SETTINGS_OF(search)->ordering) {
    order_moves(search, frame);
  }
  frame->end = first + frame->count;
}

/* Whether there is room for one more frame with moves up to `end`, and for the position after it.
 * It may move the frames. */
static inline bool can_open_frame(AlphaBeta* search, uint32_t end) {
  Memory* memory = search->scratch->memory;
  return RESERVE(memory, search->frames, search->frame_room, search->level + 2) &&
         RESERVE(memory, search->stack, search->stack_room, end) &&
         (SETTINGS_OF(search)->probes == 0 ||
          RESERVE(memory, search->probes, search->probe_room, end));
}

/* The deepest frame is a decision under an outcome of chance. Leaves it the moves that a probe
 * takes, or those that one has left. Gives false, and closes it, if there are none. */
static inline bool share_with_probe(AlphaBeta* search) {
  Frame* frame = &search->frames[search->level - 1];
  Probe* probe = &search->probes[frame[-1].next];
  const uint32_t split = frame->first + fewer((uint32_t)SETTINGS_OF(search)->probes, frame->count);
  if (frame[-1].probing) {
    probe->done = true;
    frame->end = split;
  } else if (probe->done) {
    frame->next = split;
  }
  search->level -= frame->next == frame->end;
  return frame->next < frame->end;
}

/* Makes a move of the deepest open position. Gives true with its value if that needs no search, and
 * otherwise opens the next frame. */
static inline bool enter(AlphaBeta* search, uint32_t move, Window window, double* value) {
  const Settings* settings = SETTINGS_OF(search);
  Frame* frame = &search->frames[search->level];
  const Frame* above = search->level > 0 ? frame - 1 : NULL;
  const Position* position = above != NULL ? above->position : search->root;
  const Side side = above != NULL ? above->side : side_at(search, position);
  const bool is_outcome = above != NULL && above->chance;
  const uint32_t first = above != NULL ? above->first + above->count : 0;
  const Position* next = play_into(search->scratch, &frame->position, position, move);
  const uint32_t count = count_moves(next);
  const int depth = frame->depth = (above != NULL ? above->depth : search->depth) - !is_outcome;
  search->nodes++;
  frame->line_length = 0;
  *value = -limit_of(search);
  if (is_outcome && above->probing &&
      (count == 0 || is_chance(next) || side_at(search, next) != side)) {
    return true;
  }
  if (count == 0) {
    const double outcome = outcome_for(next, side);
    *value = outcome * (settings->bound + (fabs(outcome) < 1 ? 0 : 1.0 / (search->depth - depth)));
    return true;
  }
  if (depth == 0 || !can_open_frame(search, first + count)) {
    search->reached_horizon = true;
    *value = evaluate(search, position, move, next, count);
    return true;
  }
  const Side mover = search->frames[search->level].side = side_at(search, next);
  open_frame(search, first, mover == side ? window : window_of(-window.beta, -window.alpha));
  return is_outcome && settings->probes > 0 && !share_with_probe(search);
}

static inline double low_of(const AlphaBeta* search, uint32_t outcome) {
  return SETTINGS_OF(search)->probes > 0 ? search->probes[outcome].low : -limit_of(search);
}

/* What the next outcome must be worth for the mean to reach the target, if those after it are worth
 * the most that they can be, or the least. */
static inline double needed(const AlphaBeta* search, const Frame* frame, double target, bool most) {
  double others = frame->value;
  for (uint32_t i = frame->next + 1; i < frame->end; i++) {
    others += search->stack[i].key * (most ? limit_of(search) : low_of(search, i));
  }
  return (target * frame->total - others) / search->stack[frame->next].key;
}

static inline Window next_window(const AlphaBeta* search, Frame* frame) {
  const Window window = frame->window;
  const double limit = limit_of(search);
  if (!frame->chance) return window_of(larger(frame->value, window.alpha), window.beta);
  const double enough = frame->decisive.beta = needed(search, frame, window.beta, false);
  if (frame->probing) return window_of(-limit, enough);
  frame->decisive.alpha = needed(search, frame, window.alpha, true);
  return window_of(larger(frame->decisive.alpha, low_of(search, frame->next)),
                   enough < limit ? enough : limit);
}

/* These three take the value of the frame's move under way. They give true, with the frame's own
 * value in its place, if that settles the frame. */

static inline bool settle_decision(const AlphaBeta* search, Frame* frame, double* value) {
  const uint32_t move = search->stack[frame->next++].item;
  if (search->keeps_lines && (*value > frame->value || frame->line_length == 0)) {
    frame->line[0] = move;
    frame->line_length = 1 + frame[1].line_length;
    memcpy(frame->line + 1, frame[1].line, frame[1].line_length * sizeof move);
  }
  *value = frame->value = larger(frame->value, *value);
  if (*value >= frame->window.beta) frame->killer = move;
  return *value >= frame->window.beta || frame->next == frame->end;
}

static inline bool settle_probe(const AlphaBeta* search, Frame* frame, double* value) {
  Probe* probe = &search->probes[frame->next];
  if (probe->done) probe->low = *value;
  frame->value += search->stack[frame->next++].key * probe->low;
  if (frame->next == frame->end) {
    frame->probing = false;
    frame->next = frame->first;
    frame->value = 0;
  }
  *value = frame->window.beta;
  return probe->low >= frame->decisive.beta;
}

static inline bool settle_outcome(const AlphaBeta* search, Frame* frame, double* value) {
  if (SETTINGS_OF(search)->probes > 0 && search->probes[frame->next].done) {
    *value = larger(search->probes[frame->next].low, *value);
  }
  if (*value <= frame->decisive.alpha || *value >= frame->decisive.beta) {
    *value = *value <= frame->decisive.alpha ? frame->window.alpha : frame->window.beta;
    return true;
  }
  frame->value += search->stack[frame->next++].key * *value;
  *value = frame->value / frame->total;
  return frame->next == frame->end;
}

/* Searches one more position under the root's move, and closes the frames that this settles. */
static inline void step(AlphaBeta* search) {
  Frame* frame = &search->frames[search->level > 0 ? search->level - 1 : 0];
  const bool at_root = search->level == 0;
  const uint32_t move =
      at_root ? search->deeper[search->finished].move : search->stack[frame->next].item;
  Window window = window_of(-INFINITY, INFINITY);
  if (!at_root) {
    window = next_window(search, frame);
  } else if (search->finished >= search->exact) {
    window.alpha = search->deeper[search->exact - 1].value;
  }
  double value = 0;
  if (!enter(search, move, window, &value)) return;
  for (; search->level > 0; search->level--) {
    frame = &search->frames[search->level - 1];
    const bool is_settled = !frame->chance   ? settle_decision(search, frame, &value)
                            : frame->probing ? settle_probe(search, frame, &value)
                                             : settle_outcome(search, frame, &value);
    if (!is_settled) return;
    if ((search->level > 1 ? frame[-1].side : side_at(search, search->root)) != frame->side)
      value = -value;
  }
  search->has_result = true;
  search->result = value;
}
