#include "arena/catalogue/c_games.hpp"

#include "games/rules/checker/settings.hpp"
#include "tests/arena/examples.hpp"
#include "tests/c_games/heap.hpp"

namespace evomcts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string cells_of(const Position& position, Side side) {
  const GameDescription description = position.description();
  std::vector<std::uint8_t> cells(description.cells());
  std::vector<float> numbers(description.numbers);
  position.observe(description, side, cells.data(), numbers.data());
  std::string text;
  for (const std::uint8_t kind : cells) text += ".xo3456789ABC"[kind];
  return text;
}

TEST(GamePath, TellsFilesFromNamesAndOptions) {
  const auto parts = [](std::string_view spec) {
    const auto path = GamePath::parse(spec);
    return path ? path->file.string() + "|" + path->options : "none";
  };
  EXPECT_EQ(parts("hex:size=7"), "none");
  EXPECT_EQ(parts("mine:map=maps/a.c"), "none");
  EXPECT_EQ(parts("My.c"), "My.c|");
  EXPECT_EQ(parts("at 10:30/Go.c:Size=9,from=a.c"), "at 10:30/Go.c|Size=9,from=a.c");
  EXPECT_EQ(parts("libgo.so.1:size=9"), "libgo.so.1|size=9");
  EXPECT_EQ(parts("./go:size=9"), "./go|size=9");
}

TEST(CGames, HaveChanceResultsAndNoScoreOfTheirOwn) {
  const Domain domain = game(kHeap);
  EXPECT_TRUE(domain.start->chance_to_move());
  EXPECT_EQ(domain.start->to_move(), Side::First);
  EXPECT_EQ(domain.start->weight(2), 2);
  EXPECT_EQ(domain.start->score(Side::First), std::nullopt);
  const auto end = after(domain, "2 3 3 3 3 3 3 3");
  EXPECT_TRUE(end->over());
  EXPECT_EQ(end->result_of(0), 0.75F);
  EXPECT_EQ(end->winner(), Winner::First);
  EXPECT_THAT(after(domain, "2")->picture(), HasSubstr(" . * . .\n  heap: 21\n"));
}

TEST(CGames, KeepTheStaticVariablesOfEachOpeningApart) {
  const Domain larger = game(kHeap + std::string(":Extra=10"));
  const Domain usual = game(kHeap);
  EXPECT_THAT(c_domain(larger.c_rules, "").start->picture(), HasSubstr("heap: 29"));
  EXPECT_THAT(usual.start->picture(), HasSubstr("heap: 19"));
  EXPECT_THAT(refusal([] { game(kHeap + std::string(":a=1")); }), HasSubstr("refuses the options"));
}

TEST(CGames, PlayTheSameWhenTheirStatesOwnMemory) {
  const ScratchFolder folder;
  write_heap(folder / "rules/heap.h");
  make_folder(folder / "main");
  write_file(folder / "main/Owner.c", "#define OWNS_MEMORY\n#include \"../rules/heap.h\"\n");
  const Domain owner = game((folder / "main/Owner.c").string());
  EXPECT_THAT(owner.c_rules->code.files,
              ElementsAre(testing::Key("main/Owner.c"), testing::Key("rules/heap.h")));
  EXPECT_THAT(owner.check(CheckSettings::quick()), IsEmpty());
  for (const char* player : {"evo:from=f,playouts=20", "uct:playouts=20,playout=material"}) {
    EXPECT_EQ(games_of(owner, player, "alphabeta:depth=2", 4, some_formula(owner)),
              games_of(game(kHeap), player, "alphabeta:depth=2", 4, some_formula(owner)));
  }
}

TEST(CGames, ShowFormulasWhatTheyObserve) {
  for (const char* name : {"breakthrough", "gomoku", "draughts"}) {
    const auto position = random_position(opened(name), 9, Random(1));
    const Move move = position->move_at(0);
    Columns columns(primitives_of(*position).slots(), 1);
    float sign = 0;
    position->observe_moves({&move, 1}, columns, &sign);
    position->play(move);
    std::string empty;
    for (const Feature& feature : position->features()) {
      if (feature.family() == "IsEmptySquare" || feature.family() == "HoldsEmpty")
        empty += columns.value(feature, 0) == 1 ? '.' : '#';
    }
    std::string cells = cells_of(*position, position->to_move());
    std::ranges::replace_if(cells, [](char cell) { return cell != '.'; }, '#');
    EXPECT_EQ(empty, cells) << name;
  }
}

TEST(CGames, OfTheExamplesPassTheChecker) {
  CheckSettings settings = CheckSettings::thorough();
  settings.positions = settings.plies_on_threads = 300;
  for (const char* name : {"amazons", "backgammon", "breakthrough", "draughts", "go", "gomoku",
                           "kalah", "lines_of_action", "quoridor", "ur"}) {
    EXPECT_THAT(opened(name).check(settings), IsEmpty()) << name;
  }
}

TEST(BuiltInGames, ObserveEachMoveOnTheCellsThatTheyNameForIt) {
  for (const char* name : {"reversi", "reversi:size=10", "reversi-plus", "dodgem", "dodgem:size=8",
                           "hex:size=3", "hex:size=19", "connect4", "chess"}) {
    const auto position = random_position(game(name), 0, Random(1));
    const std::string own = position->description().kinds == 3 ? "x" : "xo3456";
    for (Random random; !position->over();) {
      const Side side = position->to_move();
      const Move move = position->pick(random).move;
      const auto [from, to] = position->move_cells(move);
      const std::string before = cells_of(*position, side);
      position->play(move);
      const std::string now = cells_of(*position, side);
      const auto is_own = [&](char cell) { return own.find(cell) != std::string::npos; };
      ASSERT_TRUE(from < 0 || (is_own(before[from]) && now[from] == '.')) << name;
      ASSERT_TRUE(to < 0 || (!is_own(before[to]) && is_own(now[to]))) << name;
    }
  }
}

TEST(BuiltInGames, ShowTheSecondSideItsOwnBoard) {
  const auto seen = [](const char* name, const char* moves) {
    return cells_of(*after(game(name), moves), Side::Second);
  };
  EXPECT_EQ(seen("hex:size=3", "b1 c2"), "...o...x.");
  EXPECT_EQ(seen("dodgem:size=3", ""), ".oox..x..");
  EXPECT_EQ(seen("connect4", "1 7 7").substr(28), "......oo.....x");
  EXPECT_EQ(seen("chess", "e2e4").substr(0, 16), "4o3563o4xxxxxxxx");
  EXPECT_EQ(seen("chess", "e2e4").substr(48), "7777.777A89BC98A");
}

}  // namespace
}  // namespace evomcts
