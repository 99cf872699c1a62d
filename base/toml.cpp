#include "base/toml.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/overrides.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

constexpr std::string_view kUnknownCodePage =
    "has a letter of an unknown code page; save the file as UTF-8";
constexpr std::size_t kMostSettings = 5000;
constexpr std::size_t kLongestKey = 200;
/// toml++ limits the nesting of brackets, but recurses once for every dot in a key.
constexpr std::ptrdiff_t kMostDots = 10'000;

void flatten(const toml::node& node, const std::string& key, const std::string& source,
             std::vector<Setting>& settings) {
  const std::string place = fmt::format("{}:{}", source, node.source().begin.line);
  if (key.size() > kLongestKey) {
    throw InputError(
        place,
        fmt::format("a key with its tables is longer than the limit of {} letters", kLongestKey));
  }
  if (settings.size() >= kMostSettings)
    throw InputError(place, fmt::format("the limit is {} settings", kMostSettings));
  const auto inner = [&](const auto& name) {
    return key.empty() ? fmt::to_string(name) : fmt::format("{}.{}", key, name);
  };
  if (const toml::table* table = node.as_table()) {
    for (const auto& [name, value] : *table) flatten(value, inner(name.str()), source, settings);
  } else if (const toml::array* array = node.as_array()) {
    for (std::size_t i = 0; i < array->size(); ++i) {
      flatten((*array)[i], inner(i + 1), source, settings);
    }
  } else if (const auto* text = node.as_string()) {
    if (text->get().find(kUnknownLetter) != std::string::npos) {
      throw InputError(place, fmt::format("{} {}", key, kUnknownCodePage));
    }
    settings.push_back({key, text->get(), place});
  } else if (const auto* integer = node.as_integer()) {
    settings.push_back({key, fmt::to_string(integer->get()), place});
  } else if (const auto* number = node.as_floating_point()) {
    settings.push_back({key, fmt::to_string(number->get()), place});
  } else if (const auto* flag = node.as_boolean()) {
    settings.push_back({key, fmt::to_string(flag->get()), place});
  } else {
    throw InputError(place, fmt::format("{} cannot be a date or a time", key));
  }
}

std::string value_text(const Option& option) {
  if (!option.is_text) return option.value;
  std::ostringstream text;
  text << toml::toml_formatter(toml::value(option.value),
                               toml::format_flags::allow_unicode_strings);
  return text.str();
}

std::string table_of(const Option& option) {
  const std::size_t dot = option.key.rfind('.');
  return dot == std::string::npos ? "" : option.key.substr(0, dot);
}

}  // namespace

std::vector<Setting> parse_toml(std::string_view text, const std::string& source) {
  if (std::ranges::count(text, '.') > kMostDots) {
    throw InputError(
        source, fmt::format("is nested too deeply or too long: the limit is {} dots", kMostDots));
  }
  std::vector<Setting> settings;
  try {
    flatten(toml::parse(text), "", source, settings);
  } catch (const toml::parse_error& error) {
    const toml::source_position at = error.source().begin;
    const bool undecoded = error.description().find(kUnknownLetter) != std::string_view::npos;
    throw InputError(fmt::format("{}:{}:{}", source, at.line, at.column),
                     undecoded ? kUnknownCodePage : error.description());
  }
  for (auto setting = settings.begin(); setting != settings.end(); ++setting) {
    setting->key = lower_case(setting->key);
    if (std::ranges::find(settings.begin(), setting, setting->key, &Setting::key) != setting) {
      throw InputError(setting->place, fmt::format("{} is given twice", setting->key));
    }
  }
  return settings;
}

std::vector<Setting> read_config(const std::string& path, std::span<const std::string> overrides) {
  std::vector<Setting> settings = parse_toml(read_text(path), path);
  if (settings.empty() && overrides.empty()) throw InputError(path, "holds no settings");
  apply_overrides(overrides, settings);
  return settings;
}

bool fits_toml(const Option& option) {
  if (!option.is_text) return true;
  try {
    return parse_toml("key = " + value_text(option), "").at(0).text == option.value;
  } catch (const InputError&) {
    return false;
  }
}

std::string to_toml(std::span<const Option> options) {
  std::vector<std::string> tables{""};
  for (const Option& option : options) {
    if (std::ranges::count(tables, table_of(option)) == 0) tables.push_back(table_of(option));
  }
  std::string text;
  for (const std::string& table : tables) {
    if (!table.empty()) text += fmt::format("\n[{}]\n", table);
    for (const Option& option : options) {
      if (table_of(option) != table) continue;
      const std::string name = option.key.substr(table.empty() ? 0 : table.size() + 1);
      text += fmt::format("{:<28}  # {}\n", name + " = " + value_text(option), option.help);
    }
  }
  return text;
}

}  // namespace evomcts
