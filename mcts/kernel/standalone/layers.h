/* ---- The value's layers. The loops have fixed lengths, so that compilers make vector code. ----
 */
#pragma once

#include "../standard.h"

enum { LayerSize = 64, FirstLayer = 2 * LayerSize, SecondLayer = 32 };

/* Defines NAME as NAME_loops(), compiled once more for AVX2 if the CPU may turn out to have that.
 */
#if defined(KERNEL_SSE2) && defined(__GNUC__) && !defined(__AVX2__) && !defined(_MSC_VER)
#define FOR_THIS_CPU(name, parameters, arguments)                                           \
  __attribute__((target("avx2"))) static inline int32_t name##_avx2 parameters {            \
    return name##_loops arguments;                                                          \
  }                                                                                         \
  static inline int32_t name parameters {                                                   \
    return __builtin_cpu_supports("avx2") ? name##_avx2 arguments : name##_loops arguments; \
  }
#else
#define FOR_THIS_CPU(name, parameters, arguments) \
  static inline int32_t name parameters { return name##_loops arguments; }
#endif

/* Accumulators may wrap around, which keeps them independent of the order of the changes. */
KERNEL_INLINE void add_differences(int16_t* accumulator, const int16_t* const* row_pairs,
                                   size_t pairs, int at) {
  enum { Part = LayerSize / 4 };
  int16_t own[LayerSize];
  memcpy(own, accumulator + at, sizeof own);
  for (size_t pair = 0; pair < pairs; pair++) {
    const int16_t *added = row_pairs[2 * pair] + at, *removed = row_pairs[2 * pair + 1] + at;
    /* Loops as short as a vector, so that the sums stay in registers. */
    for (int i = 0; i < Part; i++) {
      own[i] = (int16_t)(own[i] + added[i] - removed[i]);
      own[i + Part] = (int16_t)(own[i + Part] + added[i + Part] - removed[i + Part]);
      own[i + 2 * Part] =
          (int16_t)(own[i + 2 * Part] + added[i + 2 * Part] - removed[i + 2 * Part]);
      own[i + 3 * Part] =
          (int16_t)(own[i + 3 * Part] + added[i + 3 * Part] - removed[i + 3 * Part]);
    }
  }
  memcpy(accumulator + at, own, sizeof own);
}

/* A neuron gives the square of its accumulator, clipped to between 0 and 1. */
KERNEL_INLINE uint32_t products_of(const int16_t* accumulator, const int16_t* outputs) {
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
KERNEL_INLINE int32_t apply_layers_loops(int16_t* accumulators, int layers,
                                         const int16_t* const* row_pairs, size_t pairs,
                                         const int16_t* const* outputs) {
  uint32_t products = 0;
  for (int layer = 0, at = 0; layer < layers; layer++, at += LayerSize) {
    add_differences(accumulators, row_pairs, pairs, at);
    products += products_of(accumulators + at, outputs[layer]);
  }
  return (int32_t)products / 512;
}

FOR_THIS_CPU(apply_layers,
             (int16_t* accumulators, int layers, const int16_t* const* row_pairs, size_t pairs,
              const int16_t* const* outputs),
             (accumulators, layers, row_pairs, pairs, outputs))

/* Adds and takes off the pairs' rows likewise, and writes the second layer's neurons. A unit is
 * 1024, and the layers' tops are 2 and 4. Gives 0. */
KERNEL_INLINE int32_t apply_perceptron_loops(int16_t* accumulators, const int16_t* const* row_pairs,
                                             size_t pairs, const int16_t* second,
                                             int16_t* neurons) {
  int16_t first[FirstLayer];
  for (int at = 0; at < FirstLayer; at += LayerSize)
    add_differences(accumulators, row_pairs, pairs, at);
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
  return 0;
}

FOR_THIS_CPU(apply_perceptron,
             (int16_t* accumulators, const int16_t* const* row_pairs, size_t pairs,
              const int16_t* second, int16_t* neurons),
             (accumulators, row_pairs, pairs, second, neurons))

/* Adds so many of the rows to a copy of the second layer, and weighs that by the first row. */
static inline int32_t apply_to_move(const int16_t* neurons, const int16_t* rows, const int* added,
                                    int count) {
  enum { Part = SecondLayer / 4 };
  int16_t own[SecondLayer];
  memcpy(own, neurons, sizeof own);
  for (int i = 0; i < count; i++) {
    const int16_t* row = rows + (ptrdiff_t)added[i] * SecondLayer;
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
