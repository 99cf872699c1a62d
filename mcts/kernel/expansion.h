/* ---- Expansion: how nodes get children, given one value. `position` is the node's. ---- */
#pragma once

#include "ranking.h"
#include "search.h"

/* The most children that a value is asked about at one node. Of more moves it gets a sample. */
static const uint32_t kMostValued = 4096;

static inline bool is_ranked(const Search* search, uint32_t node) {
  const Node* parent = &search->tree->nodes[node];
  return ranks_moves(SETTINGS_OF(search)) && !parent->chance && parent->moves <= kMostRanked;
}

/* If the side to move can win at once, gives the node that child, proven, and returns it. */
KERNEL_APART uint32_t add_decisive_move(Search* search, uint32_t node, const Position* position) {
  Tree* tree = search->tree;
  /* Valuing all of the node's children will show it just as well. */
  const Node* parent = &tree->nodes[node];
  const bool values_all = SETTINGS_OF(search)->breadth == 0 ||
                          (parent->children > 0 && parent->children == parent->moves);
  if (SETTINGS_OF(search)->has_value && values_all && count_moves(position) <= kMostValued)
    return kNone;
  const MoveList* list = &search->scratch->replies;
  const uint32_t found =
      find_decisive_move(search->scratch, position, is_duel(SETTINGS_OF(search)));
  search->nodes += fewer(found + 1, list->count);
  if (found == list->count) return kNone;
  open_node(&tree->nodes[node], position, list->count);
  uint32_t child = find_child(tree, node, list->moves[found]);
  if (child == kNone) child = add_child(tree, node, list->moves[found], 0);
  tree->minimax[child].value = kWinNow;
  tree->minimax[child].proven = true;
  tree->nodes[child].mean = 1;
  add_reward(&tree->nodes[child], 1, 1);
  return child;
}

/* Of a position with one move, which it plays on from while there is no choice. Such a move is
 * often a capture, which a value would have to foresee. An ending is no proof for the position
 * before it, since a proven node must have its line below it. */
static inline float value_after_forced_moves(Search* search, Position* position, Side side) {
  enum { MostForced = 4 };
  uint32_t moves = 1;
  for (int i = 0; moves == 1 && i < MostForced; i++, search->nodes++) {
    play(position, move_at(position, 0));
    moves = count_moves(position);
  }
  return moves > 0 ? value_for(search->valuer, position, moves, side)
                   : kSurestGuess * outcome_for(position, side);
}

/* The value counts as a first visit. `position` is the parent's. */
static inline void value_child(Search* search, uint32_t child, const Position* position,
                               uint32_t move, Side chooser) {
  const Settings* settings = SETTINGS_OF(search);
  Tree* tree = search->tree;
  Position* after = play_into(search->scratch, &search->scratch->next, position, move);
  const uint32_t replies = count_moves(after);
  MinimaxValue* own = &tree->minimax[child];
  if (replies == 0) {
    prove_ending(own, after, chooser);
  } else if (settings->extend && replies == 1) {
    own->value = value_after_forced_moves(search, after, chooser);
  } else if (settings->transpositions) {
    own->value = shared_value(tree, child, search->valuer, after, replies, chooser);
  } else {
    own->value = value_for(search->valuer, after, replies, chooser);
  }
  if (settings->history && replies > 0 && !is_chance(position))
    own->value = corrected(history_of(search->statistics->history, chooser, move), own->value);
  tree->nodes[child].move = move;
  tree->nodes[child].visits = 1;
  tree->nodes[child].mean = clamped(own->value, 1);
}

/* Makes and values all the children. */
KERNEL_APART void add_valued(Search* search, uint32_t node, const Position* position) {
  Tree* tree = search->tree;
  Scratch* scratch = search->scratch;
  MoveList* list = &scratch->list;
  list_into(scratch, list, position);
  open_node(&tree->nodes[node], position, list->count);
  const uint32_t count = fewer(list->count, kMostValued);
  if (count == 0) return;
  if (node != kRoot && !has_room(tree, node, count)) {
    search->full = true;
    return;
  }
  uint32_t next = 0;
  if (is_ranked(search, node)) {
    rank_untried(scratch, position, NULL, 0, count, search->random);
  } else if (count < list->count) {
    shuffle(search->random, list->moves, list->count);
  } else {
    /* Ties fall at random, and yet similar moves stay together, which makes them cheap to value. */
    next = below(search->random, count);
  }
  const Side chooser = tree->nodes[node].mover;
  const bool chance = tree->nodes[node].chance;
  const uint32_t first = make_room_for_children(tree, node, count);
  Valuer* valuer = search->valuer;
  const Side viewer = (Side)(1 - index_of(chooser));
  const bool from_parent =
      is_duel(SETTINGS_OF(search)) && !chance && gains_from_parent(valuer, count);
  for (uint32_t child = first; child < first + count; child++) {
    const uint32_t move = list->moves[next];
    next = next + 1 < count ? next + 1 : 0;
    if (from_parent && child == first + 1) keep_parent(valuer, position, viewer);
    if (from_parent && child > first + 1)
      copy_view(&valuer->network, &valuer->views[index_of(viewer)], &valuer->parent);
    value_child(search, child, position, move, chooser);
    if (chance) tree->minimax[child].weight = weight_of(position, move);
  }
  search->nodes += count;
}

