#pragma once

#include <string>
#include <vector>

#include "arena/catalogue/catalogue.hpp"

namespace evomcts::cli {

struct Syntax {
  std::string name;
  /// As the help names them: "GAME", "--seed".
  std::vector<std::string> operands;
  std::vector<std::string> options;
};

/// For bash. It completes commands, options, games, players and shipped names, and otherwise paths.
std::string completion_script(const std::string& program, const std::vector<Syntax>& commands,
                              const Catalogue& catalogue);

}  // namespace evomcts::cli
