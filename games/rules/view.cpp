#include "games/rules/view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "base/hash.hpp"

namespace evomcts {
namespace {

std::string symbol_of(const GameDescription& board, int kind) {
  if (kind == 0) return ".";
  if (board.kinds == 3) return kind == 1 ? "x" : "o";
  return std::to_string(kind);
}

std::string draw_board(const GameDescription& board, const std::uint8_t* cells, Labels labels,
                       std::string_view legend) {
  const bool lettered = labels != Labels::Indices;
  const std::size_t width =
      1 + std::to_string(std::max(board.kinds, lettered ? 0 : board.columns) - 1).size();
  std::string text = "   ";
  for (int column = 0; column < board.columns; ++column) {
    const std::string label = lettered ? std::string(1, 'a' + column) : std::to_string(column);
    text += fmt::format("{:>{}}", label, width);
  }
  for (int row = 0; row < board.rows; ++row) {
    const int label = labels == Labels::Upwards ? board.rows - row : row + (lettered ? 1 : 0);
    const std::size_t slant = board.grid == GameDescription::Grid::Hexes ? row * width / 2 : 0;
    text += fmt::format("\n{:>{}}", label, 3 + slant);
    for (int column = 0; column < board.columns; ++column)
      text += fmt::format("{:>{}}", symbol_of(board, *cells++), width);
  }
  for (int kind = 1; kind < std::ssize(board.kind_names); ++kind) {
    text += fmt::format("{}{} {}", kind == 1 ? legend : ", ", symbol_of(board, kind),
                        board.kind_names[kind]);
  }
  return text + "\n";
}

}  // namespace

std::uint64_t PlayerView::digest() const {
  std::uint64_t all = hash({reinterpret_cast<const char*>(cells.data()), cells.size()});
  // Adding 0 turns -0 into 0.
  for (const float number : numbers) all = mix(all + std::bit_cast<std::uint32_t>(number + 0.0F));
  return all;
}

PlayerView view_of(const Position& position, const GameDescription& description, Side side) {
  PlayerView view{std::vector<std::uint8_t>(description.cells()),
                  std::vector<float>(description.numbers)};
  position.observe(description, side, view.cells.data(), view.numbers.data());
  return view;
}

std::vector<std::uint64_t> views_of(const Position& position, const GameDescription& description) {
  std::vector<std::uint64_t> digests(position.players());
  for (int seat = 0; seat < std::ssize(digests); ++seat)
    digests[seat] = view_of(position, description, side_of(seat)).digest();
  return digests;
}

std::string picture_of(const PlayerView& view, const GameDescription& description, Labels labels) {
  const char* legend =
      description.contest.hidden ? "\nAs far as known: " : "\nFor the first player: ";
  std::string text =
      view.cells.empty() ? "" : draw_board(description, view.cells.data(), labels, legend);
  for (int i = 0; i < description.numbers; ++i)
    text += fmt::format("{}: {}\n", description.number_name(i), view.numbers[i]);
  return text;
}

std::string picture_for(const Position& position, Side side) {
  if (std::string own = position.picture_for(side); !own.empty()) return own;
  if (position.can_guess()) {
    const GameDescription description = position.description();
    return picture_of(view_of(position, description, side), description, Labels::Indices);
  }
  const std::unique_ptr<Position> seen = position.over() ? nullptr : position.seen_by_mover();
  return (seen ? *seen : position).picture();
}

bool is_secret(const Position& position, Move move, Side side) {
  if (!position.can_guess()) return !position.chance_to_move() && position.seen_by_mover();
  const GameDescription description = position.description();
  const std::unique_ptr<Position> next = position.clone();
  const auto view_after = [&](const Position& from, Move played) {
    next->assign(from);
    next->play(played);
    return view_of(*next, description, side);
  };
  const PlayerView seen = view_after(position, move);

  // A forced move, like the last card of a deal, has its alternatives only in other guesses.
  constexpr int kGuesses = 32;
  const std::unique_ptr<Position> possible = position.clone();
  std::vector<Move> moves;
  for (int seed = 0; seed <= kGuesses; ++seed) {
    possible->list_moves(moves);
    if (std::ranges::any_of(moves, [&](Move other) {
          return other != move && view_after(*possible, other) == seen;
        }))
      return true;
    possible->guess(side, seed);
  }
  return false;
}

}  // namespace evomcts
