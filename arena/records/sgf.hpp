#pragma once

#include <optional>

#include "arena/records/entry.hpp"
#include "arena/records/sgf_game.hpp"

namespace evomcts {

/// Whether a line begins an SGF game tree.
bool begins_sgf(std::string_view line);

/// Cuts the lines of an SGF into games. Of each it holds only the properties of its main line that
/// bear on the play, so comments and variations may be of any length and depth.
class SgfScanner {
 public:
  explicit SgfScanner(EntryUse use) : use_(std::move(use)) {}

  void take(std::string_view line, std::size_t number);
  /// At the end of the file, where a game under way is cut short.
  void finish();

 private:
  struct Draft {
    std::size_t first_line = 0;
    std::vector<SgfProperty> properties;
    /// The main line ends at the first ')'.
    bool on_main_line = true;
    std::size_t depth = 1;
    std::optional<FaultAtLine> fault;
  };

  void take_in_value(char letter);
  void take_in_tree(char letter);
  void take_between_games(char letter);
  void end_value();
  void end_node();
  void end_game();
  void note_fault(const std::string& cause);

  EntryUse use_;
  std::size_t line_ = 0;
  /// Empty between games.
  std::optional<Draft> game_;
  /// Whether text that belongs to no game has been reported since the last one.
  bool strayed_ = false;

  std::vector<SgfProperty> node_;
  std::string name_;
  /// Further values belong to the same name, and a further letter begins a new one.
  bool name_is_whole_ = false;
  std::string value_;
  bool in_value_ = false;
  bool escaped_ = false;
};

}  // namespace evomcts
