#include "base/system.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <pthread.h>
#include <stdio_ext.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <span>
#include <system_error>

#include "base/text.hpp"

namespace evomcts {
namespace {

/// Infinite if this control group sets none.
double quota_of(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : INFINITY;
}

struct flock whole_file() {
  struct flock range{};
  range.l_type = F_WRLCK;
  return range;
}

}  // namespace

std::filesystem::path own_program() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

// The C library has a function for it only since version 2.30.
pid_t own_thread() { return static_cast<pid_t>(syscall(SYS_gettid)); }

void set_usual_stack(std::size_t bytes) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, bytes);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

std::optional<timer_t> new_thread_timer(int signal) {
  sigevent event{};
  event.sigev_notify = SIGEV_THREAD_ID;
  event.sigev_signo = signal;
  event._sigev_un._tid = own_thread();
  timer_t timer{};
  if (timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer) != 0) return std::nullopt;
  return timer;
}

std::optional<int> core_quota(const std::filesystem::path& root) {
  double cores = INFINITY;
  std::ifstream groups(root / "proc/self/cgroup");
  // A line is "ID:CONTROLLERS:PATH", and names no controllers under version 2.
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (!controllers.empty() && std::ranges::count(split(controllers, ","), "cpu") == 0) continue;
    std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
    cores = std::min(cores, quota_of(group));
    for (const std::string& name : split(path, "/"))
      cores = std::min(cores, quota_of(group /= name));
  }
  if (std::isinf(cores)) return std::nullopt;
  return static_cast<int>(std::ceil(std::min(cores, 1e6)));
}

void prefer_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::size_t kHugePage = 2 << 20;
  if (std::align(kHugePage, kHugePage, memory, bytes) == nullptr) return;
  madvise(memory, bytes - bytes % kHugePage, MADV_HUGEPAGE);
}

bool open_private_pipe(std::array<int, 2>& ends) { return pipe2(ends.data(), O_CLOEXEC) == 0; }

void discard_unwritten(std::FILE* stream) { __fpurge(stream); }

void skip_exit_handlers() {
  on_exit([](int status, void* /*unused*/) { _exit(status); }, nullptr);
}

bool try_to_lock(int file) {
  struct flock range = whole_file();
  return fcntl(file, F_OFD_SETLK, &range) == 0 || (errno != EAGAIN && errno != EACCES);
}

bool is_locked(int file) {
  struct flock range = whole_file();
  return fcntl(file, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

FileInMemory::FileInMemory(std::string_view bytes)
    : descriptor(memfd_create("library", MFD_CLOEXEC)) {
  for (ssize_t written = 0; descriptor >= 0 && !bytes.empty(); bytes.remove_prefix(written)) {
    written = write(descriptor, bytes.data(), bytes.size());
    if (written <= 0) break;
  }
  if (descriptor < 0 || !bytes.empty()) {
    const int cause = errno;
    if (descriptor >= 0) close(descriptor);
    throw std::system_error(cause, std::generic_category(), "cannot hold a library in memory");
  }
  // Not through "self", which a debugger would take for itself.
  path = std::filesystem::canonical("/proc/self/fd") / std::to_string(descriptor);
}

std::string_view writable_segment(void* library) {
  struct Search {
    link_map* map = nullptr;
    std::string_view found;
  } search;
  if (dlinfo(library, RTLD_DI_LINKMAP, static_cast<void*>(&search.map)) != 0) return {};
  const auto visit = [](dl_phdr_info* loaded, std::size_t /*size*/, void* data) {
    auto& [map, found] = *static_cast<Search*>(data);
    if (loaded->dlpi_addr != map->l_addr) return 0;
    // The last writable segment: one before it holds only what the loader fills in.
    for (const auto& segment : std::span(loaded->dlpi_phdr, loaded->dlpi_phnum)) {
      if (segment.p_type != PT_LOAD || (segment.p_flags & PF_W) == 0) continue;
      // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers.
      found = {reinterpret_cast<const char*>(map->l_addr + segment.p_vaddr), segment.p_memsz};
    }
    return 1;
  };
  dl_iterate_phdr(visit, &search);
  return search.found;
}

void share_definer_of(void* library, const char* symbol) {
  const void* address = dlsym(library, symbol);
  if (Dl_info definer{}; address != nullptr && dladdr(address, &definer) != 0)
    dlopen(definer.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
}

}  // namespace evomcts
