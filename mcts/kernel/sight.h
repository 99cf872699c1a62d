/* ---- What a player knows of a position, as one number ---- */
#pragma once

#include "scratch.h"

/* Stored books rest on this and the next two, so they must never change. */
static inline uint64_t key_of_view(Host* host, const Position* position, Side side) {
  const Sight sight = sight_of(host, position, side);
  uint64_t key = mix((uint64_t)index_of(side) + kGamma);
  for (int i = 0; i < sight.cell_count; i++) key = (key ^ sight.cells[i]) * kGamma + (key >> 32);
  /* Adding 0 turns -0 into 0. */
  for (int i = 0; i < sight.number_count; i++) key = mix(key + bits_of(sight.numbers[i] + 0.0F));
  return mix(key);
}

/* Of the side to move, whose moves it leaves in scratch->list. They count too, in any order, so
 * that a view which leaves something out cannot lead to a move that is not legal. */
static inline uint64_t key_of_choice(Scratch* scratch, const Position* position) {
  uint64_t key = key_of_view(scratch->host, position, mover_of(position));
  list_into(scratch, &scratch->list, position);
  for (uint32_t i = 0; i < scratch->list.count; i++) key += mix(scratch->list.moves[i] + kGamma);
  return key;
}

/* It has 60 bits. */
static inline uint64_t key_of_move(uint64_t choice, uint32_t move) {
  return mix(mix(choice) + move) >> 4;
}
