/* ---- MAST: playouts favour the moves that have done well (Finnsson & Bjornsson) ---- */
#pragma once

#include "basics.h"
#include "drawing.h"
#include "move_table.h"
#include "settings.h"

typedef struct Mast {
  /* The same code may mean something else to another seat, so each has a table of its own. */
  MoveTable tables[MostPlayers];
  /* Of more moves than this, a playout weighs only a sample of so many. */
  uint32_t sample;
} Mast;

static inline void start_mast(Mast* mast, const Settings* settings) {
  memset(mast, 0, sizeof *mast);
  mast->sample = (uint32_t)settings->sample;
}

static inline void record_for_mast(Mast* mast, Pool* pool, double tau, const Credit* credits,
                                   uint32_t count, uint32_t simulation) {
  /* Rewards span twice the range of Q. */
  const double steepness = 0.5 / tau;
  for (uint32_t i = 0; i < count; i++) {
    Credit credit = credits[i];
    if (credit.chance) continue;
    credit.reward = (float)clamped(credit.reward, 1);
    Average* average = add_credit(&mast->tables[index_of(credit.side)], pool, credit, simulation);
    if (average == NULL) continue;
    const double mean = average->rewards / average->simulations;
    average->weight = (float)portable_exp((mean - 1) * steepness);
  }
}

/* exp((Q - 1) / tau). A move that is not known yet has Q = 1, so that it is soon tried. */
static inline float mast_weight(const Mast* mast, Side side, uint32_t move) {
  return average_of(&mast->tables[index_of(side)], move)->weight;
}
