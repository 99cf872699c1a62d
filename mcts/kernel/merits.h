/* ---- The perceptron that rates moves where hands are hidden ---- */
#pragma once

#include "perceptron.h"

/* A move has a few traits: each byte of its code, a hash of a code that has several, and its two
 * cells. Each trait is an output of the policy. The move also gets its own copy of the second
 * layer, to which its traits add rows, and so do the cells in sight of it. Those rows are the same
 * all over the board, so that "a higher card of this suit is out" is learnt once for all cards. */
enum { ByteTraits = 4 * 256, CodeTraits = ByteTraits + 1024, MostTraits = 7 };

/* A cell sees itself and along its row and column. The nearest cells count once more, by their
 * distance. */
enum { Nearest = 2, Farthest = 16, Sights = 1 + 4 * (1 + Nearest) };
enum { MostRowsOfAMove = MostTraits + 2 * (1 + 4 * (Nearest + Farthest)) };

/* The policy's outputs are the one that reads a move's own layer, the traits' outputs, the traits'
 * rows, and for both ends of a move the rows of each kind in each sight. */
enum { OutputOfAMove, FirstTrait };

typedef struct {
  int rows, columns, kinds;
} Board;

static inline int trait_count(Board board) { return CodeTraits + 2 * board.rows * board.columns; }

static inline int first_sight(Board board) { return FirstTrait + 2 * trait_count(board); }

/* What a move's merit is made of. The rows of its traits come first. */
typedef struct {
  int traits, count;
  int rows[MostRowsOfAMove];
} MoveRows;

/* So many cells on from this one, by that stride. The first row is that of their direction. */
static inline int* add_line(const uint8_t* cell, int stride, int length, int first, int kinds,
                            int* rows) {
  for (int far = 1; far <= length && far <= Farthest; far++) {
    cell += stride;
    const int row = first + (*cell < kinds ? *cell : kinds - 1);
    *rows++ = row;
    if (far <= Nearest) *rows++ = row + far * kinds;
  }
  return rows;
}

static inline int* add_sights(Board board, const uint8_t* cells, int at, int first, int* rows) {
  const int row = at / board.columns, column = at % board.columns, kinds = board.kinds;
  const int strides[4] = {-1, 1, -board.columns, board.columns};
  const int lengths[4] = {column, board.columns - 1 - column, row, board.rows - 1 - row};
  *rows++ = first + (cells[at] < kinds ? cells[at] : kinds - 1);
  first += kinds;
  for (int way = 0; way < 4; way++, first += (1 + Nearest) * kinds) {
    rows = add_line(cells + at, strides[way], lengths[way], first, kinds, rows);
  }
  return rows;
}

/* `cells` are the mover's view. A move that names no cell is taken to mean that of its code. */
static inline void find_rows(Located move, Board board, const uint8_t* cells, MoveRows* found) {
  const int size = board.rows * board.columns, first = FirstTrait + trait_count(board);
  if (move.from < 0 && move.to < 0 && move.move < (uint32_t)size) move.to = (int)move.move;
  int* rows = found->rows;
  if (move.to < 0 || move.move != (uint32_t)move.to) {
    *rows++ = first + (int)(move.move & 255);
    for (uint32_t left = move.move >> 8, byte = 1; left != 0; left >>= 8, byte++) {
      *rows++ = first + (int)(256 * byte + (left & 255));
    }
    if (move.move > 255) *rows++ = first + ByteTraits + (int)(mix(move.move) % 1024);
  }
  if (move.to >= 0) *rows++ = first + CodeTraits + move.to;
  if (move.from >= 0) *rows++ = first + CodeTraits + size + move.from;
  found->traits = (int)(rows - found->rows);
  const int sights = first_sight(board);
  if (move.to >= 0) rows = add_sights(board, cells, move.to, sights, rows);
  if (move.from >= 0) {
    rows = add_sights(board, cells, move.from, sights + Sights * board.kinds, rows);
  }
  found->count = (int)(rows - found->rows);
}

/* The policy sees only what the side to move does. */
static inline void perceive_for_policy(const Valuer* valuer, const Position* position,
                                       uint32_t moves) {
  View* view = &valuer->policy_views[index_of(mover_of(position))];
  observe_position(&valuer->network.game, &view->seen, position, mover_of(position));
  perceive(valuer, ForPolicy, view, compare_view(valuer, view, moves));
}

/* After that: how good the move is, on the scale of a value. Only differences mean anything. */
static inline float deep_merit(const Valuer* valuer, const Position* position, uint32_t move) {
  const Network* network = &valuer->network;
  const Board board = {network->program.rows, network->program.columns, network->game.kinds};
  MoveRows found;
  find_rows(locate(position, move), board,
            valuer->policy_views[index_of(mover_of(position))].seen.cells, &found);
  const int16_t* outputs = weights_of_output(network, ForPolicy, OutputOfAMove);
  int64_t sum = apply_to_move(valuer->neurons, outputs, found.rows, found.count);
  for (int i = 0; i < found.traits; i++) {
    sum += output_of(valuer, ForPolicy, found.rows[i] - trait_count(board));
  }
  return (float)sum / (float)(NeuronUnit * NeuronUnit);
}

/* The first of the best, among all the moves of a player's position. */
static inline uint32_t likeliest_move(const Valuer* valuer, const Position* position,
                                      const uint32_t* moves, uint32_t count) {
  if (count == 1) return moves[0];
  perceive_for_policy(valuer, position, count);
  uint64_t best = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint64_t key = (uint64_t)order_of(deep_merit(valuer, position, moves[i])) << 32 | ~i;
    best = key > best ? key : best;
  }
  return moves[~(uint32_t)best];
}
