#include "mcts/value/set_language.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/error.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/set_program.hpp"

namespace evomcts::value {
namespace {

using Word = SetLanguage::Word;

/// The least and the greatest number that such a node takes; the second is 0 if it takes none.
std::pair<int, int> range_of(Word word, const GameDescription& game) {
  switch (word) {
    case Word::Shift: return {0, game.grid == GameDescription::Grid::Hexes ? 5 : 7};
    case Word::Beside:
    case Word::Around: return {1, 4};
    case Word::Chains: return {0, 3};
    case Word::Sight: return {0, 2};
    default: return {0, 0};
  }
}

gp::PrimitiveSet set_primitives(const GameDescription& game, bool for_policy) {
  if (!SetLanguage::suits(game)) throw InputError("this game has no board that a program can read");
  constexpr gp::Type kSet = SetLanguage::kSet;
  constexpr gp::Type kArea = SetLanguage::kArea;
  using gp::kFloat;
  using gp::Op;
  std::vector<gp::Primitive> primitives;
  const auto add = [&](std::string name, Op op, gp::Type type = SetLanguage::kSet,
                       std::vector<gp::Type> takes = {}) -> gp::Primitive& {
    const auto [least, most] =
        takes.empty() ? std::pair(0, 0) : range_of(static_cast<Word>(primitives.size()), game);
    gp::Primitive& primitive = primitives.emplace_back(gp::Primitive::of(op));
    primitive.name = std::move(name);
    primitive.type = type;
    primitive.arguments = std::move(takes);
    if (most == 0) return primitive;
    primitive.draw = [first = least, count = most - least + 1](Random& random) {
      // Few neighbours tell the most, and directions are all alike.
      const std::uint32_t drawn = random.below(count);
      return static_cast<float>(first + (count > 4 ? drawn : std::min(drawn, random.below(count))));
    };
    return primitive;
  };
  const bool has_corners = game.grid == GameDescription::Grid::Squares;
  add("Count", Op::Count, kFloat, {kSet});
  add("ChainCount", Op::Count, kFloat, {kArea});
  add("Distance", Op::Distance, kFloat, {kSet, kSet, kArea});
  add("Plus", Op::Plus, kFloat, {kFloat, kFloat});
  add("Minus", Op::Minus, kFloat, {kFloat, kFloat});
  add("NullJ", Op::NullJ, kFloat, {kFloat, kFloat});
  add("Not", Op::Digit, kSet, {kSet}).drawn = false;
  add("NotG", Op::NotG, kSet, {kSet, kSet});
  add("And", Op::And, kSet, {kSet, kSet});
  add("Or", Op::Or, kSet, {kSet, kSet});
  add("Without", Op::And, kSet, {kSet, kSet});
  add("Shift", Op::Digit, kSet, {kSet});
  add("Grow", Op::Digit, kSet, {kSet});
  add("Beside", Op::Digit, kSet, {kSet});
  add("Around", Op::Digit, kSet, {kSet}).drawn = has_corners;
  add("Flood", Op::And, kSet, {kSet, kArea});
  add("Chains", Op::And, kSet, {kArea, kSet});
  add("Paths", Op::Paths, kSet, {kSet, kSet, kArea});
  add("Sight", Op::And, kSet, {kSet, kSet});
  add("Through", Op::Digit, kArea, {kSet});
  add("Over", Op::And, kArea, {kSet, kSet});
  add("Diagonally", Op::Digit, kArea, {kArea}).drawn = has_corners;
  add("Rim", Op::Cell);
  add("LastMove", Op::Cell).drawn = for_policy;
  add("OwnLastMove", Op::Cell).drawn = for_policy;
  // Each kind is a family of its own, so that kinds are the commonest leaves.
  for (int kind = 0; kind < game.kinds; ++kind) add(fmt::format("Kind{}", kind), Op::Cell);
  for (int row = 0; row < game.rows; ++row) add(fmt::format("Row({})", row), Op::Cell);
  for (int column = 0; column < game.columns; ++column)
    add(fmt::format("Column({})", column), Op::Cell);
  for (int i = 0; i < 4; ++i) add(fmt::format("Lattice({},{})", i / 2, i % 2), Op::Cell);
  return gp::PrimitiveSet(std::move(primitives), {},
                          {{"set", gp::kBoolean}, {"area", gp::kBoolean}});
}

}  // namespace

bool SetLanguage::suits(const GameDescription& game) {
  return game.cells() > 0 && game.columns <= kernel::MostSetColumns &&
         game.cells() <= 64 * kernel::MostSetWords;
}

SetLanguage::SetLanguage(GameDescription game, bool for_policy)
    : game_(std::move(game)), set_(set_primitives(game_, for_policy)) {}

SetLanguage::Meaning SetLanguage::meaning_of(const gp::Node& node) const {
  int index = node.primitive - static_cast<int>(Word::Kind);
  if (index < 0) return {static_cast<Word>(node.primitive)};
  if (index < game_.kinds) return {Word::Kind, index};
  index -= game_.kinds;
  if (index < game_.rows) return {Word::Row, index};
  index -= game_.rows;
  if (index < game_.columns) return {Word::Column, index};
  return {Word::Lattice, index - game_.columns};
}

gp::Tree SetLanguage::parse(std::string_view text, gp::Type type) const {
  gp::Tree tree = gp::parse_typed(text, set_, type, "program");
  for (const gp::Node& node : tree.nodes()) {
    const auto [least, most] = range_of(meaning_of(node).word, game_);
    if (node.constant >= least && node.constant <= most &&
        node.constant == std::floor(node.constant)) {
      continue;
    }
    throw InputError(fmt::format("{} takes a whole number from {} to {}, not {}",
                                 set_[node.primitive].name, least, most, node.constant));
  }
  return tree;
}

std::string SetLanguage::text_of(const gp::Tree& tree) const { return gp::to_text(tree, set_); }

gp::Tree SetLanguage::without_introns(const gp::Tree& tree) const {
  const std::vector<bool> is_intron = gp::introns(tree, set_);
  std::vector<gp::Node> nodes;
  float factor = 1;
  for (int at = 0; at < tree.size(); ++at) {
    if (is_intron[at]) continue;
    const Word word = meaning_of(tree[at]).word;
    factor *= tree[at].factor;
    if (word == Word::NullJ) continue;
    nodes.push_back(word == Word::NotG ? gp::Node::of(set_, static_cast<int>(Word::Not))
                                       : tree[at]);
    nodes.back().factor = std::exchange(factor, 1);
  }
  return gp::Tree(std::move(nodes));
}

}  // namespace evomcts::value
