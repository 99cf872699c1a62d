/* ---- Positions, through the game's C interface ---- */
#pragma once

#include "constants.h"
#include "evomcts_game.h"
#include "formula.h"
#include "library.h"

typedef unsigned Side;
static inline int index_of(Side side) { return (int)side; }

/* A C game needs none to be observed. */
typedef void Description;

typedef struct Host Host;

typedef struct {
  Host* host;
  void* state;
  /* While chance is to move, this is the side that is expected to move after it. */
  Side side;
  bool chance;
  /* Since the root, since a state does not tell how long its game has been. */
  int plies;
} Position;

enum { KnownLogs = 2048 };

struct Host {
  const evomcts_game* game;
  /* Made in advance, and not yet handed out. */
  Position* spare;
  /* The moves of the position that was last asked for them, unless it has changed since. */
  const Position* listed;
  uint32_t *moves, count;
  /* What a formula looks at. */
  Position* after;
  float inputs[InputCount + 1], numbers[GAME_NUMBERS + 64];
  uint8_t cells[GAME_CELLS + 1];
  uint64_t planes[64];
  double logs[KnownLogs];
};

static inline Position* new_position(Host* host) { return host->spare++; }

static inline double visits_log(const Host* host, double visits) {
  return visits < (double)KnownLogs ? host->logs[(int)visits] : portable_log(visits);
}

static inline float visits_root_log(const Host* host, double visits) {
  return sqrtf((float)visits_log(host, visits));
}

static inline bool is_at_limit(const Position* position) {
  return kSettings.max_plies > 0 && position->plies >= kSettings.max_plies;
}

/* 0 when the game is over. It leaves them in the host's list. */
static inline uint32_t count_moves(const Position* position) {
  Host* host = position->host;
  if (host->listed != position) {
    host->count = (uint32_t)host->game->moves(position->state, host->moves);
  }
  host->listed = position;
  return is_at_limit(position) ? 0 : host->count;
}

/* Counts the moves, and writes them if there is room. */
static inline uint32_t list_moves(const Position* position, uint32_t* moves, uint32_t room) {
  const uint32_t count = count_moves(position);
  if (count <= room) memcpy(moves, position->host->moves, count * sizeof *moves);
  return count;
}

static inline uint32_t move_at(const Position* position, uint32_t index) {
  count_moves(position);
  return position->host->moves[index];
}

static inline void forget_moves(const Position* position) {
  if (position->host->listed == position) position->host->listed = NULL;
}

static inline Side mover_of(const Position* position) { return position->side; }

static inline bool is_chance(const Position* position) { return position->chance; }

static inline void copy_state(Position* position, const void* state) {
  const evomcts_game* game = position->host->game;
  if (game->copy != NULL) {
    game->copy(position->state, state);
  } else {
    memcpy(position->state, state, game->state_size);
  }
  forget_moves(position);
}

static inline void assign(Position* to, const Position* from) {
  copy_state(to, from->state);
  to->side = from->side;
  to->chance = from->chance;
  to->plies = from->plies;
}

static inline void find_mover(Position* position) {
  const evomcts_game* game = position->host->game;
  const int mover = game->to_move(position->state);
  if (mover >= 0 && mover < kSettings.players) {
    position->side = (Side)mover;
    position->chance = false;
    return;
  }
  if (CPP_GAME || (game->abi >= 3 && game->next_player != NULL)) {
    position->side = (Side)game->next_player(position->state);
  } else if (!position->chance) {
    position->side = (position->side + 1) % kSettings.players;
  }
  /* A finished game may name anyone. */
  position->chance = count_moves(position) > 0;
}

static inline void play(Position* position, uint32_t move) {
  position->host->game->play(position->state, move);
  position->plies++;
  forget_moves(position);
  find_mover(position);
}

/* Replaces all that this side cannot know. */
static inline void guess(Position* position, Side side, uint64_t seed) {
  position->host->game->guess(position->state, index_of(side), seed);
  forget_moves(position);
}

/* Of a finished game: from 0 to 1. */
static inline float result_for_seat(const Position* position, Side side) {
  if (is_at_limit(position) && !kSettings.one_side) {
    count_moves(position);
    if (position->host->count > 0) return 1 / (float)kSettings.players;
  }
  return position->host->game->result(position->state, index_of(side));
}

/* The same from -1 to 1, in a game for two or for one side. Two results that do not add up to 1
 * tell only who has won. */
static inline float outcome_for(const Position* position, Side side) {
  const float own = result_for_seat(position, side);
  if (kSettings.one_side) return 2 * own - 1;
  const float other = result_for_seat(position, 1 - side);
  if (!kSettings.by_winner && fabsf(own + other - 1) < 1e-4F) return own - other;
  return (float)((own > other) - (own < other));
}

static inline uint32_t weight_of(const Position* position, uint32_t outcome) {
  const evomcts_game* game = position->host->game;
  return game->weight != NULL ? game->weight(position->state, outcome) : 1;
}

/* A random move, with its index and the number of moves; that number is 0 at the game's end. */
typedef struct {
  uint32_t count, index, move;
} Pick;

/* Uniform, or by weight when chance is to move. */
static inline Pick draw_move(const Position* position, Random* random) {
  const uint32_t* moves = position->host->moves;
  Pick pick = {count_moves(position), 0, 0};
  if (pick.count == 0) return pick;
  if (position->chance && position->host->game->weight != NULL) {
    uint32_t total = 0;
    for (uint32_t i = 0; i < pick.count; i++) total += weight_of(position, moves[i]);
    uint32_t ticket = below(random, total), weight = weight_of(position, moves[0]);
    for (; ticket >= weight; weight = weight_of(position, moves[++pick.index])) ticket -= weight;
  } else {
    pick.index = below(random, pick.count);
  }
  pick.move = moves[pick.index];
  return pick;
}

static inline Located locate(const Position* position, uint32_t move) {
  const evomcts_game* game = position->host->game;
  int from = EVOMCTS_NO_CELL, to = EVOMCTS_NO_CELL;
  if (game->move_cells != NULL) game->move_cells(position->state, move, &from, &to);
  /* A faulty game must not lead outside a table. */
  const Located located = {move, from < GAME_CELLS ? from : -1, to < GAME_CELLS ? to : -1};
  return located;
}

/* The C interface gives no order in which to try moves. */
static inline uint32_t nth_to_try(const Position* position, uint32_t n, uint32_t first) {
  (void)position, (void)n, (void)first;
  return UINT32_MAX;
}

static inline bool has_priority(const Position* position, uint32_t move) {
  (void)move;
  return CPP_GAME && position->host->game->priority != NULL;
}

static inline int priority_of(const Position* position, uint32_t move) {
  return has_priority(position, move) ? position->host->game->priority(position->state, move) : 0;
}

/* Over the best of the others. */
static inline float score_lead(const Position* position, Side side, int players) {
  const evomcts_game* game = position->host->game;
  float best = 0;
  if (game->score == NULL) return 0;
  for (int steps = 1; steps < players; steps++) {
    const float other = game->score(position->state, (index_of(side) + steps) % players);
    best = other > best ? other : best;
  }
  return game->score(position->state, index_of(side)) - best;
}

static inline void observe(const Position* position, const Description* description, Side side,
                           uint8_t* cells, float* numbers) {
  (void)description;
  position->host->game->observe(position->state, index_of(side), cells, numbers);
}

static inline Sight sight_of(Host* host, const Position* position, Side side) {
  const Sight sight = {host->cells, host->numbers, GAME_CELLS, GAME_NUMBERS};
  observe(position, NULL, side, host->cells, host->numbers);
  return sight;
}
