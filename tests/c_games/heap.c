/* A die deals a heap of 20 or 21, the second twice as often. Players take 1 to 3, and the last to
 * take wins. The heap is on the C heap if OWNS_MEMORY is defined. */
#include <evomcts/evomcts_game.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int left, turn, dealt;
} Heap;

static int extra;

#ifdef OWNS_MEMORY
typedef Heap* State;
static Heap* heap_of(const void* state) { return *(const State*)state; }
static void make(void* state) {
  if (!heap_of(state)) *(State*)state = calloc(1, sizeof(Heap));
}
static void copy(void* to, const void* from) {
  make(to);
  *heap_of(to) = *heap_of(from);
}
static void destroy(void* state) { free(heap_of(state)); }
#else
typedef Heap State;
static Heap* heap_of(const void* state) { return (Heap*)state; }
static void make(void* state) { (void)state; }
#endif

static void start(const evomcts_game* game, void* state) {
  (void)game;
  make(state);
  heap_of(state)->left = 19 + extra;
}

static int to_move(const void* state) {
  const Heap* heap = heap_of(state);
  return heap->dealt ? heap->turn : EVOMCTS_CHANCE;
}

static int moves(const void* state, uint32_t* list) {
  const Heap* heap = heap_of(state);
  int count = 0;
  for (int take = 1; take <= (heap->dealt ? 3 : 2) && take <= heap->left; take++)
    list[count++] = take;
  return count;
}

static uint32_t weight(const void* state, uint32_t outcome) {
  (void)state;
  return outcome;
}

static void play(void* state, uint32_t move) {
  Heap* heap = heap_of(state);
  if (!heap->dealt) {
    heap->left += (int)move;
    heap->dealt = 1;
    return;
  }
  heap->left -= (int)move;
  heap->turn = 1 - heap->turn;
}

static float result(const void* state, int player) {
  return player == heap_of(state)->turn ? 0.25F : 0.75F;
}

static void observe(const void* state, int player, uint8_t* cells, float* numbers) {
  const Heap* heap = heap_of(state);
  for (int cell = 0; cell < 4; cell++) cells[cell] = heap->left % 4 == cell;
  numbers[0] = (float)heap->left;
  numbers[1] = (float)(heap->turn == player);
}

const evomcts_game* evomcts_open_game(const char* options) {
  static const char* const number_names[] = {"heap", "my turn"};
  static const evomcts_game game = {
      .abi = EVOMCTS_GAME_ABI,
      .name = "heap",
      .players = 2,
      .state_size = sizeof(State),
      .max_moves = 3,
      .rows = 1,
      .columns = 4,
      .kinds = 2,
      .numbers = 2,
      .start = start,
      .to_move = to_move,
      .moves = moves,
      .play = play,
      .result = result,
      .observe = observe,
      .number_names = number_names,
      .weight = weight,
#ifdef OWNS_MEMORY
      .copy = copy,
      .destroy = destroy,
#endif
  };
  extra = strcmp(options, "Extra=10") == 0 ? 10 : 0;
  return extra > 0 || options[0] == '\0' ? &game : NULL;
}
