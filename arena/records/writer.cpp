#include "arena/records/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "games/rules/board.hpp"

namespace evomcts {
namespace {

/// As one line of UTF-8, with a backslash before each of the `special` letters.
std::string escaped(std::string_view text, std::string_view special) {
  std::string plain(text);
  std::ranges::replace_if(plain, [](unsigned char letter) { return letter < ' '; }, ' ');
  std::string line;
  for (const char letter : decode_text(plain)) {
    if (special.find(letter) != std::string_view::npos) line += '\\';
    line += letter;
  }
  return line;
}

/// In lines of under 80 letters, as both formats advise.
std::string filled_lines(const std::vector<std::string>& words, std::string_view space) {
  constexpr std::size_t kWidth = 79;
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& word : words) {
    if (text.size() - line_start + space.size() + word.size() > kWidth && !text.empty()) {
      text += '\n';
      line_start = text.size();
    }
    if (text.size() > line_start) text += space;
    text += word;
  }
  return text + '\n';
}

/// A FEN ends with the number of its move. Other positions count from 1.
int first_move_number(const Position& position) {
  const std::vector<std::string> fields = split(position.fen());
  int number = 1;
  if (fields.size() > 2)
    std::from_chars(fields.back().data(), std::to_address(fields.back().end()), number);
  return number;
}

/// Each move with its number, if it has one.
std::vector<std::string> pgn_moves(const RecordedGame& game) {
  const std::unique_ptr<Position> position = game.start();
  int number = first_move_number(*position);
  std::vector<std::string> words;
  Side last = position->to_move();
  for (const Move move : game.moves) {
    const Side side = position->to_move();
    std::string word = position->written(move);
    if (words.empty()) {
      word = fmt::format("{}{} {}", number, side == Side::First ? "." : "...", word);
    } else if (side == Side::First && last != side) {
      word = fmt::format("{}. {}", ++number, word);
    }
    words.push_back(std::move(word));
    position->play(move);
    last = side;
  }
  return words;
}

std::string sgf_point(std::string_view move, const Customs& customs) {
  if (move == "swap") return "swap-pieces";
  const std::optional<NamedSquare> square = square_named(move);
  if (customs.sgf_has_digits) return std::string(move);
  if (!square) return "";
  return {static_cast<char>('a' + square->column), static_cast<char>('a' + square->row)};
}

/// The stones of the first position, and whose turn it is.
void add_sgf_set_up(const RecordedGame& game, std::vector<std::string>& words) {
  const std::unique_ptr<Position> start = game.start();
  const GameDescription board = start->description();
  const auto diagram_of = [&](const Position& position) {
    return Diagram::parse(position.fen(), board.rows, board.columns, "xo.#");
  };
  const Diagram diagram = diagram_of(*start);
  const Diagram usual = diagram_of(*game.domain->start);
  for (const auto& [stone, property] : {std::pair('x', "AB"), {'o', "AW"}, {'.', "AE"}}) {
    std::string_view name = property;
    for (int cell = 0; cell < board.cells(); ++cell) {
      const auto [row, column] = std::div(cell, board.columns);
      if (diagram.rows[row][column] != stone) continue;
      if (stone == '.' && usual.rows[row][column] == '.') continue;
      words.push_back(
          fmt::format("{}[{}]", name, sgf_point(square_name(row, column), start->customs())));
      name = "";
    }
  }
  if (!game.fen.empty()) words.emplace_back(start->to_move() == Side::First ? "PL[B]" : "PL[W]");
}

std::string sgf_result(const Heading& heading) {
  if (!heading.winner) return "";
  if (heading.winner == Winner::Draw) return "0";
  const std::string_view how = heading.forfeit == "resigned" ? "Resign" : "Forfeit";
  return fmt::format("{}+{}", heading.winner == Winner::First ? 'B' : 'W',
                     heading.forfeit.empty() ? "" : how);
}

}  // namespace

std::string to_pgn(const RecordedGame& game, const Heading& heading) {
  constexpr std::array kResults{"1-0", "0-1", "1/2-1/2"};
  const std::string result = heading.winner ? kResults.at(static_cast<int>(*heading.winner)) : "*";
  std::string text;
  const auto add_tag = [&](std::string_view name, std::string_view value) {
    text += fmt::format("[{} \"{}\"]\n", name, value.empty() ? "?" : escaped(value, "\"\\"));
  };
  add_tag("Event", heading.event);
  add_tag("Site", "");
  add_tag("Date", "????.??.??");
  add_tag("Round", heading.round);
  add_tag("White", heading.first);
  add_tag("Black", heading.second);
  add_tag("Result", result);
  if (!game.domain->start->customs().owns_pgn) add_tag("Variant", game.domain->spec);
  if (!game.fen.empty()) {
    add_tag("SetUp", "1");
    add_tag("FEN", game.start()->fen());
  }

  std::vector<std::string> words = pgn_moves(game);
  if (!heading.forfeit.empty()) {
    std::string cause = escaped(heading.forfeit, "");
    // A comment has no escape for its brace.
    std::ranges::replace(cause, '}', ')');
    words.push_back(
        fmt::format("{{{} {}}}", heading.winner == Winner::First ? "Black" : "White", cause));
  }
  words.push_back(result);
  return text + '\n' + filled_lines(words, " ") + '\n';
}

bool has_sgf(const Domain& domain) { return domain.start->customs().sgf_number != 0; }

std::string to_sgf(const RecordedGame& game, const Heading& heading) {
  if (!has_sgf(*game.domain))
    throw InputError(fmt::format("SGF has no form for {}; use PGN", game.domain->spec));
  const std::unique_ptr<Position> position = game.start();
  const Customs customs = position->customs();
  std::vector<std::string> words{fmt::format("(;FF[4]CA[UTF-8]GM[{}]SZ[{}]", customs.sgf_number,
                                             position->description().rows)};
  const auto add_text = [&](std::string_view name, std::string_view value) {
    if (!value.empty()) words.push_back(fmt::format("{}[{}]", name, escaped(value, "]\\")));
  };
  for (const Option& option : game.domain->options) {
    if (option.key == "swap" && option.value == "true") add_text("RU", "swap");
  }
  add_text("EV", heading.event);
  add_text("RO", heading.round);
  add_text("PB", heading.first);
  add_text("PW", heading.second);
  add_text("RE", sgf_result(heading));
  add_text("GC", heading.forfeit.empty() ? "" : "The loser " + heading.forfeit);
  add_sgf_set_up(game, words);

  for (const Move move : game.moves) {
    words.push_back(fmt::format(";{}[{}]", position->to_move() == Side::First ? 'B' : 'W',
                                sgf_point(position->notation(move), customs)));
    position->play(move);
  }
  words.emplace_back(")");
  return filled_lines(words, "");
}

}  // namespace evomcts
