/* ---- The value's neurons ---- */
#pragma once

#include "network.h"

/* The loops over them have fixed lengths and narrow numbers, so that compilers make vector code. */
enum { LayerSize = 64, Neurons = LayerSize * LAYERS };

static const int16_t* row_of(const Network* network, int row) {
  return network->weights + FIRST_ROW + row * Neurons;
}

/* Charges may wrap around, which keeps them independent of the order of the changes. */
static void add_difference(int16_t* __restrict charges, const int16_t* __restrict added,
                           const int16_t* __restrict taken) {
  for (int i = 0; i < Neurons; i++) charges[i] = (int16_t)(charges[i] + added[i] - taken[i]);
}

/* Row 0 is all zeros. */
static void recharge(const Network* network, int16_t* charges, int slot, int before, int after) {
  const int first = network->first_row[slot];
  if (first == 0) return;
  add_difference(charges, row_of(network, after > 0 ? first + after - 1 : 0),
                 row_of(network, before > 0 ? first + before - 1 : 0));
}

/* A neuron gives the square of its charge, clipped to between 0 and 1. */
static uint32_t products_of(const int16_t* charges, const int16_t* outputs) {
  int16_t squares[LayerSize];
  int32_t sum = 0;
  for (int i = 0; i < LayerSize; i++) {
    const int16_t positive = (int16_t)(charges[i] > 0 ? charges[i] : 0);
    const int16_t clipped = (int16_t)(positive < 512 ? positive : 512);
    squares[i] = (int16_t)((int16_t)(clipped * 32) * (int16_t)(clipped * 4) >> 16);
  }
  for (int i = 0; i < LayerSize; i++) sum += squares[i] * outputs[i];
  return (uint32_t)sum;
}

/* The layers' part of the sum. */
static int32_t fire(const Network* network, const int16_t* charges, const int32_t* entries) {
  uint32_t products = 0;
  for (int layer = 0; layer < LAYERS; layer++, charges += LayerSize) {
    const int32_t place = kLayers[layer].place, entry = entries[place] - network->tables[place];
    products += products_of(charges, network->weights + kLayers[layer].outputs + entry * LayerSize);
  }
  return (int32_t)products / 512;
}
