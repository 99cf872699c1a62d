#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/options.hpp"

// Configs as TOML. A table's keys are "table.key", and an array's items "key.1", "key.2", ...
namespace evomcts {

/// `source` names the text in messages.
std::vector<Setting> parse_toml(std::string_view text, const std::string& source);

/// A file's settings, followed by the overrides, each "KEY=VALUE".
std::vector<Setting> read_config(const std::string& path, std::span<const std::string> overrides);

/// Every option with its value and its help as a comment, in a form that parse_toml reads back.
std::string to_toml(std::span<const Option> options);

/// Whether parse_toml() reads the value back from to_toml(), which it cannot if it is not UTF-8.
bool fits_toml(const Option& option);

}  // namespace evomcts
