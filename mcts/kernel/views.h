/* ---- What a value last saw, and the inputs that differ from that ---- */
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
  /* By viewer. With hidden hands a perceptron also has the view of each seat after the viewer's,
   * and the policy has views of its own. */
  View *views, *other_views, *policy_views;
  /* Of the position whose children are being valued. */
  View parent;
  Change* changes;
  /* A bundle in the low half, and in the high one by how many strides its places move on. */
  uint64_t* updates;
  /* For apply_layers() and apply_perceptron(). */
  const int16_t **row_pairs, **outputs;
  /* The second layer of the perceptron that was last applied. */
  int16_t* neurons;
  /* NULL without a policy of tables. */
  Rater* rater;
} Valuer;

/* Updates are written so many at a time, whether or not an input has that many bundles. */
enum { UpdatesAtOnce = 12 };

/* Of an empty board. Its accumulators start from the biases, which follow a row of zeros. */
static inline View new_view(Memory* memory, const Network* network, const int16_t* rows,
                            size_t neurons, int inputs) {
  View view;
  view.seen = new_observation(memory, &network->game);
  view.machine = new_machine(memory, &network->program);
  view.bands = TAKE(memory, network->binned_features, int);
  view.entries = TAKE(memory, network->places + Bundle, int32_t);
  view.sum = 0;
  view.accumulators = TAKE(memory, neurons, int16_t);
  if (memory->failed) return view;
  for (size_t i = 0; i < neurons; i++) view.accumulators[i] = rows[neurons + i];
  for (int input = 0; input < inputs; input++) {
    const ptrdiff_t row = network->digit_rows[network->fanouts[input].first_digit];
    for (size_t i = 0; row > 0 && i < neurons; i++) {
      view.accumulators[i] = (int16_t)(view.accumulators[i] + rows[row * LayerSize + i]);
    }
  }
  for (int place = 0; place < network->places; place++) {
    view.entries[place] = network->tables[place];
    view.sum += network->weights[view.entries[place]];
  }
  return view;
}

static inline View* new_views(Memory* memory, const Network* network, int count,
                              const int16_t* rows, size_t neurons, int inputs) {
  View* views = TAKE(memory, count, View);
  for (int i = 0; i < count && !memory->failed; i++) {
    views[i] = new_view(memory, network, rows, neurons, inputs);
  }
  return views;
}

/* Of no use if the memory has failed. */
static inline Valuer* new_valuer(Memory* memory, const Network* network) {
  const int inputs = all_inputs(network), players = network->game.players;
  const size_t neurons = is_deep(network) ? +FirstLayer : network->layer_count * LayerSize;
  Valuer* valuer = TAKE(memory, 1, Valuer);
  if (memory->failed) return NULL;
  valuer->network = *network;
  valuer->changes = TAKE(memory, inputs + 1, Change);
  valuer->updates = TAKE(memory, network->bundles + UpdatesAtOnce, uint64_t);
  valuer->row_pairs = TAKE(memory, 2 * inputs + 2, const int16_t*);
  valuer->outputs = TAKE(memory, network->layer_count, const int16_t*);
  valuer->neurons = TAKE(memory, SecondLayer, int16_t);
  if (network->policy.weights != NULL) valuer->rater = new_rater(memory, &network->policy);
  valuer->views = new_views(memory, network, players, network->rows, neurons, inputs);
  valuer->parent = new_view(memory, network, network->rows, neurons, inputs);
  if (!has_deep_policy(network)) return valuer;
  const int16_t* policy = network->rows + network->perceptrons[ForPolicy].first;
  valuer->policy_views = new_views(memory, network, players, policy, neurons, own_inputs(network));
  valuer->other_views = new_views(memory, network, players * (players - 1), NULL, 0, 0);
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

/* Writes a change for each of so many binned features that has another band now, and gives the end
 * of those. They begin with this one, which is that input. */
static inline Change* compare_bands(const Network* network, const View* view, int first, int count,
                                    int input, Change* changes) {
  const uint8_t* bands = network->bands + (ptrdiff_t)first * BandsOfAFeature;
  for (int i = first; i < first + count; i++, input++, bands += BandsOfAFeature) {
    const BinnedFeature* binned = &network->binned[i];
    const float amount = amount_of(&view->seen, binned->feature);
    const int small = fabsf(amount) <= INT8_MAX ? (int)amount : 0, before = view->bands[i];
    const int after =
        (float)small == amount
            ? bands[MostLevels + small - INT8_MIN]
            : bands[level_of(network->level_starts + binned->first_start, binned->levels, amount)];
    /* Free of branches: a band that is as it was is written too, and then written over. */
    const Change change = {input, (int16_t)before, (int16_t)after};
    *changes = change;
    changes += before != after;
    view->bands[i] = after;
  }
  return changes;
}

/* Takes in what the view has just observed, of a position with so many moves. Writes the valuer's
 * changes, and gives their end. */
static inline Change* compare_view(const Valuer* valuer, View* view, uint32_t moves) {
  const Network* network = &valuer->network;
  Change* end = compare_cells(&network->game, &view->seen, moves, valuer->changes);
  if (!is_idle(&view->machine)) {
    tally_programs(&view->machine, &network->game, &view->seen, valuer->changes, end);
    end = compare_marks(&view->machine, network->game.cells, end);
  }
  return compare_bands(network, view, 0, own_binned(network), first_binned(network), end);
}

/* For each of the valuer's changes, writes the row to add and the row to take off. Counts them. */
static inline size_t pair_rows(const Valuer* valuer, const int16_t* rows, const Change* end) {
  const Network* network = &valuer->network;
  size_t count = 0;
  for (const Change* change = valuer->changes; change < end; change++) {
    const int32_t* digits = network->digit_rows + network->fanouts[change->input].first_digit;
    const ptrdiff_t added = digits[change->after], removed = digits[change->before];
    valuer->row_pairs[2 * count] = rows + added * LayerSize;
    valuer->row_pairs[2 * count + 1] = rows + removed * LayerSize;
    count += added != removed;
  }
  return count;
}
