/* An exported champion plays itself, and tells what it thinks of each move. At chance it draws
 * an outcome.
 *
 *   cc -O2 -I champion use_player.c breakthrough.c champion/player.c -lm && ./a.out */
#include <stdio.h>
#include <stdlib.h>

#include "player.h"

int main(void) {
  const evomcts_game* game = evomcts_open_game(champion_game_options());
  champion* player = champion_create(game, 64 << 20, 1);
  if (player == NULL) return puts("This champion is for another game.");
  void* state = calloc(1, game->state_size);
  uint32_t* moves = calloc(game->max_moves, sizeof *moves);
  game->start(game, state);
  while (game->moves(state, moves) > 0) {
    char name[EVOMCTS_NOTATION_SIZE];
    champion_begin(player, state);
    champion_think(player, 1000);
    game->notation(state, champion_best(player), name);
    if (game->to_move(state) == EVOMCTS_CHANCE) {
      printf("%s, by chance\n", name);
    } else {
      printf("%s, with chances of %.0f%%\n", name, 100 * champion_estimate(player));
    }
    game->play(state, champion_best(player));
  }
  printf("The first player's result is %g.\n", game->result(state, 0));
  champion_destroy(player);
  free(moves);
  free(state);
  return 0;
}
