#pragma once

#include <cstddef>
#include <functional>

// The stacks that the system gives this process.
namespace evomcts {

/// What a game's functions may use, and what each thread therefore has.
inline constexpr std::size_t kGameStackBytes = 8 << 20;
inline constexpr std::size_t kThreadStackBytes = 2 * kGameStackBytes;

/// For the main thread, and for those that are made later without a size of their own.
void enlarge_stacks();

/// Does the work on a thread that has so much stack and no more, and throws what it throws.
void run_on_stack(std::size_t bytes, const std::function<void()>& work);

}  // namespace evomcts
