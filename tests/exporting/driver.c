/* Follows a game, and prints what an exported player makes of each position of the second side.
 *
 *   driver SEED BYTES LEVEL SIMULATIONS SHOWS_ALL MOVE...
 *
 * With SHOWS_ALL the player is also shown the positions in between. If DISGUISE is set in the
 * environment, it is shown other positions that look the same to it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "player.h"

enum { Step = 7, MostRanked = 512 };

static void advise(champion* player, int simulations) {
  static champion_move ranking[MostRanked];
  for (; simulations > 0; simulations -= Step) {
    champion_think(player, simulations < Step ? simulations : Step);
    champion_best(player);
  }
  const int count = champion_ranking(player, ranking, MostRanked);
  printf("%lu %.17g", (unsigned long)champion_best(player), champion_estimate(player));
  for (int i = 0; i < count; i++) {
    printf(" %lu %.17g %.17g", (unsigned long)ranking[i].move, ranking[i].visits, ranking[i].value);
  }
  printf("\n");
}

static void show(champion* player, const evomcts_game* game, const void* state, int ply) {
  if (getenv("DISGUISE") == NULL) {
    champion_begin(player, state);
    return;
  }
  void* other = memcpy(malloc(game->state_size), state, game->state_size);
  game->guess(other, 1, ply);
  champion_begin(player, other);
  free(other);
}

int main(int argc, char** argv) {
  /* Static, so that a game that is allocated for good is no leak. */
  static const evomcts_game* game;
  game = evomcts_open_game(champion_game_options());
  champion* player = champion_create(game, atoi(argv[2]), atoi(argv[1]));
  if (player == NULL) return puts("refused") < 0;
  void* state = calloc(1, game->state_size);
  game->start(game, state);
  champion_set_level(player, atoi(argv[3]));
  for (int i = 6; i < argc; i++) {
    const int own_turn = game->to_move(state) == 1;
    if (own_turn || atoi(argv[5])) show(player, game, state, i);
    if (own_turn) advise(player, atoi(argv[4]));
    game->play(state, (uint32_t)strtoul(argv[i], NULL, 10));
  }
  champion_destroy(player);
  if (game->destroy != NULL) game->destroy(state);
  free(state);
  return 0;
}
