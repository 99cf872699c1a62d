#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

// Joining the files of player/ into one that holds only what a champion needs.
namespace evomcts::exporting {

/// All that differs from one champion's source to another's.
struct Blanks {
  /// The names that are true in the lines #if WITH_NAME, #if !WITH_NAME and #elif WITH_NAME.
  std::set<std::string> parts;
  /// The values that lines #define NAME get in place of their own.
  std::map<std::string, std::string> constants;
  /// The lines that replace each line with the comment @name.
  std::map<std::string, std::string> passages;
  /// It goes before each "champion" and "CHAMPION" in the files, but not in what is filled in.
  std::string prefix;

  void include(const std::string& part, bool needed) {
    if (needed) parts.insert(part);
  }
};

/// The file, with each of the .h files that it includes put in once, except player.h.
std::string join(const std::string& file, const Blanks& blanks);

/// The items, each with a comma after it, in indented lines.
std::string listed(const std::vector<std::string>& items);

}  // namespace evomcts::exporting
