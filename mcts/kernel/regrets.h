/* ---- Secret moves: a tree for each seat (Cowling et al.), and regret matching in it ---- */
#pragma once

#include "ratings.h"
#include "sight.h"

/* A seat's tree holds only what that seat has seen and done. Its nodes are choices and moves by
 * turns: a move's children are the choices that came next, told apart by the seat's view.
 *
 * A move's mean is what it would have earned had it always been played, and a choice's is what was
 * earned, so their difference is the regret (Hart & Mas-Colell). Later simulations count for more
 * in both. A move's visits follow its mean odds, which are what comes near an equilibrium.
 *
 * The root is the searcher's first choice. After it comes a node for each seat: above the first
 * choices of the others, and for the searcher above its guesses, if those are the others' moves. */

enum { MostGuesses = 64, MostChoices = 256 };

static inline uint32_t top_of(Side side) { return kRoot + 1 + (uint32_t)index_of(side); }

/* A move whose first estimate is about 0.05 below the best is e times less likely. */
static inline double first_odds(double shortfall) {
  double odds = 1 / (1 + shortfall / 0.4);
  for (int squarings = 0; squarings < 3; squarings++) odds *= odds;
  return odds;
}

/* It begins as if it had had a few visits for each move, with odds that follow the moves' means. */
static inline void open_choice(const Search* search, uint32_t node) {
  Node* choice = &search->tree->nodes[node];
  Node* moves = search->tree->nodes + choice->first_child;
  double best = -1, total = 0;
  for (uint32_t i = 0; i < choice->children; i++) best = larger(best, moves[i].mean);
  for (uint32_t i = 0; i < choice->children; i++) total += first_odds(best - moves[i].mean);
  choice->visits = (SETTINGS_OF(search)->has_value ? 16 : 2) * choice->children;
  for (uint32_t i = 0; i < choice->children; i++) {
    const double odds = first_odds(best - moves[i].mean) / total;
    choice->mean += odds * moves[i].mean;
    moves[i].visits = odds * choice->visits;
  }
}

/* Gives the choice the moves in scratch->list. */
static inline void add_moves(Search* search, uint32_t node, const Position* position) {
  Tree* tree = search->tree;
  const MoveList* list = &search->scratch->list;
  open_node(&tree->nodes[node], position, list->count);
  const Keyed* estimates =
      SETTINGS_OF(search)->has_value ? estimate_listed(search, position, list) : NULL;
  const uint32_t first = add_children(tree, node, list->moves, list->count);
  for (uint32_t i = 0; estimates != NULL && i < list->count; i++) {
    tree->nodes[first + i].mean = estimates[i].key;
  }
  open_choice(search, node);
}

static inline const Position* guessed(Search* search, uint32_t seed) {
  Scratch* scratch = search->scratch;
  if (scratch->next == NULL) scratch->next = new_position(scratch->host);
  assign(scratch->next, search->root);
  guess(scratch->next, search->side, seed);
  return scratch->next;
}

/* A guess is chosen for the mean of the others' rewards. */
static inline double worth_to_others(const Search* search, const double* rewards) {
  const int players = SETTINGS_OF(search)->players;
  double total = -rewards[index_of(search->side)];
  for (int seat = 0; seat < players; seat++) total += rewards[seat];
  return total / larger(players - 1, 1);
}

static inline double estimate_guess(Search* search, uint32_t seed) {
  const Position* position = guessed(search, seed);
  double worths[MostPlayers] = {0};
  for (int seat = 0; seat < SETTINGS_OF(search)->players; seat++) {
    if (seat == index_of(search->side)) continue;
    worths[seat] = worth_of(search, position, count_moves(position), (Side)seat);
  }
  return worth_to_others(search, worths);
}

/* What the others see of a guess. Its consequences are all that every seat sees after each move. */
static inline uint64_t key_of_guess(Search* search, uint32_t seed, bool by_consequences) {
  Scratch* scratch = search->scratch;
  const Node* root = search->tree->nodes;
  const Position* position = guessed(search, seed);
  uint64_t key = 0;
  for (uint32_t i = 0; i < (by_consequences ? root->children : 1); i++, search->nodes++) {
    const Position* seen = by_consequences ? play_into(scratch, &scratch->reply, position,
                                                       root[root->first_child + i].move)
                                           : position;
    for (int seat = 0; seat < SETTINGS_OF(search)->players; seat++) {
      if (by_consequences || seat != index_of(search->side))
        key = mix(key + key_of_view(scratch->host, seen, (Side)seat));
    }
    if (count_moves(seen) == 0) key = mix(key + bits_of(result_for_seat(seen, search->side)));
  }
  return key;
}

