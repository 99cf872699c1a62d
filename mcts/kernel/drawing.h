/* ---- Drawing by weight ---- */
#pragma once

#include "host.h"

/* The place of one of some moves, as likely as its weight. `sums` are their running totals. */
static inline uint32_t draw_by_weight(const float* sums, uint32_t count, Random* random) {
  const float ticket = (float)(uniform(random) * sums[count - 1]);
  uint32_t passed = 0;
  for (uint32_t i = 0; i + 1 < count; i++) passed += sums[i] <= ticket;
  return passed;
}
