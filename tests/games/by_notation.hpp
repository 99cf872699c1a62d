#pragma once

#include <algorithm>
#include <stdexcept>

#include "base/text.hpp"
#include "games/rules/observe.hpp"
#include "tests/support.hpp"

// Games driven by their notation, as a user would.
namespace evomcts::by_notation {

template <Game G>
std::vector<std::string> legal(const G& position) {
  const auto moves = position.moves();
  std::vector<std::string> names(moves.size());
  for (std::uint32_t i = 0; i < moves.size(); ++i) names[i] = position.notation(moves[i]);
  return names;
}

template <Game G>
Move move_named(const G& position, std::string_view name) {
  const std::vector<std::string> names = legal(position);
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw std::invalid_argument("no legal move " + std::string(name));
  return position.moves()[found - names.begin()];
}

template <Game G>
G after(G position, std::string_view line) {
  for (const std::string& name : split(line)) position.play(move_named(position, name));
  return position;
}

template <HasFen G>
G from_fen(std::string_view fen) {
  G position;
  position.set_up(fen);
  return position;
}

template <Game G>
std::uint64_t count_lines(const G& position, int depth) {
  const auto moves = position.moves();
  if (depth == 1) return moves.size();
  std::uint64_t count = 0;
  for (std::uint32_t i = 0; i < moves.size(); ++i) {
    G next = position;
    next.play(moves[i]);
    count += count_lines(next, depth - 1);
  }
  return count;
}

/// `choices` is the sum of the numbers of legal moves before each move.
template <Game G>
void expect_game(std::string_view line, int choices, Winner winner) {
  SCOPED_TRACE(line);
  G position;
  int sum = 0;
  for (const std::string& name : split(line)) {
    sum += position.moves().size();
    position = after(position, name);
  }
  EXPECT_EQ(sum, choices);
  EXPECT_EQ(position.moves().size(), 0);
  EXPECT_EQ(position.winner(), winner);
}

/// The named feature of a position, or of the view of a move.
template <Game G, class View>
float feature_value(const G& game, const View& view, std::string_view name) {
  for (const Feature& feature : game.features()) {
    if (feature.name != name) continue;
    Slots slots;
    slots.add(feature);
    Columns columns(slots, 1);
    observe(view, columns, 0);
    return columns.value(feature, 0);
  }
  throw std::invalid_argument("no terminal " + std::string(name));
}

template <Game G>
float terminal(const G& position, std::string_view name) {
  return feature_value(position, position, name);
}

}  // namespace evomcts::by_notation
