/* ---- Settings ---- */
#pragma once

#include "standard.h"

/* A row is all that an option needs to reach a player's spec and an export: its type, key, default,
 * lowest and highest value, the searches that take it, and its help. */
#define KERNEL_OPTIONS(X)                                                                          \
  X(bool, solver, false, 0, 1, Always,                                                             \
    "prove wins and losses, and never miss one that is a move away")                               \
  X(bool, lookout, false, 0, 1, PlainSolver,                                                       \
    "look for a win in one at every node, not only at the root")                                   \
  X(bool, grave, false, 0, 1, Always,                                                              \
    "RAVE with the means of the nearest node that has enough visits")                              \
  X(int, ref, 50, 0, 1000000000, Grave, "GRAVE: the visits that are not enough yet")               \
  X(double, bias, 1e-5, 0, 1000, Grave, "GRAVE: the higher, the sooner a move's own mean counts")  \
  X(double, minimax, 0, 0, 1, ValueInDuel, "the minimax value's share of Q")                       \
  X(bool, transpositions, false, 0, 1, ValueInDuel,                                                \
    "share values between positions that look the same")                                           \
  X(bool, revisit, true, 0, 1, ValueInDuel, "go on visiting a move that is proven to draw")        \
  X(bool, history, false, 0, 1, ValueInDuel,                                                       \
    "correct a move's value and odds by what the search has found of it elsewhere")                \
  X(bool, extend, false, 0, 1, ValueInDuel, "value a position with only one move by what follows") \
  X(double, amend, 0, 0, 1, ValueInDuel,                                                           \
    "the share that a node makes up of a reward that falls short of its minimax value")            \
  X(bool, afterstates, false, 0, 1, ValueInDuel,                                                   \
    "value a chance event by the best move after each of its outcomes")                            \
  X(int, ahead, 0, 0, 1000, ValueBeyondDuel,                                                       \
    "moves before a leaf is valued: a perceptron's choice, or else random ones")                   \
  X(int, trials, 0, 0, 1000, ValueBeyondDuel,                                                      \
    "grow no tree, but try up to so many moves on each guess, with the same luck")                 \
  X(bool, regret, false, 0, 1, Hidden,                                                             \
    "give each seat a tree of what it sees, and mix moves by regret matching")                     \
  X(double, mix, 0, 0, 1, Value, "a playout's share of a leaf's reward")                           \
  X(int, expand, 1, 1, 1000, Value, "the visits that expand a node")                               \
  X(double, breadth, 0, 0, 1e9, Policy,                                                            \
    "at first, value only moves that are at most so many times less likely than the best; 0 "      \
    "values all")                                                                                  \
  X(bool, thorough, true, 0, 1, Policy,                                                            \
    "with breadth, still try all moves for a win in one, and all replies to the chosen move")      \
  X(double, curiosity, 0, 0, 1, Policy,                                                            \
    "with breadth, the chance that the root values a less likely move all the same")               \
  X(double, puct, 0, 0, 1000, Policy,                                                              \
    "with breadth, a move of probability p scores puct * p * sqrt(N) / n more")                    \
  X(double, sharpness, 0, 0, 16, Policy,                                                           \
    "playouts draw moves by the policy's odds to this power; 0 is at random")                      \
  X(bool, first_claim, false, 0, 1, Policy,                                                        \
    "RAVE: in a playout, a move counts only for the side that makes it first")                     \
  X(double, tau, 0.1, 0.02, 1000, Mast, "MAST: a move's weight is exp(Q / tau)")                   \
  X(int, sample, 16, 2, MostSampled, Mast, "MAST: the most moves that it weighs at a ply")

