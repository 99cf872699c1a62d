/* ---- Random numbers, logarithms, bits and sorting ---- */
#pragma once

#include "../basics.h"

/* SplitMix64 (Steele, Lea & Flood). */
typedef struct {
  uint64_t state;
} Random;

static const uint64_t kGamma = 0x9e3779b97f4a7c15;

static inline uint64_t mix(uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

static inline Random seeded(uint64_t seed) {
  const Random random = {mix(seed + kGamma)};
  return random;
}

static inline uint64_t next_bits(Random* random) { return mix(random->state += kGamma); }

/* Removes the leading digit, in the given base, from a binary fraction. */
static inline uint32_t take_digit(uint64_t* fraction, uint32_t base) {
  const uint64_t digit = ((*fraction >> 32) * base + ((*fraction & 0xffffffff) * base >> 32)) >> 32;
  *fraction *= base;
  return (uint32_t)digit;
}

static inline uint32_t below(Random* random, uint32_t bound) {
  uint64_t fraction = next_bits(random);
  return take_digit(&fraction, bound);
}

/* From 0 up to 1. */
static inline double uniform(Random* random) {
  return (double)(next_bits(random) >> 11) / 9007199254740992.0;
}

static inline void shuffle(Random* random, uint32_t* moves, uint32_t count) {
  for (; count > 1; count--) {
    const uint32_t other = below(random, count), last = moves[count - 1];
    moves[count - 1] = moves[other];
    moves[other] = last;
  }
}

/* The C library's log and exp differ in their last bit from one system to the next. */
static inline double portable_log(double x) {
  int exponent = 0;
  double mantissa = frexp(x, &exponent), series = 0;
  if (mantissa < 0.7071067811865476) {
    mantissa *= 2;
    exponent--;
  }
  const double z = (mantissa - 1) / (mantissa + 1);
  for (int odd = 19; odd > 0; odd -= 2) series = series * (z * z) + 1.0 / odd;
  return exponent * 0.6931471805599453 + 2 * z * series;
}

/* x is not positive. */
static inline double portable_exp(double x) {
  const int exponent = (int)(x * 1.4426950408889634 - 0.5);
  const double rest = x - exponent * 0.6931471805599453;
  const uint64_t bits = (uint64_t)(exponent + 1023) << 52;
  double series = 1, power = 0;
  for (int term = 13; term > 0; term--) series = 1 + series * (rest * (1.0 / term));
  memcpy(&power, &bits, sizeof power);
  return series * power;
}

/* Of numbers that are not 0. */
#if defined(__GNUC__)
static inline int lowest_bit(uint64_t bits) { return __builtin_ctzll(bits); }
static inline int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }
#else
static inline int highest_bit(uint64_t bits) {
  int place = 0;
  for (int half = 32; half > 0; half /= 2) place += bits >> (place + half) != 0 ? half : 0;
  return place;
}
static inline int lowest_bit(uint64_t bits) { return highest_bit(bits & (0 - bits)); }
#endif

static inline int count_bits(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return (int)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

/* Puts at least the first `wanted` in order. It is Shell's sort, because qsort may allocate. */
static inline void sort_first(Keyed* items, uint32_t count, uint32_t wanted) {
  uint32_t gap = 1;
  for (uint32_t i = 1; wanted == 1 && i < count; i++) {
    const Keyed item = items[i];
    if (!comes_before(item, items[0])) continue;
    items[i] = items[0];
    items[0] = item;
  }
  if (wanted == 1) return;
  while (gap < count / 4) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (uint32_t i = gap; i < count; i++) {
      const Keyed item = items[i];
      uint32_t at = i;
      for (; at >= gap && comes_before(item, items[at - gap]); at -= gap) {
        items[at] = items[at - gap];
      }
      items[at] = item;
    }
  }
}

static inline void* reallocate(void* block, size_t bytes) { return realloc(block, bytes); }
