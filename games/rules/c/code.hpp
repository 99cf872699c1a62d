#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace evomcts {

/// A GAME that names a file: "games/gomoku.c:size=9".
struct GamePath {
  std::filesystem::path file;
  std::string options;

  /// Nothing unless the name ends in .c or .so, or holds a slash.
  static std::optional<GamePath> parse(std::string_view spec);
  [[nodiscard]] std::string spec() const;
};

/// All that is needed to load a game again: a C file with its local headers, or a shared library.
struct GameCode {
  /// The bytes of each, by its path below the one folder that holds them all.
  std::map<std::string, std::string> files;
  /// The one to compile or load.
  std::string main;
  /// Where that folder was when they were read.
  std::filesystem::path origin;

  /// Runs none of it. Throws an InputError.
  static GameCode read(const std::filesystem::path& file);

  [[nodiscard]] bool is_source() const;
  /// Of the files' names and bytes.
  [[nodiscard]] std::uint64_t digest() const;
  /// Whether any of the files is still at the origin, with other bytes.
  [[nodiscard]] bool changed_at_origin() const;
  /// Throws an InputError if a path would leave the folder.
  void write(const std::filesystem::path& folder) const;
};

/// The text of evomcts_game.h.
extern const std::string_view kGameHeader;

/// The bytes of the game's shared library. Source is compiled unless the user's cache has the
/// result. Throws an InputError that holds the compiler's messages.
std::string library_of(const GameCode& code);

}  // namespace evomcts
