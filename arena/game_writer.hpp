#pragma once

#include <fstream>
#include <span>
#include <string>

#include "arena/catalogue/catalogue.hpp"
#include "arena/game_record.hpp"

namespace evomcts {

/// The files that games are to be written to. Any may be empty.
struct GameFiles {
  std::string pgn{};
  std::string sgf{};
  std::string jsonl{};

  /// Throws an InputError if a format cannot hold such a game.
  void require_fit(const Domain& domain) const;
  /// Throws an InputError if two are one file, or if one is the file `kept`.
  void require_apart(const std::string& kept) const;
};

/// Writes each game as it comes, so the files are whole whenever the work is stopped.
class GameWriter {
 public:
  /// Empties the files, or throws an InputError.
  GameWriter(const GameFiles& files, std::string event);

  [[nodiscard]] bool has_files() const {
    return pgn_.is_open() || sgf_.is_open() || jsonl_.is_open();
  }
  /// `names` are by seat.
  void write(const Domain& domain, const std::string& round, std::span<const std::string> names,
             const GameRecord& record);

 private:
  GameFiles files_;
  std::string event_;
  std::ofstream pgn_;
  std::ofstream sgf_;
  std::ofstream jsonl_;
};

}  // namespace evomcts
