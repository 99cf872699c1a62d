/* English draughts. Each player has twelve men on the dark cells of an 8x8 board. A man steps
 * diagonally forward, or jumps that way over an enemy piece to the empty cell behind and captures
 * it. A player who can jump must, and the piece goes on jumping while it can, all as one move. A
 * man that reaches the far row stops and becomes a king, which also goes backward. A player who
 * cannot move loses. The game is drawn after 40 moves each with no capture and no man moved. */
#include <stdbool.h>

#include "evomcts_game.h"

enum { Size = 8, Cells = Size * Size, Men = 12, Ways = 4, MaxQuietPlies = 80 };
/* The dark cells form four sets that no jump leaves, and no set offers more than 32 moves. */
enum { MaxMoves = 4 * 32 };
enum { Empty, OwnMan, OwnKing, EnemyMan, EnemyKing };

/* The first player's men go ways 0 and 1, and the second's 2 and 3. */
static const int row_steps[Ways] = {1, 1, -1, -1};
static const int column_steps[Ways] = {-1, 1, -1, 1};

typedef struct {
  uint8_t board[Cells]; /* As the first player sees it. */
  int turn;
  int quiet_plies;
} State;

/* A move's code holds its first cell in 6 bits, its number of jumps in 4, and then 2 bits for the
 * way of its step or of each jump. No move has more than nine jumps. */
enum { JumpsShift = 6, WaysShift = 10, MaxPath = 1 + 9 };

static int first_cell(uint32_t move) { return move % Cells; }

static int jump_count(uint32_t move) { return (move >> JumpsShift) % 16; }

static uint32_t with_step(int from, int way) { return from + (way << WaysShift); }

static uint32_t with_jump(uint32_t move, int way) {
  return move + (1 << JumpsShift) + (way << (WaysShift + 2 * jump_count(move)));
}

/* Lists the cells where a move's piece stands, from first to last, and counts them. */
static int trace(uint32_t move, int* path) {
  const int jumps = jump_count(move), legs = jumps > 0 ? jumps : 1, steps = jumps > 0 ? 2 : 1;
  path[0] = first_cell(move);
  for (int leg = 0; leg < legs; leg++) {
    const int way = (move >> (WaysShift + 2 * leg)) % Ways;
    path[leg + 1] = path[leg] + steps * (row_steps[way] * Size + column_steps[way]);
  }
  return legs + 1;
}

/* The cell so many steps away, or EVOMCTS_NO_CELL off the board. */
static int walk(int cell, int way, int steps) {
  const int row = cell / Size + steps * row_steps[way];
  const int column = cell % Size + steps * column_steps[way];
  if (row < 0 || row >= Size || column < 0 || column >= Size) return EVOMCTS_NO_CELL;
  return row * Size + column;
}

static bool belongs_to(int player, int piece) {
  return player == 0 ? piece == OwnMan || piece == OwnKing
                     : piece == EnemyMan || piece == EnemyKing;
}

static bool is_king(int piece) { return piece == OwnKing || piece == EnemyKing; }

static bool may_go(int piece, int way) { return is_king(piece) || (piece == OwnMan) == (way < 2); }

/* Each player sees its home as row 0. */
static int seen_by(int player, int cell) { return player == 0 ? cell : Cells - 1 - cell; }

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  for (int cell = 0; cell < 2 * Men; cell++) {
    if ((cell / Size + cell % Size) % 2 != 0) continue;
    s->board[seen_by(0, cell)] = OwnMan;
    s->board[seen_by(1, cell)] = EnemyMan;
  }
}

static int to_move(const void* state) {
  const State* s = state;
  return s->turn;
}

/* Lists every way to finish `move`, whose piece has got to `cell`. Puts back what it captures. */
static int list_jumps(State* s, int piece, int cell, uint32_t move, uint32_t* moves) {
  int count = 0;
  for (int way = 0; way < Ways; way++) {
    const int to = walk(cell, way, 2);
    if (!may_go(piece, way) || to == EVOMCTS_NO_CELL || s->board[to] != Empty) continue;
    const int over = (cell + to) / 2, victim = s->board[over];
    if (!belongs_to(1 - s->turn, victim)) continue;
    s->board[over] = Empty;
    count += list_jumps(s, piece, to, with_jump(move, way), moves + count);
    s->board[over] = victim;
  }
  if (count == 0 && jump_count(move) > 0) moves[count++] = move;
  return count;
}

