#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/options.hpp"

namespace evomcts {

/// How the place of a setting from the command line begins.
inline constexpr std::string_view kOverridePlace = "--set ";

/// Adds settings that were given as "key=value". A value in square brackets is a list, as in TOML
/// or of bare words, and takes the place of the whole list under that key.
void apply_overrides(std::span<const std::string> overrides, std::vector<Setting>& settings);

}  // namespace evomcts