static inline uint32_t add_drawn(Search* search, uint32_t node, const Position* position,
                                 uint32_t move, uint32_t drawn) {
  Tree* tree = search->tree;
  const uint32_t child = add_child(tree, node, move, drawn);
  if (keeps_minimax(SETTINGS_OF(search)) && tree->nodes[node].chance) {
    tree->minimax[child].weight = weight_of(position, move);
  }
  return child;
}

/* One ranking serves all the slots that are set aside: a move waits in each. */
static inline uint32_t add_best_untried(Search* search, uint32_t node, const Position* position) {
  Tree* tree = search->tree;
  const Node parent = tree->nodes[node];
  const uint32_t tried = parent.children, slots = slots_for(tried + 1, parent.moves);
  if (tried < slots_for(tried, parent.moves)) {
    return parent.first_child + tree->nodes[node].children++;
  }
  rank_untried(search->scratch, position, tree->nodes + parent.first_child, tried, slots - tried,
               search->random);
  const uint32_t* moves = search->scratch->list.moves;
  const uint32_t child = add_child(tree, node, moves[0], 0);
  for (uint32_t i = 1; tried + i < slots; i++) tree->nodes[child + i].move = moves[i];
  return child;
}

/* RAVE learns about moves before it tries them, so it makes all the children at once. */
KERNEL_APART uint32_t add_all(Search* search, uint32_t node, const Position* position) {
  MoveList* list = &search->scratch->list;
  if (is_ranked(search, node)) {
    rank_untried(search->scratch, position, NULL, 0, kMostRanked, search->random);
  } else {
    list_into(search->scratch, list, position);
    shuffle(search->random, list->moves, list->count);
  }
  /* The limit counts the smaller blocks that children pass through when they come one by one, so
   * that a stored run meets it where it always did. */
  for (uint32_t block = 4; block < list->count; block *= 4) search->tree->limit -= block;
  return add_children(search->tree, node, list->moves, list->count);
}

/* These three give the child to go on to, or kNone if the node itself is the leaf. */

static inline uint32_t first_child(Search* search, uint32_t node, const Position* position) {
  const Settings* settings = SETTINGS_OF(search);
  Tree* tree = search->tree;
  if (settings->has_value) {
    add_valued(search, node, position);
    return kNone;
  }
  const Pick pick = draw_move(position, search->random);
  if (pick.count == 0) return kNone;
  open_node(&tree->nodes[node], position, pick.count);
  const bool fits = node == kRoot || has_room(tree, node, 1), ranked = is_ranked(search, node);
  /* Widening may never come to the move that wins. */
  if (settings->solver && (settings->lookout || settings->widening > 0) && node != kRoot && fits) {
    const uint32_t win = add_decisive_move(search, node, position);
    if (win != kNone) return win;
  }
  if (uses_amaf(settings) && (settings->combine || !ranked) && !tree->nodes[node].chance &&
      pick.count <= kMostRanked && has_room(tree, node, pick.count)) {
    return add_all(search, node, position);
  }
  if (!fits) return kNone;
  return ranked ? add_best_untried(search, node, position)
                : add_drawn(search, node, position, pick.move, pick.index);
}

static inline uint32_t next_child(Search* search, uint32_t node, const Position* position) {
  if (is_ranked(search, node)) return add_best_untried(search, node, position);
  Tree* tree = search->tree;
  const Node* parent = &tree->nodes[node];
  uint32_t drawn = nth_to_try(position, parent->children, tree->nodes[parent->first_child].drawn);
  if (drawn != kNone) return add_child(tree, node, move_at(position, drawn), drawn);
  drawn = parent->children + below(search->random, parent->moves - parent->children);
  return add_child(tree, node, move_at(position, untried_index(tree, node, drawn)), drawn);
}

static inline uint32_t chance_child(Search* search, uint32_t node, const Position* position) {
  const uint32_t outcome = draw_move(position, search->random).move;
  const uint32_t child = find_child(search->tree, node, outcome);
  const bool adds =
      child == kNone && !SETTINGS_OF(search)->has_value && has_room(search->tree, node, 1);
  return adds ? add_drawn(search, node, position, outcome, 0) : child;
}
