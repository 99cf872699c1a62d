/* ---- One simulation: down the tree, the host's playout, and back up ---- */
#pragma once

#include "afterstates.h"
#include "book.h"
#include "regrets.h"
#include "trials.h"
#include "widening.h"

/* Once the tree has its root. */
static inline void start_search(Search* search) {
  const Settings* settings = SETTINGS_OF(search);
  search->side = mover_of(search->root);
  search->is_booked = settings->hidden && settings->has_value && follow_book(search);
  if (mixes_moves(search)) search->luck = uniform(search->random);
  if (settings->regret && !search->is_booked) plant_trees(search);
  /* A root that is left from the last search has yet to look as widely as a root does. */
  if (settings->curiosity > 0 && settings->breadth > 0 && search->tree->nodes[kRoot].children > 0 &&
      !is_proven(search->tree, kRoot) && may_widen(search, kRoot)) {
    search->tree->minimax[kRoot].widenings = 0;
    widen(search, kRoot, search->root, kNoTrail, false);
  }
  if (is_thorough(settings) && has_one_value(settings) &&
      add_decisive_move(search, kRoot, search->root) != kNone) {
    update_minimax(settings, search->tree, kRoot, search->side);
  }
}

/* The child to go on to, or kNone if the node itself is the leaf. */
static inline uint32_t child_by_one_value(Search* search, uint32_t node, Descent* descent) {
  const Settings* settings = SETTINGS_OF(search);
  const Position* position = descent->leaf;
  Tree* tree = search->tree;
  if (settings->afterstates && is_chance(position)) return child_of_event(search, node, descent);
  const bool widens = settings->breadth > 0 && !is_chance(position);
  if (widens && !widen_if_due(search, node, position, descent->trail)) return kNone;
  if (tree->nodes[node].children == 0) {
    const uint32_t first = first_child(search, node, position);
    /* Only GRAVE knows something of children that have just been made. */
    if (!settings->grave || first == kNone || tree->nodes[node].children == 1) return first;
  }
  const Node* parent = &tree->nodes[node];
  if (parent->chance) return chance_child(search, node, position);
  const uint32_t forced = settings->forces && node == kRoot ? forced_child(settings, tree) : kNone;
  if (forced != kNone) return forced;
  if (settings->grave) lend_means(search->statistics->grave, tree, node);
  const bool may_add =
      !settings->has_value && parent->children < parent->moves && has_room(tree, node, 1);
  const uint32_t child = select_child(search, node, may_add, kNone);
  if (widens && is_passed_over(settings, tree, child) && may_widen(search, node)) {
    widen(search, node, position, descent->trail, true);
    return kNone;
  }
  return child != kNone ? child : next_child(search, node, position);
}

/* Puts the leaf at the root, with a fresh guess at what is hidden, unless regrets choose that. */
static inline void begin_descent(Search* search, Descent* descent) {
  assign(descent->leaf, search->root);
  if (SETTINGS_OF(search)->hidden && !mixes_moves(search)) {
    guess(descent->leaf, search->side, next_bits(search->random));
  }
  descent->length = 0;
  descent->trail = kNoTrail;
  if (can_go_deeper(search, descent, 1)) add_visit(search, descent, kRoot, search->side);
}

static inline void walk_to_leaf(Search* search, Descent* descent) {
  const Settings* settings = SETTINGS_OF(search);
  const Tree* tree = search->tree;
  const bool one_value = has_one_value(settings);
  for (uint32_t node = kRoot; !is_proven(tree, node) && can_go_deeper(search, descent, 1);) {
    const bool was_leaf = tree->nodes[node].children == 0;
    if (settings->grave) pass_node(search->statistics->grave, tree, node);
    const uint32_t child = one_value ? child_by_one_value(search, node, descent)
                                     : child_in_set(search, node, descent->leaf);
    if (child == kNone) return;
    if (follows_trail(settings) && !tree->nodes[node].chance) {
      descent->trail.cells[index_of(tree->nodes[node].mover)] =
          locate(descent->leaf, tree->nodes[child].move).to;
    }
    play(descent->leaf, tree->nodes[child].move);
    add_visit(search, descent, child, tree->nodes[node].mover);
    /* Elsewhere a leaf follows a player's move. Under a value, that is a new node's best. */
    const bool is_young = tree->nodes[child].visits < settings->expand;
    if (one_value ? is_young
                  : !tree->nodes[node].chance && (is_young || (was_leaf && settings->has_value))) {
      return;
    }
    node = child;
  }
}

/* Once a node below the root has its first children, and its minimax value from them. */
static inline void add_to_history(const Search* search, const Visit* visit) {
  const Tree* tree = search->tree;
  const Node* node = &tree->nodes[visit->node];
  History* table = search->statistics->history;
  if (!tree->nodes[visit[-1].node].chance) {
    note_surprise(history_of(table, visit->chooser, node->move),
                  (float)(clamped(tree->minimax[visit->node].value, 1) - node->mean));
  }
  if (SETTINGS_OF(search)->breadth == 0 || node->chance || node->children == 1) return;
  const uint32_t first = node->first_child, end = first + node->children;
  uint32_t best = first;
  for (uint32_t child = first; child < end; child++) {
    best = tree->minimax[child].value > tree->minimax[best].value ? child : best;
  }
  for (uint32_t child = first; child < end; child++) {
    note_choice(history_of(table, node->mover, tree->nodes[child].move), child == best,
                (float)tree->minimax[child].weight / (float)PriorUnit);
  }
}

/* These three set the estimates, and say whether those are exact. */

