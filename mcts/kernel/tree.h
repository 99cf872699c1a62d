/* ---- The search tree ---- */
#pragma once

#include "basics.h"
#include "host.h"

static const uint32_t kRoot = 0, kNone = UINT32_MAX;

/* A position and the move into it. Children are made one at a time, so a node with 65,536 moves
 * costs no more than the children that were visited. */
typedef struct {
  /* The mean reward is for the side that moves at the parent. */
  double visits, mean;
  /* 1 / sqrt(visits), kept so that selection needs no division. */
  float uncertainty;
  uint32_t move;
  uint32_t first_child, children;
  /* This, `mover` and `chance` are known once there is a child. */
  uint32_t moves;
  /* Where the parent's shuffle of its moves took this one from. Beyond duels: who chose it. */
  unsigned drawn : 28;
  Side mover : 3;
  bool chance : 1;
} Node;

/* For the side that chose the node. */
typedef struct {
  /* A guess lies between -1 and 1, and a proven win from 1 up: the sooner, the higher. */
  float value;
  /* Of an outcome of chance, or a move's probability under the policy, in PriorUnits. */
  uint32_t weight;
  bool proven;
  /* How often the policy has given the node children, or how many of its outcomes have theirs. */
  uint8_t widenings;
} MinimaxValue;

enum { PriorUnit = 1 << 20 };

/* The latest value of a position, for the first side. */
typedef struct {
  uint32_t check;
  float value;
} Transposition;

/* Half a megabyte, which mostly stays in the CPU's cache. */
enum { TranspositionSlots = 1 << 16 };

/* The nodes in one array, each node's children side by side. */
typedef struct {
  Node* nodes;
  /* More about each node, or NULL where the search does without. A key is that of the node's
   * position, and 0 if it was never valued. */
  Extra* extras;
  MinimaxValue* minimax;
  uint64_t* keys;
  /* Only the root's children may take the size beyond the limit. */
  uint32_t size, capacity, limit;
  /* It comes with the keys, and lasts as long as any of the nodes do. */
  Transposition* transpositions;
  /* Whether a line of play has come back to a position. Going round would then seem as good as
   * making progress, so from there on the table keeps only what the learnt value says. */
  bool has_met_cycle;
} Tree;

static inline size_t bytes_of_a_node(bool extras, bool minimax, bool keys) {
  return sizeof(Node) + extras * sizeof(Extra) + minimax * sizeof(MinimaxValue) +
         keys * sizeof(uint64_t);
}

/* Whether there was the memory. */
static inline bool set_capacity(Tree* tree, size_t capacity, bool extras, bool minimax, bool keys) {
  tree->capacity = (uint32_t)capacity;
  tree->nodes = (Node*)reallocate(tree->nodes, capacity * sizeof(Node));
  if (extras) tree->extras = (Extra*)reallocate(tree->extras, capacity * sizeof(Extra));
  if (minimax) {
    tree->minimax = (MinimaxValue*)reallocate(tree->minimax, capacity * sizeof(MinimaxValue));
  }
  if (keys) tree->keys = (uint64_t*)reallocate(tree->keys, capacity * sizeof(uint64_t));
  if (keys && tree->transpositions == NULL) {
    const size_t bytes = TranspositionSlots * sizeof(Transposition);
    tree->transpositions = (Transposition*)reallocate(NULL, bytes);
    if (tree->transpositions != NULL) memset(tree->transpositions, 0, bytes);
  }
  return tree->nodes && (!extras || tree->extras) && (!minimax || tree->minimax) &&
         (!keys || (tree->keys && tree->transpositions));
}

static inline void resize_tree(Tree* tree, size_t capacity) {
  set_capacity(tree, capacity, tree->extras != NULL, tree->minimax != NULL, tree->keys != NULL);
}

static inline void release_tree(const Tree* tree) {
  free(tree->nodes);
  free(tree->extras);
  free(tree->minimax);
  free(tree->keys);
  free(tree->transpositions);
}

/* Adds blank nodes, and gives the first. An exported player has all its capacity from the start. */
static inline uint32_t grow(Tree* tree, uint32_t count) {
  const uint32_t first = tree->size, size = tree->size += count;
  if (size > tree->capacity) {
    resize_tree(tree, size < tree->limit / 2 ? 2 * size : size < tree->limit ? tree->limit : size);
  }
  Node blank;
  memset(&blank, 0, sizeof blank);
  blank.uncertainty = 1;
  for (Node *node = tree->nodes + first, *end = node + count; node < end; node++) *node = blank;
  for (uint32_t i = first; tree->extras != NULL && i < size; i++) tree->extras[i] = kBlankExtra;
  if (tree->minimax != NULL) memset(tree->minimax + first, 0, count * sizeof(MinimaxValue));
  if (tree->keys != NULL) memset(tree->keys + first, 0, count * sizeof(uint64_t));
  return first;
}

