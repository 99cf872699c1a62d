/* ---- Levels of difficulty, and variety ---- */
#pragma once

#include "basics.h"
#include "host.h"
#include "settings.h"

/* A lower level thinks less, and then chooses among the moves that look better than most, so its
 * mistakes are plausible ones. The top level is the search as it is. */
enum { TopLevel = 10 };

typedef struct {
  /* The most for a move. */
  int simulations;
  /* It may give away so much of what a random mistake would. That follows the stakes of each game
   * and position, so a level that is far behind still plays for its points. */
  double reach;
} Difficulty;

/* From level 1 up. */
static const Difficulty kDifficulties[TopLevel] = {{1, 1},      {2, 0.85},  {4, 0.72}, {8, 0.6},
                                                   {17, 0.49},  {38, 0.39}, {85, 0.3}, {190, 0.21},
                                                   {430, 0.12}, {0, 0}};

/* Without a value, it takes some playouts to know anything of the moves. */
static inline int simulations_at(int level, const Settings* settings) {
  return kDifficulties[level - 1].simulations +
         (settings->has_value || settings->alpha_beta ? 0 : 40);
}

/* With variety, alpha-beta finds the true values of so many moves. */
enum { VariedMoves = 4 };

/* Writes the places of the moves, whose values lie between 0 and 1, with the search's choice first.
 * Only a tree search's visits tell how good a move is. */
static inline void rank_appraisals(const Appraisal* moves, uint32_t count, uint32_t choice,
                                   bool by_visits, Keyed* order) {
  for (uint32_t i = 0; i < count; i++) {
    /* A value only breaks ties between visits. A proven loss may have had many of those. */
    const double key =
        moves[i].value > 0 ? (by_visits ? 2 * moves[i].visits : 0) + moves[i].value : 0;
    order[i] = keyed(moves[i].move == choice ? INFINITY : key, ~i, i);
  }
  sort_first(order, count, count);
}

/* How far a player may stray from its search's choice. */
typedef struct {
  int level;
  /* A difference of two values. */
  double variety;
} Leeway;

/* What is left of it after so many plies. Once a game has left the trodden paths, straying costs as
 * much as before and gains little. */
static inline double variety_after(double variety, int plies) {
  const double opening = 8, share = opening / larger(plies, opening);
  return variety * share * share * share;
}

static inline bool may_stray(Leeway leeway) {
  return leeway.level < TopLevel || leeway.variety > 0;
}

/* About the logarithm of the ratio of their odds, in operations that round alike everywhere. */
static inline double loss_by(double value, double best) {
  if (value >= best) return 0;
  return 16 * (sqrt(sqrt(sqrt(sqrt(best * (1 - value) / (value * (1 - best)))))) - 1);
}

typedef struct {
  const Appraisal *moves, *best;
  /* The losses that the level allows, and the variety. */
  double slack, variety;
  bool alpha_beta;
} Choices;

/* Beside the best. Variety does not go by alpha-beta's mere bounds. */
static inline double likelihood(const Choices* choices, uint32_t i) {
  const Appraisal *move = &choices->moves[i], *best = choices->best;
  if (move == best) return 1;
  if (move->value <= 0) return 0;
  const bool is_sure = !choices->alpha_beta || i < VariedMoves;
  const double allowed = larger(choices->slack, is_sure ? choices->variety : 0);
  const double loss = loss_by(move->value, best->value);
  return loss < allowed ? 1 - loss / allowed : 0;
}

/* The move to play instead of the search's choice. `luck` is uniform from 0 to 1. A win is never
 * given away, and a loss never chosen. */
static inline uint32_t stray(Leeway leeway, bool alpha_beta, const Appraisal* moves, uint32_t count,
                             uint32_t choice, double luck) {
  /* At even odds, a difference of values is a quarter of the loss. Elsewhere it is less. */
  Choices choices = {moves, moves, 0, 4 * leeway.variety, alpha_beta};
  while (choices.best < moves + count && choices.best->move != choice) choices.best++;
  if (choices.best == moves + count || choices.best->value >= 1) return choice;
  double losses = 0, mistakes = 0, total = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (moves[i].value <= 0 || moves[i].move == choice) continue;
    losses += loss_by(moves[i].value, choices.best->value);
    mistakes++;
  }
  choices.slack = kDifficulties[leeway.level - 1].reach * losses / larger(mistakes, 1);
  for (uint32_t i = 0; i < count; i++) total += likelihood(&choices, i);
  total *= luck;
  for (uint32_t i = 0; i < count; i++) {
    total -= likelihood(&choices, i);
    if (total < 0) return moves[i].move;
  }
  return choice;
}
