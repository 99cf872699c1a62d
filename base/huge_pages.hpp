#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "base/system.hpp"

namespace evomcts {

template <class T>
struct HugePageAllocator {
  using value_type = T;

  T* allocate(std::size_t count) {
    T* items = std::allocator<T>().allocate(count);
    prefer_huge_pages(items, count * sizeof(T));
    return items;
  }
  void deallocate(T* items, std::size_t count) { std::allocator<T>().deallocate(items, count); }
  bool operator==(const HugePageAllocator&) const = default;
};

/// For megabytes that are read at random, where finding a page takes as long as reading it.
template <class T>
using HugeVector = std::vector<T, HugePageAllocator<T>>;

}  // namespace evomcts
