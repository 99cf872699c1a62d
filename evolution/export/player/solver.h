/* ---- Minimax values and proofs (Lanctot et al., Winands et al.) ---- */
#pragma once

#include "tree.h"

static const float kWinNow = 2, kPly = 1.0F / 256, kSurestGuess = 0.995F;

static void prove_ending(Node* node, const Position* position, int chooser) {
  node->outlook = kWinNow * (float)result_for(position, chooser);
  node->proven = true;
}

/* From the node's children, for the side that moves there. Clears `proven` unless it is certain. */
static float look_below(const Tree* tree, const Node* node, bool* proven) {
  const Node* child = tree->nodes + node->first_child;
  const Node* const end = child + node->children;
  bool all_proven = node->children >= node->moves;
  float best = -kWinNow;
  if (node->chance) {
    double sum = 0, total = 0;
    for (; child < end; child++) {
      sum += child->weight * clamped(child->outlook, 1);
      total += child->weight;
      all_proven &= child->proven;
    }
    *proven &= all_proven;
    return (float)(sum / total);
  }
  for (; child < end; child++) {
    best = child->outlook > best ? child->outlook : best;
    all_proven &= child->proven;
  }
  *proven &= all_proven || best >= 1;
  return best;
}

static void update_outlook(const Tree* tree, Node* node, int chooser) {
  bool proven = SOLVER;
  const float value = look_below(tree, node, &proven);
  float size = fabsf(value);
  if (!proven && size > kSurestGuess) size = kSurestGuess;
  if (size > 1) size -= kPly;
  node->outlook = (value < 0) == (node->mover == chooser) ? -size : size;
  node->proven = proven;
}

/* Looks one move ahead, at every move. It finds what a search that tries only some can miss. */
typedef struct {
  Position next, reply;
} Lookout;

static bool find_winning_move(Lookout* lookout, Position* position, uint32_t* move) {
  for (uint32_t i = 0; !position->chance && i < count_moves(position); i++) {
    *move = position->moves[i];
    play_into(&lookout->reply, position, *move);
    if (count_moves(&lookout->reply) == 0 && result_for(&lookout->reply, position->side) > 0) {
      return true;
    }
  }
  return false;
}

/* Whether the move loses at once, or lets the opponent win at once. */
static bool loses(Lookout* lookout, const Position* position, uint32_t move) {
  Position* next = &lookout->next;
  play_into(next, position, move);
  if (count_moves(next) == 0) return result_for(next, position->side) < 0;
  return next->side != position->side && find_winning_move(lookout, next, &move);
}
