#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace evomcts {

inline constexpr std::string_view kWhiteSpace = " \t\r\n";

/// Only ASCII letters change, so the result does not depend on the locale.
std::string lower_case(std::string_view text);

std::string_view trim(std::string_view text);

/// The pieces between any of the separators, trimmed, without the empty ones.
std::vector<std::string> split(std::string_view text, std::string_view separators = kWhiteSpace);

/// Everywhere.
std::string replaced(std::string text, std::string_view old, std::string_view by);

}  // namespace evomcts
