#include "games/rules/soundness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace evomcts {
namespace {

void require_names(std::string_view member, const std::vector<std::string>& names, int count) {
  if (!names.empty() && std::ssize(names) != count)
    throw BrokenRule(fmt::format("{} holds {} names, not {}", member, names.size(), count));
  std::set<std::string_view> seen;
  for (const std::string& name : names) {
    if (name.empty() || std::ranges::any_of(name, [](unsigned char c) { return c < ' '; }))
      throw BrokenRule(fmt::format("{}[{}] is not a line of text", member, seen.size()));
    if (!seen.insert(name).second)
      throw BrokenRule(fmt::format("{} holds '{}' twice", member, name));
  }
}

void require_symmetries(const GameDescription& board) {
  using Board = GameDescription;
  const auto refuse_if = [&](std::uint32_t maps, bool unfit, const char* cause) {
    if (unfit && (board.symmetries & maps) != 0) throw BrokenRule("symmetries", cause);
  };
  refuse_if(~(2 * Board::kHalfTurn - 1), true, "it holds a bit that means nothing");
  refuse_if(~0U, board.cells() == 0, "a game without a board has none");
  refuse_if(Board::kTranspose, board.rows != board.columns,
            "only a square board can be transposed");
  refuse_if(Board::kMirrorColumns | Board::kMirrorRows, board.grid == Board::Grid::Hexes,
            "a mirror changes which hexes touch; they can only be transposed and turned by half");
}

}  // namespace

void require_within(std::string_view member, std::int64_t value, std::int64_t low,
                    std::int64_t high) {
  if (value >= low && value <= high) return;
  throw BrokenRule(fmt::format("{} is {}, but must be from {} to {}", member, value, low, high));
}

void require_sound(const GameDescription& description) {
  constexpr int kLongestSide = 4096;
  const bool board = description.rows != 0 || description.columns != 0;
  if (!board && description.numbers == 0)
    throw BrokenRule("rows, columns and numbers are all 0, so there is nothing to observe");
  require_within("rows", description.rows, board ? 1 : 0, kLongestSide);
  require_within("columns", description.columns, board ? 1 : 0, kLongestSide);
  require_within("kinds", description.kinds, board ? 2 : 0, 256);
  require_within("numbers", description.numbers, 0, 1 << 16);
  require_symmetries(description);
  require_names("kind_names", description.kind_names, description.kinds);
  require_names("number_names", description.number_names, description.numbers);
}

void require_sound(const GameDescription& description, const std::uint8_t* cells,
                   const float* numbers) {
  // A loop without an exit, which becomes vector code.
  std::uint8_t highest = 0;
  const int count = description.cells();
  for (int cell = 0; cell < count; ++cell) highest = std::max(highest, cells[cell]);
  if (count > 0 && highest >= description.kinds) {
    throw BrokenRule(fmt::format("observe() writes {} to cell {}, but kinds is {}", highest,
                                 std::find(cells, cells + count, highest) - cells,
                                 description.kinds));
  }
  int unsound = 0;
  for (int i = 0; i < description.numbers; ++i) unsound |= std::isfinite(numbers[i]) ? 0 : 1;
  for (int i = 0; unsound != 0 && i < description.numbers; ++i) {
    if (std::isfinite(numbers[i])) continue;
    throw BrokenRule(fmt::format("observe() writes {} to number {}",
                                 std::isnan(numbers[i]) ? "NaN" : "infinity", i));
  }
}

void require_sound(const GameDescription& description, MoveCells cells) {
  for (const int cell : {cells.from, cells.to}) {
    if (cell >= MoveCells::kNone && cell < description.cells()) continue;
    throw BrokenRule(fmt::format("move_cells() gives cell {}, but the board has {} cells", cell,
                                 description.cells()));
  }
}

void require_sound_result(float result, int player) {
  if (result >= 0 && result <= 1) return;
  throw BrokenRule(fmt::format("result() gives {} for player {}, but must be from 0 to 1",
                               std::isnan(result) ? "NaN" : fmt::format("{}", result), player));
}

void require_sound_score(float score, int player) {
  if (is_sound_score(score)) return;
  const char* fault = std::isnan(score) ? "NaN" : score < 0 ? "negative" : "infinite";
  throw BrokenRule(
      fmt::format("a score is {}: score() gives {} for player {}", fault, score, player));
}

}  // namespace evomcts