/* Writes a seed for each of the guesses that differ, and counts them; 0 if they are too many. */
static inline uint32_t list_guesses(Search* search, bool by_consequences, uint32_t* seeds) {
  uint64_t keys[MostGuesses];
  uint32_t count = 0;
  for (uint32_t known = 0; known < 12 + 6 * count; known++) {
    const uint32_t seed = (uint32_t)(next_bits(search->random) >> 32);
    const uint64_t key = key_of_guess(search, seed, by_consequences);
    uint32_t at = 0;
    while (at < count && keys[at] != key) at++;
    if (at < count) continue;
    if (count == MostGuesses) return 0;
    keys[count] = key;
    seeds[count++] = seed;
    known = 0;
  }
  return count;
}

/* The others have not moved at random, as guess() has them do. So they get a choice among the
 * guesses, each kept as its seed. Not every game shows a player its own secret move. */
static inline void add_guesses(Search* search) {
  const uint32_t top = top_of(search->side);
  uint32_t seeds[MostGuesses];
  uint32_t count = list_guesses(search, false, seeds);
  if (count == 1) count = list_guesses(search, true, seeds);
  search->tree->nodes[top].moves = count;
  if (count < 2 || !has_room(search->tree, top, count)) return;
  const uint32_t first = add_children(search->tree, top, seeds, count);
  for (uint32_t i = 0; SETTINGS_OF(search)->has_value && i < count; i++) {
    search->tree->nodes[first + i].mean = estimate_guess(search, seeds[i]);
  }
  open_choice(search, top);
}

static inline void plant_trees(Search* search) {
  grow(search->tree, (uint32_t)SETTINGS_OF(search)->players);
  list_into(search->scratch, &search->scratch->list, search->root);
  add_moves(search, kRoot, search->root);
  if (SETTINGS_OF(search)->hides_only_moves) add_guesses(search);
}

/* How a choice is made at present: by the regrets, or at times at random. */
typedef struct {
  double mean, regrets, even, exploration;
} Mixture;

static inline Mixture mixture_at(const Search* search, const Node* choice) {
  Mixture made = {choice->mean, 0, 1.0 / choice->children, 0};
  const Node* moves = search->tree->nodes + choice->first_child;
  for (uint32_t i = 0; i < choice->children; i++)
    made.regrets += larger(moves[i].mean - made.mean, 0);
  /* A value's errors do not average out, so no move may be fine only against the best reply. */
  made.exploration = SETTINGS_OF(search)->has_value
                         ? 0.2
                         : clamped(1.5 * sqrt(choice->children / choice->visits), 1);
  return made;
}

static inline double odds_in(Mixture mixture, const Node* move) {
  return mixture.regrets > 0 ? larger(move->mean - mixture.mean, 0) / mixture.regrets
                             : mixture.even;
}

static inline double odds_of_trying(Mixture mixture, const Node* move) {
  return mixture.exploration * mixture.even + (1 - mixture.exploration) * odds_in(mixture, move);
}

/* Puts the choice and one of its moves on the path, and gives that. */
static inline uint32_t choose_by_regrets(Search* search, Descent* descent, uint32_t node,
                                         Side side) {
  const Node* nodes = search->tree->nodes;
  const Mixture mixture = mixture_at(search, &nodes[node]);
  uint32_t child = nodes[node].first_child;
  const uint32_t last = child + nodes[node].children - 1;
  double left = uniform(search->random);
  while (child < last && (left -= odds_of_trying(mixture, &nodes[child])) >= 0) child++;
  add_visit(search, descent, node, side);
  add_visit(search, descent, child, side);
  return child;
}

/* The mover's choice here, below its last move. It may be new, or kNone if there is no room. */
static inline uint32_t choice_below(Search* search, uint32_t last, const Position* position) {
  Tree* tree = search->tree;
  const uint64_t key = key_of_choice(search->scratch, position);
  const uint32_t low = (uint32_t)key, high = (uint32_t)(key >> 36);
  const Node* above = &tree->nodes[last];
  for (uint32_t i = 0, child = above->first_child; i < above->children; i++, child++) {
    if (tree->nodes[child].move == low && (uint32_t)tree->nodes[child].drawn == high) return child;
  }
  const uint64_t needed = (uint64_t)tree->size + MostChoices + search->scratch->list.count;
  if (above->children == MostChoices || needed > tree->limit) return kNone;
  tree->nodes[last].moves = MostChoices;
  const uint32_t choice = add_child(tree, last, low, high);
  add_moves(search, choice, position);
  return choice;
}

