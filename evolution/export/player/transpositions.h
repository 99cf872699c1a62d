/* ---- Transpositions: the latest value of each position that the tree has met ---- */
#pragma once

#include "basics.h"
#include "value.h"

enum { KnownPositions = 1 << 16 };

/* A newer position takes an older one's slot. The value is for the first side. */
typedef struct {
  uint32_t check;
  float value;
} Known;

static uint32_t bits_of(float number) {
  uint32_t bits = 0;
  memcpy(&bits, &number, sizeof bits);
  return bits;
}

/* Of the position that was just observed. It is the same if the value cannot tell two apart. */
static uint64_t observed_key(const Valuer* valuer, Position* position) {
  const uint64_t turn = 2 * position->side + position->chance;
  uint64_t key = mix(turn << 32 | count_moves(position)), salt = 0;
  for (int first = 0; first < GAME_CELLS; first += Word) {
    uint64_t word = 0;
    memcpy(&word, valuer->cells + first, Word);
    key += mix(word + (salt += kGamma));
  }
  for (int i = 0; i < GAME_NUMBERS; i++) key += mix(bits_of(valuer->numbers[i]) + (salt += kGamma));
  return key + mix(bits_of(valuer->lead) + salt + kGamma);
}

/* Never that of an empty slot. */
static uint32_t check_of(uint64_t key) { return (uint32_t)(key >> 32) | 1; }

static void note_value(Known* known, uint64_t key, int side, float value) {
  known[key % KnownPositions].check = check_of(key);
  known[key % KnownPositions].value = side == 0 ? value : -value;
}

/* What is known of the position, or else its value. Also gives its key. */
static float known_value(Known* known, Valuer* valuer, Position* position, int side,
                         uint64_t* key) {
  observe_for(valuer, position, side);
  *key = observed_key(valuer, position);
  const Known slot = known[*key % KnownPositions];
  if (slot.check == check_of(*key)) return side == 0 ? slot.value : -slot.value;
  const float value = observed_value(valuer, position, side);
  note_value(known, *key, side, value);
  return value;
}
