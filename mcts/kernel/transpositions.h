/* ---- Transpositions: the latest value of each position that the tree has met ---- */
#pragma once

#include "solver.h"
#include "value.h"

/* Never that of an empty slot. */
static inline uint32_t check_of(uint64_t key) { return (uint32_t)(key >> 32) | 1; }

/* A newer position takes an older one's slot. */
static inline void note_value(Tree* tree, uint64_t key, int camp, float value) {
  const Transposition noted = {check_of(key), camp == 0 ? value : -value};
  tree->transpositions[key % TranspositionSlots] = noted;
}

/* What is known of the node's position, or else its value. Two positions have the same key if the
 * value cannot tell them apart. */
static inline float shared_value(Tree* tree, uint32_t node, Valuer* valuer,
                                 const Position* position, uint32_t moves, Side side) {
  const Side viewer = observe_for(valuer, position, side);
  const uint64_t turn =
      4 * (viewer != mover_of(position)) + 2 * index_of(viewer) + is_chance(position);
  const uint64_t key = tree->keys[node] = observed_key(
      &valuer->network.game, &valuer->views[index_of(viewer)].seen, turn << 32 | moves);
  const int camp = valuer->network.game.one_side ? 0 : index_of(side);
  const Transposition slot = tree->transpositions[key % TranspositionSlots];
  if (slot.check == check_of(key)) return camp == 0 ? slot.value : -slot.value;
  const float value = observed_value(valuer, viewer, moves, side);
  note_value(tree, key, camp, value);
  return value;
}

/* A proof is passed on as a guess: positions that look the same may differ in their history. */
static inline void share_minimax(const Settings* settings, Tree* tree, const Visit* path,
                                 uint32_t length) {
  for (uint32_t i = 1; i < length && !tree->has_met_cycle; i++) {
    const uint64_t key = tree->keys[path[i].node];
    if (key == 0) continue;
    tree->has_met_cycle = i + 1 < length && key == tree->keys[path[length - 1].node];
    if (tree->has_met_cycle) {
      memset(tree->transpositions, 0, TranspositionSlots * sizeof(Transposition));
    } else {
      const double guess = clamped(tree->minimax[path[i].node].value, kSurestGuess);
      note_value(tree, key, camp_of(settings, index_of(path[i].chooser)), (float)guess);
    }
  }
}
