#include "arena/players/engines/dialect.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "games/rules/board.hpp"
#include "games/rules/c/c_rules.hpp"

namespace evomcts {
namespace {

constexpr int kColumnI = 'i' - 'a';

}  // namespace

Dialect::Dialect(const Domain& domain) {
  const Spec game = parse_spec("game", domain.spec);
  if (domain.start->chance_to_move() || domain.start->seen_by_mover()) {
    throw InputError(game.place, "has chance or hidden moves, which GTP and UCI cannot carry");
  }
  if (domain.start->players() > 2)
    throw InputError(game.place, "has more players than the two of GTP and UCI");
  std::string name = domain.c_rules ? domain.c_rules->outline.name : game.name;
  if (!name.empty()) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  const Customs customs = domain.start->customs();
  names = customs.gtp_names.empty() ? std::vector{name} : split(customs.gtp_names);
  if (customs.speaks_uci) protocol = Protocol::Uci;
  if (customs.with_sides_swapped != nullptr) swap = "swap";
  winner_takes_empties = customs.winner_takes_empties;
  const auto size = std::ranges::find(domain.options, "size", &Option::key);
  if (size != domain.options.end()) board_size = std::atoi(size->value.c_str());

  const Position& start = *domain.start;
  const bool has_own_custom =
      customs.sgf_number != 0 || start.description().grid == GameDescription::Grid::Hexes;
  for (std::uint32_t i = 0; domain.c_rules && !has_own_custom && i < start.move_count(); ++i) {
    const std::optional<NamedSquare> square = square_named(start.notation(start.move_at(i)));
    shifts_columns |= square && square->column == kColumnI;
  }
}

std::string Dialect::word_for(const Position& position, Move move) const {
  const std::string notation = position.notation(move);
  const std::optional<NamedSquare> square = shifts_columns ? square_named(notation) : std::nullopt;
  if (square && square->column >= kColumnI) return square_name(square->row, square->column + 1);
  return notation == swap ? "swap-pieces" : notation;
}

std::string Dialect::notation_for(const std::string& word) const {
  const std::optional<NamedSquare> square = shifts_columns ? square_named(word) : std::nullopt;
  if (!square || square->column < kColumnI) return word;
  return square->column == kColumnI ? "" : square_name(square->row, square->column - 1);
}

}  // namespace evomcts
