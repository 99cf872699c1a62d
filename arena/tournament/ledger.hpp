#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <vector>

#include "arena/runner.hpp"
#include "arena/tournament/plan.hpp"

namespace evomcts {

/// A tournament's finished games, in a file of JSON lines that `replay` reads. Each is appended as
/// it ends, so a tournament that is stopped or killed loses only the games under way.
class Ledger {
 public:
  using Listener = std::function<void(std::size_t series, int game, const GameRecord&)>;

  /// Takes up the games that the file holds, less a last line that was cut short. Throws an
  /// InputError, and changes nothing, if any is not a game of this plan.
  Ledger(std::filesystem::path file, const TournamentPlan& plan);

  [[nodiscard]] bool has(std::size_t series, int game) const {
    return records_[series][game].has_value();
  }
  void add(std::size_t series, int game, const GameRecord& record);
  /// Tells of each saved game, with its moves.
  void recall(const Listener& listener) { read(listener); }
  /// Of a series that is complete; without the moves.
  [[nodiscard]] std::vector<GameRecord> games(std::size_t series) const;
  /// Of a game that it has: a hash of the rules, the start and the moves.
  [[nodiscard]] std::uint64_t digest(std::size_t series, int game) const {
    return records_[series][game].value().digest;
  }

 private:
  struct Entry {
    GameRecord record;
    std::uint64_t digest;
  };

  /// Gives the length of the file's whole lines.
  std::uintmax_t read(const Listener& listener);
  void take_up(const std::string& line, const Listener& listener);

  std::filesystem::path file_;
  const TournamentPlan& plan_;
  std::vector<std::vector<std::optional<Entry>>> records_;
  std::ofstream out_;
};

}  // namespace evomcts
