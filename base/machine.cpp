#include "base/machine.hpp"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <future>
#include <system_error>

#include "base/system.hpp"

namespace evomcts {

void enlarge_stacks() {
  if (rlimit limit{}; getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < kThreadStackBytes) {
    limit.rlim_cur = std::min<rlim_t>(kThreadStackBytes, limit.rlim_max);
    setrlimit(RLIMIT_STACK, &limit);
  }
  set_usual_stack(kThreadStackBytes);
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

}  // namespace evomcts
