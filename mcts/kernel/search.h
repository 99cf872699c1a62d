/* ---- What a tree search works with ---- */
#pragma once

#include "selection.h"
#include "statistics.h"
#include "transpositions.h"

/* Gives one of the node's first `legal` children, or kNone for a move that has no child yet. */
typedef uint32_t Selector(void* context, uint32_t node, bool may_add, uint32_t legal);

/* Its host owns all that it points to. */
typedef struct {
  const Settings* settings;
  const Position* root;
  /* To move there; start_search() notes it. */
  Side side;
  Tree* tree;
  Random* random;
  Scratch* scratch;
  Valuer* valuer;
  MoveStatistics* statistics;
  /* In place of the kernel's own selection, unless it is NULL. */
  Selector* selector;
  void* context;
  /* The positions that it has valued or tried, beside those on its descents. */
  uint64_t nodes;
  /* Whether a value has found no room for a node's children. */
  bool full;
} Search;

/* One way from the root down to a leaf. */
typedef struct {
  Visit* path;
  uint32_t length, room;
  Position* leaf;
  Trail trail;
  /* The playout's share of the leaf's reward. With none, the leaf need not be played out. */
  double playout_share;
  /* For each seat, from -1 to 1. The rest of the reward comes from a proof or a learnt value. */
  double estimates[MostPlayers];
} Descent;

static inline uint32_t select_child(const Search* search, uint32_t node, bool may_add,
                                    uint32_t legal) {
  if (search->selector != NULL) return search->selector(search->context, node, may_add, legal);
  const Settings* settings = SETTINGS_OF(search);
  const Tree* tree = search->tree;
  const Host* host = search->scratch->host;
  const Node* parent = &tree->nodes[node];
  if (settings->puct > 0) {
    return best_by_puct(settings, tree, parent, visits_root_log(host, parent->visits));
  }
  const uint32_t admitted = admitted_moves(settings, tree, node), first = parent->first_child;
  if (may_add && parent->children < admitted) return kNone;
  const uint32_t count = fewer(eligible_children(settings, parent, admitted), legal);
  return uses_amaf(settings)
             ? best_by_rave(settings, tree, first, count, sqrt(visits_log(host, parent->visits)))
             : best_by_uct(settings, tree, first, count, visits_root_log(host, parent->visits));
}

static inline void open_node(Node* node, const Position* position, uint32_t moves) {
  node->moves = moves;
  node->mover = mover_of(position);
  node->chance = is_chance(position);
}
