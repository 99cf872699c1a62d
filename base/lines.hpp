#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

// Text of any length, a line at a time, decoded as decode_text does it.
namespace evomcts {

/// Gets a line without its end, and its number from 1.
using LineUse = std::function<void(std::string_view, std::size_t)>;

/// "standard input" for the path "-".
std::string input_name(const std::filesystem::path& path);

/// Hands over each line that is not blank as soon as it has come, and keeps no other in memory.
/// Throws an InputError at a line of more than kMostTextBytes.
void for_each_line(const std::filesystem::path& path, const LineUse& use);

/// The same for a file's bytes. `name` is for messages.
void for_each_line_in(std::string bytes, const std::string& name, const LineUse& use);

}  // namespace evomcts
