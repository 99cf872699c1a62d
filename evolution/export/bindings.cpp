#include "evolution/export/bindings.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/text.hpp"
#include "evolution/export/assets.hpp"
#include "games/rules/c/c_rules.hpp"
#include "games/rules/python/sources.hpp"

namespace evomcts::exporting {

std::string write_bindings(const Domain& domain, const PlayerSource& player,
                           const std::filesystem::path& folder) {
  const Contest contest = domain.start->contest();
  const auto filled = [&](std::string text,
                          std::initializer_list<std::pair<std::string, std::string>> blanks) {
    text = replaced(std::move(text), "champion_", player.prefix + "champion_");
    for (const auto& [name, value] : blanks) {
      const std::size_t first = text.find(name + " = ") + name.size() + 3;
      text.replace(first, text.find_first_of(";\n", first) - first, value);
    }
    return text;
  };
  const std::string_view common = kAssets.at("evomcts_player.py");
  if (domain.c_rules && domain.c_rules->code.is_python()) {
    const GameCode& code = domain.c_rules->code;
    code.write(folder / "game");
    const std::string main = replaced(replaced(code.main, "\\", "\\\\"), "\"", "\\\"");
    write_file(
        folder / "champion.py",
        filled(python::joined({common, python::kRulesSource, kAssets.at("evomcts_python_game.py")}),
               {{"MAIN_FILE", '"' + main + '"'}}));
    return "champion.py and game/";
  }
  const std::string plies = std::to_string(contest.max_plies);
  write_file(
      folder / "champion.py",
      filled(python::joined({common, kAssets.at("evomcts_c_game.py")}),
             {{"MAX_PLIES", plies}, {"IS_ONE_SIDE", contest.is_one_side() ? "True" : "False"}}));
  write_file(folder / "Champion.cs",
             filled(std::string(kAssets.at("Champion.cs")),
                    {{"MaxPlies", plies}, {"IsOneSide", fmt::to_string(contest.is_one_side())}}));
  return "champion.py and Champion.cs";
}

}  // namespace evomcts::exporting
