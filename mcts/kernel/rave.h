/* ---- RAVE: all moves as first (Gelly & Silver) ---- */
#pragma once

#include "tree.h"

enum { SlotBits = 11, MostPlayed = 1 << (SlotBits - 1), SeatBits = 3, RoundShift = 32 + SeatBits };

/* The moves of one simulation, each with its side. A slot of an earlier round counts as free. */
typedef struct {
  uint64_t slots[1 << SlotBits];
  uint64_t round;
  size_t size;
} Played;

static inline void forget_played(Played* played) {
  if (++played->round == (uint64_t)1 << (64 - RoundShift)) {
    memset(played->slots, 0, sizeof played->slots);
    played->round = 1;
  }
  played->size = 0;
}

static inline uint64_t key_of(const Played* played, Side side, uint32_t move) {
  return played->round << RoundShift | (uint64_t)move << SeatBits | (uint64_t)index_of(side);
}

/* The slot that holds the key, or the free one where it belongs. */
static inline size_t slot_of(const Played* played, uint64_t key) {
  size_t i = (size_t)(key * kGamma >> (64 - SlotBits));
  /* One test for "another key of this round", which is rare. Two would each be guessed wrong. */
  while ((played->slots[i] ^ key) - 1 < ((uint64_t)1 << RoundShift) - 1) {
    i = (i + 1) % (1 << SlotBits);
  }
  return i;
}

/* Moves beyond MostPlayed are ignored. */
static inline void note_played(Played* played, Side side, uint32_t move) {
  const uint64_t key = key_of(played, side, move);
  if (played->size++ < MostPlayed) played->slots[slot_of(played, key)] = key;
}

static inline bool was_played(const Played* played, Side side, uint32_t move) {
  const uint64_t key = key_of(played, side, move);
  return played->slots[slot_of(played, key)] == key;
}

/* Gives the reward, which is the mover's, to each child whose move has been played. */
static inline void reward_played(const Played* played, Tree* tree, const Node* node, double reward,
                                 double weight) {
  enum { Listed = 256 };
  const uint32_t end = node->first_child + node->children;
  for (uint32_t child = node->first_child; child < end;) {
    /* Listed first, without a branch that would be a toss of a coin for each child. */
    uint32_t found[Listed], count = 0;
    for (const uint32_t stop = fewer(end, child + Listed); child < stop; child++) {
      found[count] = child;
      count += was_played(played, node->mover, tree->nodes[child].move);
    }
    for (uint32_t i = 0; i < count; i++) {
      Extra* extra = &tree->extras[found[i]];
      extra->amaf_visits = (float)(extra->amaf_visits + weight);
      extra->amaf_mean =
          (float)(extra->amaf_mean + (reward - extra->amaf_mean) * weight / extra->amaf_visits);
    }
  }
}
