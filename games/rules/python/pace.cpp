#include "games/rules/python/pace.hpp"

#include <fmt/format.h>

#include "base/clock.hpp"
#include "games/rules/random_games.hpp"

namespace evomcts::python {

std::string describe_pace(const Position& start) {
  constexpr double kSeconds = 0.1;
  // The median of the examples, on a machine of 2026.
  constexpr double kMicrosecondsInC = 0.17;
  double plies = 0;
  const double before = thread_cpu_seconds();
  visit_random_games(start, 1'000'000, Random(0).at("pace"), [&](const Position&, auto) {
    return static_cast<long>(++plies) % 16 != 0 || thread_cpu_seconds() < before + kSeconds;
  });
  const double microseconds = 1e6 * (thread_cpu_seconds() - before) / plies;
  return fmt::format(
      "A ply of these rules takes {:.3g} microseconds, about {:.0f} times as long as is usual in "
      "C. The manual's page on games in Python shows the way there.",
      microseconds, microseconds / kMicrosecondsInC);
}

}  // namespace evomcts::python
