#include "games/hex/swap.hpp"

#include "base/text.hpp"

namespace evomcts {

SwapHex::Opening::Opening(const HexBoard& board) : size_(board.size()) {
  int stones = 0;
  for (int row = 0; row < size_; ++row) {
    for (int column = 0; column < size_; ++column) {
      const Move cell = HexBoard::cell_at(row, column);
      if (board.holds(Side::Second, cell)) return;
      if (!board.holds(Side::First, cell)) continue;
      first_ = cell;
      ++stones;
    }
  }
  if (stones == index_of(board.to_move())) stage_ = stones == 0 ? Stage::NoStone : Stage::OneStone;
}

Hex SwapHex::Opening::swapped() const {
  HexBoard board(size_, Side::First);
  board.place(Side::Second,
              HexBoard::cell_at(first_ % HexBoard::kMaxSize, first_ / HexBoard::kMaxSize));
  return Hex(board);
}

std::optional<Move> SwapHex::parse(std::string_view text) const {
  const std::string word = lower_case(text);
  if (opening_.may_swap() && (word == "swap" || word == "swap-pieces")) return kSwap;
  return Hex::parse(text);
}

void SwapHex::set_up(std::string_view text) {
  Hex::set_up(text);
  opening_ = Opening(board());
}

std::variant<Hex, SwapHex> start_hex(Options options) {
  const Hex plain = Hex::start(options);
  bool swap = false;
  options.read("swap", swap, "the second side may take over the first stone");
  if (swap) return SwapHex(plain);
  return plain;
}

}  // namespace evomcts
