/* Pig to 100. A player rolls a die (move 0) as often as it dares, and then banks the sum (move 1).
 * A 1 loses that sum and the turn. */
#include "evomcts_game.h"

enum { Goal = 100, Faces = 6, Roll = 0, Hold = 1 };

typedef struct {
  int banked[2], at_stake, turn, is_rolling;
} State;

static void start(const evomcts_game* game, void* state) {}

static int to_move(const void* state) {
  const State* s = state;
  return s->is_rolling ? EVOMCTS_CHANCE : s->turn;
}

static int list_moves(const void* state, uint32_t* moves) {
  const State* s = state;
  if (s->banked[0] >= Goal || s->banked[1] >= Goal) return 0;
  const int count = s->is_rolling ? Faces : 1 + (s->at_stake > 0);
  for (int i = 0; i < count; i++) moves[i] = s->is_rolling + i;
  return count;
}

static void end_turn(State* s, int gain) {
  s->banked[s->turn] += gain;
  s->at_stake = 0;
  s->turn = 1 - s->turn;
}

static void play(void* state, uint32_t move) {
  State* s = state;
  if (s->is_rolling) {
    s->at_stake = move == 1 ? 0 : s->at_stake + (int)move;
    if (move == 1 || s->banked[s->turn] + s->at_stake >= Goal) end_turn(s, s->at_stake);
  } else if (move == Hold) {
    end_turn(s, s->at_stake);
  }
  s->is_rolling = !s->is_rolling && move == Roll;
}

static float score(const void* state, int player) { return ((const State*)state)->banked[player]; }

static float result(const void* state, int player) { return score(state, player) >= Goal; }

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const State* s = state;
  (void)cells;
  numbers[0] = s->banked[player];
  numbers[1] = s->banked[1 - player];
  numbers[2] = s->turn == player ? s->at_stake : 0;
  numbers[3] = s->turn == player ? 0 : s->at_stake;
  numbers[4] = s->turn == player;
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const evomcts_game game = {.abi = EVOMCTS_GAME_ABI,
                                    .name = "pig",
                                    .players = 2,
                                    .state_size = sizeof(State),
                                    .max_moves = Faces,
                                    .numbers = 5,
                                    .start = start,
                                    .to_move = to_move,
                                    .moves = list_moves,
                                    .play = play,
                                    .result = result,
                                    .observe = observe,
                                    .score = score};
  return options[0] == '\0' ? &game : NULL;
}
