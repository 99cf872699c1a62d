#include "base/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "base/text.hpp"

namespace evomcts {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
      diagonal = std::exchange(row[i], std::min({replaced, row[i] + 1, row[i - 1] + 1}));
    }
  }
  return row.back();
}

/// A name that lacks only its table, as "playouts" for "search.playouts", is the nearest of all.
std::size_t distance(const std::string& name, const std::string& valid) {
  return valid.ends_with("." + name) ? 0 : edit_distance(name, valid);
}

}  // namespace

InputError::InputError(std::string_view place, std::string_view cause)
    : std::runtime_error(fmt::format("{}: {}", place, cause)) {}

std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string> valid) {
  constexpr std::size_t kFew = 12;
  constexpr std::size_t kLongestQuote = 80;
  name = name.substr(0, kLongestQuote);
  if (valid.empty()) return fmt::format("unknown {} '{}'; there are none", kind, name);

  const std::string lowered = lower_case(name);
  const auto nearest = std::ranges::min_element(
      valid, {}, [&](const std::string& other) { return distance(lowered, lower_case(other)); });
  std::string message = fmt::format("unknown {} '{}'; did you mean '{}'?", kind, name, *nearest);
  if (valid.size() > 1 && valid.size() <= kFew) {
    message += fmt::format(" (valid: {})", fmt::join(valid, ", "));
  }
  return message;
}

}  // namespace evomcts