/* A round ends where chance steps in, or a seat would move again. */
typedef struct {
  /* About how many lines of play there are so far, and how many of them the round has made. */
  double lines, ways;
  uint32_t movers;
} Round;

/* A value judges better than choices with a few visits do. So a simulation goes on beyond a round
 * only if each line would have some, were the next round like this one. */
static inline bool ends_with_move(Round* round, const Tree* tree, uint32_t choice,
                                  const Position* leaf) {
  const double visits_for_a_line = 4;
  round->lines *= tree->nodes[choice].children;
  round->ways *= tree->nodes[choice].children;
  round->movers |= 1U << index_of(tree->nodes[choice].mover);
  if (!is_chance(leaf) && (round->movers >> index_of(mover_of(leaf)) & 1) == 0) return false;
  const double needed = visits_for_a_line * round->lines * round->ways;
  round->ways = 1;
  round->movers = 0;
  return needed > tree->nodes[kRoot].visits;
}

/* Playouts begin after a new choice, and a value judges at the end of a round. */
KERNEL_APART void walk_by_regrets(Search* search, Descent* descent) {
  const Settings* settings = SETTINGS_OF(search);
  const Tree* tree = search->tree;
  Position* leaf = descent->leaf;
  const uint32_t guesses = top_of(search->side);
  const bool have_moved = tree->nodes[guesses].children > 0;
  uint32_t last[MostPlayers];
  for (int seat = 0; seat < settings->players; seat++) last[seat] = top_of((Side)seat);
  if (!can_go_deeper(search, descent, 4)) return;
  descent->length = 0;
  guess(leaf, search->side,
        have_moved ? tree->nodes[choose_by_regrets(search, descent, guesses, search->side)].move
                   : next_bits(search->random));
  const double ways = larger(tree->nodes[guesses].children, 1);
  Round round = {ways, ways,
                 have_moved && settings->players == 2 ? 2U >> index_of(search->side) : 0};
  for (uint32_t choice = kRoot, size = tree->size; choice != kNone;) {
    const Side side = mover_of(leaf);
    last[index_of(side)] = choose_by_regrets(search, descent, choice, side);
    play(leaf, tree->nodes[last[index_of(side)]].move);
    if (settings->has_value ? ends_with_move(&round, tree, choice, leaf) : tree->size > size)
      return;
    while (is_chance(leaf)) {
      const Pick outcome = draw_move(leaf, search->random);
      if (outcome.count == 0) return;
      round.lines *= outcome.count;
      play(leaf, outcome.move);
    }
    if (count_moves(leaf) == 0 || !can_go_deeper(search, descent, 2)) return;
    choice = choice_below(search, last[index_of(mover_of(leaf))], leaf);
  }
}

static inline void add_to_choice(const Search* search, uint32_t node, uint32_t child,
                                 double reward) {
  Tree* tree = search->tree;
  Node *choice = &tree->nodes[node], *played = &tree->nodes[child];
  Node* moves = tree->nodes + choice->first_child;
  const Mixture mixture = mixture_at(search, choice);
  const double before = choice->visits++, share = 2 / (before + 2);
  /* The less likely the move was, the more simulations this one stands for. */
  const double step = clamped(share / odds_of_trying(mixture, played), 1) * (reward - played->mean);
  double expected = 0;
  for (uint32_t i = 0; i < choice->children; i++) {
    const double odds = odds_in(mixture, &moves[i]), usual = moves[i].visits / before;
    expected += odds * moves[i].mean;
    moves[i].visits = (usual + share * (odds - usual)) * choice->visits;
  }
  choice->mean += share * (expected - choice->mean) + odds_in(mixture, played) * step;
  played->mean += step;
}

KERNEL_APART void back_up_regrets(const Search* search, const Rollout* rollout) {
  for (const Visit* visit = rollout->path; visit + 1 < rollout->path + rollout->length;
       visit += 2) {
    const double reward = visit->node == top_of(search->side)
                              ? worth_to_others(search, rollout->rewards)
                              : rollout->rewards[index_of(visit->chooser)];
    add_to_choice(search, visit->node, visit[1].node, reward);
  }
}
