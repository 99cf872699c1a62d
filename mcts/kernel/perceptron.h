/* ---- Perceptrons: a value with two layers of neurons, and a policy for hidden hands ---- */
#pragma once

#include "views.h"

/* Brings the view's accumulators up to date, and sets the valuer's neurons. */
static inline void perceive(const Valuer* valuer, int which, const View* view, const Change* end) {
  const int16_t* rows = valuer->network.rows;
  const Perceptron perceptron = valuer->network.perceptrons[which];
  const size_t pairs = pair_rows(valuer, rows + perceptron.first, end);
  apply_perceptron(view->accumulators, valuer->row_pairs, pairs, rows + perceptron.second,
                   valuer->neurons);
}

/* In NeuronUnits squared, of the perceptron that was last applied. */
static inline int32_t output_of(const Valuer* valuer, int which, int output) {
  const Network* network = &valuer->network;
  const int16_t* weights = network->rows + network->perceptrons[which].outputs;
  weights += (ptrdiff_t)output * SecondLayer;
  int32_t sum = 0;
  for (int i = 0; i < SecondLayer; i++) sum += valuer->neurons[i] * weights[i];
  return sum;
}

/* ---- The value */

/* The views that a viewer has of the seats after its own. */
static inline View* others_of(const Valuer* valuer, Side viewer) {
  return valuer->other_views + (ptrdiff_t)index_of(viewer) * (valuer->network.game.players - 1);
}

/* A search shows it guesses, never the true position. */
static inline void observe_others(const Valuer* valuer, const Position* position, Side viewer) {
  const Observable* game = &valuer->network.game;
  const View* view = others_of(valuer, viewer);
  for (int seats_on = 1; seats_on < game->players; seats_on++, view++) {
    observe(position, game->description, (Side)((index_of(viewer) + seats_on) % game->players),
            view->seen.fresh, view->seen.tallies + TallyPieces + game->kinds);
  }
}

static inline Change* compare_others(const Valuer* valuer, Side viewer, Change* changes) {
  const Network* network = &valuer->network;
  View* view = others_of(valuer, viewer);
  for (int input = own_inputs(network); input < all_inputs(network); view++) {
    const Change* end = compare_cells(&network->game, &view->seen, 0, changes);
    while (changes < end) changes++->input += input;
    input += network->game.cells;
    changes =
        compare_bands(network, view, own_binned(network), network->secret_features, input, changes);
    input += network->secret_features;
  }
  return changes;
}

/* In WeightUnits, for the seat that is so many on from the last viewer. The outputs for the seats'
 * results are followed by as many for their scores, which only learning reads. */
static inline int32_t deep_sum(const Valuer* valuer, int seats_on) {
  return output_of(valuer, ForValue, seats_on) / (NeuronUnit * NeuronUnit / WeightUnit);
}

/* ---- The policy */

/* A move's merit is the sum of a few outputs: one for each byte of its code, one for a hash of a
 * code that has several, and one for each of its cells. */
enum { ByteOutputs = 4 * 256, CodeOutputs = ByteOutputs + 1024, MostOutputsOfAMove = 7 };

static inline int outputs_of_move(Located move, int cells, int* outputs) {
  int count = 0;
  outputs[count++] = (int)(move.move & 255);
  for (uint32_t left = move.move >> 8, first = 256; left != 0; left >>= 8, first += 256) {
    outputs[count++] = (int)(first + (left & 255));
  }
  if (count > 1) outputs[count++] = ByteOutputs + (int)(mix(move.move) % 1024);
  if (move.to >= 0) outputs[count++] = CodeOutputs + move.to;
  if (move.from >= 0) outputs[count++] = CodeOutputs + cells + move.from;
  return count;
}

/* The policy sees only what the side to move does. */
static inline void perceive_for_policy(const Valuer* valuer, const Position* position,
                                       uint32_t moves) {
  View* view = &valuer->policy_views[index_of(mover_of(position))];
  observe_position(&valuer->network.game, &view->seen, position, mover_of(position));
  perceive(valuer, ForPolicy, view, compare_view(valuer, view, moves));
}

static const float kMeritOfAnOutput = 0.5F;

/* After that: how good the move is, on the scale of a value. Only differences mean anything. */
static inline float deep_merit(const Valuer* valuer, const Position* position, uint32_t move) {
  int outputs[MostOutputsOfAMove];
  const int count = outputs_of_move(locate(position, move), valuer->network.game.cells, outputs);
  int64_t sum = 0;
  for (int i = 0; i < count; i++) sum += output_of(valuer, ForPolicy, outputs[i]);
  return (float)sum * (kMeritOfAnOutput / (float)(NeuronUnit * NeuronUnit));
}

/* The first of the best, among all the moves of a player's position. */
static inline uint32_t likeliest_move(const Valuer* valuer, const Position* position,
                                      const uint32_t* moves, uint32_t count) {
  if (count == 1) return moves[0];
  perceive_for_policy(valuer, position, count);
  uint64_t best = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint64_t key = (uint64_t)order_of(deep_merit(valuer, position, moves[i])) << 32 | ~i;
    best = key > best ? key : best;
  }
  return moves[~(uint32_t)best];
}
