/* ---- How a simulation's rewards enter the nodes, and the tables of RAVE, GRAVE and MAST ---- */
#pragma once

#include "grave.h"
#include "history.h"
#include "mast.h"
#include "rave.h"

/* What a search knows of moves, wherever they were played. A part that it lacks is NULL. */
typedef struct {
  Played* played;
  Grave* grave;
  Mast* mast;
  History* history;
  Pool pool;
  /* The moves of one simulation, and how many simulations there have been. */
  Credit* credits;
  uint32_t credit_room, recorded;
} MoveStatistics;

/* The tables of GRAVE and MAST take at most so many bytes. */
static inline MoveStatistics new_statistics(Memory* memory, const Settings* settings,
                                            size_t bytes) {
  MoveStatistics made = {NULL, NULL, NULL, NULL, {memory, NULL, 0, 0, bytes / 8}, NULL, 0, 0};
  if (settings->rave_k > 0) made.played = TAKE(memory, 1, Played);
  if (settings->grave) made.grave = TAKE(memory, 1, Grave);
  if (settings->mast) made.mast = TAKE(memory, 1, Mast);
  if (settings->history) made.history = TAKE(memory, HistorySlots, History);
  return made;
}

/* Before each search. */
static inline void start_statistics(MoveStatistics* statistics, const Settings* settings) {
  statistics->pool.used = statistics->recorded = 0;
  if (settings->grave) start_grave(statistics->grave, settings);
  if (settings->mast) start_mast(statistics->mast, settings);
  if (settings->history) memset(statistics->history, 0, HistorySlots * sizeof(History));
}

/* A finished simulation: its way through the tree, its playout's moves, and each seat's reward. It
 * counts as `weight` simulations. */
typedef struct {
  const Visit* path;
  const Step* steps;
  uint32_t length, step_count;
  const double* rewards;
  double weight;
} Rollout;

KERNEL_APART void add_to_later_moves(const Settings* settings, Played* played, Tree* tree,
                                     const Rollout* rollout) {
  const Visit* path = rollout->path;
  forget_played(played);
  for (uint32_t i = 0; i < rollout->step_count; i++) {
    const Step step = rollout->steps[i];
    if (settings->first_claim && was_played(played, (Side)(1 - index_of(step.side)), step.move))
      continue;
    note_played(played, step.side, step.move);
  }
  for (uint32_t i = rollout->length - 1; i > 0; i--) {
    const Node* parent = &tree->nodes[path[i - 1].node];
    if (parent->chance) continue;
    note_played(played, parent->mover, tree->nodes[path[i].node].move);
    reward_played(played, tree, parent, reward_at(rollout->rewards, path[i].chooser, &path[i]),
                  rollout->weight);
  }
}

KERNEL_APART void add_to_move_tables(const Settings* settings, MoveStatistics* statistics,
                                     const Tree* tree, const Rollout* rollout) {
  const Visit* path = rollout->path;
  const uint32_t depth = rollout->length - 1, count = depth + rollout->step_count;
  Pool* pool = &statistics->pool;
  if (!RESERVE(pool->memory, statistics->credits, statistics->credit_room, count + 1)) return;
  Credit* credits = statistics->credits;
  for (uint32_t i = 0; i < count; i++) {
    const bool in_tree = i < depth;
    credits[i].move = in_tree ? tree->nodes[path[i + 1].node].move : rollout->steps[i - depth].move;
    credits[i].side = in_tree ? path[i + 1].chooser : rollout->steps[i - depth].side;
    credits[i].chance = in_tree && tree->nodes[path[i].node].chance;
    credits[i].reward = (float)reward_at(rollout->rewards, credits[i].side, path);
  }
  const Simulation simulation = {credits, count, depth, ++statistics->recorded, NULL};
  if (settings->grave) record_for_grave(statistics->grave, pool, simulation);
  if (settings->mast) {
    record_for_mast(statistics->mast, pool, settings->tau, credits, count, simulation.number);
  }
}

static inline void add_rollout(const Settings* settings, MoveStatistics* statistics, Tree* tree,
                               const Rollout* rollout) {
  if (settings->rave_k > 0) add_to_later_moves(settings, statistics->played, tree, rollout);
  if (settings->grave || settings->mast) add_to_move_tables(settings, statistics, tree, rollout);
  for (const Visit* visit = rollout->path; visit < rollout->path + rollout->length; visit++) {
    add_reward(&tree->nodes[visit->node], reward_at(rollout->rewards, visit->chooser, visit),
               rollout->weight);
  }
}
