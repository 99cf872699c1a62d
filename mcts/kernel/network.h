/* ---- A learnt value, laid out for speed ---- */
#pragma once

#include "policy_layout.h"

/* The value is a sum of weights, one for each place, and of what its layers give. A place is a few
 * inputs, whose digits pick the weight from its table. The inputs are the cells, the cells
 * again for each of the program's marks, and then the binned features. Weights are whole numbers of
 * this many to the unit, so their sum is the same in any order. */
enum { WeightUnit = 512 };

/* When an input's digit grows by one, this place's entry moves on by the stride. */
typedef struct {
  int32_t place, stride;
} Link;

/* Links come this many at a time. One that only fills up a bundle has a stride of 0, and one of so
 * many places after the real ones. */
enum { Bundle = 4 };

typedef struct {
  int32_t first_bundle, bundles;
  /* Where its digits begin in digit_rows. */
  int32_t first_digit;
} Fanout;

/* A numeric feature whose levels are merged into a few bands. */
typedef struct {
  Difference feature;
  /* Its levels in level_starts. */
  int32_t first_start, levels;
} BinnedFeature;

/* A binned feature has the band of each of its levels, and then, as a shortcut, that of each small
 * whole number, counted from the lowest. */
enum { MostLevels = 64, SmallNumbers = 256, BandsOfAFeature = MostLevels + SmallNumbers };

/* The entry of its place, whose table is all zeros, says which row of outputs counts. */
typedef struct {
  int32_t place, first_output;
} Layer;

/* A perceptron takes the place of all tables and layers. Its first layer has an accumulator for
 * each neuron, as a layer does. A neuron is its sum, clipped to between 0 and a top. The limit on
 * weights keeps every sum within 32 bits. */
enum { NeuronUnit = 1024, FirstTop = 2, SecondTop = 4, HeaviestWeight = 8 * NeuronUnit - 1 };

/* Where its weights are in the network's rows: those of the digits, a row for each neuron of the
 * second layer, and SecondLayer weights for each output. */
typedef struct {
  int32_t first, second, outputs;
} Perceptron;

enum { ForValue, ForPolicy };

/* An entry of a book is a move's key in four parts of 15 bits, its odds, and its worth from -1
 * to 1.
 */
enum { BookOdds = 4, BookWorth, BookEntry, BookUnit = 10000 };

typedef struct {
  Observable game;
  /* Where there is one value, the mover's view serves tables for all seats. */
  bool has_one_value;
  int places, binned_features, bundles, layer_count;
  /* Of all the tables, end to end, and where each place's table begins. */
  const int16_t* weights;
  const int32_t* tables;
  const Fanout* fanouts;
  const Link* links;
  const BinnedFeature* binned;
  const float* level_starts;
  const uint8_t* bands;
  /* Rows of LayerSize weights, one for each layer side by side: zeros, the biases, and then those
   * of the digits. The layers' outputs follow. */
  const int16_t* rows;
  /* For each digit of each input, the first layer's row; 0 if it adds nothing. */
  const int32_t* digit_rows;
  const Layer* layers;
  Program program;
  /* Its weights are NULL if there is none. */
  Policy policy;
  /* None, the value's, or with hidden hands also the policy's. The value's then reads more inputs:
   * the cells of each other seat's view, and there the last so many binned features. */
  const Perceptron* perceptrons;
  int perceptron_count, secret_features;
  /* If it is not 0, the bits of an entry that count, since the largest tables share weights. */
  int32_t fold;
  /* If there are knots, the sum is the score that is still to come. From that place in level_starts
   * come the points that a weight of 1 is worth, the knots' scores, and their results. */
  int32_t knots, payoff;
  /* In the order of their keys. */
  const int16_t* book;
  int book_entries;
} Network;

static inline bool is_deep(const Network* network) { return network->perceptron_count > ForValue; }

static inline bool has_deep_policy(const Network* network) {
  return network->perceptron_count > ForPolicy;
}

static inline int first_binned(const Network* network) {
  return network->game.cells * (1 + network->program.mark_count);
}

static inline int own_binned(const Network* network) {
  return network->binned_features - network->secret_features;
}

static inline int own_inputs(const Network* network) {
  return first_binned(network) + own_binned(network);
}

static inline int all_inputs(const Network* network) {
  const int others = has_deep_policy(network) ? network->game.players - 1 : 0;
  return own_inputs(network) + others * (network->game.cells + network->secret_features);
}

/* A sum of weights, in units, as a value between -1 and 1: close to tanh(sum / 2), in operations
 * that round alike on every machine. */
static inline float squashed(float sum) {
  const float size = sum < 0 ? -sum : sum;
  float odds = 1 + (size < 24 ? size : 24) / 32;
  for (int i = 0; i < 5; i++) odds *= odds;
  const float value = (odds - 1) / (odds + 1);
  return sum < 0 ? -value : value;
}
