/* ---- Trials: the root's moves, compared on the same guesses and the same luck ---- */
#pragma once

#include "information_sets.h"

/* Of a player who has moves: the policy's, or else the one with the best value. */
static inline uint32_t quick_move(Search* search, const Position* position, const MoveList* list) {
  if (list->count == 1 || has_deep_policy(&search->valuer->network)) {
    return likeliest_move(search->valuer, position, list->moves, list->count);
  }
  uint64_t best = 0;
  for (uint32_t i = 0; i < list->count; i++) {
    const Position* after =
        play_into(search->scratch, &search->scratch->next, position, list->moves[i]);
    const float worth = worth_of(search, after, count_moves(after), mover_of(position));
    const uint64_t key = (uint64_t)order_of(worth) << 32 | ~i;
    best = key > best ? key : best;
  }
  return list->moves[~(uint32_t)best];
}

/* Plays the moves that come before a leaf is valued, and gives the side that chose the last. */
KERNEL_APART Side play_ahead(Search* search, Position* leaf, Side chooser) {
  MoveList* list = &search->scratch->list;
  for (int left = SETTINGS_OF(search)->ahead; left > 0; search->nodes++) {
    Pick pick = {0, 0, 0};
    if (is_deep(&search->valuer->network) && !is_chance(leaf)) {
      list_into(search->scratch, list, leaf);
      pick.count = list->count;
      if (pick.count > 0) pick.move = quick_move(search, leaf, list);
    } else {
      pick = draw_move(leaf, search->random);
    }
    if (pick.count == 0) break;
    if (!is_chance(leaf)) left--, chooser = mover_of(leaf);
    play(leaf, pick.move);
  }
  return chooser;
}

/* As worth_of(). A perceptron judges for all seats, and best from the last chooser's view. */
KERNEL_APART float worth_after(Search* search, const Position* position, uint32_t moves,
                               Side chooser, Side side) {
  const int players = SETTINGS_OF(search)->players;
  if (moves == 0 || !is_deep(&search->valuer->network) || search->valuer->network.knots > 0)
    return worth_of(search, position, moves, side);
  worth_of(search, position, moves, chooser);
  const int seats_on = (index_of(side) - index_of(chooser) + players) % players;
  return value_of_sum(deep_sum(search->valuer, seats_on));
}

/* The first ratings count as so many trials. */
static const double kTrialsOfARating = 24;

static inline void add_rated(Search* search, const Position* position) {
  Tree* tree = search->tree;
  MoveList* list = &search->scratch->list;
  list_into(search->scratch, list, position);
  open_node(&tree->nodes[kRoot], position, list->count);
  const Keyed* rated = rate_listed(search, position, list);
  const uint32_t first = add_children(tree, kRoot, list->moves, list->count);
  for (uint32_t i = 0; i < list->count; i++) add_reward(&tree->nodes[first + i], rated[i].key, 1);
}

/* Puts those that are to be tried first, and counts them: the leader, the likeliest to be better,
 * and any others that may be. An item is the inverse of a child's index. */
static inline uint32_t choose_rivals(const Search* search, Keyed* rivals) {
  const Settings* settings = SETTINGS_OF(search);
  const Node* root = search->tree->nodes;
  const Node* children = root + root->first_child;
  const double width = settings->c * visits_root_log(search->scratch->host, root->visits + 2);
  uint32_t leader = 0, count = 0;
  for (uint32_t i = 0; i < root->children; i++) {
    rivals[i] = keyed(children[i].mean + width * children[i].uncertainty, 0, ~i);
    if (children[i].mean > children[leader].mean) leader = i;
  }
  rivals[leader].key = INFINITY;
  const uint32_t most = fewer(root->children, settings->trials < 2 ? 2 : settings->trials);
  sort_first(rivals, root->children, most);
  while (count < most && (count < 2 || rivals[count].key > children[leader].mean)) count++;
  return count;
}

/* One simulation, on the guess in `leaf`. How the rivals fare together is the guess's luck, which
 * moves the means of all children alike. Only the rest tells them apart. Gives the leader's worth.
 */
KERNEL_APART double try_rivals(Search* search, const Position* leaf) {
  Scratch* scratch = search->scratch;
  if (search->tree->nodes[kRoot].children == 0) add_rated(search, leaf);
  const Node* root = search->tree->nodes;
  Node* children = search->tree->nodes + root->first_child;
  Keyed* rivals = room_to_sort(scratch, root->children);
  const uint32_t count = choose_rivals(search, rivals);
  const Random same_luck = *search->random;
  double luck = 0;
  for (uint32_t i = 0; i < count; i++) {
    const Node* child = &children[~rivals[i].item];
    Position* after = play_into(scratch, &scratch->reply, leaf, child->move);
    *search->random = same_luck;
    const Side chooser = play_ahead(search, after, search->side);
    rivals[i].key = worth_after(search, after, count_moves(after), chooser, search->side);
    luck += (rivals[i].key - child->mean) / count;
  }
  for (uint32_t i = 0; i < count; i++) {
    Node* child = &children[~rivals[i].item];
    const double share = child->visits + 1, surprise = rivals[i].key - luck - child->mean;
    add_reward(child, child->mean + surprise * share / (child->visits + kTrialsOfARating), 1);
  }
  for (uint32_t i = 0; i < root->children; i++) children[i].mean += luck / (root->visits + 1);
  return rivals[0].key;
}
