#include "evolution/selfplay/deep/lines.hpp"

namespace evomcts::learning {

std::vector<Line> lines_of(const value::PerceptronShape& shape, value::PerceptronShape::Size size) {
  using namespace value::kernel;
  constexpr int kFewestRows = 7;
  std::vector<Line> lines;
  const Board board = shape.board();
  const auto add_board = [&](int first, int width) {
    // It helps where cells are cards, and did not on a track.
    if (!shape.feature_set->game.contest.hidden) return;
    if (board.columns < kFewestRows || board.columns > kMostSmoothed) return;
    for (int row = 0; row < board.rows; ++row, first += board.columns * width)
      lines.push_back({first, board.columns, width, {0.4F, 0.7F, 0}, 0.35F});
  };
  for (const value::PerceptronShape::Block& block : shape.blocks) {
    if (shape.shares_rows() || block.first >= size.rows) break;
    if (block.is_board) {
      add_board(block.first * FirstLayer, FirstLayer);
    } else if (block.width >= kFewestRows) {
      lines.push_back({block.first * FirstLayer, block.width, FirstLayer, {1, 0.7F, 5}, 0.4F});
    }
  }
  if (size.is_policy)
    add_board(size.first_output() + (+FirstTrait + +CodeTraits) * SecondLayer, SecondLayer);
  return lines;
}

}  // namespace evomcts::learning
