/* Prints, for each seat of a small game for two, the mean result of the best response to an
 * exported champion in the other seat. The champion's odds in each state are its frequencies over
 * the seeds.
 *
 *   best_response SEEDS MOVES_FOR_A_SEED SIMULATIONS */
#include "judge.h"

enum { MostStates = 64, MostCells = 64, MostNumbers = 16 };

typedef struct {
  uint8_t cells[MostCells];
  float numbers[MostNumbers];
} View;

/* The states in which the responder may be, each with how likely chance and the champion make it.
 */
typedef struct {
  State states[MostStates];
  double odds[MostStates];
  int count;
} Belief;

static int seeds, draws, simulations, responder;

static void add_frequencies(const State* state, const Moves* moves, double* shares) {
  for (int seed = 0; seed < seeds; seed++) {
    champion* player = champion_create(game, 1 << 16, seed);
    for (int draw = 0; draw < draws; draw++) {
      const uint32_t move = choice_of(player, state, simulations);
      for (int i = 0; i < moves->count; i++)
        shares[i] += (move == moves->codes[i]) / (1.0 * seeds * draws);
    }
    champion_destroy(player);
  }
}

/* Adds the responder's next turns to the belief. Gives what it earns where the game ends first. */
static double play_on(State state, double odds, Belief* next) {
  const Moves moves = moves_in(&state);
  double earned = 0;
  if (moves.count == 0) return odds * game->result(&state, responder);
  if (game->to_move(&state) == responder) {
    if (next->count == MostStates) abort();
    next->states[next->count] = state;
    next->odds[next->count++] = odds;
    return 0;
  }
  const int is_chance = game->to_move(&state) == EVOMCTS_CHANCE;
  double shares[MostMoves] = {0};
  if (!is_chance) add_frequencies(&state, &moves, shares);
  for (int i = 0; i < moves.count; i++) {
    const double share = is_chance ? chance_of(&state, &moves, i) : shares[i];
    if (share > 0) earned += play_on(after(state, moves.codes[i]), odds * share, next);
  }
  return earned;
}

static int look_alike(const State* one, const State* other) {
  View views[2] = {{{0}, {0}}, {{0}, {0}}};
  game->observe(one, responder, views[0].cells, views[0].numbers);
  game->observe(other, responder, views[1].cells, views[1].numbers);
  return memcmp((char*)&views[0], (char*)&views[1], sizeof(View)) == 0;
}

/* The responder makes one move in all the states that look alike. */
static double best_in(const Belief* belief) {
  double earned = 0;
  for (int first = 0; first < belief->count; first++) {
    const State* seen = &belief->states[first];
    const Moves moves = moves_in(seen);
    double best = 0;
    int earlier = 0;
    while (!look_alike(&belief->states[earlier], seen)) earlier++;
    for (int i = 0; earlier == first && i < moves.count; i++) {
      Belief next = {.count = 0};
      double worth = 0;
      for (int j = first; j < belief->count; j++) {
        if (!look_alike(&belief->states[j], seen)) continue;
        worth += play_on(after(belief->states[j], moves.codes[i]), belief->odds[j], &next);
      }
      worth += best_in(&next);
      best = worth > best ? worth : best;
    }
    earned += best;
  }
  return earned;
}

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const State start = first_state();
  seeds = atoi(argv[1]);
  draws = atoi(argv[2]);
  simulations = atoi(argv[3]);
  for (responder = 0; responder < 2; responder++) {
    Belief belief = {.count = 0};
    const double ended = play_on(start, 1, &belief);
    printf("%.5f\n", ended + best_in(&belief));
  }
  return 0;
}
