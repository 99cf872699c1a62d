#include <fstream>

#include "gp/export/c_source.hpp"
#include "gp/export/native_code.hpp"
#include "gp/machine/evaluator.hpp"
#include "gp/text/dot.hpp"
#include "gp/text/infix.hpp"
#include "tests/gp/samples.hpp"
#include "tests/support.hpp"

namespace evomcts::gp {
namespace {

using testing::HasSubstr;
using testing::Not;

/// X is 3 and Y is 5. A and B count in binary through the four rows.
Columns truth_table() {
  Columns columns(sample_set().slots(), 4);
  for (int row = 0; row < 4; ++row) {
    columns.numbers(0)[row] = 3;
    columns.numbers(1)[row] = 5;
    columns.plane(0)[row] = (row / 2 != 0 ? bit(0) : 0) | (row % 2 != 0 ? bit(63) : 0);
  }
  return columns;
}

TEST(Walk, FollowsThePapersTables) {
  const Columns columns = truth_table();
  const std::pair<const char*, std::array<float, 4>> cases[] = {
      {"IfT(AND(A, B), One, Zero)", {0, 0, 0, 1}},
      {"IfT(OR(A, B), One, Zero)", {0, 1, 1, 1}},
      {"IfT(NAND(A, B), One, Zero)", {1, 1, 1, 0}},
      {"IfT(NOR(A, B), One, Zero)", {1, 0, 0, 0}},
      {"IfT(NOTG(A, B), One, Zero)", {1, 1, 0, 0}},
      {"IfT(LowerEqual(IfT(A, Y, X), 3), X, Y)", {3, 3, 5, 5}},
      {"2*Minus(MultERC(4, X), NullJ(0.5*Y, X))", {19, 19, 19, 19}},
      {"Plus(IfT(True, X, Y), IfT(False, X, 2*-4))", {-5, -5, -5, -5}},
  };
  for (const auto& [text, values] : cases) {
    for (int row = 0; row < 4; ++row) {
      EXPECT_EQ(walk(sample(text), sample_set(), columns, row), values.at(row)) << text;
    }
  }
}

TEST(Tree, MeasuresItself) {
  const Tree tree = sample("NullJ(IfT(NOTG(A, OR(A, B)), X, Y), Plus(X, Y))");
  EXPECT_EQ(tree.size(), 12);
  EXPECT_EQ(tree.depth(), 4);
  EXPECT_EQ(live_size(tree, sample_set()), 6);
  EXPECT_EQ(sample("X").depth(), 0);
}

TEST(Text, TakesAnyCaseSpacingAndComments) {
  const Tree tree =
      sample("# best\r\n plus ( +1.5 * x() , # why\n IFT(isempty( -1, 2 ),-3.25,multerc(2,one)))#");
  EXPECT_EQ(to_text(tree, sample_set()), "Plus(1.5*X, IfT(IsEmpty(-1,2), -3.25, MultERC(2, One)))");

  const PrimitiveSet set =
      playout_primitives({Feature::number("N", "", 0), Feature::number("n", "", 1)});
  EXPECT_EQ(to_text(parse("minus(n, N)", set, "f"), set), "Minus(n, N)");
}

TEST(Text, NamesThePlaceAndCauseOfAnError) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "f:1:1: expected a float, not the end of the text"},
      {"Plus(X,\n  CornerCont)", "f:2:3: unknown name 'CornerCont'; did you mean 'CornerCount'?"},
      {"Plsu(X, Y)", "f:1:1: unknown name 'Plsu'; did you mean 'Plus'?"},
      {"IfT(IsEmpty(9,0), X, Y)",
       "f:1:5: unknown name 'IsEmpty(9,0)'; did you mean 'IsEmpty(0,0)'?"},
      {"Plus(X, A)", "f:1:9: expected a float, but A is a boolean"},
      {"IfT(2*A, X, Y)", "f:1:5: expected a float, but this is a boolean"},
      {"Plus(X)", "f:1:7: expected ',' in Plus(float, float), not ')'"},
      {"MultERC(X)", "f:1:9: expected MultERC's number, not 'X'"},
      {"X Y", "f:1:3: expected the end of the formula, not 'Y'"},
      {"X + Y Y", "f:1:7: expected an operator or the end of the formula, not 'Y'"},
      {"X - 2*CornerCont", "f:1:7: unknown name 'CornerCont'; did you mean 'CornerCount'?"},
      {"1 + (A ? X)", "f:1:11: expected an operator or ':', not ')'"},
      {"1 + X*Y", "f:1:5: this needs the primitive Times, which is not here"},
      {"1 + X/0", "f:1:5: the number is out of range"},
      {"1e39", "f:1:1: the number is out of range"},
      {"-1e39", "f:1:2: the number is out of range"},
      {"\xff", "f:1:1: expected a float, not the byte 0xff"},
  };
  for (const auto& entry : cases) EXPECT_EQ(refusal([&] { sample(entry.first); }), entry.second);
}

