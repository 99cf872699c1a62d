/* An exported champion plays one game against itself, and prints the codes of the moves. */
#include <stdio.h>
#include <stdlib.h>

#include "player.h"

int main(void) {
  const evomcts_game* game = evomcts_open_game(champion_game_options());
  champion* player = champion_create(game, 1 << 20, 1);
  if (player == NULL) return 1;
  void* state = calloc(1, game->state_size);
  uint32_t* moves = calloc(game->max_moves, sizeof *moves);
  uint32_t luck = 1;
  game->start(game, state);
  for (int count = 0; (count = game->moves(state, moves)) > 0;) {
    luck = 69069 * luck + 1;
    uint32_t move = moves[(luck >> 16) % count];
    if (game->to_move(state) != EVOMCTS_CHANCE) {
      champion_begin(player, state);
      champion_think(player, 60);
      move = champion_best(player);
    }
    printf("%u ", (unsigned)move);
    game->play(state, move);
  }
  champion_destroy(player);
  free(moves);
  free(state);
  return 0;
}
