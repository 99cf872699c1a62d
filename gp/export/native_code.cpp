#include "gp/export/native_code.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "base/error.hpp"
#include "base/process.hpp"
#include "base/text.hpp"

namespace evomcts::gp {
namespace {

ChildProcess start_compiler(const std::vector<std::string>& command) {
  try {
    return {command, ChildProcess::Errors::InOutput};
  } catch (const std::system_error& error) {
    throw std::system_error(
        error.code(),
        fmt::format("cannot run the C compiler '{}' (set CC to choose another)", command[0]));
  }
}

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
  const char* chosen = std::getenv("CC");
  std::vector<std::string> command = split(chosen != nullptr ? chosen : "");
  if (command.empty()) command.emplace_back("cc");
  // Absolute paths cannot be taken for options.
  command.insert(command.end(), {"-std=c99", "-O2", "-ffp-contract=off", "-fPIC", "-shared", "-o",
                                 absolute(library).string(), absolute(c_file).string(), "-lm"});

  constexpr std::size_t kMostQuoted = 4000;
  ChildProcess compiler = start_compiler(command);
  std::string said;
  while (const std::optional<std::string> line = compiler.read_line()) {
    if (said.size() < kMostQuoted) said += *line + "\n";
  }
  if (!compiler.succeeded()) {
    throw std::runtime_error(fmt::format("{}: the C compiler '{}' failed{}{}", c_file.string(),
                                         command[0], said.empty() ? "" : ":\n", trim(said)));
  }
}

Program load_library(const std::filesystem::path& library, const PrimitiveSet& set) {
  // Given a bare name, dlopen would search the system's folders.
  void* handle = dlopen(absolute(library).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) {
    std::string_view cause = dlerror();
    const std::string repeated = absolute(library).string() + ": ";
    if (cause.starts_with(repeated)) cause.remove_prefix(repeated.size());
    throw InputError(library.string(), fmt::format("cannot load the library: {}", cause));
  }
  NativeCode code;
  code.library = std::shared_ptr<void>(handle, dlclose);

  const auto symbol = [&](const char* name) {
    void* address = dlsym(handle, name);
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
  const void* text = dlsym(program.native()->library.get(), "champion_player");
  return text != nullptr ? static_cast<const char*>(text) : "";
}

}  // namespace evomcts::gp