static inline bool estimate_by_minimax(const Search* search, Descent* descent) {
  const Settings* settings = SETTINGS_OF(search);
  const Visit* last = &descent->path[descent->length - 1];
  MinimaxValue* own = &search->tree->minimax[last->node];
  if (search->tree->nodes[last->node].children > 0) {
    update_minimax(settings, search->tree, last->node, last->chooser);
    if (settings->history && descent->length > 1 && search->tree->nodes[last->node].visits == 1)
      add_to_history(search, last);
  } else if (!settings->has_value && !own->proven && count_moves(descent->leaf) == 0) {
    prove_ending(own, descent->leaf, last->chooser);
  }
  const double value = clamped(own->value, 1);
  for (int seat = 0; seat < settings->players; seat++) {
    descent->estimates[seat] =
        settings->one_side || seat == index_of(last->chooser) ? value : -value;
  }
  return own->proven && settings->rewards_result;
}

static inline bool estimate_for_each_chooser(Search* search, Descent* descent) {
  Position* leaf = descent->leaf;
  const Side chooser = play_ahead(search, leaf, descent->path[descent->length - 1].chooser);
  const uint32_t moves = count_moves(leaf);
  uint32_t valued = 0;
  memset(descent->estimates, 0, sizeof descent->estimates);
  for (uint32_t i = 0; i + 1 < descent->length; i++) {
    const Node* node = &search->tree->nodes[descent->path[i].node];
    const int seat = index_of(node->mover);
    if (node->chance || (valued >> seat & 1)) continue;
    valued |= 1U << seat;
    descent->estimates[seat] = worth_after(search, leaf, moves, chooser, node->mover);
  }
  return moves == 0;
}

static inline bool estimate_for_all(Search* search, Descent* descent) {
  Position* leaf = descent->leaf;
  const Side chooser = play_ahead(search, leaf, descent->path[descent->length - 1].chooser);
  const uint32_t moves = count_moves(leaf);
  for (int seat = 0; seat < SETTINGS_OF(search)->players; seat++) {
    descent->estimates[seat] = worth_after(search, leaf, moves, chooser, (Side)seat);
  }
  return moves == 0;
}

/* Goes on from begin_descent() to a leaf, and says what that is judged by: a proof, which needs no
 * other evidence; a learnt value; or a playout, which is all that a search without a value has. */
static inline void descend(Search* search, Descent* descent) {
  const Settings* settings = SETTINGS_OF(search);
  bool is_exact = true;
  if (settings->hidden && search->is_booked) {
    memset(descent->estimates, 0, sizeof descent->estimates);
  } else if (settings->trials > 0) {
    descent->estimates[index_of(search->side)] = try_rivals(search, descent->leaf);
  } else if (settings->regret) {
    walk_by_regrets(search, descent);
    is_exact = settings->has_value && estimate_for_all(search, descent);
  } else {
    walk_to_leaf(search, descent);
    is_exact = keeps_minimax(settings)
                   ? estimate_by_minimax(search, descent)
                   : settings->has_value && estimate_for_each_chooser(search, descent);
  }
  descent->playout_share = is_exact ? 0 : settings->has_value ? settings->mix : 1;
}

/* Turns the rewards of the playout, if there was one, into those of the leaf. */
static inline void mix_in_estimates(const Settings* settings, const Descent* descent,
                                    double* rewards) {
  const double share = descent->playout_share;
  for (int seat = 0; share < 1 && seat < settings->players; seat++) {
    const double estimate = descent->estimates[seat];
    rewards[seat] = share > 0 ? share * rewards[seat] + (1 - share) * estimate : estimate;
  }
}

/* A mean would hold every poor move that was tried below a node against the side that moves there.
 * So where a reward is worse for that side than the node's minimax value, the node makes up a share
 * of the difference, for itself and for the nodes above it. */
static inline void amend_rewards(const Settings* settings, Tree* tree, const Rollout* rollout) {
  double for_first_camp = 0;
  for (uint32_t i = rollout->length - 1; i-- > 0;) {
    const Visit* visit = &rollout->path[i];
    Node* node = &tree->nodes[visit->node];
    const int camp = camp_of(settings, index_of(visit->chooser));
    const double sign = camp == 0 ? 1 : -1;
    const double reward =
        reward_at(rollout->rewards, visit->chooser, visit) + sign * for_first_camp;
    const double lack = clamped(tree->minimax[visit->node].value, 1) - reward;
    const bool is_own = camp_of(settings, index_of(node->mover)) == camp;
    for_first_camp += !node->chance && (lack > 0) == is_own ? sign * settings->amend * lack : 0;
    node->mean += sign * for_first_camp * rollout->weight / node->visits;
  }
}

static inline void back_up(const Search* search, const Rollout* rollout) {
  const Settings* settings = SETTINGS_OF(search);
  Tree* tree = search->tree;
  const Visit* path = rollout->path;
  if (mixes_moves(search)) {
    back_up_regrets(search, rollout);
    return;
  }
  add_rollout(settings, search->statistics, tree, rollout);
  if (!keeps_minimax(settings)) return;
  /* Without a value, minimax values change only with a proof. */
  if (!settings->has_value && !is_proven(tree, path[rollout->length - 1].node)) return;
  for (uint32_t i = rollout->length - 1; i-- > 0;) {
    update_minimax(settings, tree, path[i].node, path[i].chooser);
  }
  if (settings->amend > 0) amend_rewards(settings, tree, rollout);
  if (settings->transpositions) share_minimax(settings, tree, path, rollout->length);
}
