/* Players paint cells, which are worth 1 to 7, and the most points after so many plies win. Options
 * give it any size: side, moves, plies, players and numbers. With crash=N, hang=N or wrong=N, one
 * game in N ends in that fault, and play() uses so many megabytes of stack as stack=N says. */
#include <evomcts/evomcts_game.h>
#include <stdlib.h>
#include <string.h>

static int side, width, plies, players, numbers, crash, hang, wrong, stack;

typedef struct {
  uint32_t hash;
  int ply, points[8];
  uint8_t board[];
} State;

static int meets(const State* s, int odds) {
  return odds > 0 && s->ply == plies && (s->hash >> 8) % odds == 0;
}

static void start(const evomcts_game* game, void* state) {
  (void)game;
  (void)state;
}

static int to_move(const void* state) { return ((const State*)state)->ply % players; }

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->ply == plies) return 0;
  for (int i = 0; i < width; i++) moves[i] = 13 * s->ply + i;
  return width;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  volatile char deep[1 + (stack << 20)];
  for (size_t i = 0; i < sizeof deep; i += 1 << 16) deep[i] = 0;
  const int cell = move % (side * side), player = s->ply++ % players, worth = 1 + cell % 7;
  if (s->board[cell] != 0) s->points[s->board[cell] - 1] -= worth;
  s->board[cell] = 1 + player;
  s->points[player] += worth;
  s->hash = (s->hash ^ s->hash >> 15 ^ move) * 0x9e3779b1;
  if (meets(s, crash)) abort();
  while (meets(s, hang)) deep[0] = 0;
}

static float result(const void* state, int player) {
  const State* s = state;
  int winners = 0;
  if (meets(s, wrong)) return -1;
  for (int other = 0; other < players; other++) {
    if (s->points[other] > s->points[player]) return 0;
    winners += s->points[other] == s->points[player];
  }
  return 1.0F / winners;
}

static void observe(const void* state, int player, uint8_t* cells, float* amounts) {
  const State* s = state;
  for (int cell = 0; cell < side * side; cell++)
    cells[cell] = s->board[cell] == 0 ? 0 : 1 + (s->board[cell] - 1 + players - player) % players;
  for (int i = 0; i < numbers; i++) amounts[i] = i > 0 ? s->ply % (1 + i) : plies - s->ply;
}

static int option(const char* options, const char* key, int usual) {
  const char* found = strstr(options, key);
  return found != NULL ? (int)strtol(found + strlen(key), NULL, 10) : usual;
}

const evomcts_game* evomcts_open_game(const char* options) {
  static evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                              .name = "paint",
                              .start = start,
                              .to_move = to_move,
                              .moves = list_moves,
                              .play = play,
                              .result = result,
                              .observe = observe};
  game.rows = game.columns = side = option(options, "side=", 4);
  game.max_moves = width = option(options, "moves=", 5);
  game.players = players = option(options, "players=", 2);
  game.numbers = numbers = option(options, "numbers=", 1);
  game.kinds = players + 1;
  game.state_size = sizeof(State) + (size_t)side * side;
  plies = option(options, "plies=", 12);
  crash = option(options, "crash=", 0);
  hang = option(options, "hang=", 0);
  wrong = option(options, "wrong=", 0);
  stack = option(options, "stack=", 0);
  return &game;
}
