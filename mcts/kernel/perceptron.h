/* ---- Perceptrons: a value with two layers of neurons ---- */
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

static inline const int16_t* weights_of_output(const Network* network, int which, int output) {
  return network->rows + network->perceptrons[which].outputs + (ptrdiff_t)output * SecondLayer;
}

/* Of the perceptron that was last applied, in NeuronUnits squared. */
static inline int32_t output_of(const Valuer* valuer, int which, int output) {
  const int16_t* weights = weights_of_output(&valuer->network, which, output);
  int32_t sum = 0;
  for (int i = 0; i < SecondLayer; i++) sum += valuer->neurons[i] * weights[i];
  return sum;
}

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
 * results are followed by as many for their scores, which only a value of points plays by. */
static inline int32_t deep_sum(const Valuer* valuer, int seats_on) {
  return output_of(valuer, ForValue, seats_on) / (NeuronUnit * NeuronUnit / WeightUnit);
}
