/* ---- Unpacking the tables ---- */
#pragma once

#include "basics.h"
#include "settings.h"
#include "tables.h"

enum { Slots = GAME_CELLS + DIALS, MostLevels = 64 };

/* When a cell's kind or a dial's band grows by one, this place's entry moves on by the stride. */
typedef struct {
  int32_t place, stride;
} Link;

/* Each array has a spare element, because C has no empty ones. */
typedef struct {
  /* Where each place's table begins among the weights. */
  int32_t tables[PLACES + 1];
  /* Of each cell, and then of each dial. */
  uint32_t first_link[Slots + 1];
  Link links[LINKS + 1];
  uint8_t bands[DIALS + 1][MostLevels];
#if WITH_LAYERS
  /* The row for each slot's digit 1, which those of its higher digits follow; 0 if it has none. */
  int32_t first_row[Slots];
#endif
  /* In 512ths. They are whole numbers, so their sum is the same in any order. */
  int16_t weights[WEIGHTS + 1];
} Network;

/* Each letter of kPacked holds six bits, counted from '#' and leaving out '?' and the backslash. */
typedef struct {
  size_t letters;
  uint32_t bits;
  int left;
} Packed;

static uint32_t read_bit(Packed* packed) {
  if (packed->left == 0) {
    const char letter = kPacked[packed->letters / PACKED_WIDTH][packed->letters % PACKED_WIDTH];
    packed->bits = (uint32_t)(letter - '#' - (letter > '?') - (letter > '\\'));
    packed->letters++;
    packed->left = 6;
  }
  return packed->bits >> --packed->left & 1;
}

/* In the exponential Golomb code of this order. */
static uint32_t read_number(Packed* packed, int order) {
  int length = order;
  uint32_t number = 1;
  while (read_bit(packed) == 0) length++;
  while (length-- > 0) number = number << 1 | read_bit(packed);
  return number - ((uint32_t)1 << order);
}

/* The numbers 0, 1, 2, 3 stand for 0, -1, 1, -2. */
static int32_t read_signed(Packed* packed, int order) {
  const uint32_t number = read_number(packed, order);
  return number % 2 == 0 ? (int32_t)(number / 2) : -(int32_t)(number / 2) - 1;
}

static void unpack(Network* network) {
  Packed packed = {0, 0, 0};
  uint32_t link = 0;
  int dial = 0;
  for (int32_t place = 0, table = 0; place < PLACES; place++) {
    network->tables[place] = table += read_signed(&packed, 0);
  }
  for (int slot = 0; slot < Slots; slot++) {
    network->first_link[slot + 1] = link + read_number(&packed, 0);
    for (int32_t place = 0; link < network->first_link[slot + 1]; link++) {
      network->links[link].place = place += (int32_t)read_number(&packed, 0);
      network->links[link].stride = (int32_t)read_number(&packed, 0);
    }
  }
  for (const Gauge* gauge = kGauges; gauge->kind != NoMoreGauges; gauge++) {
    for (int i = 0; i < gauge->dials; i++, dial++) {
      for (int level = 0; level < gauge->levels; level++) {
        network->bands[dial][level] = (uint8_t)read_number(&packed, 0);
      }
    }
  }
#if WITH_LAYERS
  for (int slot = 0; slot < Slots; slot++)
    network->first_row[slot] = (int32_t)read_number(&packed, 0);
#endif
  /* Before each weight comes the number of zeros to skip. */
  for (int32_t at = (int32_t)read_number(&packed, 0); at < WEIGHTS;
       at += 1 + (int32_t)read_number(&packed, 0)) {
    network->weights[at] = (int16_t)read_signed(&packed, WEIGHT_ORDER);
  }
}
