#include "mcts/value/set_program.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>

namespace evomcts::value {
namespace {

/// An instruction that is there already is not added again.
class SetCompiler {
 public:
  SetCompiler(const SetLanguage& language, SetProgram& program)
      : language_(language), program_(program) {}

  void add(int number) {
    tree_ = &program_.trees[number];
    const bool is_set = (*tree_)[0].type != gp::kFloat;
    if (!is_set) add_summands(0, 1, program_.numbers++);
    if (!is_set && !SetLanguage::marks(*tree_)) return;
    program_.marks.push_back(set(is_set ? 0 : 1));
    program_.marking_trees.push_back(number);
  }

 private:
  using Word = SetLanguage::Word;
  using Code = kernel::Instruction;

  [[nodiscard]] Word word_at(int at) const { return language_.meaning_of((*tree_)[at]).word; }

  int emit(Code code) {
    const bool commutes = code.op == kernel::SetAnd || code.op == kernel::SetOr;
    if (commutes && code.a > code.b) std::swap(code.a, code.b);
    const int next = kernel::FirstKind + language_.game().kinds + std::ssize(program_.instructions);
    const auto [known, is_new] = registers_.try_emplace(std::bit_cast<Key>(code), next);
    if (is_new) program_.instructions.push_back(code);
    return known->second;
  }

  static Code code_of(int op, int n = 0, int a = kernel::NoCells, int b = kernel::NoCells) {
    return {op, n, 0, a, b, kernel::NoCells, kernel::NoCells};
  }

  /// Emits the instruction with the area at this node.
  int within(int at, Code code) {
    for (; word_at(at) == Word::Diagonally; ++at) code.diagonal = 1;
    const auto [paid, unpaid, unused] = tree_->children(at);
    code.paid = set(paid);
    if (word_at(at) == Word::Over) code.unpaid = set(unpaid);
    return emit(code);
  }

  /// The first operand is compiled first, whatever order the compiler gives to arguments.
  Code of_two(int op, int at) {
    const auto [a, b, unused] = tree_->children(at);
    const int first = set(a);
    return code_of(op, 0, first, set(b));
  }

  int set(int at) {
    using namespace kernel;
    const auto [word, index] = language_.meaning_of((*tree_)[at]);
    const auto [a, b, c] = tree_->children(at);
    const int n = static_cast<int>((*tree_)[at].constant);
    switch (word) {
      case Word::Not:
      case Word::NotG: return emit(code_of(SetNot, 0, set(a)));
      case Word::And: return emit(of_two(SetAnd, at));
      case Word::Or: return emit(of_two(SetOr, at));
      case Word::Without: return emit(of_two(SetWithout, at));
      case Word::Shift: return emit(code_of(SetShift, n, set(a)));
      case Word::Grow: return emit(code_of(SetGrow, 0, set(a)));
      case Word::Beside: return emit(code_of(SetBeside, n, set(a)));
      case Word::Around: return emit({SetBeside, n, 1, set(a), NoCells, NoCells, NoCells});
      case Word::Flood: return within(b, code_of(SetFlood, 0, set(a)));
      case Word::Chains: return within(a, code_of(SetChains, n, set(b)));
      case Word::Paths: return within(c, of_two(SetPaths, at));
      case Word::Sight: {
        Code code = of_two(SetSight, at);
        code.n = n;
        return emit(code);
      }
      case Word::Rim: return emit(code_of(SetRim));
      case Word::LastMove: return LastMove;
      case Word::OwnLastMove: return OwnLastMove;
      case Word::Row: return emit(code_of(SetRow, index));
      case Word::Column: return emit(code_of(SetColumn, index));
      case Word::Lattice: return emit(code_of(SetLattice, index));
      default: return FirstKind + index;
    }
  }

  void add_summands(int at, double factor, int number) {
    constexpr double kLargestFactor = 256;
    factor = std::clamp(factor * (*tree_)[at].factor, -kLargestFactor, kLargestFactor);
    const auto [a, b, c] = tree_->children(at);
    const auto add_summand = [&](int source) {
      program_.summands.push_back(
          {number, source, static_cast<std::int32_t>(std::lround(factor * +kernel::FactorUnit))});
    };
    switch (const Word word = word_at(at)) {
      case Word::Count: return add_summand(emit(code_of(kernel::SetCount, 0, set(a))));
      case Word::ChainCount: return add_summand(within(a, code_of(kernel::SetChainCount)));
      case Word::Distance: return add_summand(within(c, of_two(kernel::SetDistance, at)));
      default:
        add_summands(a, factor, number);
        if (word != Word::NullJ) add_summands(b, word == Word::Plus ? factor : -factor, number);
    }
  }

  using Key = std::array<std::int32_t, sizeof(Code) / sizeof(std::int32_t)>;

  const SetLanguage& language_;
  SetProgram& program_;
  const gp::Tree* tree_ = nullptr;
  std::map<Key, int> registers_;
};

}  // namespace

SetProgram::SetProgram(const GameDescription& game, std::vector<gp::Tree> of) {
  board_.rows = game.rows;
  board_.columns = game.columns;
  board_.kinds = std::max(1, game.kinds);
  board_.words = std::max(1, kernel::set_words_for(game.cells()));
  board_.hexes = game.grid == GameDescription::Grid::Hexes;
  if (!of.empty()) *this = SetProgram(SetLanguage(game), std::move(of));
}

SetProgram::SetProgram(const SetLanguage& language, std::vector<gp::Tree> of)
    : SetProgram(language.game()) {
  trees = std::move(of);
  SetCompiler compiler(language, *this);
  for (int tree = 0; tree < std::ssize(trees); ++tree) compiler.add(tree);
}

kernel::Program SetProgram::for_kernel() const {
  kernel::Program program = board_;
  program.instruction_count = static_cast<int>(instructions.size());
  program.summand_count = static_cast<int>(summands.size());
  program.number_count = numbers;
  program.mark_count = static_cast<int>(marks.size());
  program.instructions = instructions.data();
  program.summands = summands.data();
  program.marks = marks.data();
  return program;
}

}  // namespace evomcts::value
