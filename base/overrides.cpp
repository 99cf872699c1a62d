#include "base/overrides.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/toml.hpp"

namespace evomcts {
namespace {

/// Under the keys "KEY.1", "KEY.2", ...
std::vector<Setting> items_of(const Setting& list) {
  const std::string_view inside = std::string_view(list.text).substr(1, list.text.size() - 2);
  std::vector<Setting> items;
  // A shell takes the quotes out of ["a","b"].
  if (inside.find_first_of("\"'[{") == std::string_view::npos) {
    for (std::string& word : split(inside, ","))
      items.push_back({fmt::format("{}.{}", list.key, items.size() + 1), std::move(word), ""});
  } else {
    items = parse_toml(fmt::format("{}={}", list.key, list.text), list.place);
  }
  for (Setting& item : items) item.place = list.place;
  return items;
}

}  // namespace

void apply_overrides(std::span<const std::string> overrides, std::vector<Setting>& settings) {
  for (const std::string& text : overrides) {
    const Setting setting = parse_setting(text, std::string(kOverridePlace) + text);
    // In quotes, the brackets are part of a text.
    if (!setting.text.starts_with('[') || !trim(text).ends_with(']')) {
      settings.push_back(setting);
      continue;
    }
    std::erase_if(settings, [&](const Setting& old) {
      return old.key == setting.key || old.key.starts_with(setting.key + '.');
    });
    std::ranges::move(items_of(setting), std::back_inserter(settings));
  }
}

}  // namespace evomcts
