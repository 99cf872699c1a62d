/* Prints the best mean result of a small game for one side, that of an exported champion, and that
 * of random moves, the last two with the half widths of their 95% intervals. A player's result in a
 * game is the best less what each of its moves gave away, which leaves out most of the luck.
 *
 *   best_result GAMES SIMULATIONS */
#include <math.h>

#include "judge.h"

enum { SlotBits = 25, Slots = 1 << SlotBits };

typedef struct {
  uint64_t key;
  double best;
} Slot;

static Slot* slots;
static int slots_taken;

static Slot* slot_of(const State* state, uint64_t* key) {
  *key = 1;
  for (size_t i = 0; i < game->state_size; i++)
    *key = (*key ^ *key >> 29 ^ state->bytes[i]) * 0x9E3779B97F4A7C15U + 1;
  uint64_t at = *key >> (64 - SlotBits);
  while (slots[at].key != 0 && slots[at].key != *key) at = (at + 1) % Slots;
  return &slots[at];
}

static double best_in(State state) {
  uint64_t key = 0;
  const Moves moves = moves_in(&state);
  if (moves.count == 0) return game->result(&state, 0);
  const Slot* known = slot_of(&state, &key);
  if (known->key != 0) return known->best;
  double best = 0;
  for (int i = 0; i < moves.count; i++) {
    const double worth = best_in(after(state, moves.codes[i]));
    best = game->to_move(&state) == EVOMCTS_CHANCE ? best + chance_of(&state, &moves, i) * worth
                                                   : fmax(best, worth);
  }
  if (++slots_taken == Slots) abort();
  *slot_of(&state, &key) = (Slot){key, best};
  return best;
}

/* Without a player the moves are random. */
static double loss_in_game(State state, champion* player, int simulations, uint64_t* luck) {
  double loss = 0;
  for (Moves moves = moves_in(&state); moves.count > 0; moves = moves_in(&state)) {
    if (game->to_move(&state) == EVOMCTS_CHANCE) {
      state = after(state, drawn_outcome(&state, &moves, luck));
      continue;
    }
    loss += best_in(state);
    state = after(state, player != NULL ? choice_of(player, &state, simulations)
                                        : moves.codes[(int)(uniform(luck) * moves.count)]);
    loss -= best_in(state);
  }
  return loss;
}

static void judge(State start, champion* player, int games, int simulations) {
  uint64_t luck = 1;
  double mean = 0, square = 0;
  for (int i = 0; i < games; i++) {
    const double loss = loss_in_game(start, player, simulations, &luck);
    mean += loss / games;
    square += loss * loss / games;
  }
  printf("%.5f %.5f\n", best_in(start) - mean, 1.96 * sqrt(fmax(0, square - mean * mean) / games));
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const State start = first_state();
  champion* player = champion_create(game, 1 << 24, 1);
  slots = calloc(Slots, sizeof *slots);
  printf("%.5f\n", best_in(start));
  judge(start, player, atoi(argv[1]), atoi(argv[2]));
  judge(start, NULL, atoi(argv[1]), 0);
  champion_destroy(player);
  return 0;
}
