/* @about */
#include "player.h"

#include "../standard.h"

/* It plays evomcts's own moves only if each operation is rounded by itself. So do not build it with
 * -ffast-math, for the x87, or with Clang's -ffp-contract=fast for arm64, which no pragma stops. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#elif defined(_MSC_VER) && !defined(__clang__)
#pragma fp_contract(off)
#else
#pragma STDC FP_CONTRACT OFF
#endif
#if defined(__clang__) && defined(__FMA__) && __clang_major__ >= 12
/* Clang's -ffp-contract=fast overrides the pragma above, but on x86 not this one. */
#pragma clang fp exceptions(maytrap)
#endif

#include "../levels.h"
#include "deepening.h"
#include "tables.h"
#include "tree_search.h"

/* ---- The interface ---- */

/* What thinking changes, even where the interface takes a const champion. */
typedef struct {
  Host host;
  Scratch scratch;
  Random random, chance;
  TreeSearch tree;
  Deepening deepening;
} Engine;

struct champion {
  Memory memory;
  Engine* engine;
  /* All that it has made. The first is the one to think about, which has so many moves. */
  Position* positions;
  uint32_t position_count, move_count;
  bool begun;
  /* For the next position, and for this one. */
  Leeway next_leeway, leeway;
  /* Below the top level, the simulations that are left. */
  int simulations;
  /* What decides the choice, or below 0 until it has been drawn. */
  double luck;
  uint32_t outcome;
  /* Room for the moves of any position. */
  Appraisal* moves;
};

const char* champion_game_options(void) { return GAME_OPTIONS; }

static bool is_own_game(const evomcts_game* game) {
  if (game == NULL || (CPP_GAME && (game->abi < 2 || game->features == NULL))) return false;
  return game->players == kSettings.players && (game->guess != NULL) == kSettings.hidden &&
         strcmp(game->name, GAME_NAME) == 0 && game->rows == GAME_ROWS &&
         game->columns == GAME_COLUMNS && game->kinds == GAME_KINDS &&
         game->numbers == GAME_NUMBERS;
}

static void make_positions(champion* self, uint32_t count) {
  Host* host = &self->engine->host;
  self->positions = host->spare = TAKE(&self->memory, count, Position);
  while (!self->memory.failed && self->position_count < count) {
    Position* position = &self->positions[self->position_count];
    position->host = host;
    position->state = take_zeroed(&self->memory, 1, host->game->state_size);
    if (position->state == NULL) return;
    host->game->start(host->game, position->state);
    self->position_count++;
  }
}

static void set_up(champion* self, const evomcts_game* game, size_t bytes) {
  const uint32_t moves = (uint32_t)game->max_moves;
  Memory* memory = &self->memory;
  Host* host = &self->engine->host;
  Scratch* scratch = &self->engine->scratch;
  TreeSearch* tree = &self->engine->tree;
  AlphaBeta* deepening = &self->engine->deepening.search;
  host->game = game;
  host->moves = TAKE(memory, moves, uint32_t);
  for (int n = 1; n < KnownLogs; n++) host->logs[n] = portable_log(n);
  scratch->host = host;
  scratch->memory = memory;
  (void)RESERVE(memory, scratch->list.moves, scratch->list.room, moves);
  (void)RESERVE(memory, scratch->replies.moves, scratch->replies.room, moves);
  room_to_sort(scratch, moves);
  self->moves = TAKE(memory, moves, Appraisal);
  tree->search.scratch = deepening->scratch = scratch;
  tree->search.random = &self->engine->random;
  tree->search.valuer = deepening->valuer = kSettings.has_value ? unpack_value(memory) : NULL;
  if (kSettings.alpha_beta) {
    set_up_deepening(deepening, bytes);
  } else {
    set_up_tree(tree, bytes);
  }
  /* The root, the formula's, the leaf and the two of the scratch come on top. */
  make_positions(self,
                 5 + (kSettings.alpha_beta ? deepening->frame_room : (uint32_t)FarthestReuse));
  if (memory->failed) return;
  tree->search.root = deepening->root = new_position(host);
  host->after = new_position(host);
  tree->descent.leaf = new_position(host);
  memory->sealed = true;
}

champion* champion_create(const evomcts_game* game, size_t bytes, uint64_t seed) {
  Memory memory = {NULL, false, false};
  champion* self = is_own_game(game) ? TAKE(&memory, 1, champion) : NULL;
  if (self == NULL) return NULL;
  self->engine = TAKE(&memory, 1, Engine);
  self->memory = memory;
  self->next_leeway.level = self->leeway.level = TopLevel;
  self->luck = -1;
  if (!memory.failed) {
    self->engine->random = seeded(mix(seeded(seed).state) ^ RANDOM_STREAM);
    self->engine->chance = seeded(mix(seeded(seed).state) ^ CHANCE_STREAM);
    set_up(self, game, bytes);
  }
  if (!self->memory.failed) return self;
  champion_destroy(self);
  return NULL;
}

