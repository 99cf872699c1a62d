#pragma once

#include <map>
#include <string>
#include <vector>

// Joining the kernel's files into one.
namespace evomcts::exporting {

/// All that differs from one champion's source to another's.
struct Blanks {
  /// The values that lines #define NAME get in place of their own.
  std::map<std::string, std::string> constants;
  /// The lines that replace the line with the comment @name.
  std::map<std::string, std::string> passages;
  /// It goes before each "champion" and "CHAMPION" in the files, but not in what is filled in.
  std::string prefix;
};

/// The file, with each of the .h files that it includes put in once, except player.h.
std::string join(const std::string& file, const Blanks& blanks);

/// Modules of JavaScript as one, without their imports. Each must come after those that it needs.
std::string joined_modules(std::initializer_list<std::string_view> sources);

/// The items, each with a comma after it, in indented lines.
std::string listed(const std::vector<std::string>& items);

}  // namespace evomcts::exporting
