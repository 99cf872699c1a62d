#pragma once

#include <memory>
#include <string>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/player.hpp"

namespace evomcts::cli {

/// What a controller puts in place of a player's own budget; 0 where it says nothing.
struct Budget {
  /// The search goes on until it is hurried, or to a limit that its spec gives in so many words.
  bool open_ended = false;
  int nodes = 0;
  int depth = 0;
};

/// An engine's player, in the form that each budget needs. Making a player can take long, so the
/// usual forms are made before any clock runs.
class Thinker {
 public:
  Thinker(const std::string& spec, Domain domain);

  /// The player as its spec has it, if it has no budget that this one could replace.
  const Player& within(const Budget& budget);
  /// Changes an option of the spec. An InputError leaves everything as it was.
  void set(std::string_view key, const std::string& value);

  [[nodiscard]] bool searches() const { return search_ != Search::None; }
  /// The most megabytes for its tree; 0 if it has none.
  [[nodiscard]] double memory() const { return memory_; }
  /// As its spec had it at first.
  [[nodiscard]] int level() const { return level_; }

 private:
  enum class Search : std::uint8_t { None, Tree, Minimax };

  [[nodiscard]] std::string spec_within(const Budget& budget) const;

  Domain domain_;
  Search search_ = Search::None;
  double memory_ = 0;
  int level_ = 0;
  FormulaFiles files_;
  std::string spec_;
  std::unique_ptr<Player> own_;
  /// The last other form, which is null if it was refused.
  std::string other_spec_;
  std::unique_ptr<Player> other_;
};

}  // namespace evomcts::cli
