/* ---- Random numbers, sorting and memory ---- */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* SplitMix64 (Steele, Lea & Flood). */
typedef struct {
  uint64_t state;
} Random;

static const uint64_t kGamma = 0x9e3779b97f4a7c15;

static uint64_t mix(uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

static Random seeded(uint64_t seed) {
  const Random random = {mix(seed + kGamma)};
  return random;
}

static uint64_t next_bits(Random* random) { return mix(random->state += kGamma); }

/* Removes the leading digit, in the given base, from a binary fraction. */
static uint32_t take_digit(uint64_t* fraction, uint32_t base) {
  const uint64_t digit = ((*fraction >> 32) * base + ((*fraction & 0xffffffff) * base >> 32)) >> 32;
  *fraction *= base;
  return (uint32_t)digit;
}

static uint32_t below(Random* random, uint32_t bound) {
  uint64_t fraction = next_bits(random);
  return take_digit(&fraction, bound);
}

/* From 0 up to 1. */
static double uniform(Random* random) {
  return (double)(next_bits(random) >> 11) / 9007199254740992.0;
}

#if WITH_SHUFFLE
static void shuffle(Random* random, uint32_t* moves, uint32_t count) {
  for (; count > 1; count--) {
    const uint32_t other = below(random, count), last = moves[count - 1];
    moves[count - 1] = moves[other];
    moves[other] = last;
  }
}
#endif

static double clamped(double value, double size) {
  return value < -size ? -size : value > size ? size : value;
}

/* An item to be sorted: by its key, then by its tie, then by itself, the highest first. */
typedef struct {
  double key;
  uint32_t tie, item;
} Keyed;

static Keyed keyed(double key, uint32_t tie, uint32_t item) {
  const Keyed made = {key, tie, item};
  return made;
}

static bool comes_before(Keyed a, Keyed b) {
  return a.key != b.key ? a.key > b.key : a.tie != b.tie ? a.tie > b.tie : a.item > b.item;
}

/* Shell's sort, because qsort may allocate. */
static void sort(Keyed* items, uint32_t count) {
  uint32_t gap = 1;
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

/* Every allocation begins with one of these, which links it to the one before. */
typedef union Block {
  struct {
    union Block* earlier;
    bool is_state;
  } is;
  long double alignment[2];
} Block;

typedef struct {
  Block* last;
  bool failed;
} Memory;

/* Zeroed, or NULL. */
static void* take(Memory* memory, size_t count, size_t size) {
  const bool fits = count < (SIZE_MAX / 2 - sizeof(Block)) / size;
  Block* block = fits ? (Block*)calloc(1, sizeof(Block) + count * size) : NULL;
  if (block == NULL) {
    memory->failed = true;
    return NULL;
  }
  block->is.earlier = memory->last;
  memory->last = block;
  return block + 1;
}

#define TAKE(memory, count, Type) ((Type*)take(memory, count, sizeof(Type)))
