#include "arena/players/engines/uci_option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>

#include "base/text.hpp"

namespace evomcts {
namespace {

std::optional<std::string> uci_value_fault(std::span<const std::string> option,
                                           const std::string& value) {
  const std::string name = uci_field(option, "name", "type");
  const std::string type = uci_field(option, "type");
  if (type.starts_with("check") && lower_case(value) != "true" && lower_case(value) != "false") {
    return fmt::format("{} must be true or false, not '{}'", name, value);
  }
  if (type.starts_with("combo") &&
      lower_case(type + " var ").find(lower_case(" var " + value + " var ")) == std::string::npos) {
    return fmt::format("{} cannot be '{}'", name, value);
  }
  const std::string low = uci_field(option, "min", "max");
  const std::string high = uci_field(option, "max");
  if (!type.starts_with("spin") || low.empty() || high.empty()) return std::nullopt;
  char* end = nullptr;
  const long number = std::strtol(value.c_str(), &end, 10);
  const long least = std::atol(low.c_str());
  const long most = std::atol(high.c_str());
  if (!value.empty() && *end == '\0' && number >= least && number <= most) return std::nullopt;
  return fmt::format("{} must be a whole number from {} to {}, not '{}'", name, least, most, value);
}

}  // namespace

std::string uci_field(std::span<const std::string> words, std::string_view key,
                      std::string_view end) {
  const auto found = std::ranges::find(words, key, lower_case);
  if (found == words.end()) return "";
  const auto last = std::ranges::find(found + 1, words.end(), end, lower_case);
  return fmt::to_string(fmt::join(found + 1, last, " "));
}

std::optional<std::string> uci_option_fault(std::span<const std::string> announced,
                                            std::span<const std::string> command) {
  const std::string name = uci_field(command, "name", "value");
  for (const std::string& line : announced) {
    const std::vector<std::string> option = split(line);
    if (line.starts_with("option") &&
        lower_case(uci_field(option, "name", "type")) == lower_case(name)) {
      return uci_value_fault(option, uci_field(command, "value"));
    }
  }
  return fmt::format("there is no option '{}'", name);
}

}  // namespace evomcts
