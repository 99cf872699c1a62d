#include <fmt/format.h>

#include <algorithm>

#include "base/files.hpp"
#include "evolution/export/assets.hpp"
#include "evolution/export/binaries.hpp"
#include "games/rules/c/c_rules.hpp"
#include "games/rules/c/compile.hpp"

namespace evomcts::exporting {
namespace {

constexpr std::string_view kBuiltinFile = "libevomcts_games.so";

constexpr std::string_view kOpener = R"(#include "evomcts_game.h"
const evomcts_game* evomcts_open_builtin(const char* name, const char* options);
const evomcts_game* evomcts_open_game(const char* options) {{
  return evomcts_open_builtin("{}", options);
}}
)";

bool is_builtin(const std::string& name) {
  return std::ranges::count(builtin_games(), name, &GameEntry::name) > 0;
}

}  // namespace

std::string write_library(const Domain& domain, const std::filesystem::path& folder) {
  const std::filesystem::path player = absolute(folder / "player.c");
  const CRules* rules = domain.c_rules.get();
  if (rules != nullptr && (rules->code.is_source() || rules->code.is_python())) {
    const GameCode no_rules{{{"rules.c", "typedef int in_python;\n"}}, "rules.c", {}};
    write_file(folder / "libplayer.so",
               compile_game(rules->code.is_python() ? no_rules : rules->code, {player}));
    return "libplayer.so";
  }
  const std::string name = rules != nullptr ? "" : parse_spec("game", domain.spec).name;
  if (!is_builtin(name)) {
    throw InputError("--library",
                     "needs a game that is built in, a C file or a Python file; link player.c to "
                     "this game's own library instead");
  }
  write_file(folder / kBuiltinFile, builtin_library());
  const GameCode opener{{{"open.c", fmt::format(kOpener, name)}}, "open.c", {}};
  write_file(folder / "libplayer.so",
             compile_game(opener, {player, "-Wl,-rpath,$ORIGIN", "-Wl,--no-as-needed",
                                   absolute(folder / kBuiltinFile)}));
  return fmt::format("libplayer.so and {}", kBuiltinFile);
}

}  // namespace evomcts::exporting
