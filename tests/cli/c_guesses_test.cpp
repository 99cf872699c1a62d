#include "tests/c_games/heap.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

const std::string kExampleFolder = EVOMCTS_ROOT "/examples/";

struct BadGuess {
  const char* name;
  const char* game;
  Edits edits;
  /// A regular expression.
  std::string message;
};

const std::string kAfterGuess = "after '[^']*guess.[0-3],[0-9]+.': ";
const std::string kAfterPlayingOn = "after '[^']*guess.[0-3],[0-9]+.[^']+': ";

/// Code for the end of Schnapsen's guess.
Edits after_guess(const std::string& code) {
  const std::string end = "pile[drawn] = pile[--size];\n  }";
  return {{end, end + code}};
}

/// A function of Schnapsen that runs this code only in a state that has been guessed.
Edits spoilt(const std::string& function, const std::string& code) {
  Edits edits = after_guess("s->guessed = true;");
  edits.emplace_back("bool closed[2];", "bool closed[2], guessed;");
  const char* state = function.starts_with("result") ? "((const State*)state)" : "s";
  edits.emplace_back(function, function + "if (" + state + "->guessed) " + code);
  return edits;
}

const std::vector<BadGuess> kBadGuesses{
    {"ForgetsAShownCard", "schnapsen.c",
     after_guess("for (int c = 0; c < Cards; c++) s->shown[c] = false;"),
     kAfterGuess +
         "guess.. changes what observe.. shows player [01], cell [0-9]+ from 'enemy' to 'unseen'"},
    {"ObservesAHiddenCard",
     "schnapsen.c",
     {{"numbers[4] = s->talon;", "numbers[4] = s->place[Cards - 1];"}},
     kAfterGuess + ".*'talon' from [012] to [012].* observe.. shows something hidden"},
    {"ChangesTheTurn", "schnapsen.c", after_guess("if (s->led != NoCard) s->turn = player;"),
     kAfterGuess + "guess.. changes whose turn it is"},
    {"ChangesTheMoves",
     "hearts.c",
     {{"int passes[Owners] = {0};", "int passes[Owners] = {0}; s->hearts_broken = false;"},
      {"numbers[7] = s->hearts_broken;", "numbers[7] = 0;"}},
     kAfterGuess + "guess.. changes what moves.. allows"},
    {"FavoursTheTruth",
     "schnapsen.c",
     {{"int pile[Cards],", "if (evomcts_below(&seed, 4) > 0) return; int pile[Cards],"}},
     "guess.. leaks to player [01]: [0-9]+ of 256 guesses get cell [0-9]+ of player [01]'s view"},
    {"CallsRand",
     "schnapsen.c",
     {{"int pile[Cards],", "int rand(void); seed = rand(); int pile[Cards],"}},
     kAfterGuess + "guess.. gives another state each time for one seed"},
    {"KeepsOneHand",
     "hearts.c",
     {{"!= Unseen) continue;", "!= Unseen || s->owner[card] == left_of(player)) continue;"},
      {"by_takers[takers][sizes[takers]++] = card;",
       "if (s->plays > 0) return; by_takers[takers][sizes[takers]++] = card;"}},
     "guess.. leaks to player [0-3]: 256 of 256 .* if chance gives '..' in place of '..'"},
    {"DoesNothing",
     "schnapsen.c",
     {{"int pile[Cards],", "return; int pile[Cards],"}},
     "after '[^']+': guess.. leaks to player [01]"},
    {"LeavesABadResult", "schnapsen.c",
     spoilt("result(const void* state, int player) {", "return 2;"),
     kAfterPlayingOn + "result.. gives 2"},
    {"LeavesAStateThatCrashes", "schnapsen.c",
     spoilt("follow(State* s, int card) {", "__builtin_trap();"),
     "play.. crashed .* after '[^']*guess.[01],[0-9]+. [^']+'"},
    {"KeepsAStaticPile",
     "schnapsen.c",
     {{"int pile[Cards],", "static volatile int pile[Cards]; int"}},
     "guess.. writes to a global or static variable|on two threads at once"},
    {"FifthPlayer",
     "hearts.c",
     {{"EVOMCTS_CHANCE : s->turn;", "EVOMCTS_CHANCE : s->plays == 7 ? 4 : s->turn;"}},
     "to_move.. gives 4, but must be 0 to 3"},
    {"BadResultForTheThird",
     "cant_stop.c",
     {{"return score(state, player) >= Goal;",
       "return player == 2 ? -1 : score(state, player) >= Goal;"}},
     "result.. gives -1 for player 2"},
};

class CheckOfSeats : public testing::TestWithParam<std::size_t> {};

TEST_P(CheckOfSeats, NamesTheMemberAndTheMoves) {
  const ScratchFolder folder;
  const BadGuess& mistake = kBadGuesses[GetParam()];
  const std::string game =
      write_edited(kExampleFolder + mistake.game, folder / "my.c", mistake.edits);
  EXPECT_THAT(complaint({"check", game, "--games", "20"}), testing::ContainsRegex(mistake.message));
}

INSTANTIATE_TEST_SUITE_P(Mistakes, CheckOfSeats, testing::Range<std::size_t>(0, kBadGuesses.size()),
                         [](const auto& test) { return kBadGuesses[test.param].name; });

TEST(CheckCommand, PassesTheExamplesWithManySeatsOrHiddenHands) {
  for (const char* game : {"cant_stop.c", "hearts.c", "schnapsen.c"}) {
    EXPECT_THAT(run({"check", kExampleFolder + game, "--games", "20"}).out,
                testing::HasSubstr("No fault"));
  }
}

TEST(CheckCommand, PassesAGuessThatShufflesTheCardsWhereTheyLie) {
  const ScratchFolder folder;
  const std::string game = write_edited(
      kExampleFolder + "schnapsen.c", folder / "my.c",
      {{"held += s->place[card] == enemy;\n    s->place[card] = InTalon;\n    pile[size++] = card;",
        "pile[size++] = card; const int other = pile[evomcts_below(&seed, size)], place = "
        "s->place[card];"
        "s->place[card] = s->place[other]; s->place[other] = place;"}});
  EXPECT_THAT(run({"check", game, "--games", "50"}).out, testing::HasSubstr("No fault"));
}

// A guess may rely on what is public, even if observe() leaves that out.
TEST(CheckCommand, PassesAGameThatObservesOnlyTheHand) {
  const ScratchFolder folder;
  const std::string game = write_edited(
      kExampleFolder + "schnapsen.c", folder / "my.c",
      {{"cells[card] = kind_of(s, player, card);", "cells[card] = s->place[card] == player;"}});
  EXPECT_THAT(run({"check", game}).out, testing::HasSubstr("No fault"));
}

}  // namespace
}  // namespace evomcts
