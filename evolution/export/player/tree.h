/* ---- The search tree ---- */
#pragma once

#include "position.h"
#include "settings.h"

/* The root is nobody's child, so its index can also stand for none. */
enum { Root = 0, None = 0 };

#if !WITH_SETS
/* The most children that a node gets at once. Of more moves, a value is asked about a sample. */
enum { MostAtOnce = 4096 };
#endif

/* A position and the move into it. Its values are for the side that chose that move. */
typedef struct {
  /* Of the rewards, which lie between -1 and 1. */
  double mean;
#if WITH_TRANSPOSITIONS
  /* 0 if the position was never valued. */
  uint64_t key;
#endif
  uint32_t visits;
  /* 1 / sqrt(visits). */
  float uncertainty;
  /* The minimax value. A guess lies between -1 and 1, and a proven win from 1 up: the sooner, the
   * higher. */
  float outlook;
#if WITH_AMAF
  /* Of the simulations in which the move was made at any later time. */
  float amaf_visits, amaf_mean;
#endif
  uint32_t move;
#if !WITH_SETS
  /* Of an outcome of chance. */
  uint32_t weight;
#if !WITH_VALUE
  /* Where the parent's shuffle of its moves took this one from. */
  uint32_t drawn;
#endif
#endif
  uint32_t first_child, children;
  /* These three are known once there is a child. */
  uint32_t moves;
  uint8_t mover;
  bool chance;
  bool proven;
#if WITH_SETS
  /* The seat that chose the move. */
  uint8_t chooser;
#endif
} Node;

/* The nodes in one array, each node's children side by side. */
typedef struct {
  Node* nodes;
  /* For keep_below(): a number for each node. */
  uint32_t* marks;
  uint32_t size, capacity;
  /* Enough for the children of any root. */
  uint32_t reserve;
} Tree;

static Tree new_tree(Memory* memory, const evomcts_game* game, size_t bytes) {
  const size_t wanted = bytes / (sizeof(Node) + sizeof(uint32_t));
  Tree tree = {NULL, NULL, 0, wanted < INT32_MAX ? (uint32_t)wanted : INT32_MAX, 0};
#if WITH_SETS
  tree.reserve = 3 * (uint32_t)game->max_moves + 4;
#else
  tree.reserve = 3 * (uint32_t)(game->max_moves < MostAtOnce ? game->max_moves : +MostAtOnce);
#endif
  if (tree.capacity <= tree.reserve) tree.capacity = tree.reserve + 1;
  tree.nodes = TAKE(memory, tree.capacity, Node);
  tree.marks = TAKE(memory, tree.capacity, uint32_t);
  return tree;
}

/* Gives the first of the new nodes. */
static uint32_t grow(Tree* tree, uint32_t count) {
  const uint32_t first = tree->size;
  memset(tree->nodes + first, 0, count * sizeof(Node));
  for (; count > 0; count--) tree->nodes[tree->size++].uncertainty = 1;
  return first;
}

static void clear(Tree* tree) {
  tree->size = 0;
  grow(tree, 1);
}

/* The slots set aside for a node's children: 4, 16, 64 and so on, but no more than it has moves. */
static uint32_t slots_for(uint32_t children, uint32_t moves) {
  uint32_t slots = children > 0 ? 4 : 0;
  while (slots < children) slots *= 4;
  return slots < moves ? slots : moves;
}

static bool has_room(const Tree* tree, const Node* node, uint32_t more) {
  const uint32_t slots = slots_for(node->children + more, node->moves);
  if (slots == slots_for(node->children, node->moves)) return true;
  /* Several children at once also pass through the smaller blocks. */
  return (more > 1 ? 3 * slots : slots) <= tree->capacity - tree->size;
}

/* It may move the new child's siblings. */
static uint32_t add_child(Tree* tree, Node* node, uint32_t move) {
  if (node->children == slots_for(node->children, node->moves)) {
    const uint32_t first = grow(tree, slots_for(node->children + 1, node->moves));
    memcpy(tree->nodes + first, tree->nodes + node->first_child, node->children * sizeof(Node));
    node->first_child = first;
  }
  tree->nodes[node->first_child + node->children].move = move;
  return node->first_child + node->children++;
}

#if !WITH_SETS
static uint32_t find_child(const Tree* tree, const Node* node, uint32_t move) {
  for (uint32_t child = node->first_child; child < node->first_child + node->children; child++) {
    if (tree->nodes[child].move == move) return child;
  }
  return None;
}
#endif

static bool is_lost(const Node* node) { return node->outlook <= -1; }

static void add_reward(Node* node, double reward) {
  const double share = 1.0 / ++node->visits;
  node->mean += (reward - node->mean) * share;
  node->uncertainty = sqrtf((float)share);
}

/* Makes this node the root, and slides all that lies below it to the front of the array. */
static void keep_below(Tree* tree, uint32_t root) {
  Node* nodes = tree->nodes;
  uint32_t* marks = tree->marks;
  uint32_t at = Root, last = Root, kept = 1;
  nodes[Root] = nodes[root];
  memset(marks, 0, tree->size * sizeof *marks);
  /* The nodes to keep form a queue, in which each is marked with the next. */
  do {
    const uint32_t end = nodes[at].first_child + slots_for(nodes[at].children, nodes[at].moves);
    for (uint32_t child = nodes[at].first_child; child < end; child++) {
      marks[last] = child;
      last = child;
    }
    at = marks[at];
  } while (at != None);
  marks[last] = last;
  /* Now each is marked with its new place. */
  for (at = 1; at < tree->size; at++) {
    if (marks[at] == None) continue;
    nodes[kept] = nodes[at];
    marks[at] = kept++;
  }
  marks[Root] = None;
  for (at = 0; at < kept; at++) nodes[at].first_child = marks[nodes[at].first_child];
  tree->size = kept;
}
