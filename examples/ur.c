/* The Royal Game of Ur, by Irving Finkel's rules. Each player races seven pieces along a track of
 * 14 squares, of which the 5th to the 12th are shared. A turn rolls four two-sided dice, for 0 to
 * 4, and moves one piece that far, or passes if none can go. A piece may not land on its own kind,
 * and sends an enemy that it lands on back to wait. The 4th, 8th and 14th squares are rosettes,
 * which are safe and give another turn. A piece leaves the track by an exact roll, and the first
 * player to bring all seven home wins. */
#include <stdbool.h>
#include <stdio.h>

#include "evomcts_game.h"

enum { Pieces = 7, Dice = 4, Track = 14 };
/* A piece's place is Waiting, a square from 1 to Track, or Home. */
enum { Waiting = 0, Home = Track + 1 };
/* A move's code is the place that it leaves, or Pass. Chance's code is the roll. */
enum { Pass = Home };
enum { Empty, Own, Enemy };

typedef struct {
  uint8_t pieces[2][Home + 1]; /* How many each player has in each place. */
  int turn;
  int roll; /* 0 until rolled. */
  bool rolled;
  bool again; /* The last move has ended on a rosette. */
} State;

static bool is_shared(int place) { return place >= 5 && place <= 12; }

static bool is_rosette(int place) { return place == 4 || place == 8 || place == 14; }

static void start(const evomcts_game* game, void* state) {
  State* s = state;
  (void)game;
  s->pieces[0][Waiting] = s->pieces[1][Waiting] = Pieces;
}

static int to_move(const void* state) {
  const State* s = state;
  return s->rolled ? s->turn : EVOMCTS_CHANCE;
}

/* After a rosette, that is the one who has just moved. */
static int next_player(const void* state) {
  const State* s = state;
  return s->turn;
}

static bool can_land(const State* s, int place) {
  if (place == Home) return true;
  if (s->pieces[s->turn][place] > 0) return false;
  return !(is_shared(place) && is_rosette(place) && s->pieces[1 - s->turn][place] > 0);
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->pieces[0][Home] == Pieces || s->pieces[1][Home] == Pieces) return 0;
  int count = 0;
  if (!s->rolled) {
    for (int roll = 0; roll <= Dice; roll++) moves[count++] = roll;
    return count;
  }
  for (int from = Waiting; s->roll > 0 && from + s->roll <= Home; from++) {
    if (s->pieces[s->turn][from] > 0 && can_land(s, from + s->roll)) moves[count++] = from;
  }
  if (count == 0) moves[count++] = Pass;
  return count;
}

static uint32_t weight(const void* state, uint32_t roll) {
  static const uint32_t ways[Dice + 1] = {1, 4, 6, 4, 1};
  (void)state;
  return ways[roll];
}

static void advance(State* s, int from, int to) {
  uint8_t* own = s->pieces[s->turn];
  uint8_t* enemy = s->pieces[1 - s->turn];
  own[from]--;
  own[to]++;
  if (is_shared(to) && enemy[to] > 0) {
    enemy[to]--;
    enemy[Waiting]++;
  }
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (!s->rolled) {
    s->roll = move;
    s->rolled = true;
    return;
  }
  if (move != Pass) advance(s, move, move + s->roll);
  s->again = move != Pass && is_rosette(move + s->roll);
  if (!s->again) s->turn = 1 - s->turn;
  s->roll = 0;
  s->rolled = false;
}

static float score(const void* state, int player) {
  const State* s = state;
  return s->pieces[player][Home];
}

static float result(const void* state, int player) {
  return score(state, player) == Pieces ? 1 : 0;
}

/* Row 0 is the player's track and row 1 the enemy's, so a shared square has a cell in each. */
static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  const uint8_t* own = s->pieces[player];
  const uint8_t* enemy = s->pieces[1 - player];
  for (int column = 0; column < Track; column++) {
    cells[column] = own[1 + column] > 0 ? Own : Empty;
    cells[Track + column] = enemy[1 + column] > 0 ? Enemy : Empty;
  }
  numbers[0] = own[Waiting];
  numbers[1] = own[Home];
  numbers[2] = enemy[Waiting];
  numbers[3] = enemy[Home];
  numbers[4] = s->roll;
  numbers[5] = s->turn == player; /* Before a roll, to_move does not tell. */
}

