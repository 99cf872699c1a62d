/* Quoridor for two, on a 9x9 board. The pawns start on e1 and e9, and the first to reach the far
 * row wins. A player steps to a neighbouring square or places one of its ten walls, each two
 * squares long. A pawn jumps the other if they meet, or steps to either side of it if a wall or the
 * edge is behind. Walls may not cross or overlap, or cut a pawn's last path to its goal. Unlike in
 * the printed rules, a game is drawn after 200 plies. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "evomcts_game.h"

enum { Size = 9, Squares = Size * Size, WallsEach = 10, MaxPlies = 200, MaxPawnMoves = 5 };
/* A wall's slot is the crossing of grooves at its middle: row * SlotsInRow + column. */
enum { SlotsInRow = Size - 1, Slots = SlotsInRow * SlotsInRow };
/* A move's code is the pawn's new square, or one of these plus a wall's slot. */
enum { Horizontal = 2 * Slots, Vertical = 3 * Slots };
/* The view has cells for the grooves between the squares too. */
enum { ViewSize = 2 * Size - 1 };
enum { Up, Right, Down, Left, Ways };
enum { Empty, Own, Enemy, Wall };

/* A bit for each square, row * Size + column. GCC and Clang have this type on 64-bit machines. */
__extension__ typedef unsigned __int128 SquareSet;
typedef uint64_t SlotSet;

/* The squares from which a step is open. Steps down and to the left are these in reverse. */
typedef struct {
  SquareSet up, right;
} Steps;

typedef struct {
  Steps open;
  SlotSet horizontal, vertical;
  uint8_t pawn[2], walls_left[2], plies;
} State;

static const int Offsets[Ways] = {Size, 1, -Size, -1};
static const SlotSet LeftSlots = 0x0101010101010101, RightSlots = 0x8080808080808080;
static const SlotSet BottomSlots = 0xff, TopSlots = 0xff00000000000000;

static SquareSet only(int square) { return (SquareSet)1 << square; }

static int goal_row(int player) { return player == 0 ? Size - 1 : 0; }

static bool has_arrived(const State* s, int player) {
  return s->pawn[player] / Size == goal_row(player);
}

static bool can_step(const State* s, int square, int way) {
  const int from = way == Up || way == Right ? square : square + Offsets[way];
  const SquareSet open = way == Up || way == Down ? s->open.up : s->open.right;
  return from >= 0 && (open >> from & 1);
}

static bool has_path(Steps open, int square, int player) {
  const SquareSet goal = (only(Size) - 1) << goal_row(player) * Size;
  SquareSet reached = only(square);
  while (!(reached & goal)) {
    const SquareSet grown = reached | (reached & open.up) << Size | (reached >> Size & open.up) |
                            (reached & open.right) << 1 | (reached >> 1 & open.right);
    if (grown == reached) return false;
    reached = grown;
  }
  return true;
}

static void block(Steps* open, uint32_t wall) {
  const uint32_t slot = wall % Slots, square = slot / SlotsInRow * Size + slot % SlotsInRow;
  if (wall < Vertical) {
    open->up &= ~((only(0) | only(1)) << square);
  } else {
    open->right &= ~((only(0) | only(Size)) << square);
  }
}

static bool leaves_paths(const State* s, uint32_t wall) {
  Steps open = s->open;
  block(&open, wall);
  return has_path(open, s->pawn[0], 0) && has_path(open, s->pawn[1], 1);
}

static inline int list_slots(const State* s, uint32_t first_code, SlotSet vacant, SlotSet risky,
                             uint32_t* moves) {
  int count = 0;
  for (; vacant; vacant &= vacant - 1) {
    const int slot = __builtin_ctzll(vacant);
    const uint32_t wall = first_code + slot;
    /* Few slots are risky, and telling the compiler so saves a tenth of the time. */
    if (__builtin_expect(risky >> slot & 1, 0) && !leaves_paths(s, wall)) continue;
    moves[count++] = wall;
  }
  return count;
}

static SlotSet two_of(SlotSet a, SlotSet b, SlotSet c) { return (a & b) | (c & (a | b)); }

static int list_walls(const State* s, uint32_t* moves) {
  const SlotSet h = s->horizontal, v = s->vertical;
  const SlotSet horizontal_ends = (h << 1 & ~LeftSlots) | (h >> 1 & ~RightSlots);
  const SlotSet vertical_ends = v << SlotsInRow | v >> SlotsInRow;
  const SlotSet touched = h | v | horizontal_ends | vertical_ends;
  /* Looking for paths is slow. A wall can cut one only if it meets other walls or the edge at two
   * of its three points: its middle and its ends. */
  const SlotSet risky_h = two_of(touched, touched << 1 | LeftSlots, touched >> 1 | RightSlots);
  const SlotSet risky_v =
      two_of(touched, touched << SlotsInRow | BottomSlots, touched >> SlotsInRow | TopSlots);
  const int count = list_slots(s, Horizontal, ~(h | v | horizontal_ends), risky_h, moves);
  return count + list_slots(s, Vertical, ~(h | v | vertical_ends), risky_v, moves + count);
}

