#pragma once

#include <utility>

#include "base/files.hpp"
#include "tests/support.hpp"

namespace evomcts {

inline constexpr const char* kHeap = EVOMCTS_ROOT "/tests/c_games/heap.c";

/// Texts of a C file, each with what replaces it.
using Edits = std::vector<std::pair<std::string, std::string>>;

/// Writes a copy of the original with these edits, and returns the path.
inline std::string write_edited(const std::filesystem::path& original,
                                const std::filesystem::path& file, const Edits& edits) {
  std::string source = read_file(original);
  for (const auto& [old, text] : edits) source.replace(source.find(old), old.size(), text);
  make_folder(file.parent_path());
  write_file(file, source);
  return file;
}

inline std::string write_heap(const std::filesystem::path& file, const Edits& edits = {}) {
  return write_edited(kHeap, file, edits);
}

}  // namespace evomcts
