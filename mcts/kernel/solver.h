/* ---- Minimax values and proofs (Lanctot et al., Winands et al.) ---- */
#pragma once

#include "scratch.h"
#include "settings.h"
#include "tree.h"

static const float kWinNow = 2, kPly = 1.0F / 256, kSurestGuess = 0.995F;

/* The node's position is a finished game. Only a full win is better for coming sooner. */
static inline void prove_ending(MinimaxValue* node, const Position* position, Side chooser) {
  const float outcome = outcome_for(position, chooser);
  node->value = fabsf(outcome) < 1 ? outcome : kWinNow * outcome;
  node->proven = true;
}

/* From the node's children, for the side that moves there. */
static inline MinimaxValue look_below(const Tree* tree, const Node* node) {
  const MinimaxValue* child = tree->minimax + node->first_child;
  const MinimaxValue* const end = child + node->children;
  MinimaxValue below = {-kWinNow, 0, node->children >= node->moves, 0};
  if (node->chance) {
    double sum = 0, total = 0;
    for (; child < end; child++) {
      sum += child->weight * clamped(child->value, 1);
      total += child->weight;
      below.proven &= child->proven;
    }
    below.value = (float)(sum / total);
    return below;
  }
  for (; child < end; child++) {
    below.value = child->value > below.value ? child->value : below.value;
    below.proven &= child->proven;
  }
  below.proven |= below.value >= 1;
  return below;
}

/* Of a node that has children. */
static inline void update_minimax(const Settings* settings, Tree* tree, uint32_t node,
                                  Side chooser) {
  const MinimaxValue below = look_below(tree, &tree->nodes[node]);
  MinimaxValue* own = &tree->minimax[node];
  float size = fabsf(below.value);
  own->proven = settings->solver && below.proven;
  if (!own->proven && size > kSurestGuess) size = kSurestGuess;
  if (size > 1) size -= kPly;
  const bool is_own = settings->one_side || tree->nodes[node].mover == chooser;
  own->value = (below.value < 0) == is_own ? -size : size;
}

/* A decisive move wins in full at once (Teytaud & Teytaud). Trying every move finds what a search
 * that tries only some can miss. Gives its place in scratch->replies, or their count if there is
 * none.
 */
static inline uint32_t find_decisive_move(Scratch* scratch, const Position* position, bool duel) {
  const Side side = mover_of(position);
  MoveList* list = &scratch->replies;
  list->count = 0;
  if (!is_chance(position)) list_into(scratch, list, position);
  for (uint32_t i = 0; i < list->count; i++) {
    const Position* after = play_into(scratch, &scratch->reply, position, list->moves[i]);
    if (count_moves(after) > 0) continue;
    if (duel ? outcome_for(after, side) >= 1 : result_for_seat(after, side) == 1) return i;
  }
  return list->count;
}

/* In a duel: whether the move loses in full at once, or lets the opponent win so. */
static inline bool loses_at_once(Scratch* scratch, const Position* position, uint32_t move) {
  const Position* next = play_into(scratch, &scratch->next, position, move);
  if (count_moves(next) == 0) return outcome_for(next, mover_of(position)) <= -1;
  if (mover_of(next) == mover_of(position)) return false;
  const uint32_t found = find_decisive_move(scratch, next, true);
  return found < scratch->replies.count;
}
