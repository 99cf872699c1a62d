/* ---- The book of a small game with hidden information: the odds of every move ---- */
#pragma once

#include "search.h"
#include "sight.h"

static inline uint64_t key_in_book(const int16_t* entry) {
  uint64_t key = 0;
  for (int i = 0; i < BookOdds; i++) key = key << 15 | (uint16_t)entry[i];
  return key;
}

/* NULL if there is none. */
static inline const int16_t* entry_in_book(const Network* network, uint64_t key) {
  const int16_t* entry = network->book;
  for (int left = network->book_entries; left > 1; left -= left / 2) {
    const int16_t* middle = entry + (ptrdiff_t)(left / 2) * BookEntry;
    if (key_in_book(middle) <= key) entry = middle;
  }
  return key_in_book(entry) == key ? entry : NULL;
}

/* If the book has the root's position, gives the root its children, with their odds as visits. */
static inline bool follow_book(Search* search) {
  const Network* network = &search->valuer->network;
  const MoveList* list = &search->scratch->list;
  Tree* tree = search->tree;
  if (network->book_entries == 0) return false;
  const uint64_t choice = key_of_choice(search->scratch, search->root);
  for (uint32_t i = 0; i < list->count; i++) {
    if (entry_in_book(network, key_of_move(choice, list->moves[i])) == NULL) return false;
  }
  open_node(&tree->nodes[kRoot], search->root, list->count);
  const uint32_t first = add_children(tree, kRoot, list->moves, list->count);
  for (uint32_t i = 0; i < list->count; i++) {
    const int16_t* entry = entry_in_book(network, key_of_move(choice, list->moves[i]));
    /* A move that is never played still has its worth to tell. */
    tree->nodes[first + i].visits = larger(entry[BookOdds], 1e-9);
    tree->nodes[first + i].mean = entry[BookWorth] / (double)BookUnit;
  }
  return true;
}
