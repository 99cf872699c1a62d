/* ---- RAVE: all moves as first (Gelly & Silver) ---- */
#pragma once

#include "tree.h"

enum { SlotBits = 11, MostPlayed = 1 << (SlotBits - 1), SeatBits = 3, RoundShift = 32 + SeatBits };

/* The moves of one simulation, each with its side. A slot of an earlier round counts as free. */
typedef struct {
  uint64_t slots[1 << SlotBits];
  uint32_t round, size;
} Played;

static void forget_played(Played* played) {
  if (++played->round == (uint32_t)1 << (64 - RoundShift)) {
    memset(played->slots, 0, sizeof played->slots);
    played->round = 1;
  }
  played->size = 0;
}

static uint64_t key_of(const Played* played, int side, uint32_t move) {
  return (uint64_t)played->round << RoundShift | (uint64_t)move << SeatBits | (uint64_t)side;
}

/* The slot that holds the key, or the free one where it belongs. */
static uint64_t* slot_of(Played* played, uint64_t key) {
  uint64_t i = key * kGamma >> (64 - SlotBits);
  while (played->slots[i] != key && played->slots[i] >> RoundShift == played->round) {
    i = (i + 1) % (1 << SlotBits);
  }
  return &played->slots[i];
}

static void note_played(Played* played, int side, uint32_t move) {
  const uint64_t key = key_of(played, side, move);
  if (played->size == MostPlayed) return;
  played->size++;
  *slot_of(played, key) = key;
}

/* Gives the reward, which is the mover's, to each child whose move has been played. */
static void reward_played(Played* played, Tree* tree, const Node* node, double reward) {
  Node* const first = tree->nodes + node->first_child;
  for (Node* child = first; child < first + node->children; child++) {
    const uint64_t key = key_of(played, node->mover, child->move);
    if (*slot_of(played, key) != key) continue;
    child->amaf_visits += 1;
    child->amaf_mean = (float)(child->amaf_mean + (reward - child->amaf_mean) / child->amaf_visits);
  }
}