/* These follow from the game, and from the options of the papers' searches. */
#define KERNEL_DERIVED(X)                                                          \
  X(int, players, 2, "the game's seats")                                           \
  X(bool, hidden, false, "the game hides something from them")                     \
  X(bool, opposed, true, "what one of them gains, the others lose")                \
  X(bool, one_side, false, "all of them get the same result")                      \
  X(bool, by_winner, false, "in a duel, a narrow win is as good as any")           \
  X(bool, hides_only_moves, false, "so a guess is of what the others have chosen") \
  X(int, max_plies, 0, "a game that lasts so long is cut off; 0 is never")         \
  X(bool, has_value, false, "there is a learnt value")                             \
  X(bool, alpha_beta, false, "alpha-beta takes the tree search's place")           \
  X(double, c, 0.7, "exploration: the score is Q + c * sqrt(ln N / n)")            \
  X(double, q_offset, 0.5, "Q is q_offset + q_slope * the mean reward")            \
  X(double, q_slope, 0.5, "see q_offset")                                          \
  X(bool, rewards_result, true, "a reward is the result, so a proof tells it")     \
  X(bool, reuse, true, "keep the tree from one move to the next")                  \
  X(bool, final_by_mean, false, "play the best mean, not the most visits")         \
  X(double, rave_k, 0, "RAVE: the visits at which it has half the say")            \
  X(double, prior, 0, "the formula's r-th best scores prior / (r sqrt(n)) more")   \
  X(double, widening, 0, "only its best 1 + widening * sqrt(N) are tried")         \
  X(bool, combine, true, "prior and widening count under RAVE too")                \
  X(bool, forces, false, "the game asks for forced playouts")                      \
  X(uint32_t, forced_move, 0, "the move that gets them")                           \
  X(int, cutoff, 0, "plies after which a playout stops; 0 is never")               \
  X(int, candidates, 1, "a playout makes the formula's best of so many moves")     \
  X(bool, mast, false, "playouts favour the moves that have done well")            \
  X(int, depth, 100, "alpha-beta: the most moves to look ahead")                   \
  X(double, bound, 1, "alpha-beta: the greatest size of an evaluation")            \
  X(bool, ordering, true, "alpha-beta: try the likeliest moves first")             \
  X(bool, thrifty, true, "alpha-beta: use unfinished depths, and killer moves")    \
  X(int, probes, 0, "alpha-beta: moves probed under each outcome of chance")

#define KERNEL_SETTINGS(X) KERNEL_OPTIONS(X) KERNEL_DERIVED(X)

enum { MostPlayers = 8, MostSampled = 512, Deepest = 100 };

#define KERNEL_MEMBER(Type, name, usual, ...) Type name;
#define KERNEL_DEFAULT(Type, name, usual, ...) usual,
typedef struct {
  KERNEL_SETTINGS(KERNEL_MEMBER)
} Settings;

/* Two players who see everything, of whom one gains what the other loses. */
static inline bool is_duel(const Settings* settings) {
  return settings->players == 2 && !settings->hidden && settings->opposed;
}

/* Whether one number says what a position is worth to everyone. Then each player's best move is
 * that of minimax, and a search can prove it. */
static inline bool has_one_value(const Settings* settings) {
  return is_duel(settings) ||
         (settings->one_side && !settings->hidden && settings->ahead + settings->trials == 0);
}

/* There, the value is the same for seats in one camp, and the other camp's is its negative. */
static inline int camp_of(const Settings* settings, int seat) {
  return settings->one_side ? 0 : seat;
}

static inline bool keeps_minimax(const Settings* settings) {
  return (settings->solver || settings->has_value) && has_one_value(settings);
}

/* Whether Q is blended with an all-moves-as-first mean. */
static inline bool uses_amaf(const Settings* settings) {
  return settings->rave_k > 0 || settings->grave;
}

/* Whether an evolved formula puts a node's moves in order. */
static inline bool ranks_moves(const Settings* settings) {
  return settings->prior > 0 || settings->widening > 0;
}

/* Whether a learnt policy needs to know the last moves. */
static inline bool follows_trail(const Settings* settings) {
  return settings->breadth > 0 || settings->sharpness > 0;
}

/* Whether the solver is to look at moves that the policy rules out. */
static inline bool is_thorough(const Settings* settings) {
  return settings->solver && (settings->breadth == 0 || settings->thorough);
}
