#include <algorithm>
#include <set>

#include "tests/arena/support.hpp"
#include "tests/random_programs.hpp"

namespace evomcts::value {
namespace {

using testing::HasSubstr;
using Word = SetLanguage::Word;

/// The definition of the language, cell by cell and without bits.
class PlainSets {
 public:
  using Cells = std::set<int>;

  PlainSets(const SetLanguage& language, const gp::Tree& tree, std::span<const std::uint8_t> board)
      : language_(language), game_(language.game()), tree_(tree), board_(board) {}

  [[nodiscard]] Cells set(int at) const {
    const auto [word, index] = language_.meaning_of(tree_[at]);
    const auto [a, b, c] = tree_.children(at);
    const int n = static_cast<int>(tree_[at].constant);
    if (word == Word::Flood || word == Word::Chains) return chosen_chains(word, n, a, b);
    if (word == Word::Paths) return paths(set(a), set(b), area(c));
    const Cells one = tree_[at].arity > 0 ? set(a) : Cells();
    const Cells other = tree_[at].arity > 1 ? set(b) : Cells();
    if (word == Word::Sight) return sight(n, one, other);
    Cells cells;
    for (int cell = 0; cell < game_.cells(); ++cell) {
      if (tree_[at].arity == 0 ? is_in(word, index, cell) : is_in(word, n, one, other, cell))
        cells.insert(cell);
    }
    return cells;
  }

  [[nodiscard]] double number(int at) const {
    const auto [a, b, c] = tree_.children(at);
    switch (language_.meaning_of(tree_[at]).word) {
      case Word::Count: return static_cast<double>(set(a).size());
      case Word::ChainCount: return static_cast<double>(chains(area(a)).size());
      case Word::Plus: return number(a) + number(b);
      case Word::Minus: return number(a) - number(b);
      default: return std::min(least_of(distances(set(a), area(c)), set(b)), game_.cells());
    }
  }

 private:
  static constexpr int kNoWay = 1 << 20;

  struct Area {
    Cells paid, unpaid;
    bool diagonal = false;

    [[nodiscard]] int toll(int cell) const {
      if (unpaid.contains(cell)) return 0;
      return paid.contains(cell) ? 1 : kNoWay;
    }
  };

  [[nodiscard]] Area area(int at) const {
    const Word word = language_.meaning_of(tree_[at]).word;
    const auto [a, b, c] = tree_.children(at);
    if (word != Word::Diagonally) return {set(a), word == Word::Over ? set(b) : Cells()};
    Area inner = area(a);
    inner.diagonal = true;
    return inner;
  }

  /// -1 beyond the edge.
  [[nodiscard]] int stepped(int cell, int down, int across) const {
    const int row = cell / game_.columns + down;
    const int column = cell % game_.columns + across;
    const bool inside = row >= 0 && row < game_.rows && column >= 0 && column < game_.columns;
    return inside ? row * game_.columns + column : -1;
  }

  [[nodiscard]] std::vector<int> neighbours(int cell, bool diagonal) const {
    const bool hexes = game_.grid == GameDescription::Grid::Hexes;
    std::vector<int> cells;
    for (int down = -1; down <= 1; ++down) {
      for (int across = -1; across <= 1; ++across) {
        const bool touches = hexes ? down != across : diagonal || down * across == 0;
        const int next = stepped(cell, down, across);
        if (touches && next >= 0 && next != cell) cells.push_back(next);
      }
    }
    return cells;
  }

  [[nodiscard]] bool is_in(Word word, int index, int cell) const {
    const int row = cell / game_.columns;
    const int column = cell % game_.columns;
    switch (word) {
      case Word::Kind: return board_[cell] == index;
      case Word::Row: return row == index;
      case Word::Column: return column == index;
      case Word::Lattice: return row % 2 == index / 2 && column % 2 == index % 2;
      case Word::Rim: return stepped(cell, 1, 1) < 0 || stepped(cell, -1, -1) < 0;
      default: return false;
    }
  }

  [[nodiscard]] bool is_in(Word word, int n, const Cells& a, const Cells& b, int cell) const {
    const auto near = std::ranges::count_if(neighbours(cell, word == Word::Around),
                                            [&](int next) { return a.contains(next); });
    switch (word) {
      case Word::Not: return !a.contains(cell);
      case Word::And: return a.contains(cell) && b.contains(cell);
      case Word::Or: return a.contains(cell) || b.contains(cell);
      case Word::Without: return a.contains(cell) && !b.contains(cell);
      case Word::Grow: return a.contains(cell) || near > 0;
      case Word::Shift:
        return a.contains(stepped(cell, -kernel::kSteps[n][0], -kernel::kSteps[n][1]));
      default: return near >= n;
    }
  }

