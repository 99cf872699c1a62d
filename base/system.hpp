#pragma once

#include <sys/types.h>

#include <array>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

// All that needs Linux or its C library, and not only POSIX. Another system needs another
// system.cpp.
namespace evomcts {

/// Empty if it is not known.
std::filesystem::path own_program();
pid_t own_thread();

/// For the threads that are made later without a size of their own.
void set_usual_stack(std::size_t bytes);
/// Sends the signal to the calling thread, by the CPU time that it uses.
std::optional<timer_t> new_thread_timer(int signal);

/// The cores' worth of time, rounded up, to which a container or a job queue holds this process.
/// The kernel's files are looked for under `root`.
std::optional<int> core_quota(const std::filesystem::path& root = "/");

/// Asks the system to map this memory in huge pages, which it may refuse.
void prefer_huge_pages(void* memory, std::size_t bytes);

/// A pipe that no other program inherits. False if there is none, with errno set.
bool open_private_pipe(std::array<int, 2>& ends);
void discard_unwritten(std::FILE* stream);
/// From now on exit() ends the process at once.
void skip_exit_handlers();

/// Locks of a whole file that belong to the open file, and not to the process. A file system
/// without locks lets everyone through.
bool try_to_lock(int file);
bool is_locked(int file);

/// A file that has no name, and a path that leads to it while it is open. Throws a
/// std::system_error.
struct FileInMemory {
  explicit FileInMemory(std::string_view bytes);

  int descriptor;
  std::string path;
};

/// The memory that holds a loaded library's static variables, as it changes.
std::string_view writable_segment(void* library);
/// If the library or one that it needs defines the symbol, that one's symbols are offered to all
/// that are loaded later.
void share_definer_of(void* library, const char* symbol);

}  // namespace evomcts
