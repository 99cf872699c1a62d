/* ---- MAST: playouts favour the moves that have done well (Finnsson & Bjornsson) ---- */
#pragma once

#include "move_table.h"
#include "position.h"

typedef struct {
  MoveTable tables[GAME_PLAYERS];
} Mast;

/* Not the C library's, whose last bit differs from one system to the next. x is not positive. */
static double portable_exp(double x) {
  const int exponent = (int)(x * 1.4426950408889634 - 0.5);
  const double rest = x - exponent * 0.6931471805599453;
  const uint64_t bits = (uint64_t)(exponent + 1023) << 52;
  double series = 1, power = 0;
  for (int term = 13; term > 0; term--) series = 1 + series * (rest * (1.0 / term));
  memcpy(&power, &bits, sizeof power);
  return series * power;
}

static void record_for_mast(Mast* mast, Pool* pool, const Credit* credits, int count,
                            uint32_t simulation) {
  for (const Credit* credit = credits; credit < credits + count; credit++) {
    if (credit->chance) continue;
    Average* average = add_credit(&mast->tables[credit->side], pool, *credit, simulation);
    if (average == NULL) continue;
    /* Rewards span twice the range that TAU is meant for. */
    const double mean = average->rewards / average->simulations;
    average->weight = (float)portable_exp((mean - 1) * (0.5 / TAU));
  }
}

/* A move, as likely as its weight. One that is not known yet has the highest, so that it is soon
 * tried. */
static uint32_t draw_by_weight(const Mast* mast, Position* position, Random* random) {
  const uint32_t size = count_moves(position), count = size < SAMPLE ? size : SAMPLE;
  uint32_t weighed[SAMPLE], passed = 0;
  float sums[SAMPLE], total = 0;
  uint64_t fraction = 0;
  if (size <= 1) return position->moves[0];
  for (uint32_t i = 0; i < count; i++) {
    if (size > count && i % 4 == 0) fraction = next_bits(random);
    weighed[i] = position->moves[size > count ? take_digit(&fraction, size) : i];
    const Average* average = average_of(&mast->tables[position->side], weighed[i]);
    sums[i] = total += average->simulations > 0 ? average->weight : 1;
  }
  const float ticket = (float)(uniform(random) * total);
  for (uint32_t i = 0; i + 1 < count; i++) passed += sums[i] <= ticket;
  return weighed[passed];
}
