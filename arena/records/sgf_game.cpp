#include "arena/records/sgf_game.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "arena/records/entry.hpp"
#include "arena/records/move_text.hpp"
#include "base/text.hpp"
#include "games/rules/board.hpp"

namespace evomcts {
namespace {

using Properties = std::span<const SgfProperty>;

[[noreturn]] void refuse_property(const SgfProperty& property, std::string_view cause) {
  std::string name = property.name;
  for (char& letter : name) letter = static_cast<char>(letter - 'a' + 'A');
  throw FaultAtLine(property.line, fmt::format("{}[{}] {}", name, property.value, cause));
}

bool sets_up(const SgfProperty& property) {
  return property.name == "ab" || property.name == "aw" || property.name == "ae";
}

int whole_number(const SgfProperty& property, std::string_view text) {
  int number = 0;
  const char* end = std::to_address(text.end());
  if (std::from_chars(std::to_address(text.begin()), end, number).ptr != end || number <= 0)
    refuse_property(property, "must hold a whole number above 0");
  return number;
}

/// The two parts of "a:b", and of a value without a colon that value twice.
std::array<std::string_view, 2> parts_of(std::string_view value) {
  const std::size_t colon = value.find(':');
  return {trim(value.substr(0, colon)), trim(value.substr(colon + 1))};
}

GameHint hint_of(Properties properties) {
  constexpr int kGo = 1;
  GameHint hint{GameHint::Format::Sgf};
  for (const SgfProperty& property : properties) {
    if (property.name == "gm") hint.sgf_number = whole_number(property, property.value);
    if (property.name == "ru") hint.swap = property.value.starts_with("swap");
    // Go's files often leave their number out too, but have a komi.
    if (property.name == "km" && hint.sgf_number == 0) hint.sgf_number = kGo;
    if (property.name != "sz") continue;
    const auto [columns, rows] = parts_of(property.value);
    hint.size = whole_number(property, rows);
    if (whole_number(property, columns) != hint.size) refuse_property(property, "is not square");
  }
  return hint;
}

/// "f5", or as in Go "fe".
std::optional<NamedSquare> point_named(std::string_view text) {
  const auto is_letter = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  if (text.size() != 2 || !std::ranges::all_of(text, is_letter)) return square_named(text);
  return NamedSquare{text[1] - 'a', text[0] - 'a'};
}

std::string move_word(const std::string& value) {
  if (value.empty() || value == "tt") return "pass";
  const std::optional<NamedSquare> point = point_named(value);
  return point ? square_name(point->row, point->column) : value;
}

/// A point, or a rectangle between two.
void place_stones(const SgfProperty& property, Diagram& diagram) {
  const auto [first, second] = parts_of(property.value);
  const std::optional<NamedSquare> low = point_named(first);
  const std::optional<NamedSquare> high = point_named(second);
  if (!low || !high || low->row > high->row || low->column > high->column ||
      high->row >= std::ssize(diagram.rows) || high->column >= std::ssize(diagram.rows.front())) {
    refuse_property(property, "is not on the board");
  }
  const char stone = property.name == "ab" ? 'x' : 'o';
  for (int row = low->row; row <= high->row; ++row) {
    for (int column = low->column; column <= high->column; ++column)
      diagram.rows[row][column] = property.name == "ae" ? '.' : stone;
  }
}

/// The position that the properties before the first move give; empty if it is the usual one.
std::string starting_fen(Properties head, Side first_mover, const Position& start) {
  Side to_move = first_mover;
  for (const SgfProperty& property : head) {
    if (property.name == "pl")
      to_move = property.value == "w" || property.value == "2" ? Side::Second : Side::First;
  }
  if (to_move == start.to_move() && std::ranges::none_of(head, sets_up)) return "";
  const std::string usual = start.fen();
  if (usual.empty()) throw InputError("sets up a position, which this game cannot do");
  const GameDescription board = start.description();
  Diagram diagram = Diagram::parse(usual, board.rows, board.columns, "xo.#");
  diagram.to_move = to_move;
  for (const SgfProperty& property : head) {
    if (sets_up(property)) place_stones(property, diagram);
  }
  return diagram.text() == usual ? "" : diagram.text();
}

/// `first_colour` is the name of the moves of the first side.
std::vector<Move> play_sgf_moves(const std::vector<SgfProperty>& moves,
                                 std::string_view first_colour, Position& position) {
  MoveReader reader(position);
  bool sides_swapped = false;
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const SgfProperty& move = moves[i];
    std::string word = move_word(move.value);
    // Go's custom: passes close a game that is over.
    if (word == "pass" && position.over()) continue;
    const bool is_swap = word.starts_with("swap");
    // Programs give either kind of swap any of its names. The colour that moves next tells.
    if (is_swap && i + 1 < moves.size() && moves[i + 1].name != first_colour) word = "swap-sides";
    try {
      reader.read_move(word);
    } catch (const BadMove& error) {
      throw BadMove(error.what(), move.line - 1, error.needs_swap_rule);
    }
    const bool by_first = (move.name == first_colour) != sides_swapped;
    if (!is_swap && by_first != (reader.mover() == Side::First))
      refuse_property(move, "is played out of turn");
    sides_swapped = sides_swapped || word == "swap-sides";
  }
  return reader.moves();
}

}  // namespace

RecordedGame read_sgf_game(std::span<const SgfProperty> properties, GameFinder& finder) {
  const auto first_move = std::ranges::find_if(properties, &SgfProperty::is_move);
  const Properties head(properties.begin(), first_move);
  std::vector<SgfProperty> moves;
  for (const SgfProperty& property : Properties(first_move, properties.end())) {
    if (sets_up(property)) refuse_property(property, "changes the board after the first move");
    if (property.is_move() && !is_result_word(property.value)) moves.push_back(property);
  }

  const GameHint hint = hint_of(properties);
  const bool white_begins = !moves.empty() && moves.front().name == "w";
  // Little Golem names no game, and calls the first side's moves W.
  const bool reversed = white_begins && hint.sgf_number == 0 && std::ranges::none_of(head, sets_up);
  try {
    return finder.record(hint, [&](RecordedGame& game) {
      const Side mover = white_begins ? Side::Second : Side::First;
      if (!reversed) game.fen = starting_fen(head, mover, *game.domain->start);
      game.moves = play_sgf_moves(moves, reversed ? "w" : "b", *game.start());
    });
  } catch (const BadMove& error) {
    throw FaultAtLine(1 + error.lines_before, error.what());
  }
}

}  // namespace evomcts
