/* ---- Valuing a position incrementally, from the inputs that differ from an earlier one ---- */
#pragma once

#include "network.h"
#include "policy.h"
#include "settings.h"

/* The last position that one side viewed. Each side has its own, because the same board looks
 * wholly different to another. */
typedef struct {
  Observation seen;
  Machine machine;
  int* bands;
  /* The weight that each place is at, and their sum. */
  int32_t* entries;
  int32_t sum;
  int16_t* accumulators;
} View;

/* One thread's scratch space. A value does not depend on which positions came before. */
typedef struct {
  Network network;
  View views[MostPlayers];
  Change* changes;
  /* A bundle in the low half, and in the high one by how many strides its places move on. */
  uint64_t* updates;
  /* For apply_layers(). */
  const int16_t **row_pairs, **outputs;
  /* NULL without a policy. */
  Rater* rater;
} Valuer;

/* Updates are written so many at a time, whether or not an input has that many bundles. */
enum { UpdatesAtOnce = 12 };

/* Of no use if the memory has failed. */
static inline Valuer* new_valuer(Memory* memory, const Network* network) {
  const int inputs = first_binned(network) + network->binned_features;
  const size_t neurons = (size_t)network->layer_count * LayerSize;
  Valuer* valuer = TAKE(memory, 1, Valuer);
  if (memory->failed) return NULL;
  valuer->network = *network;
  valuer->changes = TAKE(memory, inputs + 1, Change);
  valuer->updates = TAKE(memory, network->bundles + UpdatesAtOnce, uint64_t);
  valuer->row_pairs = TAKE(memory, 2 * inputs + 2, const int16_t*);
  valuer->outputs = TAKE(memory, network->layer_count, const int16_t*);
  if (network->policy.weights != NULL) valuer->rater = new_rater(memory, &network->policy);
  for (View* view = valuer->views; view < valuer->views + network->game.players; view++) {
    view->seen = new_observation(memory, &network->game);
    view->machine = new_machine(memory, &network->program);
    view->bands = TAKE(memory, network->binned_features, int);
    view->entries = TAKE(memory, network->places + Bundle, int32_t);
    view->accumulators = TAKE(memory, neurons, int16_t);
    if (memory->failed) return NULL;
    for (size_t i = 0; i < neurons; i++) view->accumulators[i] = network->rows[neurons + i];
    for (int place = 0; place < network->places; place++) {
      view->entries[place] = network->tables[place];
      view->sum += network->weights[view->entries[place]];
    }
  }
  return valuer;
}

/* Writes a change for each cell that has gained or lost a mark, and gives the end of those. */
static inline Change* compare_marks(const Machine* machine, int cells, Change* changes) {
  for (int mark = 0; mark < machine->program.mark_count; mark++) {
    const uint64_t* set = register_at(machine, machine->program.marks[mark]);
    for (int word = 0; word < machine->program.words; word++) {
      for (uint64_t left = take_marks(machine, mark, word); left != 0; left &= left - 1) {
        const int bit = lowest_bit(left), has = (int)(set[word] >> bit & 1);
        const Change change = {(1 + mark) * cells + 64 * word + bit, (int16_t)!has, (int16_t)has};
        *changes++ = change;
      }
    }
  }
  return changes;
}

/* Writes a change for each binned feature that has another band now, and gives the end of those. */
static inline Change* compare_bands(const Network* network, const View* view, Change* changes) {
  const int first = first_binned(network), count = network->binned_features;
  const uint8_t* bands = network->bands;
  for (int i = 0; i < count; i++, bands += BandsOfAFeature) {
    const BinnedFeature* binned = &network->binned[i];
    const float amount = amount_of(&view->seen, binned->feature);
    const int small = fabsf(amount) <= INT8_MAX ? (int)amount : 0, before = view->bands[i];
    const int after =
        (float)small == amount
            ? bands[MostLevels + small - INT8_MIN]
            : bands[level_of(network->level_starts + binned->first_start, binned->levels, amount)];
    /* Free of branches: a band that is as it was is written too, and then written over. */
    const Change change = {first + i, (int16_t)before, (int16_t)after};
    *changes = change;
    changes += before != after;
    view->bands[i] = after;
  }
  return changes;
}