  [[nodiscard]] Cells sight(int lines, const Cells& from, const Cells& clear) const {
    const bool hexes = game_.grid == GameDescription::Grid::Hexes;
    Cells seen;
    for (const auto& [down, across] : kernel::kSteps) {
      if (hexes ? down == across : lines == (down * across == 0 ? 1 : 0)) continue;
      for (int cell : from) {
        while ((cell = stepped(cell, down, across)) >= 0) {
          seen.insert(cell);
          if (!clear.contains(cell)) break;
        }
      }
    }
    return seen;
  }

  [[nodiscard]] std::vector<Cells> chains(const Area& within) const {
    std::vector<Cells> all;
    Cells left = within.paid;
    left.insert(within.unpaid.begin(), within.unpaid.end());
    while (!left.empty()) {
      std::vector<int> chain{left.extract(left.begin()).value()};
      for (std::size_t i = 0; i < chain.size(); ++i) {
        for (const int next : neighbours(chain[i], within.diagonal)) {
          if (left.erase(next) > 0) chain.push_back(next);
        }
      }
      all.emplace_back(chain.begin(), chain.end());
    }
    return all;
  }

  [[nodiscard]] Cells chosen_chains(Word word, int most, int a, int b) const {
    const bool floods = word == Word::Flood;
    const Area within = area(floods ? b : a);
    const Cells others = set(floods ? a : b);
    Cells chosen;
    for (const Cells& chain : chains(within)) {
      Cells touched;
      for (const int cell : chain) {
        for (const int next : floods ? std::vector{cell} : neighbours(cell, within.diagonal)) {
          if (others.contains(next)) touched.insert(next);
        }
      }
      if (floods ? !touched.empty() : std::ssize(touched) <= most)
        chosen.insert(chain.begin(), chain.end());
    }
    return chosen;
  }

  /// For each cell, the least toll of a path that ends there.
  [[nodiscard]] std::vector<int> distances(const Cells& from, const Area& within) const {
    std::vector<int> tolls(game_.cells(), kNoWay);
    std::vector<std::pair<int, int>> offers;
    for (const int cell : from) offers.emplace_back(cell, within.toll(cell));
    for (std::size_t i = 0; i < offers.size(); ++i) {
      const auto [cell, toll] = offers[i];
      if (toll >= tolls[cell]) continue;
      tolls[cell] = toll;
      for (const int next : neighbours(cell, within.diagonal))
        offers.emplace_back(next, toll + within.toll(next));
    }
    return tolls;
  }

  static int least_of(const std::vector<int>& tolls, const Cells& cells) {
    int least = kNoWay;
    for (const int cell : cells) least = std::min(least, tolls[cell]);
    return least;
  }

  [[nodiscard]] Cells paths(const Cells& from, const Cells& to, const Area& within) const {
    const std::vector<int> out = distances(from, within);
    const std::vector<int> back = distances(to, within);
    const int least = least_of(out, to);
    Cells cells;
    for (int cell = 0; least < kNoWay && cell < game_.cells(); ++cell) {
      if (out[cell] < kNoWay && out[cell] + back[cell] - within.toll(cell) == least)
        cells.insert(cell);
    }
    return cells;
  }

  const SetLanguage& language_;
  const GameDescription& game_;
  const gp::Tree& tree_;
  std::span<const std::uint8_t> board_;
};

/// A compiled program, on a board that changes.
class RunningSets {
 public:
  explicit RunningSets(const SetProgram& program)
      : compiled_(program.for_kernel()),
        machine_(new_machine(&memory_, &compiled_)),
        board_(compiled_.rows * compiled_.columns) {}

  std::span<const std::uint8_t> change(int cells, Random& random) {
    for (int i = 0; i < cells; ++i) {
      const auto cell = static_cast<std::int32_t>(random.below(board_.size()));
      const auto kind = static_cast<std::int16_t>(random.chance(0.3) ? 0 : random.below(3));
      const kernel::Change change{cell, std::exchange(board_[cell], kind), kind};
      show_changes(&machine_, &change, &change + 1);
    }
    run_program(&machine_);
    return board_;
  }

  [[nodiscard]] std::vector<float> numbers() const {
    std::vector<float> numbers(compiled_.number_count);
    read_numbers(&machine_, numbers.data());
    return numbers;
  }

