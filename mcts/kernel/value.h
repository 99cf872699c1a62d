/* ---- Valuing a position incrementally, from the inputs that differ from an earlier one ---- */
#pragma once

#include "merits.h"

/* A loop over each input's links would end where the CPU does not expect it. So they are all listed
 * first, for one long loop. Gives their end. */
KERNEL_INLINE const uint64_t* list_updates(const Valuer* valuer, const Change* end) {
  const Network* network = &valuer->network;
  uint64_t* last = valuer->updates;
  for (const Change* change = valuer->changes; change < end; change++) {
    const Fanout fanout = network->fanouts[change->input];
    const uint64_t first =
        (uint64_t)(change->after - change->before) << 32 | (uint32_t)fanout.first_bundle;
    for (size_t i = 0; i < UpdatesAtOnce; i++) last[i] = first + i;
    for (size_t i = UpdatesAtOnce; i < (size_t)fanout.bundles; i++) last[i] = first + i;
    last += fanout.bundles;
  }
  return last;
}

static inline void update_tables(const Valuer* valuer, View* view, const Change* end) {
  const Network* network = &valuer->network;
  const uint64_t* last = list_updates(valuer, end);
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

/* Where the weight is that a place is at. */
static inline uint32_t folded_entry(const Network* network, const View* view, int place) {
  const uint32_t first = (uint32_t)network->tables[place];
  return first + (((uint32_t)view->entries[place] - first) &
                  (uint32_t)(network->fold - (network->fold == 0)));
}

/* Tables that fold lie far outside the CPU's cache, so only their last entries are read. */
static inline void update_folded(const Valuer* valuer, View* view, const Change* end) {
  const Network* network = &valuer->network;
  const uint64_t* last = list_updates(valuer, end);
  uint32_t* entries = (uint32_t*)view->entries;
  for (const uint64_t* update = valuer->updates; update < last; update++) {
    const Link* bundle = network->links + (size_t)(uint32_t)*update * Bundle;
    for (int i = 0; i < Bundle; i++) {
      entries[bundle[i].place] += (uint32_t)(*update >> 32) * (uint32_t)bundle[i].stride;
    }
  }
  int32_t sum = 0;
  for (int i = 0; i < network->places; i++) sum += network->weights[folded_entry(network, view, i)];
  view->sum = sum;
}

/* Updates the accumulators, and gives the layers' part of the sum. */
static inline int32_t update_layers(const Valuer* valuer, const View* view, const Change* end) {
  const Network* network = &valuer->network;
  const size_t count = pair_rows(valuer, network->rows, end);
  for (int i = 0; i < network->layer_count; i++) {
    const Layer layer = network->layers[i];
    const ptrdiff_t entry = view->entries[layer.place] - network->tables[layer.place];
    valuer->outputs[i] = network->rows + (layer.first_output + entry) * LayerSize;
  }
  return apply_layers(view->accumulators, network->layer_count, valuer->row_pairs, count,
                      valuer->outputs);
}

/* Observes the position for a value that is to judge for this side, and gives the viewer. */
static inline Side observe_for(const Valuer* valuer, const Position* position, Side side) {
  const Network* network = &valuer->network;
  const Side viewer = network->has_one_value && !is_deep(network) ? mover_of(position) : side;
  observe_position(&network->game, &valuer->views[index_of(viewer)].seen, position, viewer);
  if (valuer->other_views != NULL) observe_others(valuer, position, viewer);
  return viewer;
}

/* Of the position that the viewer has just observed, which has so many moves. */
static inline int32_t observed_sum(Valuer* valuer, Side viewer, uint32_t moves) {
  View* view = &valuer->views[index_of(viewer)];
  Change* end = compare_view(valuer, view, moves);
  if (is_deep(&valuer->network)) {
    if (valuer->other_views != NULL) end = compare_others(valuer, viewer, end);
    perceive(valuer, ForValue, view, end);
    return deep_sum(valuer, valuer->network.knots > 0 ? valuer->network.game.players : 0);
  }
  if (valuer->network.fold != 0) {
    update_folded(valuer, view, end);
  } else {
    update_tables(valuer, view, end);
  }
  return view->sum + (valuer->network.layer_count > 0 ? update_layers(valuer, view, end) : 0);
}

/* Whether what the next two save on so many children is more than they cost. Programs would have to
 * run on the parent too. */
static inline bool gains_from_parent(const Valuer* valuer, uint32_t children) {
  enum { FewestChildren = 5, FewestBundlesOfACell = 4 };
  const Network* network = &valuer->network;
  return children >= FewestChildren && network->game.cells > 0 &&
         is_idle(&valuer->parent.machine) &&
         network->fanouts[network->game.cells - 1].first_bundle >=
             FewestBundlesOfACell * network->game.cells;
}

/* Without its programs. */
static inline void copy_view(const Network* network, View* to, const View* from) {
  memcpy(to->seen.cells, from->seen.cells, network->game.cells);
  for (int i = 0; i < network->game.kinds; i++) to->seen.pieces[i] = from->seen.pieces[i];
  for (int i = 0; i < network->binned_features; i++) to->bands[i] = from->bands[i];
  memcpy(to->entries, from->entries, network->places * sizeof(int32_t));
  to->sum = from->sum;
  if (network->layer_count == 0) return;
  memcpy(to->accumulators, from->accumulators, sizeof(int16_t) * LayerSize * network->layer_count);
}

/* A child differs from its parent by one move, and from a sibling by two. So this takes the cells
 * of the viewer, who has just seen a child, back to the parent's, and keeps a copy for each further
 * child to start from. The numbers stay, since siblings share more of those. */
static inline void keep_parent(Valuer* valuer, const Position* parent, Side viewer) {
  const Network* network = &valuer->network;
  View* view = &valuer->views[index_of(viewer)];
  observe_position(&network->game, &view->seen, parent, viewer);
  const Change* end = compare_cells(&network->game, &view->seen, 0, valuer->changes);
  update_tables(valuer, view, end);
  if (network->layer_count > 0) update_layers(valuer, view, end);
  copy_view(network, &valuer->parent, view);
}

/* It stays within 0.99, because no estimate is as good as a proof. */
static inline float value_of_sum(int32_t sum) {
  return 0.99F * squashed((float)sum / (float)WeightUnit);
}

/* The result of ending with this score, along straight lines between the knots. Beyond them it goes
 * on ever more slowly, so that more points are always better. */
static inline double payoff_of(const float* scores, const float* results, int knots, double score) {
  const int at = level_of(scores, knots - 1, (float)score);
  const double slope =
      ((double)results[at + 1] - results[at]) / ((double)scores[at + 1] - scores[at]);
  const double line = results[at] + slope * (score - scores[at]);
  const double edge = line < results[0] ? results[0] : results[knots - 1];
  if (line >= results[0] && line <= edge) return line;
  const double beyond = line - edge, room = beyond > 0 ? 1 - edge : edge;
  return edge + beyond * room / (room + fabs(beyond));
}

static inline float value_of_points(const Network* network, float score, int32_t sum) {
  const float* unit = network->level_starts + network->payoff;
  const double last = score + (double)*unit * sum / (double)WeightUnit;
  const double result = payoff_of(unit + 1, unit + 1 + network->knots, network->knots, last);
  return (float)clamped(2 * result - 1, 0.9999);
}

/* For this side. */
static inline float observed_value(Valuer* valuer, Side viewer, uint32_t moves, Side side) {
  const Network* network = &valuer->network;
  const int32_t sum = observed_sum(valuer, viewer, moves);
  if (network->knots > 0) {
    return value_of_points(network, valuer->views[index_of(viewer)].seen.tallies[TallyScoreLead],
                           sum);
  }
  return viewer == side || network->game.one_side ? value_of_sum(sum) : -value_of_sum(sum);
}

/* Of a game that is not over. */
static inline float value_for(Valuer* valuer, const Position* position, uint32_t moves, Side side) {
  return observed_value(valuer, observe_for(valuer, position, side), moves, side);
}
