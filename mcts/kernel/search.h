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
  /* Whether a book has given the root's moves their odds, so that there is nothing to search. */
  bool is_booked;
  /* Where the move is drawn by its odds: uniform from 0 to 1. */
  double luck;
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

/* Whether the path can take so many more visits. */
static inline bool can_go_deeper(const Search* search, Descent* descent, uint32_t visits) {
  return RESERVE(search->scratch->memory, descent->path, descent->room, descent->length + visits);
}

/* The leaf is at the node. */
static inline void add_visit(const Search* search, Descent* descent, uint32_t node, Side chooser) {
  descent->path[descent->length++] = visit_at(search->scratch->host, descent->leaf, node, chooser);
}

/* Whether the root's visits are the odds of its moves. */
static inline bool mixes_moves(const Search* search) {
  return SETTINGS_OF(search)->hidden && (SETTINGS_OF(search)->regret || search->is_booked);
}

static inline void open_node(Node* node, const Position* position, uint32_t moves) {
  node->moves = moves;
  node->mover = mover_of(position);
  node->chance = is_chance(position);
}
