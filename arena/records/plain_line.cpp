#include <algorithm>

#include "arena/records/line.hpp"
#include "arena/records/move_text.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

/// Takes the word off the front of the text, if it is there.
bool take_keyword(std::string_view& text, std::string_view word) {
  const std::string_view first = text.substr(0, text.find_first_of(kWhiteSpace));
  if (lower_case(first) != word) return false;
  text = trim(text.substr(first.size()));
  return true;
}

/// Rows between slashes, or a whole board without a digit, where moves would have some.
bool is_position(std::string_view line) {
  constexpr std::size_t kSmallestBoard = 36;
  const std::string_view board = line.substr(0, line.find(';'));
  return std::ranges::count(line.substr(0, line.find_first_of(kWhiteSpace)), '/') >= 2 ||
         (board.size() > kSmallestBoard &&
          board.find_first_of("123456789") == std::string_view::npos);
}

/// Where the word "moves" stands, outside the operations and comments of a position.
std::size_t start_of_moves(std::string_view line) {
  std::string head = lower_case(line.substr(0, line.find_first_of(";\""))) + ' ';
  std::ranges::replace(head, '\t', ' ');
  return std::min(head.find(" moves "), line.size());
}

/// Collections of joined moves put a score after each game: "4453 -2", "f5d6c3 33-31".
std::string_view without_score(std::string_view line, const Position& position) {
  constexpr std::size_t kFewestJoined = 3;
  const std::vector<std::string> words = split(line);
  const bool has_score = words.size() == 2 && words[0].size() >= kFewestJoined &&
                         words[1].size() < words[0].size() && !position.parse(words[0]) &&
                         words[1].find_first_not_of("+-:0123456789") == std::string::npos;
  return has_score ? line.substr(0, words[0].size()) : line;
}

}  // namespace

RecordedGame read_plain_line(std::string_view line, GameFinder& finder) {
  if (!finder.has_chosen_game()) {
    throw InputError(
        "not valid JSON, PGN or SGF; for lines of moves or positions, give the game with --game");
  }
  return finder.record({}, [&](RecordedGame& game) {
    const Position& usual = *game.domain->start;
    std::string_view rest = trim(line);
    take_keyword(rest, "position");
    if (take_keyword(rest, "fen") || (is_position(rest) && !usual.fen().empty())) {
      const std::size_t end = start_of_moves(rest);
      game.fen = trim(rest.substr(0, end));
      rest = trim(rest.substr(end));
    }
    take_keyword(rest, "startpos");
    take_keyword(rest, "moves");
    const std::unique_ptr<Position> position = game.start();
    game.moves = play_moves(*position, without_score(rest, *position));
    // A program that is handed the position may know neither EPD nor OBF.
    if (!game.fen.empty()) game.fen = game.start()->fen();
  });
}

}  // namespace evomcts
