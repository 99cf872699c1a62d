/* ---- The learnt value's numbers, and how they are unpacked ---- */
#pragma once

#include "../cell_sets.h"
#include "../value.h"

/* The amount at which each level begins, for one binned feature after another. */
static const float kLevelStarts[] = {
    /* @level_starts */
    0};

/* Each letter holds six bits, counted from '#' and leaving out '?' and the backslash. A compiler
 * reads strings far faster than lists of numbers. */
#define PACKED_WIDTH 120
static const char kPacked[][PACKED_WIDTH + 1] = {
    /* @packed */
    ""};

typedef struct {
  Memory* memory;
  size_t letters;
  uint32_t bits;
  int left;
  /* Of the array that was read last. */
  int count;
} Packed;

static inline uint32_t read_bit(Packed* packed) {
  if (packed->left == 0) {
    const char letter = kPacked[packed->letters / PACKED_WIDTH][packed->letters % PACKED_WIDTH];
    packed->bits = (uint32_t)(letter - '#' - (letter > '?') - (letter > '\\'));
    packed->letters++;
    packed->left = 6;
  }
  return packed->bits >> --packed->left & 1;
}

/* In the exponential Golomb code of this order. */
static inline int32_t read_number(Packed* packed, int order) {
  int length = order;
  uint32_t number = 1;
  while (read_bit(packed) == 0) length++;
  while (length-- > 0) number = number << 1 | read_bit(packed);
  return (int32_t)(number - ((uint32_t)1 << order));
}

/* The numbers 0, 1, 2, 3 stand for 0, -1, 1, -2. */
static inline int32_t read_signed(Packed* packed, int order) {
  const int32_t number = read_number(packed, order);
  return number % 2 == 0 ? number / 2 : -(number / 2) - 1;
}

/* An array of structs of 32-bit numbers, each given by its difference from the struct before. */
static inline void* read_structs(Packed* packed, size_t size) {
  const size_t width = size / sizeof(int32_t), count = packed->count = read_number(packed, 0);
  int32_t* numbers = TAKE(packed->memory, count * width, int32_t);
  for (size_t i = 0; i < count * width; i++) {
    const int32_t difference = read_signed(packed, 0);
    if (numbers != NULL) numbers[i] = difference + (i >= width ? numbers[i - width] : 0);
  }
  return numbers;
}

/* Before each weight comes the number of zeros to skip. */
static inline int16_t* read_weights(Packed* packed) {
  const int32_t count = read_number(packed, 0), order = read_number(packed, 0);
  int16_t* weights = TAKE(packed->memory, count, int16_t);
  for (int32_t at = read_number(packed, 0); at < count; at += 1 + read_number(packed, 0)) {
    const int32_t weight = read_signed(packed, order);
    if (weights != NULL) weights[at] = (int16_t)weight;
  }
  return weights;
}

static inline Program read_program(Packed* packed) {
  Program program;
  program.rows = GAME_ROWS;
  program.columns = GAME_COLUMNS;
  program.kinds = GAME_KINDS > 0 ? GAME_KINDS : 1;
  program.words = SetWords;
  program.hexes = GAME_HEXES;
  program.number_count = read_number(packed, 0);
  program.instructions = (Instruction*)read_structs(packed, sizeof(Instruction));
  program.instruction_count = packed->count;
  program.summands = (Summand*)read_structs(packed, sizeof(Summand));
  program.summand_count = packed->count;
  program.marks = (int32_t*)read_structs(packed, sizeof(int32_t));
  program.mark_count = packed->count;
  return program;
}

/* Only a search that uses it has one. */
static inline Policy read_policy(Packed* packed, const Observable* game) {
  Policy policy;
  memset(&policy, 0, sizeof policy);
  if (!follows_trail(&kSettings)) return policy;
  policy.game = *game;
  policy.program = read_program(packed);
  policy.ends = read_number(packed, 0);
  policy.other_view = (int32_t*)read_structs(packed, sizeof(int32_t));
  policy.weights = read_weights(packed);
  return policy;
}

/* Of no use if the memory has failed. */
static inline Valuer* unpack_value(Memory* memory) {
  Packed packed = {memory, 0, 0, 0, 0};
  const Observable game = {NULL,
                           GAME_CELLS,
                           GAME_KINDS > 0 ? GAME_KINDS : 1,
                           GAME_NUMBERS,
                           kSettings.players,
                           (uint32_t)read_number(&packed, 0),
                           0,
                           kSettings.one_side};
  Network network;
  network.program = read_program(&packed);
  network.game = game;
  network.game.programs = network.program.number_count;
  network.has_one_value = is_duel(&kSettings) || (kSettings.one_side && !kSettings.hidden);
  network.level_starts = kLevelStarts;
  network.tables = (int32_t*)read_structs(&packed, sizeof(int32_t));
  network.places = packed.count;
  network.fanouts = (Fanout*)read_structs(&packed, sizeof(Fanout));
  network.links = (Link*)read_structs(&packed, sizeof(Link));
  network.bundles = packed.count / Bundle;
  network.binned = (BinnedFeature*)read_structs(&packed, sizeof(BinnedFeature));
  network.binned_features = packed.count;
  const int32_t* bands = (int32_t*)read_structs(&packed, sizeof(int32_t));
  uint8_t* narrow = TAKE(memory, packed.count, uint8_t);
  for (int i = 0; !memory->failed && i < packed.count; i++) narrow[i] = (uint8_t)bands[i];
  network.bands = narrow;
  network.digit_rows = (int32_t*)read_structs(&packed, sizeof(int32_t));
  network.layers = (Layer*)read_structs(&packed, sizeof(Layer));
  network.layer_count = packed.count;
  network.weights = read_weights(&packed);
  network.rows = read_weights(&packed);
  network.perceptrons = (Perceptron*)read_structs(&packed, sizeof(Perceptron));
  network.perceptron_count = packed.count;
  network.secret_features = read_number(&packed, 0);
  network.fold = read_number(&packed, 0);
  network.knots = read_number(&packed, 0);
  network.payoff = read_number(&packed, 0);
  network.book_entries = read_number(&packed, 0);
  network.book = read_weights(&packed);
  network.policy = read_policy(&packed, &game);
  return new_valuer(memory, &network);
}
