#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "arena/catalogue/catalogue.hpp"

namespace evomcts {

namespace stored {
class KeptGame;
}

/// What a stored run is opened for.
enum class Purpose : std::uint8_t {
  Playing,
  /// Runs no code that the run holds or names. A C game only describes itself, and no player of
  /// the run may be used.
  Reading
};

/// Where a run folder has the readable copy of a C game.
inline constexpr std::string_view kKeptGameFolder = "kept-game";

/// A run's game. The run keeps the code of a C game, and never reads the original again.
struct RunGame {
  Domain domain;
  /// Of a C game's rules, from when the run began.
  std::uint64_t fingerprint = 0;

  /// For a new run. A C game must pass a quick check.
  static RunGame begin(const Catalogue& catalogue, const std::string& spec);
  /// Throws an InputError if the code cannot be loaded, or no longer gives the same rules.
  static RunGame load(const stored::KeptGame& in, const std::string& spec, Purpose purpose);

  /// Whether it is a C game. Only such a game is stored, and has a copy.
  [[nodiscard]] bool is_kept() const { return domain.c_rules != nullptr; }
  void store(stored::KeptGame& out) const;
  void write_copy(const std::filesystem::path& run_folder) const;
  /// The spec that names that copy, or else the game's own.
  [[nodiscard]] std::string spec_in(const std::filesystem::path& run_folder) const;
  /// For the user, if the original has changed since; otherwise empty.
  [[nodiscard]] std::string notice() const;
};

}  // namespace evomcts