static int list_pawn_moves(const State* s, int player, uint32_t* moves) {
  const int from = s->pawn[player];
  int count = 0;
  for (int way = 0; way < Ways; way++) {
    if (!can_step(s, from, way)) continue;
    const int to = from + Offsets[way];
    if (to != s->pawn[1 - player]) {
      moves[count++] = to;
    } else if (can_step(s, to, way)) {
      moves[count++] = to + Offsets[way];
    } else {
      for (int turn = 1; turn < Ways; turn += 2) {
        const int aside = (way + turn) % Ways;
        if (can_step(s, to, aside)) moves[count++] = to + Offsets[aside];
      }
    }
  }
  return count;
}

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int square = 0; square < Squares; square++) {
    if (square / Size < Size - 1) s->open.up |= only(square);
    if (square % Size < Size - 1) s->open.right |= only(square);
  }
  s->pawn[0] = Size / 2;
  s->pawn[1] = Squares - 1 - Size / 2;
  s->walls_left[0] = s->walls_left[1] = WallsEach;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->plies % 2;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (has_arrived(s, 0) || has_arrived(s, 1) || s->plies >= MaxPlies) return 0;
  const int player = to_move(s), count = list_pawn_moves(s, player, moves);
  return s->walls_left[player] > 0 ? count + list_walls(s, moves + count) : count;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  const int player = to_move(s);
  s->plies++;
  if (move < Horizontal) {
    s->pawn[player] = move;
    return;
  }
  SlotSet* walls = move < Vertical ? &s->horizontal : &s->vertical;
  *walls |= (SlotSet)1 << move % Slots;
  block(&s->open, move);
  s->walls_left[player]--;
}

static float result(const void* state, int player) {
  if (has_arrived(state, player)) return 1;
  return has_arrived(state, 1 - player) ? 0 : 0.5f;
}

/* Each player sees its home as row 0. */
static int seen_by(int player, int row, int column) {
  return (player == 0 ? row : ViewSize - 1 - row) * ViewSize + column;
}

static int square_seen_by(int player, int square) {
  return seen_by(player, square / Size * 2, square % Size * 2);
}

static int slot_seen_by(int player, int slot) {
  return seen_by(player, slot / SlotsInRow * 2 + 1, slot % SlotsInRow * 2 + 1);
}

static void show_walls(SlotSet walls, int player, int stride, uint8_t* cells) {
  for (; walls; walls &= walls - 1) {
    const int middle = slot_seen_by(player, __builtin_ctzll(walls));
    cells[middle - stride] = cells[middle] = cells[middle + stride] = Wall;
  }
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  memset(cells, Empty, ViewSize * ViewSize);
  cells[square_seen_by(player, s->pawn[player])] = Own;
  cells[square_seen_by(player, s->pawn[1 - player])] = Enemy;
  show_walls(s->horizontal, player, 1, cells);
  show_walls(s->vertical, player, ViewSize, cells);
  numbers[0] = s->walls_left[player];
  numbers[1] = s->walls_left[1 - player];
}

/* Such as e2 for a pawn, and e3h or e3v for a wall whose middle is the top right corner of e3. */
static void notation(const void* state, uint32_t move, char* text) {
  (void)state;
  if (move < Horizontal) {
    const int square = move;
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%c", 'a' + square % Size, '1' + square / Size);
  } else {
    const int slot = move % Slots;
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%c%c%c", 'a' + slot % SlotsInRow,
             '1' + slot / SlotsInRow, move < Vertical ? 'h' : 'v');
  }
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  const State* s = state;
  const int player = to_move(s);
  if (move < Horizontal) {
    *from = square_seen_by(player, s->pawn[player]);
    *to = square_seen_by(player, move);
  } else {
    /* From the middle to one half, which tells apart the two walls of a slot. */
    *from = slot_seen_by(player, move % Slots);
    *to = *from + (move < Vertical ? 1 : ViewSize);
  }
}

/* A wall, or with EVOMCTS_CLEAR the groove that it would fill. */
static void draw_wall(const State* s, uint32_t wall, int colour, evomcts_picture* picture) {
  const int slot = wall % Slots, square = slot / SlotsInRow * Size + slot % SlotsInRow;
  const evomcts_shape *near = &picture->shapes[square], *far = near + Size + 1;
  evomcts_shape* shape =
      evomcts_add(picture, EVOMCTS_CELL, (near->x + far->x) / 2, (near->y + far->y) / 2, colour);
  evomcts_resize(shape, wall < Vertical ? 1.72 : 0.28, wall < Vertical ? 0.28 : 1.72);
  notation(s, wall, shape->name);
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  evomcts_add_board(picture, Size, Size, viewer == 1 ? EVOMCTS_TURNED : 0);
  for (int square = 0; square < Squares; square++) {
    evomcts_resize(&picture->shapes[square], 0.72, 0.72);
  }
  for (uint32_t wall = Horizontal; wall < Vertical + Slots; wall++) {
    const bool stands = (wall < Vertical ? s->horizontal : s->vertical) >> wall % Slots & 1;
    draw_wall(s, wall, stands ? EVOMCTS_DARK : EVOMCTS_CLEAR, picture);
  }
  const evomcts_shape* middle = &picture->shapes[Squares / 2];
  for (int player = 0; player < 2; player++) {
    const int colour = EVOMCTS_SEAT + player;
    evomcts_resize(evomcts_add_on(picture, s->pawn[player], EVOMCTS_PIECE, colour), 0.6, 0.6);
    EVOMCTS_SAY(picture, middle->x, middle->y + (player == viewer ? 5.7 : -5), colour,
                "Walls left: %d", s->walls_left[player]);
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own", "enemy", "wall"};
  static const char* const number_names[] = {"own_walls", "enemy_walls"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "quoridor",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = MaxPawnMoves + 2 * Slots,
      .rows = ViewSize,
      .columns = ViewSize,
      .kinds = 4,
      .numbers = 2,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .symmetries = EVOMCTS_MIRROR_COLUMNS,
      .kind_names = kind_names,
      .number_names = number_names,
      .notation = notation,
      .move_cells = move_cells,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