/* Such as roll3, pass, 0-3 to enter and 12-15 to come home. */
static void notation(const void* state, uint32_t move, char* text) {
  const State* s = state;
  const int code = move;
  if (!s->rolled) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "roll%d", code);
  } else if (code == Pass) {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "pass");
  } else {
    snprintf(text, EVOMCTS_NOTATION_SIZE, "%d-%d", code, code + s->roll);
  }
}

static int cell_of(int place) {
  return place > Waiting && place < Home ? place - 1 : EVOMCTS_NO_CELL;
}

static void move_cells(const void* state, uint32_t move, int* from, int* to) {
  const State* s = state;
  *from = *to = EVOMCTS_NO_CELL;
  if (!s->rolled || move == Pass) return;
  *from = cell_of(move);
  *to = cell_of(move + s->roll);
}

/* The board's two gaps hold the pieces that wait and those that are home. */
static void draw_place(const State* s, int player, int place, bool is_near,
                       evomcts_picture* picture) {
  const int x = place <= 4 ? 4 - place : is_shared(place) ? place - 5 : 20 - place;
  const int side = is_near ? 1 : -1, y = is_shared(place) ? 0 : side;
  const bool is_pile = place == Waiting || place == Home;
  if (is_near || !is_shared(place)) {
    const int colour = is_pile ? EVOMCTS_CLEAR : is_rosette(place) ? EVOMCTS_GOLD : EVOMCTS_LIGHT;
    evomcts_shape* square = evomcts_add(picture, EVOMCTS_CELL, x, y, colour);
    if (is_near) EVOMCTS_NAME(square, "%d", place);
    if (is_near && !is_pile) EVOMCTS_LABEL(square, "%d%s", place, is_rosette(place) ? "*" : "");
  }
  if (is_pile) {
    EVOMCTS_SAY(picture, x, 1.7 * side, EVOMCTS_SHADED, place == Home ? "end" : "start");
  }
  if (s->pieces[player][place] == 0) return;
  evomcts_shape* piece = evomcts_add(picture, EVOMCTS_PIECE, x, y, EVOMCTS_SEAT + player);
  if (is_pile) EVOMCTS_LABEL(piece, "%d", s->pieces[player][place]);
}

static void draw(const void* state, int viewer, evomcts_picture* picture) {
  const State* s = state;
  for (int place = Waiting; place <= Home; place++) {
    draw_place(s, viewer, place, true, picture);
    draw_place(s, 1 - viewer, place, false, picture);
  }
  const double y = s->turn == viewer ? 2.6 : -2.6;
  if (s->rolled)
    EVOMCTS_LABEL(evomcts_add(picture, EVOMCTS_DIE, 0, y, EVOMCTS_LIGHT), "%d", s->roll);
  EVOMCTS_SAY(picture, 3.5, y, EVOMCTS_SEAT + s->turn, "Player %d%s", 1 + s->turn,
              s->again ? " goes again" : "");
  EVOMCTS_SAY(picture, 3.5, -y, EVOMCTS_SEAT + 1 - s->turn, "Player %d", 2 - s->turn);
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const kind_names[] = {"empty", "own", "enemy"};
  static const char* const number_names[] = {"own_waiting", "own_home", "enemy_waiting",
                                             "enemy_home",  "roll",     "own_turn"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "ur",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = Pieces, /* Chance's five outcomes fit too. */
      .rows = 2,
      .columns = Track,
      .kinds = 3,
      .numbers = 6,
      .start = start,
      .to_move = to_move,
      .moves = list_moves,
      .play = play,
      .result = result,
      .observe = observe,
      .kind_names = kind_names,
      .number_names = number_names,
      .notation = notation,
      .move_cells = move_cells,
      .weight = weight,
      .score = score,
      .next_player = next_player,
      .draw = draw,
  };
  return options[0] == '\0' ? &game : NULL;
}
