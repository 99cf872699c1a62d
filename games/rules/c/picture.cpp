#include <algorithm>

#include "games/rules/board.hpp"
#include "games/rules/c/c_game.hpp"
#include "games/rules/view.hpp"

namespace evomcts {
namespace {

/// Letters are used only if the first player's opening moves show that the notation agrees.
Labels labels_of(const CGame& start, const GameDescription& board) {
  if (start.to_move() != Side::First || board.columns > 26) return Labels::Indices;
  for (const Labels labels : {Labels::Downwards, Labels::Upwards}) {
    const auto agrees = [&](Move move) {
      const int cell = start.move_cells(move).to;
      const int row = cell / board.columns;
      const std::string name =
          square_name(labels == Labels::Upwards ? board.rows - 1 - row : row, cell % board.columns);
      return cell != MoveCells::kNone && start.notation(move).find(name) != std::string::npos;
    };
    if (std::ranges::all_of(start.moves(), agrees)) return labels;
  }
  return Labels::Indices;
}

}  // namespace

std::string CGame::picture_for(Side side) const {
  const GameDescription& board = rules_->outline.description;
  PlayerView view{std::vector<std::uint8_t>(board.cells()), std::vector<float>(board.numbers)};
  observe(can_guess() ? side : Side::First, view.cells.data(), view.numbers.data());
  const bool unlettered = view.cells.empty() || can_guess();
  return picture_of(view, board, unlettered ? Labels::Indices : labels_of(CGame(rules_), board));
}

}  // namespace evomcts
