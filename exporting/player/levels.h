/* ---- Levels of difficulty ---- */
#pragma once

#include "basics.h"
#include "player.h"
#include "settings.h"

enum { TopLevel = 10 };

static const int kLevelSimulations[TopLevel - 1] = LEVEL_SIMULATIONS;
static const double kLevelTemperatures[TopLevel - 1] = LEVEL_TEMPERATURES;

/* How likely a move is beside the best: about exp(-gap / temperature), where the gap is in the
 * logarithm of the odds of winning. A win is never given away, and a loss never chosen. */
static double likelihood(double value, double best, double temperature) {
  if (value <= 0 || best >= 1) return 0;
  if (value >= best) return 1;
  const double gap = (best - value) / sqrt(best * (1 - best) * (value * (1 - value)));
  double odds = 1 + gap / (8 * temperature);
  for (int i = 0; i < 3; i++) odds *= odds;
  return 1 / odds;
}

/* The move to play in place of the best. `luck` is uniform from 0 to 1. */
static uint32_t waver(champion_move best, const champion_move* moves, uint32_t count,
                      double temperature, double luck) {
  double total = 0;
  for (uint32_t i = 0; i < count; i++) total += likelihood(moves[i].value, best.value, temperature);
  total *= luck;
  for (uint32_t i = 0; i < count; i++) {
    total -= likelihood(moves[i].value, best.value, temperature);
    if (total < 0) return moves[i].move;
  }
  return best.move;
}
