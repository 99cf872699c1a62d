/* @about */
#include "player.h"

/* It plays evomcts's own moves only if each operation is rounded by itself. So do not build it with
 * -ffast-math or for the x87. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#else
#pragma STDC FP_CONTRACT OFF
#endif
#if defined(__clang__) && defined(__FMA__) && __clang_major__ >= 12
/* Clang's -ffp-contract=fast overrides the pragma above, but not this one. */
#pragma clang fp exceptions(maytrap)
#endif

#include "settings.h"
#if WITH_ALPHA_BETA
#include "alpha_beta.h"
#else
#include "mcts.h"
#endif
#include "levels.h"

/* ---- The interface ---- */

struct champion {
  Block* memory;
  Search* search;
  /* For the next position, and for this one. */
  int next_level, level;
  /* Below the top level: the simulations so far, and what decides the choice. */
  int simulations;
  double luck;
  /* Room for the moves of any position. */
  champion_move* moves;
  Keyed* keyed;
};

const char* champion_game_options(void) { return GAME_OPTIONS; }

static bool is_own_game(const evomcts_game* game) {
  if (game == NULL || game->players != GAME_PLAYERS || (game->guess != NULL) != GAME_HIDES)
    return false;
#if WITH_CPP_GAME
  if (game->abi < 2 || game->features == NULL) return false;
#endif
  return strcmp(game->name, GAME_NAME) == 0 && game->rows == GAME_ROWS &&
         game->columns == GAME_COLUMNS && game->kinds == GAME_KINDS &&
         game->numbers == GAME_NUMBERS;
}

champion* champion_create(const evomcts_game* game, size_t bytes, uint64_t seed) {
  Memory memory = {NULL, false};
  if (!is_own_game(game)) return NULL;
  champion* self = TAKE(&memory, 1, champion);
  Search* search = TAKE(&memory, 1, Search);
  if (!memory.failed) {
    set_up(search, &memory, game, bytes);
    search->random = seeded(mix(seeded(seed).state) ^ RANDOM_STREAM);
    self->search = search;
    self->next_level = self->level = TopLevel;
    self->moves = TAKE(&memory, game->max_moves, champion_move);
    self->keyed = TAKE(&memory, game->max_moves, Keyed);
    self->memory = memory.last;
  }
  if (!memory.failed) return self;
  release(memory.last, game);
  return NULL;
}

void champion_destroy(champion* self) {
  if (self != NULL) release(self->memory, self->search->root.game);
}

void champion_set_level(champion* self, int level) {
  self->next_level = level < 1 ? 1 : level > TopLevel ? +TopLevel : level;
}

void champion_begin(champion* self, const void* state) {
  Position* root = &self->search->root;
  self->level = self->next_level;
  self->simulations = 0;
  prepare(self->search, state, self->level == TopLevel && !GAME_HIDES);
  copy_state(root, state);
  find_mover(root);
#if WITH_SETS
  /* From here on the player has nothing of what its seat cannot know. */
  if (GAME_HIDES && !root->chance && count_moves(root) > 0) guess(root, 0);
#endif
  count_moves(root);
}

int champion_think(champion* self, int simulations) {
  Search* search = self->search;
  if (search->root.chance || search->root.count <= 0) return 0;
  bool helps = search->root.count > 1;
  if (self->level < TopLevel) {
    const int left = kLevels[self->level - 1].simulations - self->simulations;
    if (simulations <= 0 || left == 0) return helps && left > 0;
    if (self->simulations == 0) self->luck = uniform(&search->random);
    helps = helps && simulations < left;
    if (simulations > left) simulations = left;
    self->simulations += simulations;
  }
  return (simulations <= 0 || search_on(search, simulations)) && helps;
}

/* Appraises the moves into self->moves, and gives the search's choice. */
static champion_move judge(const champion* self, uint32_t* count) {
  champion_move best = {0, 0, 0.5};
  *count = 0;
  if (self->search->root.chance || self->search->root.count <= 0) return best;
  best.move = best_move(self->search);
  *count = appraise(self->search, self->moves);
  for (uint32_t i = 0; i < *count; i++) {
    if (self->moves[i].move == best.move) best = self->moves[i];
  }
  return best;
}

uint32_t champion_best(const champion* self) {
  uint32_t judged = 0;
  const uint32_t best = judge(self, &judged).move;
  if (self->level == TopLevel) return best;
  const Level level = kLevels[self->level - 1];
  champion_move moves[MOST_CHOICES];
  const int count = champion_ranking(self, moves, level.choices);
  if (count == 0 || moves[0].move != best) return best;
  return waver(moves, count, level.temperature, self->luck);
}

double champion_estimate(const champion* self) {
  const Position* root = &self->search->root;
  uint32_t count = 0;
#if WITH_SETS
  if (root->count == 0) return root->game->result(root->state, root->side);
#else
  if (root->count == 0) return 0.5 + 0.5 * result_for(root, root->side);
#endif
  return judge(self, &count).value;
}

int champion_ranking(const champion* self, champion_move* moves, int most) {
  uint32_t count = 0;
  int written = 0;
  const champion_move best = judge(self, &count);
  for (uint32_t i = 0; i < count; i++) {
    const champion_move move = self->moves[i];
#if WITH_ALPHA_BETA
    const double key = move.value;
#else
    /* A value is at most 1, so it only breaks ties. A proven loss may have had many visits. */
    const double key = move.value > 0 ? 2 * move.visits + move.value : 0;
#endif
    self->keyed[i] = keyed(move.move == best.move ? INFINITY : key, ~i, i);
  }
  sort(self->keyed, count);
  for (; written < most && (uint32_t)written < count; written++) {
    moves[written] = self->moves[self->keyed[written].item];
  }
  return written;
}
