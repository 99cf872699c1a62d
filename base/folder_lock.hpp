#pragma once

#include <filesystem>

namespace evomcts {

/// Makes the folder if need be, and keeps other processes from working in it, also over NFS. The
/// system drops the lock with its process, so the file that a dead one leaves never blocks.
class FolderLock {
 public:
  /// Throws an InputError if another process holds the folder, or it cannot be written to.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// Whether a process is at work there. Asking keeps none from starting.
  static bool is_held(const std::filesystem::path& folder);

 private:
  std::filesystem::path file_;
  int descriptor_ = -1;
};

}  // namespace evomcts
