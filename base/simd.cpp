#include "base/simd.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace evomcts::HWY_NAMESPACE {
std::int64_t own_target() { return HWY_TARGET; }
}  // namespace evomcts::HWY_NAMESPACE

#if HWY_ONCE
namespace evomcts {
namespace {

HWY_EXPORT(own_target);

std::string name_of(std::int64_t target) { return lower_case(hwy::TargetName(target)); }

/// Asked of the dispatch itself, so that it is what the vector code really gets.
std::int64_t current_target() { return HWY_DYNAMIC_DISPATCH(own_target)(); }

std::vector<std::int64_t> available_targets() {
  // Highway's query goes back to the best target as a side effect.
  const std::int64_t current = current_target();
  std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  hwy::GetChosenTarget().Update(current);
  return targets;
}

}  // namespace

std::vector<std::string> simd_targets() {
  std::vector<std::string> names;
  for (const std::int64_t target : available_targets()) names.push_back(name_of(target));
  return names;
}

std::string simd_target() { return name_of(current_target()); }

void use_simd_target(std::string_view name) {
  for (const std::int64_t target : available_targets()) {
    if (name_of(target) == lower_case(name)) return hwy::GetChosenTarget().Update(target);
  }
  throw InputError(unknown_name("instruction set", name, simd_targets()));
}

}  // namespace evomcts
#endif
