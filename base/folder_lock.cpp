#include "base/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/system.hpp"

namespace evomcts {
namespace {

constexpr const char* kLockFile = ".lock";

bool is_at(int descriptor, const std::filesystem::path& path) {
  struct stat opened{};
  struct stat named{};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder) : file_(folder / kLockFile) {
  make_folder(folder);
  // The last holder may remove the file between the opening and the locking.
  do {
    if (descriptor_ >= 0) close(descriptor_);
    descriptor_ = open(file_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor_ < 0)
      throw InputError(folder.string(), fmt::format("cannot write: {}", std::strerror(errno)));
    if (!try_to_lock(descriptor_)) {
      close(descriptor_);
      throw InputError(folder.string(), "another process is at work in this folder");
    }
  } while (!is_at(descriptor_, file_));
}

FolderLock::~FolderLock() {
  unlink(file_.c_str());
  close(descriptor_);
}

bool FolderLock::is_held(const std::filesystem::path& folder) {
  const int descriptor = open((folder / kLockFile).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool held = is_locked(descriptor);
  close(descriptor);
  return held;
}

}  // namespace evomcts
