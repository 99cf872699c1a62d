#pragma once

#include <fmt/format.h>

#include <csignal>
#include <cstdio>

namespace evomcts {

/// Prints to standard error. Work goes on if that is full or gone.
template <class... Values>
void tell(fmt::format_string<Values...> format, Values&&... values) {
  std::fputs(fmt::format(format, std::forward<Values>(values)...).c_str(), stderr);
}

/// For work that saves its results: it goes on when its terminal closes, or whatever reads it ends.
inline void outlive_terminal() {
  std::signal(SIGHUP, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
}

}  // namespace evomcts
