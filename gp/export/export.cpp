#include "gp/export/export.hpp"

#include "base/files.hpp"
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

}  // namespace evomcts::gp