  /// With any bits beyond the board.
  [[nodiscard]] PlainSets::Cells mark(int number) const {
    PlainSets::Cells cells;
    for (int cell = 0; cell < 64 * compiled_.words; ++cell) {
      if (value::has_cell(register_at(&machine_, compiled_.marks[number]), cell))
        cells.insert(cell);
    }
    return cells;
  }

 private:
  kernel::OwnedMemory memory_;
  kernel::Program compiled_;
  kernel::Machine machine_;
  std::vector<std::uint8_t> board_;
};

GameDescription board_of(int rows, int columns, bool hexes = false) {
  GameDescription game{rows, columns, 3};
  if (hexes) game.grid = GameDescription::Grid::Hexes;
  return game;
}

const std::vector<GameDescription> kBoards{
    board_of(8, 8),  board_of(9, 9, true), board_of(1, 14),       board_of(7, 1),
    board_of(3, 63), board_of(17, 17),     board_of(21, 20, true)};

/// Random ones without factors, and some that random trees seldom make much of.
std::vector<gp::Tree> trial_programs(const SetLanguage& language, gp::Type type, Random random) {
  std::vector<gp::Tree> trees = random_programs(language.game(), type, 25, random);
  for (gp::Tree& tree : trees) {
    std::vector<gp::Node> nodes(tree.nodes().begin(), tree.nodes().end());
    for (gp::Node& node : nodes) node.factor = 1;
    tree = gp::Tree(std::move(nodes));
  }
  for (const std::string set :
       {"Chains(2, Through(Kind1), Kind0)", "Chains(1, Diagonally(Through(Kind2)), Kind0)",
        "Paths(Row(0), Without(Rim, Grow(Row(0))), Over(Kind0, Kind1))"}) {
    trees.push_back(language.parse(type == gp::kFloat ? "Count(" + set + ")" : set, type));
  }
  return trees;
}

TEST(CellSets, AreThoseOfThePlainDefinitionOnAnyBoardWhateverCameBefore) {
  Random random(1);
  for (const GameDescription& game : kBoards) {
    const SetLanguage language(game);
    const SetProgram program(language, trial_programs(language, SetLanguage::kSet, random.fork()));
    RunningSets running(program);
    for (const int changes : {2 * game.cells(), 1, 2}) {
      const std::span board = running.change(changes, random);
      for (int i = 0; const gp::Tree& tree : program.trees) {
        ASSERT_EQ(running.mark(i++), PlainSets(language, tree, board).set(0))
            << language.text_of(tree) << " on " << game.rows << "x" << game.columns;
      }
    }
  }
}

TEST(CellSets, GiveTheNumbersOfThePlainDefinition) {
  Random random(2);
  for (const GameDescription& game : kBoards) {
    const SetLanguage language(game);
    const SetProgram program(language, trial_programs(language, gp::kFloat, random.fork()));
    RunningSets running(program);
    for (const int changes : {2 * game.cells(), 1}) {
      const std::span board = running.change(changes, random);
      const std::vector<float> numbers = running.numbers();
      for (int i = 0; const gp::Tree& tree : program.trees) {
        ASSERT_EQ(numbers[i++], PlainSets(language, tree, board).number(0))
            << language.text_of(tree) << " on " << game.rows << "x" << game.columns;
      }
    }
  }
}

TEST(CellSets, ShareWhatTheirTreesHaveInCommon) {
  const SetLanguage language(board_of(9, 9));
  const SetProgram program(language,
                           {language.parse("Count(And(Rim, Grow(Kind1)))", gp::kFloat),
                            language.parse("Count(Not(And(Grow(Kind1), Rim)))", gp::kFloat)});
  // Rim, Grow, And and Not, and the two counts.
  EXPECT_EQ(program.instructions.size(), 6U);
}

TEST(SetLanguage, DropsIntronsAndSpeaksInTheGamesNames) {
  const SetLanguage language(game("reversi").start->description());
  const gp::Tree tree = language.without_introns(language.parse(
      "NullJ(Count(Chains(1, Through(Kind2), Kind0)), Count(NotG(Rim, Kind1)))", gp::kFloat));
  EXPECT_EQ(language.text_of(tree), "Count(Chains(1, Through(Kind2), Kind0))");
  EXPECT_EQ(in_words(tree, language), "the number of enemy chains with at most 1 empty neighbour");
  EXPECT_THAT(refusal([&] { (void)language.parse("Count(Beside(9, Rim))", gp::kFloat); }),
              HasSubstr("Beside takes a whole number from 1 to 4, not 9"));
  EXPECT_THAT(refusal([] { SetLanguage(board_of(2, 64)); }), HasSubstr("no board"));
}

}  // namespace
}  // namespace evomcts::value
