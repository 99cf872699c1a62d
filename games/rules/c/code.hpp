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

  /// Nothing unless the name holds a dot or a slash.
  static std::optional<GamePath> parse(std::string_view spec);
  [[nodiscard]] std::string spec() const;
};

/// All that is needed to load a game again: a C file with its local headers, a Python file with
/// the modules beside it, or a shared library.
struct GameCode {
  /// The bytes of each, by its path below the one folder that holds them all.
  std::map<std::string, std::string> files;
  /// The one to compile or load.
  std::string main;
  /// Where that folder was when they were read.
  std::filesystem::path origin;

  /// Runs none of it. Throws an InputError.
  static GameCode read(const std::filesystem::path& file);

  /// Whether it is C.
  [[nodiscard]] bool is_source() const;
  [[nodiscard]] bool is_python() const;
  /// Of the files' names and bytes.
  [[nodiscard]] std::uint64_t digest() const;
  /// Whether any of the files is still at the origin, with other bytes.
  [[nodiscard]] bool changed_at_origin() const;
  /// Throws an InputError if a path would leave the folder.
  void write(const std::filesystem::path& folder) const;
};

/// The text of evomcts_game.h.
extern const std::string_view kGameHeader;

/// Begins such a bundle. The origin, the main file's path, and each file's path and bytes follow,
/// each after a 0.
inline constexpr std::string_view kPythonBundle = "#evomcts-python";

/// The bytes of the game's shared library. Source is compiled unless the user's cache has the
/// result. Python's files become one bundle, which serves as a main file too. Throws an InputError
/// that holds the compiler's messages.
std::string library_of(const GameCode& code);

}  // namespace evomcts
