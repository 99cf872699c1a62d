/* A game for evomcts, in C99 or any language that can export C functions. */
#ifndef EVOMCTS_GAME_H
#define EVOMCTS_GAME_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  EVOMCTS_GAME_ABI = 1,
  EVOMCTS_CHANCE = -1,
  EVOMCTS_NO_CELL = -1,
  EVOMCTS_NOTATION_SIZE = 32
};

/* Which cells touch. A hex touches (row, column +- 1), (row +- 1, column), (row - 1, column + 1)
 * and (row + 1, column - 1). */
enum { EVOMCTS_SQUARES, EVOMCTS_HEXES };

/* Maps of the board that leave every position's value as it is. They combine. */
enum {
  EVOMCTS_MIRROR_COLUMNS = 1,
  EVOMCTS_MIRROR_ROWS = 2,
  EVOMCTS_TRANSPOSE = 4,
  EVOMCTS_HALF_TURN = 8
};

/* Functions may be called from many threads at once, each on a state of its own. */
typedef struct evomcts_game {
  uint32_t abi;
  const char* name;
  int players;
  /* A state is this many bytes, aligned for any type, and is copied by memcpy unless `copy` is set.
   */
  size_t state_size;
  int max_moves;

  /* What formulas see: a board of cells, or numbers, or both. A cell is row * columns + column,
   * and holds a kind from 0 to kinds - 1, where 0 is empty. */
  int rows, columns, kinds;
  int numbers;

  /* The state comes zeroed. */
  void (*start)(const struct evomcts_game* game, void* state);
  /* A player from 0, or EVOMCTS_CHANCE. Players need not alternate. */
  int (*to_move)(const void* state);
  /* Lists the legal moves, or chance's outcomes, and counts them: 0 when the game is over. */
  int (*moves)(const void* state, uint32_t* moves);
  void (*play)(void* state, uint32_t move);
  /* Of a finished game: from 0 for a loss to 1 for a win. */
  float (*result)(const void* state, int player);
  /* Any state as this player sees it, so that one formula serves every seat. Writes every cell
   * and every number. */
  void (*observe)(const void* state, int player, uint8_t* cells, float* numbers);

  /* All that follows may be left zero. */
  int grid;
  uint32_t symmetries;
  const char* const* kind_names;
  const char* const* number_names;
  /* One word for a legal move; by default its code in decimal. */
  void (*notation)(const void* state, uint32_t move, char* text);
  /* Where a legal move starts and ends on the board that its mover observes, or EVOMCTS_NO_CELL. */
  void (*move_cells)(const void* state, uint32_t move, int* from, int* to);
  /* How likely an outcome of chance is; by default all are alike. */
  uint32_t (*weight)(const void* state, uint32_t outcome);
  /* A plain count of how the player stands, such as its pieces or points; never negative. */
  float (*score)(const void* state, int player);
  /* Replaces what this player cannot know by a random guess that fits all that it does know. */
  void (*guess)(void* state, int player, uint64_t seed);
  /* For states that own memory. `to` is zeroed or holds an earlier state. */
  void (*copy)(void* to, const void* from);
  void (*destroy)(void* state);
  void* context;
} evomcts_game;

/* What the game's file defines. `options` is "key=value,..." or empty. Gives NULL to refuse them.
 */
const evomcts_game* evomcts_open_game(const char* options);

#ifdef __cplusplus
}
#endif
#endif
