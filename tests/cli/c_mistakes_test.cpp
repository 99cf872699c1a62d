#include "tests/c_games/heap.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

struct Mistake {
  const char* name;
  Edits edits;
  /// A regular expression.
  std::string message;
};

constexpr const char* kPlay = "heap->turn = 1 - heap->turn;";
constexpr const char* kObserve = "numbers[0] = (float)heap->left;";
constexpr const char* kLastMember = ".weight = weight,";
const std::string kAfterMoves = "after '[123 ]+': ";

Edits in_play(const std::string& code) { return {{kPlay, kPlay + code}}; }
Edits in_observe(const std::string& code) { return {{kObserve, kObserve + code}}; }
Edits with_member(const std::string& member) { return {{kLastMember, kLastMember + member}}; }

const std::vector<Mistake> kMistakes{
    {"CompileError", in_play("heap->tern = 0;"), "/my.c:[0-9]+:[0-9]+: error.*tern"},
    {"NoEntry", {{"evomcts_open_game", "open_game"}}, "does not define .*evomcts_open_game"},
    {"MissingMember", {{".result = result,", ""}}, "the member result is missing"},
    {"WrongAbi", {{"= EVOMCTS_GAME_ABI", "= 0"}}, "abi is 0, but must be EVOMCTS_GAME_ABI"},
    {"LaterAbi", {{"= EVOMCTS_GAME_ABI", "= 99"}}, "abi is 99"},
    {"NinePlayers", {{".players = 2", ".players = 9"}}, "players is 9"},
    {"NoStateSize", {{"sizeof(State),", "0,"}}, "state_size is 0"},
    {"SmallStateSize", {{"sizeof(State),", "sizeof(int),"}}, "reads beyond .*state_size"},
    {"WriteBeyondState", in_play("heap[1].left = 0;"),
     kAfterMoves + "play.. writes beyond the state"},
    {"NoKinds", {{".kinds = 2,", ""}}, "kinds is 0"},
    {"MissingName", {{"\"my turn\"", "NULL"}}, "number_names\\[1\\] is NULL"},
    {"TwinNames", {{"\"my turn\"", "\"heap\""}}, "number_names holds 'heap' twice"},
    {"TransposedOblong", with_member(".symmetries = EVOMCTS_TRANSPOSE,"), "symmetries: only a sq"},
    {"MirroredHexes", with_member(".grid = EVOMCTS_HEXES, .symmetries = EVOMCTS_MIRROR_ROWS,"),
     "symmetries: a mirror"},
    {"TooManyMoves",
     {{".max_moves = 3", ".max_moves = 2"}},
     kAfterMoves + "moves.. gives 3 moves, but max_moves is 2"},
    {"CellTooHigh", in_observe("if (heap->left < 9) cells[2] = 2;"),
     kAfterMoves + "observe.. writes 2 to cell 2, but kinds is 2"},
    {"CellUnwritten",
     {{"cell < 4", "cell < 3"}},
     "at the start: observe.. leaves cell 3 unwritten"},
    {"CellBeyond", {{"cell < 4", "cell < 5"}}, "observe.. writes cell 4, but there are 4 cells"},
    {"NumberUnwritten",
     {{"numbers[1] =", "if (heap->left) numbers[1] ="}},
     kAfterMoves + "observe.. leaves number 1 unwritten"},
    {"NanNumber", in_observe("numbers[0] /= (float)heap->left;"),
     kAfterMoves + "observe.. writes NaN to number 0"},
    {"NegativeResult", {{"0.25F", "-1"}}, kAfterMoves + "result.. gives -1 for player"},
    {"NanResult", {{"0.25F", "0.0F / 0.0F"}}, kAfterMoves + "result.. gives NaN"},
    {"ThirdMover", {{"1 - heap->turn", "1 + heap->turn"}}, kAfterMoves + "to_move.. gives 2"},
    {"MoveOffTheBoard",
     {{"static int extra;",
       "static int extra; void at(const void* s, uint32_t m, int* from, int* to) { *to = m + 1; }"},
      with_member(".move_cells = at,").front()},
     kAfterMoves + "move_cells.. gives cell 4, but the board has 4 cells"},
    {"Endless", in_play("heap->left = 5;"), "after '[123 ]+ ...': the game does not end: moves"},
    {"GlobalPosition",
     {{"{ return (Heap*)state; }", "{ static Heap heap; return &heap; }"}},
     "at the start: .*hidden state: a global or static variable"},
    {"Rand", in_play("if (heap->left > 1) heap->left -= rand() % 2;"),
     kAfterMoves + "[a-z]+.. answers otherwise .* rand"},
    {"RandomStart", {{"19 + extra", "19 + extra++"}}, "start.. gives another position each time"},
    {"StaticScratch", in_play("static volatile int scratch; scratch = heap->left;"),
     kAfterMoves + "play.. writes to a global or static variable"},
    {"BadAddress", in_play("if (heap->left < 9) *(volatile int*)(size_t)heap->left = 1;"),
     "play.. crashed .SIGSEGV.* after '[123 ]+'"},
    {"DivisionByZero",
     in_observe("volatile int n = heap->left; numbers[0] = 1000 / n; if (!n) "
                "__builtin_trap();"),
     "observe.. crashed .SIG(FPE|TRAP).* after '[123 ]+'"},
    {"Abort", {{"(void)game;", "abort();"}}, "start.. crashed .SIGABRT"},
    {"StackOverflow",
     in_play("volatile int deep[99]; deep[0] = 0; play(state, deep[0]); deep[1] = 0;"),
     "play.. crashed .*stack overflow"},
    {"Hang", in_play("for (volatile int i = 0; i >= 0; i = 0) {}"), "play.. does not return after"},
};

class Check : public testing::TestWithParam<std::size_t> {};

TEST_P(Check, NamesTheMemberAndTheMoves) {
  const ScratchFolder folder;
  const Mistake& mistake = kMistakes[GetParam()];
  EXPECT_THAT(complaint({"check", write_heap(folder / "my.c", mistake.edits)}),
              ContainsRegex(mistake.message));
}

INSTANTIATE_TEST_SUITE_P(Mistakes, Check, testing::Range<std::size_t>(0, kMistakes.size()),
                         [](const auto& test) { return kMistakes[test.param].name; });

TEST(CheckCommand, PassesSoundGamesOfEitherKind) {
  EXPECT_THAT(run({"check", kHeap}).out, HasSubstr("No fault"));
  EXPECT_THAT(run({"check", "connect4", "--games", "2"}).out, HasSubstr("No fault"));
}

TEST(CMistakes, StopARunBeforeItsFolderIsMade) {
  const ScratchFolder folder;
  const std::string game = write_heap(folder / "my.c", {{"0.25F", "2"}});
  EXPECT_THAT(complaint(evolve(folder / "run", "game=" + game)),
              ContainsRegex(kAfterMoves + "result.. gives 2"));
  EXPECT_FALSE(std::filesystem::exists(folder / "run"));
}

TEST(CMistakes, StopOtherCommandsToo) {
  const ScratchFolder folder;
  const auto match = [&](const Edits& edits) {
    return complaint({"match", write_heap(folder / "my.c", edits), "uct:playouts=9", "random"});
  };
  EXPECT_THAT(match({{".max_moves = 3", ".max_moves = 2"}}),
              AllOf(HasSubstr("max_moves is 2"), HasSubstr("evomcts check")));
  EXPECT_THAT(match(in_play("heap->left = 5;")), HasSubstr("the game does not end"));
  EXPECT_THAT(match(in_play("abort();")), HasSubstr("play() crashed"));
}

}  // namespace
}  // namespace evomcts
