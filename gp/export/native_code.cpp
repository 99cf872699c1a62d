#include "gp/export/native_code.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/native_code.hpp"

namespace evomcts::gp {
namespace {

const Feature& feature_named(std::string_view name, const PrimitiveSet& set,
                             const std::filesystem::path& library) {
  const auto found = std::ranges::find(set.features(), name, &Feature::name);
  if (found != set.features().end()) return *found;
  std::vector<std::string> valid;
  valid.reserve(set.features().size());
  for (const Feature& feature : set.features()) valid.push_back(feature.name);
  throw InputError(library.string(), fmt::format("was exported for another game: {}",
                                                 unknown_name("input", name, valid)));
}

}  // namespace

void build_library(const std::filesystem::path& c_file, const std::filesystem::path& library) {
  compile_library(c_file, library, {"-std=c99", "-O2"});
}

Program load_library(const std::filesystem::path& library, const PrimitiveSet& set) {
  NativeCode code;
  code.library = open_library(library);

  const auto symbol = [&](const char* name) {
    void* address = find_symbol(code.library, name);
    if (address == nullptr) {
      throw InputError(library.string(), fmt::format("is no exported champion: it lacks {}", name));
    }
    return address;
  };
  code.evaluate = reinterpret_cast<decltype(code.evaluate)>(symbol("champion_evaluate"));
  for (const auto* name = static_cast<const char* const*>(symbol("champion_input_names"));
       *name != nullptr; ++name) {
    code.inputs.push_back(feature_named(*name, set, library));
  }
  return Program(std::move(code));
}

std::string library_player(const Program& program) {
  const void* text = find_symbol(program.native()->library, "champion_player");
  return text != nullptr ? static_cast<const char*>(text) : "";
}

}  // namespace evomcts::gp
