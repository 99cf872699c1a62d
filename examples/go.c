/* Go on 9x9, with area scoring and a komi of 7.5. Suicide and retaking a simple ko are illegal, and
 * a player never fills its own one-point eye. Two passes in a row end the game, as does the 243rd
 * move, and all stones then count as alive. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Size = 9, Cells = Size * Size, MoveCap = 3 * Cells };
/* A move's code is row * Width + column, or Pass. The spare column keeps the rows apart. */
enum { Width = Size + 1, Pass = Size * Width, NoKo = Pass };
enum { Black, White };
enum { Empty, Own, Enemy };

static const float Komi = 7.5f;

/* A bit for each point, at its move's code. GCC and Clang have this type on 64-bit machines. */
__extension__ typedef unsigned __int128 Points;

typedef struct {
  Points stones[2];
  int turn;
  int ko;     /* The point that the mover may not retake, or NoKo. */
  int passes; /* In a row. */
  int plies;
} State;

#define ROW(r) ((Points)((1 << Size) - 1) << (r) * Width)
static const Points Board =
    ROW(0) | ROW(1) | ROW(2) | ROW(3) | ROW(4) | ROW(5) | ROW(6) | ROW(7) | ROW(8);

static Points point(int code) { return (Points)1 << code; }

static Points lowest(Points p) { return p & -p; }

static int code_of(Points p) {
  return (uint64_t)p ? __builtin_ctzll((uint64_t)p) : 64 + __builtin_ctzll((uint64_t)(p >> 64));
}

static int count(Points p) {
  return __builtin_popcountll((uint64_t)p) + __builtin_popcountll((uint64_t)(p >> 64));
}

static Points beside(Points p) { return (p << 1 | p >> 1 | p << Width | p >> Width) & Board; }

/* The points of `within` that are joined to `seed`. */
static Points flood(Points seed, Points within) {
  for (;;) {
    const Points grown = seed | (beside(seed) & within);
    if (grown == seed) return seed;
    seed = grown;
  }
}

/* The chain of `stones` at `seed` if it touches no point of `empty`, or else nothing. */
static Points smothered(Points seed, Points stones, Points empty) {
  for (;;) {
    const Points around = beside(seed);
    if (around & empty) return 0;
    const Points grown = seed | (around & stones);
    if (grown == seed) return seed;
    seed = grown;
  }
}

/* The enemy chains beside `stone` that have no liberty left. */
static Points captures(Points stone, Points enemy, Points empty) {
  Points taken = 0;
  for (Points next = beside(stone) & enemy; next; next &= next - 1) {
    taken |= smothered(lowest(next), enemy, empty);
  }
  return taken;
}

/* All neighbours are the player's, and the enemy holds at most one diagonal, or none at an edge.
 * Random players who filled such points would kill their own living groups. */
static bool is_eye(Points p, Points own, Points enemy) {
  if (beside(p) & ~own) return false;
  const Points sides = (p << 1 | p >> 1) & Board;
  const Points diagonals = (sides << Width | sides >> Width) & Board;
  return count(diagonals & enemy) + (count(diagonals) < 4) < 2;
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  s->ko = NoKo;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turn;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->passes == 2 || s->plies == MoveCap) return 0;
  const Points own = s->stones[s->turn], enemy = s->stones[1 - s->turn];
  const Points empty = Board & ~(own | enemy);
  /* A point with an empty neighbour is no eye, suicide or ko, so few need a closer look. */
  Points legal = empty & beside(empty);
  for (Points rest = empty & ~legal & ~point(s->ko); rest; rest &= rest - 1) {
    const Points p = lowest(rest);
    if (is_eye(p, own, enemy)) continue;
    if (!smothered(p, own, empty ^ p) || captures(p, enemy, empty ^ p)) legal |= p;
  }
  int n = 0;
  for (uint64_t low = (uint64_t)legal; low; low &= low - 1) moves[n++] = __builtin_ctzll(low);
  for (uint64_t high = legal >> 64; high; high &= high - 1) moves[n++] = 64 + __builtin_ctzll(high);
  moves[n++] = Pass;
  return n;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  Points *own = &s->stones[s->turn], *enemy = &s->stones[1 - s->turn];
  s->turn = 1 - s->turn;
  s->plies++;
  s->ko = NoKo;
  s->passes = move == Pass ? s->passes + 1 : 0;
  if (move == Pass) return;
  const Points p = point(move);
  *own |= p;
  const Points taken = captures(p, *enemy, Board & ~(*own | *enemy));
  /* Only a lone stone that took a lone stone, and has no other liberty, can be taken back. */
  if (taken && taken == lowest(taken) && !(beside(p) & ~*enemy)) s->ko = code_of(taken);
  *enemy ^= taken;
}

/* The player's stones, the empty points that reach only those, and White's komi. */
static float score(const void* state, int player) {
  const State* s = state;
  const Points own = s->stones[player], enemy = s->stones[1 - player];
  const Points empty = Board & ~(own | enemy);
  const Points territory = own ? empty & ~flood(beside(enemy) & empty, empty) : 0;
  return count(own | territory) + (player == White ? Komi : 0);
}

static float result(const void* state, int player) {
  return score(state, player) > score(state, 1 - player);
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  Points own = s->stones[player], enemy = s->stones[1 - player];
  for (int row = 0; row < Size; row++, own >>= Width, enemy >>= Width) {
    const unsigned own_row = (unsigned)own, enemy_row = (unsigned)enemy;
    for (int column = 0; column < Size; column++) {
      cells[row * Size + column] =
          (own_row >> column & 1) * Own + (enemy_row >> column & 1) * Enemy;
    }
  }
  numbers[0] = player == White;
  numbers[1] = s->passes;
  numbers[2] = s->ko != NoKo;
}

/* As in the Go Text Protocol, which has no column I: such as E5 and pass. */
static void notation(const void* state, uint32_t move, char* text) {
  const int code = move;
  (void)state;
  if (code == Pass) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "pass");
  } else {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%d", "ABCDEFGHJ"[code % Width], 1 + code / Width);
  }
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  (void)state;
  *from = EVOMCTS_NO_CELL;
  *to = move == Pass ? EVOMCTS_NO_CELL : (int)(move / Width * Size + move % Width);
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  (void)viewer;
  evomcts_add_board(picture, Size, Size, EVOMCTS_GO_BOARD);
  for (int player = Black; player <= White; player++) {
    for (Points rest = s->stones[player]; rest; rest &= rest - 1) {
      const int code = code_of(rest), cell = code / Width * Size + code % Width;
      evomcts_add_on(picture, cell, EVOMCTS_PIECE, EVOMCTS_SEAT + player);
    }
    EVOMCTS_SAY(picture, 1.5 + 5 * player, 1.7, EVOMCTS_SEAT + player, "Area %g%s",
                score(s, player), player == White ? " with komi" : "");
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own", "enemy"};
  static const char* const number_names[] = {"has_komi", "passes", "ko"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "go",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = Cells + 1,
      .rows = Size,
      .columns = Size,
      .kinds = 3,
      .numbers = 3,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .symmetries = EVOMCTS_MIRROR_COLUMNS | EVOMCTS_MIRROR_ROWS | EVOMCTS_TRANSPOSE,
      .kind_names = kind_names,
      .number_names = number_names,
      .notation = notation,
      .move_cells = move_cells,
      .score = score,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
