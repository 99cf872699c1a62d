#pragma once

#include <functional>
#include <map>
#include <optional>

#include "arena/records/recorded_game.hpp"

namespace evomcts {

/// What a record says about the game that it is of.
struct GameHint {
  enum class Format : std::uint8_t { Lines, Pgn, Sgf };

  Format format = Format::Lines;
  /// A JSON line's game, or a PGN's variant.
  std::string spec{};
  /// 0 where the record has none.
  int sgf_number = 0;
  int size = 0;
  bool swap = false;
};

/// Chooses the rules for each record of a file. It never loads a file that a record names, because
/// reading records must run no code.
class GameFinder {
 public:
  /// Every record is of exactly this game, as in an opening book.
  explicit GameFinder(const Domain& domain);
  /// Every record is of the game `spec`, or if that is empty of the one that it names. The options
  /// `size` and `swap` come from the record, unless they are given. The catalogue must outlive
  /// this.
  explicit GameFinder(const Catalogue& catalogue, const std::string& spec = "");

  /// A record of the hinted game, to which `fill` has given its position and moves. If these show
  /// that the swap rule was in force, it is called again.
  RecordedGame record(GameHint hint, const std::function<void(RecordedGame&)>& fill);

  [[nodiscard]] bool has_chosen_game() const { return chosen_ != nullptr; }

 private:
  using Rules = std::shared_ptr<const Domain>;

  Rules find(const GameHint& hint);
  Rules named_by(const GameHint& hint);
  Rules open(const std::string& spec);
  /// The same rules, unless the option is the game's and is still free.
  Rules with_option(const Rules& rules, std::string_view key, std::string_view value);

  const Catalogue* catalogue_ = nullptr;
  Rules chosen_;
  std::map<std::string, Rules> opened_;
};

}  // namespace evomcts
