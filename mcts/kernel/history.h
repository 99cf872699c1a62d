/* ---- The history heuristic: what a search has found of a move, wherever it was made ---- */
#pragma once

#include "basics.h"
#include "host.h"

/* Both parts fade quickly, since they hold only for positions that are much alike. */
typedef struct {
  /* How often the policy's odds are doubled. It grows where the move is the best more often than
   * the policy expects (Schaeffer). */
  float favour;
  /* By how much the replies have raised the move's first value, which the next such value is
   * corrected by (Wu). */
  float surprise;
} History;

/* Moves share them by a hash. */
enum { HistoryBits = 13, HistorySlots = 1 << HistoryBits };

static inline History* history_of(History* table, Side side, uint32_t move) {
  return &table[(2 * move + (uint32_t)index_of(side)) * 0x9E3779B1U >> (32 - HistoryBits)];
}

static inline void note_choice(History* move, bool is_best, float probability) {
  move->favour = 0.95F * move->favour + 0.4F * ((float)is_best - probability);
}

/* `gain` is by how much the replies have raised a value that was corrected already. */
static inline void note_surprise(History* move, float gain) {
  move->surprise = (float)clamped(0.92F * move->surprise + 0.05F * gain, 0.4);
}

/* A sure value moves less, and so stays between -1 and 1. */
static inline float corrected(const History* move, float value) {
  return value + move->surprise * (1 - value * value);
}
