/* ---- The value's layers. The loops have fixed lengths, so that compilers make vector code. ----
 */
#pragma once

#include "../standard.h"

enum { LayerSize = 64, FirstLayer = 2 * LayerSize, SecondLayer = 32 };

/* Accumulators may wrap around, which keeps them independent of the order of the changes. */
static inline void add_difference(int16_t* __restrict accumulator, const int16_t* __restrict added,
                                  const int16_t* __restrict removed) {
  for (int i = 0; i < LayerSize; i++) {
    accumulator[i] = (int16_t)(accumulator[i] + added[i] - removed[i]);
  }
}

/* A neuron gives the square of its accumulator, clipped to between 0 and 1. */
static inline uint32_t products_of(const int16_t* accumulator, const int16_t* outputs) {
  int16_t squares[LayerSize];
  int32_t sum = 0;
  for (int i = 0; i < LayerSize; i++) {
    const int16_t positive = (int16_t)(accumulator[i] > 0 ? accumulator[i] : 0);
    const int16_t clipped = (int16_t)(positive < 512 ? positive : 512);
    squares[i] = (int16_t)((int16_t)(clipped * 32) * (int16_t)(clipped * 4) >> 16);
  }
  for (int i = 0; i < LayerSize; i++) sum += squares[i] * outputs[i];
  return (uint32_t)sum;
}

/* Adds the first row of each pair and takes off the second, and gives the layers' part of the sum.
 * Those rows are the first layer's, and the other layers' follow them. */
static inline int32_t apply_layers(int16_t* accumulators, int layers,
                                   const int16_t* const* row_pairs, size_t pairs,
                                   const int16_t* const* outputs) {
  uint32_t products = 0;
  for (int layer = 0, at = 0; layer < layers; layer++, at += LayerSize) {
    for (size_t i = 0; i < pairs; i++) {
      add_difference(accumulators + at, row_pairs[2 * i] + at, row_pairs[2 * i + 1] + at);
    }
    products += products_of(accumulators + at, outputs[layer]);
  }
  return (int32_t)products / 512;
}

/* Adds and takes off the pairs' rows likewise, and writes the second layer's neurons. A unit is
 * 1024, and the layers' tops are 2 and 4. */
static inline void apply_perceptron(int16_t* accumulators, const int16_t* const* row_pairs,
                                    size_t pairs, const int16_t* second, int16_t* neurons) {
  int16_t first[FirstLayer];
  for (size_t i = 0; i < pairs; i++) {
    for (int at = 0; at < FirstLayer; at += LayerSize) {
      add_difference(accumulators + at, row_pairs[2 * i] + at, row_pairs[2 * i + 1] + at);
    }
  }
  for (int i = 0; i < FirstLayer; i++) {
    const int16_t positive = (int16_t)(accumulators[i] > 0 ? accumulators[i] : 0);
    first[i] = (int16_t)(positive < 2048 ? positive : 2048);
  }
  /* Four neurons share each load of the first layer. */
  for (int n = 0; n < SecondLayer; n += 4) {
    const int16_t* weights = second + (ptrdiff_t)n * FirstLayer;
    int32_t a = 0, b = 0, c = 0, d = 0;
    for (int i = 0; i < FirstLayer; i++) {
      a += first[i] * weights[i];
      b += first[i] * weights[FirstLayer + i];
      c += first[i] * weights[2 * FirstLayer + i];
      d += first[i] * weights[3 * FirstLayer + i];
    }
    const int32_t sums[4] = {a, b, c, d};
    for (int i = 0; i < 4; i++) {
      const int32_t positive = sums[i] > 0 ? sums[i] >> 10 : 0;
      neurons[n + i] = (int16_t)(positive < 4096 ? positive : 4096);
    }
  }
}

/* Adds so many of the rows to a copy of the second layer, and weighs that by the first row. */
static inline int32_t apply_to_move(const int16_t* neurons, const int16_t* rows, const int* added,
                                    int count) {
  enum { Part = SecondLayer / 4 };
  int16_t own[SecondLayer];
  memcpy(own, neurons, sizeof own);
  for (int i = 0; i < count; i++) {
    const int16_t* row = rows + (ptrdiff_t)added[i] * SecondLayer;
    /* Loops as short as a vector, so that the sums stay in registers. */
    for (int n = 0; n < Part; n++) {
      own[n] = (int16_t)(own[n] + row[n]);
      own[n + Part] = (int16_t)(own[n + Part] + row[n + Part]);
      own[n + 2 * Part] = (int16_t)(own[n + 2 * Part] + row[n + 2 * Part]);
      own[n + 3 * Part] = (int16_t)(own[n + 3 * Part] + row[n + 3 * Part]);
    }
  }
  int32_t sum = 0;
  for (int n = 0; n < SecondLayer; n++) {
    const int16_t positive = (int16_t)(own[n] > 0 ? own[n] : 0);
    sum += (int16_t)(positive < 4096 ? positive : 4096) * rows[n];
  }
  return sum;
}
