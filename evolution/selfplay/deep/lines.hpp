#pragma once

#include <vector>

#include "evolution/selfplay/deep/passes.hpp"

namespace evomcts::learning {

/// Rows of weights that are likely to be like their neighbours: the bands of a number, or one kind
/// along a row of the board, such as the cards of a suit.
struct Line {
  /// Its first weight, its rows, and the weights in each.
  int first;
  int count;
  int width;
  Smoothing smoothing;
  /// Smoothing makes steps longer, which this share of the rate makes up for.
  float rate;
};

/// Of the value or of the policy.
std::vector<Line> lines_of(const value::PerceptronShape& shape, value::PerceptronShape::Size size);

}  // namespace evomcts::learning
