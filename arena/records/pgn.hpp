#pragma once

#include <optional>

#include "arena/records/entry.hpp"

namespace evomcts {

/// Whether a line can only be PGN: perhaps after a comment, a tag or the first move's number.
bool begins_pgn(std::string_view line);

/// Cuts the lines of a PGN into games, and holds one game at a time. It looks for the ends of games
/// without the rules, so that it finds the game after a bad one.
class PgnScanner {
 public:
  explicit PgnScanner(EntryUse use) : use_(std::move(use)) {}

  void take(std::string_view line, std::size_t number);
  /// Hands over the game under way.
  void finish();

 private:
  struct Draft {
    std::size_t first_line = 0;
    std::string first_tag;
    std::string variant;
    std::string fen;
    std::string result;
    /// With the file's line ends, from the line `text_line` to the line `last_line`.
    std::string text;
    std::size_t text_line = 0;
    std::size_t last_line = 0;
    bool has_moves = false;
    bool in_comment = false;
    std::size_t open_variations = 0;
    std::optional<FaultAtLine> fault;

    [[nodiscard]] RecordedGame read(GameFinder& finder) const;
  };

  /// Each takes the start of a line, and gives its length.
  std::size_t take_tag(std::string_view rest, std::size_t number);
  std::size_t take_text(std::string_view rest, std::size_t number);
  void append(std::string_view text, std::size_t number);

  EntryUse use_;
  Draft game_;
};

}  // namespace evomcts