static int list_steps(const State* s, int from, uint32_t* moves) {
  int count = 0;
  for (int way = 0; way < Ways; way++) {
    const int to = walk(from, way, 1);
    if (may_go(s->board[from], way) && to != EVOMCTS_NO_CELL && s->board[to] == Empty) {
      moves[count++] = with_step(from, way);
    }
  }
  return count;
}

static int list_moves(const void* state, uint32_t* moves) {
  State s = *(const State*)state;
  if (s.quiet_plies == MaxQuietPlies) return 0;
  int count = 0;
  for (int from = 0; from < Cells; from++) {
    const int piece = s.board[from];
    if (!belongs_to(s.turn, piece)) continue;
    s.board[from] = Empty; /* A king may jump in a circle. */
    count += list_jumps(&s, piece, from, from, moves + count);
    s.board[from] = piece;
  }
  if (count > 0) return count;
  for (int from = 0; from < Cells; from++) {
    if (belongs_to(s.turn, s.board[from])) count += list_steps(&s, from, moves + count);
  }
  return count;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  int path[MaxPath] = {0};
  const int length = trace(move, path), jumps = jump_count(move);
  const int from = path[0], to = path[length - 1];
  const int piece = s->board[from], king = s->turn == 0 ? OwnKing : EnemyKing;
  s->board[from] = Empty;
  for (int i = 0; i < jumps; i++) s->board[(path[i] + path[i + 1]) / 2] = Empty;
  s->board[to] = seen_by(s->turn, to) / Size == Size - 1 ? king : piece;
  s->quiet_plies = is_king(piece) && jumps == 0 ? s->quiet_plies + 1 : 0;
  s->turn = 1 - s->turn;
}

static float result(const void* state, int player) {
  const State* s = state;
  if (s->quiet_plies == MaxQuietPlies) return 0.5f;
  return player == s->turn ? 0 : 1;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  static const uint8_t kinds[2][5] = {{Empty, OwnMan, OwnKing, EnemyMan, EnemyKing},
                                      {Empty, EnemyMan, EnemyKing, OwnMan, OwnKing}};
  const State* s = state;
  (void)numbers;
  for (int cell = 0; cell < Cells; cell++) {
    cells[seen_by(player, cell)] = kinds[player][s->board[cell]];
  }
}

/* Such as c3-d4 or c3xe5xc7. The longest path takes 29 characters. */
static void notation(const void* state, uint32_t move, char* text) {
  int path[MaxPath];
  const int length = trace(move, path);
  (void)state;
  for (int i = 0; i < length; i++) {
    if (i > 0) *text++ = jump_count(move) > 0 ? 'x' : '-';
    *text++ = 'a' + path[i] % Size;
    *text++ = '1' + path[i] / Size;
  }
  *text = '\0';
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  int path[MaxPath];
  const int length = trace(move, path);
  *from = seen_by(to_move(state), path[0]);
  *to = seen_by(to_move(state), path[length - 1]);
}

static float score(const void* state, int player) {
  const State* s = state;
  int pieces = 0;
  for (int cell = 0; cell < Cells; cell++) pieces += belongs_to(player, s->board[cell]);
  return pieces;
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  evomcts_add_board(picture, Size, Size, EVOMCTS_CHEQUERED | (viewer == 1 ? EVOMCTS_TURNED : 0));
  for (int cell = 0; cell < Cells; cell++) {
    const int piece = s->board[cell];
    if (piece == Empty) continue;
    const int colour = EVOMCTS_SEAT + belongs_to(1, piece);
    evomcts_add_on(picture, cell, EVOMCTS_PIECE, colour)->text[0] = is_king(piece) ? 'K' : '\0';
  }
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own_man", "own_king", "enemy_man",
                                           "enemy_king"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "draughts",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = MaxMoves,
      .rows = Size,
      .columns = Size,
      .kinds = 5,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .kind_names = kind_names,
      .notation = notation,
      .move_cells = move_cells,
      .score = score,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
