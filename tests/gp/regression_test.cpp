#include "gp/breeding/regression.hpp"

#include "tests/gp/samples.hpp"
#include "tests/support.hpp"

namespace evomcts::gp {
namespace {

/// Targets of 3 X - 0.5 Y in groups of four, each with an offset and a sign of its own.
Regression linear() {
  constexpr int kRows = 200;
  Random random(1);
  Examples examples{Columns(sample_set().slots(), kRows), {}, {}, {}};
  for (int row = 0; row < kRows; ++row) {
    const int group = row / 4;
    const float x = examples.columns.numbers(0)[row] = random.below(10);
    const float y = examples.columns.numbers(1)[row] = random.below(10);
    examples.columns.numbers(63)[row] = group;
    examples.signs.push_back(group % 2 == 0 ? 1 : -1);
    examples.targets.push_back(examples.signs.back() * (3 * x - y / 2) + 7 * group);
    if (row % 4 == 3) examples.ends.push_back(row + 1);
  }
  return {std::move(examples), sample_set()};
}

TEST(Regression, FindsTheFactorsAndDropsWhatAddsNothing) {
  const auto fit =
      linear().tuned(sample("Minus(Plus(CornerCount, 9*X), Plus(Plus(Y, 4), NullJ(X, Y)))"));
  EXPECT_EQ(to_text(fit.tree, sample_set()), "Plus(3*X, -0.5*Y)");
  EXPECT_NEAR(fit.explained, 1, 1e-5);
}

TEST(Regression, WithoutTuningOnlyTheScaleIsFree) {
  Regression regression = linear();
  EXPECT_NEAR(regression.scaled(sample("Minus(6*X, Y)")).explained, 1, 1e-5);
  EXPECT_NEAR(regression.scaled(sample("X")).explained, 36.0 / 37, 0.02);
  EXPECT_EQ(regression.scaled(sample("-1*X")).explained, 0);
}

TEST(Regression, ConstantAndOverflowingFormulasExplainNothing) {
  Regression regression = linear();
  for (const char* text : {"One", "CornerCount", "MultERC(3e38, 3e38*X)"}) {
    EXPECT_EQ(regression.tuned(sample(text)).explained, 0) << text;
    EXPECT_EQ(regression.scaled(sample(text)).explained, 0) << text;
  }
}

TEST(Regression, WhatItRemembersChangesNothing) {
  Regression used = linear();
  for (int i = 0; i < 700; ++i) used.tuned(sample("MultERC(" + std::to_string(i) + ", Y)"));
  const Tree tree = sample("Plus(IfT(LowerEqual(X, Y), X, Y), X)");
  EXPECT_EQ(used.tuned(tree).explained, linear().tuned(tree).explained);
}

}  // namespace
}  // namespace evomcts::gp
