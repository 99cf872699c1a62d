/* ---- What the kernel and its host both build on ---- */
#pragma once

#include "standard.h"

/* A search's opinion of a move, for the side that makes it. */
typedef struct {
  uint32_t move;
  double visits, value;
} Appraisal;

/* A move with the cells that it starts and ends on, in its mover's view; -1 for none. */
typedef struct {
  uint32_t move;
  int32_t from, to;
} Located;

/* In a duel: where each side's last move ended, in its own view; -1 if nowhere, or unknown. */
typedef struct {
  int32_t cells[2];
} Trail;

static const Trail kNoTrail = {{-1, -1}};

/* A position as one seat observes it. */
typedef struct {
  const uint8_t* cells;
  const float* numbers;
  int cell_count, number_count;
} Sight;

/* An item to be sorted: by its key, then by its tie, then by itself, the highest first. */
typedef struct {
  double key;
  uint32_t tie, item;
} Keyed;

static inline Keyed keyed(double key, uint32_t tie, uint32_t item) {
  const Keyed made = {key, tie, item};
  return made;
}

static inline bool comes_before(Keyed a, Keyed b) {
  return a.key != b.key ? a.key > b.key : a.tie != b.tie ? a.tie > b.tie : a.item > b.item;
}

static inline uint32_t fewer(uint32_t a, uint32_t b) { return a < b ? a : b; }

static inline double larger(double a, double b) { return a < b ? b : a; }

static inline double clamped(double value, double size) {
  return value < -size ? -size : value > size ? size : value;
}

static inline uint32_t bits_of(float number) {
  uint32_t bits = 0;
  memcpy(&bits, &number, sizeof bits);
  return bits;
}

/* An unsigned number in the order of the floats. */
static inline uint32_t order_of(float number) {
  const uint32_t bits = bits_of(number), negative = 0 - (bits >> 31);
  return 0x80000000 + (((bits & 0x7fffffff) ^ negative) - negative);
}
