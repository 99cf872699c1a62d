#include "cli/durations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/error.hpp"
#include "base/terminal.hpp"
#include "base/text.hpp"

namespace evomcts::cli {
namespace {

// Each of these gives NaN for a text that is not of its form.

double amount_in(std::string_view text) {
  double value = NAN;
  const char* end = std::to_address(text.end());
  const bool whole = std::from_chars(std::to_address(text.begin()), end, value).ptr == end;
  return whole && value >= 0 ? value : NAN;
}

/// Up to three fields between colons, of which the first counts `unit` seconds.
double seconds_in_fields(std::string_view text, double unit) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return unit * amount_in(text);
  if (unit == 1) return NAN;
  return unit * amount_in(text.substr(0, colon)) +
         seconds_in_fields(text.substr(colon + 1), unit / 60);
}

double seconds_in(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, double>, 4> kUnits{
      {{"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86'400}}};
  if (text.ends_with("ms")) return amount_in(trim(text.substr(0, text.size() - 2))) / 1000;
  for (const auto& [name, seconds] : kUnits) {
    if (text.ends_with(name)) return seconds * amount_in(trim(text.substr(0, text.size() - 1)));
  }
  // After days the fields begin with hours. Without, they end with seconds.
  if (const std::size_t dash = text.find('-'); dash != std::string_view::npos) {
    return 86'400 * amount_in(text.substr(0, dash)) +
           seconds_in_fields(text.substr(dash + 1), 3600);
  }
  const std::ptrdiff_t colons = std::ranges::count(text, ':');
  return seconds_in_fields(text, kUnits.at(std::min<std::ptrdiff_t>(colons, 2)).second);
}

}  // namespace

double parse_duration(std::string_view text) {
  const double seconds = seconds_in(lower_case(trim(text)));
  if (seconds > 0 && seconds < 1e9) return seconds;
  throw InputError(
      fmt::format("'{}' is not a time like 90s, 45m, 12h, 2d, 11:30:00 or 1-12:00:00", text));
}

double parse_time_limit(std::string_view text) {
  const std::string word = lower_case(trim(text));
  return text.empty() || word == "unlimited" || word == "infinite" ? 0 : parse_duration(text);
}

void warn_of_bare_number(std::string_view option, std::string_view text) {
  text = trim(text);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return;
  tell(
      "Warning: {0} {1} counts seconds here, where Slurm would count minutes. Write {1}s or "
      "{1}m.\n",
      option, text);
}

}  // namespace evomcts::cli
