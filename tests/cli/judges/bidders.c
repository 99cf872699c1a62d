/* Prints an exported champion's score in Goofspiel against a bidder of the prize, and against a
 * bidder of one more, who gives its lowest card for the highest prize. Each comes with the half
 * width of its 95% interval, and the milliseconds that the champion took for a move.
 *
 *   bidders GAMES SIMULATIONS */
#include <math.h>
#include <time.h>

#include "judge.h"

/* The codes of bids and prizes are their cards. */
static double play_bidder(State state, champion* player, int seat, int more, int simulations,
                          uint64_t* luck) {
  uint32_t prize = 0;
  for (Moves moves = moves_in(&state); moves.count > 0; moves = moves_in(&state)) {
    if (game->to_move(&state) == EVOMCTS_CHANCE) {
      state = after(state, prize = drawn_outcome(&state, &moves, luck));
    } else if (game->to_move(&state) == seat) {
      state = after(state, choice_of(player, &state, simulations));
    } else {
      state = after(state, (prize + more - 1) % game->max_moves + 1);
    }
  }
  return game->result(&state, seat);
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const State start = first_state();
  const int games = atoi(argv[1]);
  champion* player = champion_create(game, 1 << 24, 1);
  uint64_t luck = 1;
  for (int more = 0; more < 2; more++) {
    const clock_t began = clock();
    double mean = 0, square = 0;
    for (int i = 0; i < games; i++) {
      const double result = play_bidder(start, player, i % 2, more, atoi(argv[2]), &luck);
      mean += result / games;
      square += result * result / games;
    }
    printf("%.3f %.3f %.3f\n", mean, 1.96 * sqrt((square - mean * mean) / games),
           1e3 * (double)(clock() - began) / CLOCKS_PER_SEC / games / game->max_moves);
  }
  champion_destroy(player);
  return 0;
}
