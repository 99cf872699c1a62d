#pragma once

#include <string>
#include <string_view>

#include "base/options.hpp"
#include "games/rules/board.hpp"
#include "tests/games/by_notation.hpp"

// For the tests of games whose second side sees the board transposed.
namespace evomcts::diagrams {

using by_notation::after;
using by_notation::feature_value;
using by_notation::move_named;

/// The position with its colours swapped and its board transposed.
inline std::string transposed_mirror(const std::string& fen) {
  const int size = static_cast<int>(fen.find('/'));
  const Diagram diagram = Diagram::parse(fen, size, size);
  Diagram mirrored{diagram.rows, opponent(diagram.to_move)};
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      const char square = diagram.rows[row][column];
      mirrored.rows[column][row] = square == '.' ? '.' : square == 'x' ? 'o' : 'x';
    }
  }
  return mirrored.text();
}

template <class G>
G start_with(const std::string& options) {
  return G::start(parse_spec("game", "test:" + options).options);
}

template <class G>
G of_size(int size) {
  return start_with<G>("size=" + std::to_string(size));
}

template <HasFen G>
G from_fen(std::string_view fen) {
  G position = of_size<G>(static_cast<int>(fen.find('/')));
  position.set_up(fen);
  return position;
}

}  // namespace evomcts::diagrams