TEST(Text, BoundsDepthAndSize) {
  std::string deep;
  for (int i = 0; i < 100'000; ++i) deep += "NullJ(";
  EXPECT_THAT(refusal([&] { sample(deep); }), HasSubstr("more than 256 levels deep"));
  EXPECT_THAT(refusal([&] { sample(std::string(100'000, '(')); }), HasSubstr("256 levels deep"));
  std::string wide = "X";
  for (int i = 0; i < 13; ++i)
    wide = std::string("Plus(").append(wide).append(",").append(wide) + ")";
  EXPECT_THAT(refusal([&] { sample(wide); }), HasSubstr("more than 10000 nodes"));
}

TEST(Infix, TidiesAsAPersonWould) {
  const std::pair<const char*, const char*> cases[] = {
      {"Minus(X, X)", "0"},
      {"Minus(Y, X)", "Y - X"},
      {"NullJ(1234.5*X, Y)", "1230*X"},
      {"2*Minus(Plus(X, 0.12345*One), MultERC(3, Minus(Y, X)))", "8*X - 6*Y + 0.247"},
      {"Plus(X, 2*IfT(NOR(NOTG(A, A), B), One, Zero))", "X + (A and not B ? 2 : 0)"},
      {"IfT(OR(A, B), X, Y)", "A or B ? X : Y"},
      {"IfT(NAND(A, OR(B, A)), X, Y)", "A ? Y : X"},
      {"IfT(A, IfT(A, X, CornerCount), Y)", "A ? X : Y"},
      {"IfT(A, IfT(B, X, Y), Y)", "A and B ? X : Y"},
      {"IfT(A, Plus(X, 2), X)", "X + (A ? 2 : 0)"},
      {"Plus(IfT(A, X, 1), IfT(NOTG(A, B), 2, Y))", "A ? X + Y : 3"},
      {"IfT(LowerEqual(3, Plus(X, X)), 1, 2)", "X >= 1.5 ? 1 : 2"},
      {"IfT(LowerEqual(X, Y), 0, 2)", "X > Y ? 2 : 0"},
      {"IfT(LowerEqual(X, X), X, Y)", "X"},
      {"IfT(LowerEqual(IfT(A, 5, 0), 1), X, Y)", "A ? Y : X"},
      {"IfT(LowerEqual(IfT(A, 0, X), 1), 2, 3)", "A or X <= 1 ? 2 : 3"},
  };
  for (const auto& [text, tidy] : cases) {
    EXPECT_EQ(to_infix(sample(text), sample_set()), tidy);
    EXPECT_EQ(to_infix(sample(tidy), sample_set()), tidy);
  }
}

TEST(Infix, IsReadAsTheTreeThatItMeans) {
  const std::pair<const char*, const char*> cases[] = {
      {"X - 2*CornerCount", "Minus(X, 2*CornerCount)"},
      {"-x/4 + 1e1", "Plus(-0.25*X, 10)"},
      {"X - Y - 1 + 3*(X + Y)", "Minus(Minus(X, Y), Minus(1, 3*Plus(X, Y)))"},
      {"X < Y OR not A ? Plus(X, Y - 1) : -2",
       "IfT(OR(NOTG(LowerEqual(Y, X), True), NOTG(A, True)), Plus(X, Minus(Y, 1)), -2)"},
      {"A ? 1 : B and IsEmpty(0,0) ? 2 : 3", "IfT(A, 1, IfT(AND(B, IsEmpty(0,0)), 2, 3))"},
  };
  for (const auto& [infix, text] : cases) EXPECT_EQ(to_text(sample(infix), sample_set()), text);
  std::string long_sum = "X";
  for (int i = 1; i < 1024; ++i) long_sum += " - Y";
  EXPECT_EQ(sample(long_sum).depth(), 10);
}

TEST(Dot, GreysIntrons) {
  const std::string dot = to_dot(sample("NullJ(2*X, Y)"), sample_set());
  EXPECT_THAT(dot, HasSubstr("1 [label=\"2*X\", shape=box];"));
  EXPECT_THAT(dot, HasSubstr("2 [label=\"Y\", shape=box, color=grey, fontcolor=grey];"));
  EXPECT_THAT(dot, HasSubstr("0->1 ;\n0->2 [color=grey];"));
}

TEST(Compiler, LeavesOnlyWhatMatters) {
  const std::pair<const char*, int> sizes[] = {
      {"2*NullJ(X, Plus(X, Y))", 0},
      {"Plus(MultERC(2, 3), One)", 0},
      {"IfT(OR(A, NOTG(A, B)), X, Plus(X, Y))", 0},
      {"IfT(A, X, X)", 0},
      {"Minus(2*X, 3*Y)", 1},
      {"Minus(Plus(X, Y), Plus(Y, X))", 2},
      {"IfT(AND(OR(A, B), A), X, Y)", 2},
      {"IfT(AND(A, B), IfT(B, X, Plus(X, Y)), Y)", 4},
  };
  for (const auto& [text, size] : sizes) {
    EXPECT_EQ(compile(sample(text), sample_set()).size(), size) << text;
  }
  const Slots slots = compile(sample("IfT(AND(A, False), X, NullJ(Y, X))"), sample_set()).slots();
  EXPECT_EQ(slots.numbers, bit(1));
  EXPECT_EQ(slots.planes, 0);
}

TEST(Compiler, ReusesRegisters) {
  std::string text = "X";
  for (int i = 0; i < 50; ++i) text.insert(0, "Plus(").append(", Y)");
  const Program program = compile(sample(text), sample_set());
  EXPECT_EQ(program.size(), 50);
  EXPECT_EQ(program.bytecode().float_registers, Operand::kFirstScratch + 1);
}

TEST(Evaluator, RefusesRowsAndSlotsThatDoNotExist) {
  const Program program = compile(sample("X"), sample_set());
  Evaluator evaluator(program, 4);
  EXPECT_THROW(evaluator.run(Columns(program.slots(), 32), 32), std::invalid_argument);
  EXPECT_THROW(evaluator.run(Columns({}, 4), 4), std::invalid_argument);
}

void write_export(const CSource& code, const ScratchFolder& folder) {
  std::ofstream(folder / "champion.h") << code.header;
  std::ofstream(folder / "champion.c") << code.source;
}

TEST(Export, ListsOnlyTheInputsInUse) {
  const CSource code =
      to_c(sample("NullJ(IfT(IsEmpty(-1,2), CornerCount, 1), X)"), sample_set(), "");
  EXPECT_THAT(code.header, HasSubstr("{\n  CHAMPION_CORNER_COUNT, /* the last number */\n"
                                     "  CHAMPION_IS_EMPTY_MINUS_1_2, /* flag: another square */\n"
                                     "  CHAMPION_INPUT_COUNT\n"));
  EXPECT_THAT(code.source, Not(HasSubstr("CHAMPION_X")));
}

TEST(Export, IsCleanCAndCppWhateverTheNamesAndComments) {
  const std::string awkward = "a */ b /* c *\\\n/ ?\?/\n\xff\r{}/*/";
  const PrimitiveSet set =
      playout_primitives({Feature::number("H", awkward, 0), Feature::number("InputCount", "*", 1)});
  const ScratchFolder folder;
  write_export(to_c(parse("Plus(H, InputCount)", set, "f"), set, awkward), folder);
  for (const std::string compiler : {"cc -std=c99", "c++ -x c++ -std=c++11"}) {
    const std::string command = compiler + " -fsyntax-only -Wall -Wextra -pedantic -Werror '" +
                                (folder / "champion.c").string() + "'";
    EXPECT_EQ(std::system(command.c_str()), 0) << compiler;
  }
}

TEST(Library, LoadsBackAsAProgram) {
  const ScratchFolder folder;
  write_export(to_c(sample("IfT(B, 2*Y, X)"), sample_set(), ""), folder);
  build_library(folder / "champion.c", folder / "a b.so");

  const Program program = load_library(folder / "a b.so", sample_set());
  EXPECT_EQ(program.slots().numbers, 0b11);
  Evaluator evaluator(program, 4);
  const float* values = evaluator.run(truth_table(), 4);
  EXPECT_THAT(std::vector(values, values + 4), testing::ElementsAre(3, 10, 3, 10));

  const PrimitiveSet other = playout_primitives({Feature::number("X", "", 0)});
  EXPECT_THAT(refusal([&] { load_library(folder / "a b.so", other); }),
              HasSubstr("a b.so: was exported for another game: unknown input 'Y'"));
}

TEST(Library, SaysWhatWentWrong) {
  const ScratchFolder folder;
  std::ofstream(folder / "bad.c") << "#error broken on purpose\n";
  EXPECT_THAT([&] { build_library(folder / "bad.c", folder / "bad.so"); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("broken on purpose")));
  EXPECT_THAT(refusal([&] { load_library(folder / "bad.c", sample_set()); }),
              HasSubstr("bad.c: cannot load the library"));

  std::ofstream(folder / "other.c") << "int other;\n";
  build_library(folder / "other.c", folder / "other.so");
  EXPECT_THAT(refusal([&] { load_library(folder / "other.so", sample_set()); }),
              HasSubstr("lacks champion_evaluate"));
}

}  // namespace
}  // namespace evomcts::gp
