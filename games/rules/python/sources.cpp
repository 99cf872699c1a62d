#include "games/rules/python/sources.hpp"

#include <sstream>

namespace evomcts::python {

std::string joined(std::initializer_list<std::string_view> sources) {
  std::string text;
  for (const std::string_view source : sources) {
    if (!text.empty()) text += "\n\n";
    std::istringstream lines{std::string(source)};
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with("from evomcts_")) text += line + "\n";
    }
  }
  return text;
}

}  // namespace evomcts::python
