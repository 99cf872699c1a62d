/* ---- Children where each seat has a value of its own (Cowling et al.) ---- */
#pragma once

#include "ratings.h"

/* Each descent starts from another guess at what is hidden, so a node stands for all the positions
 * that its moves lead to. Its children are the moves of all of them, and each descent chooses among
 * those that are legal in its own. Where nothing is hidden, all are. */

/* Stands in for the number of a node's moves over all guesses, which is never known. */
static const uint32_t kUncounted = 1 << 30;

/* Who moves may be hidden too, so a child's `drawn` holds the seat that chose it, or this. */
enum { ByChance = MostPlayers };

static inline void open_set(Search* search, uint32_t node, const Position* position,
                            uint32_t moves) {
  const bool is_certain = node == kRoot || !SETTINGS_OF(search)->hidden;
  open_node(&search->tree->nodes[node], position, is_certain ? moves : kUncounted);
}

/* Each takes its subtree along. */
static inline void swap_siblings(Tree* tree, uint32_t one, uint32_t other) {
  if (one == other) return;
  const Node node = tree->nodes[one];
  const Extra extra = tree->extras != NULL ? tree->extras[one] : kBlankExtra;
  copy_node(tree, one, tree, other);
  tree->nodes[other] = node;
  if (tree->extras != NULL) tree->extras[other] = extra;
}

/* Puts the legal children first, counts them, and takes their moves out of the list. */
static inline uint32_t gather_legal(Tree* tree, const Node* parent, MoveList* list) {
  uint32_t legal = 0;
  for (uint32_t i = 0; i < parent->children && list->count > 0; i++) {
    const Node* child = &tree->nodes[parent->first_child + i];
    uint32_t at = 0;
    while (at < list->count && list->moves[at] != child->move) at++;
    if (at == list->count || child->drawn != index_of(parent->mover)) continue;
    list->moves[at] = list->moves[--list->count];
    swap_siblings(tree, parent->first_child + legal++, parent->first_child + i);
  }
  return legal;
}

/* Gives each listed move a child, next to the legal ones. A value counts as a first visit. */
static inline void add_listed(Search* search, uint32_t node, const Position* position,
                              uint32_t legal) {
  Tree* tree = search->tree;
  const MoveList* list = &search->scratch->list;
  const Side chooser = tree->nodes[node].mover;
  shuffle(search->random, list->moves, list->count);
  const Keyed* estimates =
      SETTINGS_OF(search)->has_value ? estimate_listed(search, position, list) : NULL;
  for (uint32_t i = 0; i < list->count; i++) {
    const uint32_t child = add_child(tree, node, list->moves[i], index_of(chooser));
    if (estimates != NULL) {
      tree->nodes[child].visits = 1;
      tree->nodes[child].mean = estimates[i].key;
    }
    swap_siblings(tree, tree->nodes[node].first_child + legal + i, child);
  }
}

/* Counts the legal children. If it sets `may_add`, the list holds moves that have none yet. */
static inline uint32_t legal_children(Search* search, uint32_t node, const Position* position,
                                      bool* may_add) {
  const Settings* settings = SETTINGS_OF(search);
  Tree* tree = search->tree;
  MoveList* list = &search->scratch->list;
  const Node* parent = &tree->nodes[node];
  if (parent->children > 0 && parent->children == parent->moves) return parent->children;
  list_into(search->scratch, list, position);
  if (list->count == 0) return 0;
  open_set(search, node, position, list->count);
  const uint32_t legal = gather_legal(tree, parent, list);
  const bool must_add = node == kRoot && parent->children == 0;
  if (list->count == 0) return legal;
  if (!settings->has_value && !uses_amaf(settings)) {
    *may_add = must_add || has_room(tree, node, 1);
    return legal;
  }
  /* A value and RAVE have something to say of untried moves, so they get a child for each. */
  if (!must_add && !has_room(tree, node, list->count)) return legal;
  add_listed(search, node, position, legal);
  return legal + list->count;
}

static inline uint32_t outcome_in_set(Search* search, uint32_t node, const Position* position) {
  Tree* tree = search->tree;
  const Pick outcome = draw_move(position, search->random);
  if (outcome.count == 0) return kNone;
  open_set(search, node, position, outcome.count);
  const Node* parent = &tree->nodes[node];
  for (uint32_t i = 0, child = parent->first_child; i < parent->children; i++, child++) {
    if (tree->nodes[child].move == outcome.move && tree->nodes[child].drawn == ByChance) {
      return child;
    }
  }
  return has_room(tree, node, 1) ? add_child(tree, node, outcome.move, ByChance) : kNone;
}

static inline bool selects_by_merit(const Search* search) {
  const Settings* settings = SETTINGS_OF(search);
  return settings->has_value && !uses_amaf(settings) && search->selector == NULL &&
         has_deep_policy(&search->valuer->network);
}

/* The child to go on to, or kNone if the node itself is the leaf. */
KERNEL_APART uint32_t child_in_set(Search* search, uint32_t node, const Position* position) {
  if (is_chance(position)) return outcome_in_set(search, node, position);
  bool may_add = false;
  const uint32_t legal = legal_children(search, node, position, &may_add);
  if (legal > 0 && selects_by_merit(search)) return best_by_merit(search, node, position, legal);
  if (legal > 0 && SETTINGS_OF(search)->grave) {
    lend_means(search->statistics->grave, search->tree, node);
  }
  const uint32_t child = legal > 0 ? select_child(search, node, may_add, legal) : kNone;
  if (child != kNone || !may_add) return child;
  const MoveList* list = &search->scratch->list;
  return add_child(search->tree, node, list->moves[below(search->random, list->count)],
                   index_of(search->tree->nodes[node].mover));
}
