#include "base/shipped.hpp"

#include <algorithm>
#include <array>

#include "base/system.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(Shipped kind) {
  constexpr std::array kFolders{"evolution_configs", "tournaments", "runs/reference"};
  return kFolders.at(static_cast<int>(kind));
}

/// Beside a program in its build folder, beside an installed one, where the library was meant to be
/// installed, or where the package puts it. Empty if there is none.
fs::path data_folder() {
  std::error_code ignored;
  const fs::path home = own_program().parent_path();
  for (const fs::path& folder : {home / "share/evomcts", home.parent_path() / "share/evomcts",
                                 fs::path(EVOMCTS_DATA_FOLDER), fs::path("/usr/share/evomcts")}) {
    if (fs::is_directory(folder, ignored)) return folder;
  }
  return {};
}

}  // namespace

fs::path find_shipped(Shipped kind, const fs::path& path) {
  std::error_code ignored;
  const fs::path data = data_folder();
  if (path.empty() || data.empty() || fs::exists(path, ignored)) return path;
  const fs::path named = data / folder_of(kind) / lower_case(path.string());
  for (const fs::path& candidate : {fs::path(named) += ".toml", named, data / path}) {
    if (path.is_relative() && fs::exists(candidate, ignored)) return candidate;
  }
  return path;
}

std::vector<std::string> shipped_names(Shipped kind) {
  std::vector<std::string> names;
  std::error_code ignored;
  const fs::path folder = data_folder() / folder_of(kind);
  for (const fs::path& path : fs::recursive_directory_iterator(folder, ignored)) {
    const fs::path name = path.lexically_relative(folder);
    // In the sources, the tournaments' configs lie among those of runs.
    if (path.extension() != ".toml" || *name.begin() == folder_of(Shipped::Tournament)) continue;
    names.push_back(kind == Shipped::Run ? name.parent_path() : name.parent_path() / name.stem());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace evomcts