static inline void copy_node(Tree* to, uint32_t place, const Tree* from, uint32_t node) {
  to->nodes[place] = from->nodes[node];
  if (from->extras != NULL) to->extras[place] = from->extras[node];
  if (from->minimax != NULL) to->minimax[place] = from->minimax[node];
  if (from->keys != NULL) to->keys[place] = from->keys[node];
}

/* The slots set aside for a node's children: 4, 16, 64 and so on, but no more than it has moves. */
static inline uint32_t slots_for(uint32_t children, uint32_t moves) {
  if (children == 0) return 0;
  return fewer(moves, (uint32_t)4 << (highest_bit((children - 1) | 1) & ~1));
}

/* Whether so many more children of this node stay within the limit. */
static inline bool has_room(const Tree* tree, uint32_t node, uint32_t more) {
  const Node* parent = &tree->nodes[node];
  const uint64_t slots = slots_for(parent->children + more, parent->moves);
  if (slots == slots_for(parent->children, parent->moves)) return true;
  /* Several children at once also pass through the smaller blocks. */
  return tree->size + (more > 1 ? 3 * slots : slots) <= tree->limit;
}

/* Gives the node so many more children, and returns the first. It may move their siblings, and
 * invalidates pointers to all nodes. */
static inline uint32_t make_room_for_children(Tree* tree, uint32_t node, uint32_t more) {
  const uint32_t count = tree->nodes[node].children, moves = tree->nodes[node].moves;
  if (count + more > slots_for(count, moves)) {
    const uint32_t from = tree->nodes[node].first_child;
    const uint32_t to = grow(tree, slots_for(count + more, moves));
    for (uint32_t i = 0; i < count; i++) copy_node(tree, to + i, tree, from + i);
    tree->nodes[node].first_child = to;
  }
  tree->nodes[node].children += more;
  return tree->nodes[node].first_child + count;
}

static inline uint32_t add_child(Tree* tree, uint32_t node, uint32_t move, uint32_t drawn) {
  const uint32_t child = make_room_for_children(tree, node, 1);
  tree->nodes[child].move = move;
  tree->nodes[child].drawn = drawn;
  return child;
}

/* Gives a node without children one for each of these moves, and returns the first. */
static inline uint32_t add_children(Tree* tree, uint32_t node, const uint32_t* moves,
                                    uint32_t count) {
  const uint32_t first = make_room_for_children(tree, node, count);
  for (uint32_t i = 0; i < count; i++) tree->nodes[first + i].move = moves[i];
  return first;
}

static inline uint32_t find_child(const Tree* tree, uint32_t node, uint32_t move) {
  const Node* parent = &tree->nodes[node];
  for (uint32_t i = 0; i < parent->children; i++) {
    if (tree->nodes[parent->first_child + i].move == move) return parent->first_child + i;
  }
  return kNone;
}

/* The index, among the node's moves, that stands at `drawn` in its shuffle. It is Fisher-Yates
 * without the array: child i swapped places i and its own `drawn`, so this undoes the swaps. */
static inline uint32_t untried_index(const Tree* tree, uint32_t node, uint32_t drawn) {
  const Node* tried = tree->nodes + tree->nodes[node].first_child;
  for (uint32_t i = tree->nodes[node].children; i-- > 0;) {
    drawn = (uint32_t)tried[i].drawn == drawn ? i : drawn;
  }
  return drawn;
}

static inline bool is_proven(const Tree* tree, uint32_t node) {
  return tree->minimax != NULL && tree->minimax[node].proven;
}

/* Whether the move into the node is proven to lose. */
static inline bool is_lost(const Tree* tree, uint32_t node) {
  return tree->minimax != NULL && tree->minimax[node].value <= -1;
}

/* As `weight` simulations. */
static inline void add_reward(Node* node, double reward, double weight) {
  const double share = 1 / (node->visits += weight);
  node->mean += (reward - node->mean) * weight * share;
  node->uncertainty = sqrtf((float)share);
}

/* Makes this node the root, and slides all that lies below it to the front of the array. `marks`
 * has room for a number for each node. */
static inline void keep_below(Tree* tree, uint32_t root, uint32_t* marks) {
  Node* nodes = tree->nodes;
  uint32_t at = kRoot, last = kRoot, kept = 1;
  copy_node(tree, kRoot, tree, root);
  memset(marks, 0, tree->size * sizeof *marks);
  /* The nodes to keep form a queue, in which each is marked with the next. */
  do {
    const uint32_t end = nodes[at].first_child + slots_for(nodes[at].children, nodes[at].moves);
    for (uint32_t child = nodes[at].first_child; child < end; child++) {
      marks[last] = child;
      last = child;
    }
    at = marks[at];
  } while (at != kRoot);
  marks[last] = last;
  /* Now each is marked with its new place. */
  for (at = 1; at < tree->size; at++) {
    if (marks[at] == 0) continue;
    copy_node(tree, kept, tree, at);
    marks[at] = kept++;
  }
  marks[kRoot] = kRoot;
  for (at = 0; at < kept; at++) nodes[at].first_child = marks[nodes[at].first_child];
  tree->size = kept;
}
