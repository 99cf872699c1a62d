#pragma once

#include "base/folder_lock.hpp"
#include "evolution/method/checkpoint_files.hpp"

namespace evomcts {

inline constexpr std::string_view kReadableFile = "readable.txt";
inline constexpr std::string_view kLogFile = "run.log";

/// Whether the folder holds any of a run's files.
bool holds_run(const std::filesystem::path& folder);

/// A run and its folder, which is locked for as long as this lives. The checkpoint is the run: the
/// other files are rewritten from it.
class RunFolder {
 public:
  /// Saves a run in a folder that holds none.
  RunFolder(const std::filesystem::path& path, std::unique_ptr<Method> run);
  /// Opens one to resume it. Of the overrides, only "generations=N" may change anything.
  RunFolder(const std::filesystem::path& path, const Catalogue& catalogue,
            std::span<const std::string> overrides);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] Method& run() const { return *loaded_.run; }
  [[nodiscard]] const std::string& warning() const { return loaded_.warning; }
  void save() const;

 private:
  void write_views() const;

  std::filesystem::path path_;
  FolderLock lock_;
  LoadedRun loaded_;
};

}  // namespace evomcts
