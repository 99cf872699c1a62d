/* ---- What a tree search makes of the root's moves ---- */
#pragma once

#include "search.h"

/* Its item is the inverse of the index, so that the earliest wins a tie. */
static inline Keyed preference_for(const Settings* settings, const Tree* tree, uint32_t child) {
  const double visits = tree->nodes[child].visits;
  if (is_lost(tree, child)) return keyed(-1, order_of(tree->minimax[child].value), ~child);
  double mean = mean_with_minimax(settings, tree, child);
  if (!settings->final_by_mean) return keyed(visits, order_of((float)mean), ~child);
  if (visits == 0) return keyed(0, 0, ~child);
  if (!settings->revisit && is_proven(tree, child)) {
    /* Its mean is that of the time before the proof. */
    mean = tree->minimax[child].value;
    if (uses_amaf(settings)) mean = q_of(settings, mean);
  } else if (uses_amaf(settings)) {
    mean = blended_q(settings, tree, child);
  }
  return keyed(1, order_of((float)mean), ~child);
}

/* Puts the best `wanted` of the root's children first. */
static inline const Keyed* preferred_children(const Search* search, uint32_t wanted) {
  const Tree* tree = search->tree;
  const Node* root = tree->nodes;
  Keyed* order = room_to_sort(search->scratch, root->children);
  for (uint32_t i = 0, child = root->first_child; i < root->children; i++, child++) {
    order[i] = is_proven(tree, kRoot) ? keyed(tree->minimax[child].value, 0, ~child)
                                      : preference_for(SETTINGS_OF(search), tree, child);
  }
  sort_first(order, root->children, wanted);
  return order;
}

static inline bool is_safe(const Search* search, uint32_t child) {
  const Node* node = &search->tree->nodes[child];
  if (is_lost(search->tree, child)) return false;
  /* A value has looked at every reply already. */
  if (SETTINGS_OF(search)->has_value && node->children > 0 && node->children == node->moves) {
    return true;
  }
  return !loses_at_once(search->scratch, search->root, node->move);
}

/* The first move that does not lose at once, or else the favourite. */
static inline uint32_t safe_move(const Search* search, uint32_t favourite) {
  const Tree* tree = search->tree;
  const uint32_t children = tree->nodes[kRoot].children;
  const Keyed* order = preferred_children(search, children);
  for (uint32_t i = 1; i < children; i++) {
    if (is_safe(search, ~order[i].item)) return tree->nodes[~order[i].item].move;
  }
  MoveList* list = &search->scratch->list;
  list_into(search->scratch, list, search->root);
  for (uint32_t i = 0; i < list->count; i++) {
    if (find_child(tree, kRoot, list->moves[i]) != kNone) continue;
    if (!loses_at_once(search->scratch, search->root, list->moves[i])) return list->moves[i];
  }
  return tree->nodes[favourite].move;
}

/* One of the root's moves, as likely as its visits. Odds that may be mere noise count for nothing.
 */
static inline uint32_t mixed_move(const Search* search) {
  const Node* root = search->tree->nodes;
  const Node *first = root + root->first_child, *end = first + root->children, *drawn = first;
  const double noise =
      larger(sqrt(root->children / root->visits), SETTINGS_OF(search)->has_value ? 0.07 : 0);
  double least = 0, left = 0;
  for (const Node* move = first; move < end; move++) least = larger(least, move->visits / 4);
  least = search->is_booked ? 0 : clamped(least, noise * root->visits);
  for (const Node* move = first; move < end; move++)
    left += move->visits < least ? 0 : move->visits;
  left *= search->luck;
  for (const Node* move = first; move < end && left >= 0; move++) {
    if (move->visits < least) continue;
    left -= move->visits;
    drawn = move;
  }
  return drawn->move;
}

/* With the solver this is the quickest win if it has proved one, and in a duel never a move that
 * loses at once while another does not. */
static inline uint32_t best_move(const Search* search) {
  const Settings* settings = SETTINGS_OF(search);
  const Tree* tree = search->tree;
  /* A win in one guess may be none in another. */
  if (settings->solver && !has_one_value(settings) && !settings->hidden) {
    const MoveList* list = &search->scratch->replies;
    const uint32_t found = find_decisive_move(search->scratch, search->root, false);
    if (found < list->count) return list->moves[found];
  }
  if (tree->nodes[kRoot].children == 0) return move_at(search->root, 0);
  /* Nobody exploits a player on its own side. */
  if (mixes_moves(search) && !settings->one_side) return mixed_move(search);
  const uint32_t favourite = ~preferred_children(search, 1)->item;
  const bool checks = is_thorough(settings) && is_duel(settings) && !is_proven(tree, kRoot);
  return checks && !is_safe(search, favourite) ? safe_move(search, favourite)
                                               : tree->nodes[favourite].move;
}

/* Of a child that has been visited. The visits are those beyond its first value. */
static inline Appraisal appraise_child(const Settings* settings, const Tree* tree, uint32_t child) {
  const double mean = is_proven(tree, child) && settings->rewards_result
                          ? clamped(tree->minimax[child].value, 1)
                          : mean_with_minimax(settings, tree, child);
  /* Trials keep the differences between moves, which may take a mean out of range. */
  const double value = settings->trials > 0 ? clamped(mean, 1) : mean;
  const Appraisal made = {tree->nodes[child].move,
                          larger(tree->nodes[child].visits - settings->has_value, 0),
                          q_of(settings, value)};
  return made;
}
