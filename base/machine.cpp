#include "base/machine.hpp"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <future>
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

}  // namespace

void enlarge_stacks() {
  if (rlimit limit{}; getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < kThreadStackBytes) {
    limit.rlim_cur = std::min<rlim_t>(kThreadStackBytes, limit.rlim_max);
    setrlimit(RLIMIT_STACK, &limit);
  }
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kThreadStackBytes);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

void run_on_stack(std::size_t bytes, const std::function<void()>& work) {
  // A large array would leap over the usual single page.
  constexpr std::size_t kGuardBytes = 64 << 20;
  void* memory = mmap(nullptr, kGuardBytes + bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  void* stack = static_cast<char*>(memory) + kGuardBytes;
  mprotect(stack, bytes, PROT_READ | PROT_WRITE);

  std::packaged_task<void()> task(work);
  const auto begin = [](void* given) -> void* {
    (*static_cast<decltype(task)*>(given))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack, bytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, begin, &task);
  if (error == 0) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  munmap(memory, kGuardBytes + bytes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
  task.get_future().get();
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

}  // namespace evomcts
