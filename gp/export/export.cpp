#include "gp/export/export.hpp"

#include <cctype>

#include "base/files.hpp"
#include "base/text.hpp"
#include "gp/export/c_source.hpp"
#include "gp/export/native_code.hpp"
#include "gp/text/dot.hpp"

namespace evomcts::gp {

void export_formula(const Tree& tree, const PrimitiveSet& set, std::string_view about,
                    std::string_view text, const std::filesystem::path& folder,
                    std::string_view player) {
  const CSource c = to_c(tree, set, about, player);
  make_folder(folder);
  write_file(folder / kChampionFile, text);
  write_file(folder / "champion.dot", to_dot(tree, set));
  write_file(folder / "champion.h", c.header);
  write_file(folder / "champion.c", c.source);
  build_library(folder / "champion.c", folder / "libchampion.so");
}

std::string with_prefix(std::string code, const std::string& prefix) {
  std::string capitals = prefix;
  for (char& letter : capitals) letter = static_cast<char>(std::toupper(letter));
  return replaced(replaced(std::move(code), "champion", prefix + "champion"), "CHAMPION",
                  capitals + "CHAMPION");
}

void add_prefix(const std::filesystem::path& folder, const std::string& prefix) {
  for (const char* file : {"champion.c", "champion.h"}) {
    std::string code = read_file(folder / file);
    for (const std::string name : {"champion_", "CHAMPION_"})
      code = replaced(code, name, with_prefix(name, prefix));
    write_file(folder / file, code);
  }
}

}  // namespace evomcts::gp