static inline void update_tables(const Valuer* valuer, View* view, const Change* end) {
  const Network* network = &valuer->network;
  /* A loop over each input's links would end where the CPU does not expect it. So they are all
   * listed first, for one long loop. */
  uint64_t* last = valuer->updates;
  for (const Change* change = valuer->changes; change < end; change++) {
    const Fanout fanout = network->fanouts[change->input];
    const uint64_t first =
        (uint64_t)(change->after - change->before) << 32 | (uint32_t)fanout.first_bundle;
    for (size_t i = 0; i < UpdatesAtOnce; i++) last[i] = first + i;
    for (size_t i = UpdatesAtOnce; i < (size_t)fanout.bundles; i++) last[i] = first + i;
    last += fanout.bundles;
  }
  const int16_t* weights = network->weights;
  const Link* links = network->links;
  int32_t *entries = view->entries, gained = 0, lost = 0;
  for (const uint64_t* update = valuer->updates; update < last; update++) {
    const uint32_t by = (uint32_t)(*update >> 32);
    const Link* bundle = links + (size_t)(uint32_t)*update * Bundle;
    for (int i = 0; i < Bundle; i++) {
      const Link link = bundle[i];
      const uint32_t before = (uint32_t)entries[link.place];
      const uint32_t after = before + by * (uint32_t)link.stride;
      entries[link.place] = (int32_t)after;
      gained += weights[after];
      lost += weights[before];
    }
  }
  view->sum += gained - lost;
}

/* Updates the accumulators, and gives the layers' part of the sum. */
static inline int32_t update_layers(const Valuer* valuer, const View* view, const Change* end) {
  const Network* network = &valuer->network;
  const int16_t* rows = network->rows;
  size_t count = 0;
  for (const Change* change = valuer->changes; change < end; change++) {
    const int32_t* digits = network->digit_rows + network->fanouts[change->input].first_digit;
    const ptrdiff_t added = digits[change->after], removed = digits[change->before];
    valuer->row_pairs[2 * count] = rows + added * LayerSize;
    valuer->row_pairs[2 * count + 1] = rows + removed * LayerSize;
    count += added != removed;
  }
  for (int i = 0; i < network->layer_count; i++) {
    const Layer layer = network->layers[i];
    const ptrdiff_t entry = view->entries[layer.place] - network->tables[layer.place];
    valuer->outputs[i] = rows + (layer.first_output + entry) * LayerSize;
  }
  return apply_layers(view->accumulators, network->layer_count, valuer->row_pairs, count,
                      valuer->outputs);
}

/* Observes the position for a value that is to judge for this side, and gives the viewer. */
static inline Side observe_for(const Valuer* valuer, const Position* position, Side side) {
  const Side viewer = valuer->network.is_duel ? mover_of(position) : side;
  observe_position(&valuer->network.game, &valuer->views[index_of(viewer)].seen, position, viewer);
  return viewer;
}

/* Of the position that the viewer has just observed, which has so many moves. */
static inline int32_t observed_sum(Valuer* valuer, Side viewer, uint32_t moves) {
  const Network* network = &valuer->network;
  View* view = &valuer->views[index_of(viewer)];
  Change* end = compare_cells(&network->game, &view->seen, moves, valuer->changes);
  if (!is_idle(&view->machine)) {
    tally_programs(&view->machine, &network->game, &view->seen, valuer->changes, end);
    end = compare_marks(&view->machine, network->game.cells, end);
  }
  end = compare_bands(network, view, end);
  update_tables(valuer, view, end);
  return view->sum + (network->layer_count > 0 ? update_layers(valuer, view, end) : 0);
}

/* For this side. It stays within 0.99, because no estimate is as good as a proof. */
static inline float observed_value(Valuer* valuer, Side viewer, uint32_t moves, Side side) {
  const float value =
      0.99F * squashed((float)observed_sum(valuer, viewer, moves) / (float)WeightUnit);
  return viewer == side ? value : -value;
}

/* Of a game that is not over. */
static inline float value_for(Valuer* valuer, const Position* position, uint32_t moves, Side side) {
  return observed_value(valuer, observe_for(valuer, position, side), moves, side);
}
