/* ---- Levels of difficulty ---- */
#pragma once

#include "basics.h"
#include "player.h"

enum { TopLevel = 10 };

/* A level thinks for so many simulations at most, and then plays one of so many best moves. */
typedef struct {
  int simulations, choices;
  double temperature;
} Level;

/* From level 1 up. */
static const Level kLevels[TopLevel - 1] = {
    {1, 1, 1}, /* @levels */
};

#define MOST_CHOICES 1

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

/* The move to play of these, which come best first. `luck` is uniform from 0 to 1. */
static uint32_t waver(const champion_move* moves, int count, double temperature, double luck) {
  double total = 0;
  for (int i = 0; i < count; i++) total += likelihood(moves[i].value, moves[0].value, temperature);
  total *= luck;
  for (int i = 0; i < count; i++) {
    total -= likelihood(moves[i].value, moves[0].value, temperature);
    if (total < 0) return moves[i].move;
  }
  return moves[0].move;
}