void champion_destroy(champion* self) {
  if (self == NULL) return;
  for (uint32_t i = 0; i < self->position_count; i++) {
    const evomcts_game* game = self->engine->host.game;
    if (game->destroy != NULL) game->destroy(self->positions[i].state);
  }
  if (self->engine != NULL) release_tree(&self->engine->tree.tree);
  release_memory(self->memory);
}

void champion_set_level(champion* self, int level) {
  self->next_leeway.level = level < 1 ? 1 : level > TopLevel ? +TopLevel : level;
}

void champion_set_variety(champion* self, double variety, int plies) {
  self->next_leeway.variety = variety > 0 ? variety_after(variety, plies) : 0;
}

void champion_begin(champion* self, const void* state) {
  Position* root = self->positions;
  self->leeway = self->next_leeway;
  self->simulations = simulations_at(self->leeway.level, &kSettings);
  self->luck = -1;
  self->begun = true;
  self->engine->deepening.started = false;
  if (!kSettings.alpha_beta) {
    begin_tree(&self->engine->tree, state, self->leeway.level == TopLevel && !kSettings.hidden);
  }
  copy_state(root, state);
  find_mover(root);
  /* From here on the player has nothing of what its seat cannot know. */
  if (kSettings.hidden && !root->chance && count_moves(root) > 0) guess(root, root->side, 0);
  self->move_count = count_moves(root);
  self->outcome = root->chance ? draw_move(root, &self->engine->chance).move : 0;
}

static bool has_choice(const champion* self) {
  return self->move_count > 0 && !self->positions->chance;
}

int champion_think(champion* self, int simulations) {
  Engine* engine = self->engine;
  if (!has_choice(self)) return 0;
  bool helps = self->move_count > 1;
  if (self->leeway.level < TopLevel) {
    helps = helps && simulations < self->simulations && self->simulations > 0;
    if (simulations > self->simulations) simulations = self->simulations;
    if (simulations > 0) self->simulations -= simulations;
  }
  if (simulations <= 0) return helps;
  if (may_stray(self->leeway) && self->luck < 0) self->luck = uniform(&engine->random);
  engine->deepening.exact = self->leeway.variety > 0 ? +VariedMoves : 1;
  return (kSettings.alpha_beta ? search_deeper(&engine->deepening, &engine->random, simulations)
                               : search_tree(&engine->tree, simulations)) &&
         helps;
}

/* Appraises the moves into self->moves, and gives the search's choice. */
static Appraisal judge(const champion* self, uint32_t* count) {
  Appraisal best = {self->outcome, 0, 0.5};
  *count = 0;
  if (!has_choice(self)) return best;
  if (kSettings.alpha_beta) {
    *count = appraise_depth(&self->engine->deepening, !may_stray(self->leeway), self->moves);
    best.move = *count > 0 ? self->moves->move : move_at(self->positions, 0);
  } else {
    *count = appraise_tree(&self->engine->tree.tree, self->moves);
    best.move = best_move(&self->engine->tree.search);
  }
  for (uint32_t i = 0; i < *count; i++) {
    if (self->moves[i].move == best.move) best = self->moves[i];
  }
  return best;
}

uint32_t champion_best(const champion* self) {
  uint32_t count = 0;
  const uint32_t best = judge(self, &count).move;
  if (self->luck < 0) return best;
  return stray(self->leeway, kSettings.alpha_beta, self->moves, count, best, self->luck);
}

double champion_estimate(const champion* self) {
  const Position* root = self->positions;
  uint32_t count = 0;
  if (!self->begun || self->move_count > 0) return judge(self, &count).value;
  return is_duel(&kSettings) ? 0.5 + 0.5 * outcome_for(root, root->side)
                             : result_for_seat(root, root->side);
}

int champion_ranking(const champion* self, champion_move* moves, int most) {
  uint32_t count = 0;
  int written = 0;
  const uint32_t best = judge(self, &count).move;
  Keyed* order = self->engine->scratch.keyed;
  rank_appraisals(self->moves, count, best, !kSettings.alpha_beta, order);
  for (; written < most && count > 0; count--) {
    const Appraisal move = self->moves[order++->item];
    const champion_move told = {move.move, move.visits, move.value};
    moves[written++] = told;
  }
  return written;
}
