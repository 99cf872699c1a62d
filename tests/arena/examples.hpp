#pragma once

#include "tests/arena/support.hpp"

#ifdef EVOMCTS_SANITIZE
#include <sanitizer/lsan_interface.h>
#endif

namespace evomcts {

inline std::string example(const std::string& name) {
  return EVOMCTS_ROOT "/examples/" + name + ".c";
}

/// The interface cannot close a game, so what one allocates as it is opened is no leak.
inline Domain opened_spec(const std::string& spec) {
#ifdef EVOMCTS_SANITIZE
  const __lsan::ScopedDisabler kept_for_good;
#endif
  return game(spec);
}

inline Domain opened(const std::string& name) { return opened_spec(example(name)); }

}  // namespace evomcts
