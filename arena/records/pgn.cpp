#include "arena/records/pgn.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "arena/records/move_text.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

struct Tag {
  /// In lower case.
  std::string name;
  std::string value;
  std::size_t length;
};

std::string_view without_indent(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
}

bool begins_tag(std::string_view text) {
  if (!text.starts_with('[')) return false;
  const std::string first = lower_case(without_indent(text.substr(1)).substr(0, 1));
  return first >= "a" && first <= "z";
}

/// Many programs do not escape a quote or a backslash, so only a quote before ']' ends the value.
std::optional<Tag> tag_at(std::string_view text) {
  const std::size_t open = text.find_first_of("\"]");
  if (!begins_tag(text) || open == std::string_view::npos || text[open] != '"') return std::nullopt;
  Tag tag{lower_case(trim(text.substr(1, open - 1))), "", 0};
  for (std::size_t i = open + 1; i < text.size(); ++i) {
    const std::string_view after = text.substr(i + 1);
    if (text[i] == '"' && without_indent(after).starts_with(']')) {
      tag.length = text.find(']', i) + 1;
      return tag;
    }
    const bool escapes = text[i] == '\\' && (after.starts_with('\\') ||
                                             (after.starts_with('"') && trim(after) != "\"]"));
    tag.value += text[escapes ? ++i : i];
  }
  return std::nullopt;
}

/// "1." and not "1...", which is the second side's.
bool begins_first_move(std::string_view line) {
  return line.starts_with("1.") && !without_indent(line.substr(2)).starts_with('.');
}

std::string_view last_word(std::string_view text) {
  text = trim(text);
  return text.substr(text.find_last_of(" \t\n})") + 1);
}

bool is_standard_variant(std::string_view variant) {
  constexpr std::array kNames{"standard", "normal", "from position", "?", "-"};
  return std::ranges::count(kNames, lower_case(variant)) > 0;
}

}  // namespace

bool begins_pgn(std::string_view line) {
  line = trim(line);
  if (line.starts_with('{')) line = without_indent(line.substr(line.find('}') + 1));
  return tag_at(line) || begins_first_move(line);
}

void PgnScanner::take(std::string_view line, std::size_t number) {
  line = trim(line);
  if (game_.in_comment) {
    // A comment that was never closed must not swallow the games after it.
    const std::optional<Tag> tag = tag_at(line);
    if (tag && (tag->name == "event" || tag->name == game_.first_tag)) finish();
  } else if (line.starts_with('%') || line.starts_with('#')) {
    return;
  } else if (game_.has_moves && game_.open_variations == 0 && begins_first_move(line)) {
    finish();
  }
  for (std::string_view rest = line; !rest.empty();) {
    const bool is_tag = !game_.in_comment && begins_tag(rest);
    rest.remove_prefix(is_tag ? take_tag(rest, number) : take_text(rest, number));
  }
}

std::size_t PgnScanner::take_tag(std::string_view rest, std::size_t number) {
  const std::optional<Tag> tag = tag_at(rest);
  if (game_.has_moves || (tag && tag->name == game_.first_tag)) finish();
  if (game_.first_line == 0) game_.first_line = number;
  if (!tag) {
    game_.fault.emplace(number, fmt::format(R"(expected [Name "value"], not {:.80})", rest));
    return rest.size();
  }
  const std::string_view value = trim(tag->value);
  if (game_.first_tag.empty()) game_.first_tag = tag->name;
  if (tag->name == "variant" && !is_standard_variant(value)) game_.variant = value;
  if (tag->name == "fen") game_.fen = value;
  if (tag->name == "result") game_.result = value;
  return tag->length;
}

std::size_t PgnScanner::take_text(std::string_view rest, std::size_t number) {
  if (game_.in_comment || rest.front() == '{' || rest.front() == ';') {
    const bool in_braces = game_.in_comment || rest.front() == '{';
    const std::size_t close = in_braces ? rest.find('}') : std::string_view::npos;
    game_.in_comment = in_braces && close == std::string_view::npos;
    if (close != std::string_view::npos) rest = rest.substr(0, close + 1);
    append(rest, number);
    return rest.size();
  }
  const std::string_view moves = rest.substr(0, rest.find_first_of("{;[", 1));
  append(moves, number);
  if (trim(moves).empty()) return moves.size();
  if (game_.first_line == 0) game_.first_line = number;
  game_.has_moves = true;
  for (const char letter : moves) {
    if (letter == '(') ++game_.open_variations;
    if (letter == ')' && game_.open_variations > 0) --game_.open_variations;
  }
  // In a game of the user's own, "0-1" may be a move.
  if (game_.open_variations == 0 && game_.variant.empty() &&
      (is_result_word(last_word(moves)) || trim(moves).ends_with('*')))
    finish();
  return moves.size();
}

void PgnScanner::append(std::string_view text, std::size_t number) {
  if (game_.text_line == 0) game_.text_line = game_.last_line = number;
  const std::size_t line_ends = number - std::exchange(game_.last_line, number);
  if (game_.text.size() + line_ends + text.size() <= kMostTextBytes) {
    game_.text.append(line_ends, '\n').append(text);
  } else if (!game_.fault) {
    game_.fault.emplace(
        number, fmt::format("is larger than the limit of {} MB for a game", kMostTextBytes >> 20));
  }
}

void PgnScanner::finish() {
  const Draft game = std::exchange(game_, {});
  // Comments between games belong to none.
  if (game.first_line == 0 && !game.in_comment) return;
  use_(game.first_line != 0 ? game.first_line : game.text_line,
       [&](GameFinder& finder) { return game.read(finder); });
}

RecordedGame PgnScanner::Draft::read(GameFinder& finder) const {
  if (fault) throw FaultAtLine(fault->line, fault->what());
  std::string_view moves = text;
  moves = moves.substr(0, moves.find_last_not_of(kWhiteSpace) + 1);
  // A result may be a score, such as "33-31".
  if (last_word(moves) == result && result.find('-') != std::string::npos && result != "0-0")
    moves.remove_suffix(result.size());

  try {
    return finder.record({GameHint::Format::Pgn, variant}, [&](RecordedGame& game) {
      game.fen = fen;
      const std::unique_ptr<Position> position = game.start();
      MoveReader reader(*position);
      reader.stops_at_null_move = variant.empty() && position->customs().owns_pgn;
      reader.read_text(moves);
      game.moves = reader.moves();
      if (reader.has_stopped())
        game.remark = fmt::format("move {} is a null move, so the game is read only up to it",
                                  game.moves.size() + 1);
    });
  } catch (const BadMove& error) {
    const bool may_be_another_game = !finder.has_chosen_game() && variant.empty() &&
                                     std::string_view(error.what()).starts_with("move 1: '");
    throw FaultAtLine(text_line + error.lines_before,
                      fmt::format("{}{}", error.what(),
                                  may_be_another_game ? "; for another game, give --game" : ""));
  }
}

}  // namespace evomcts
