#include "games/rules/c/compile.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>

#include "base/compiler.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "base/workshop.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> optimising_flags() {
  // Calls within the game are direct, and so a game's own "index" or "step" is not the C library's.
  std::vector<std::string> flags{"-O3", "-fno-semantic-interposition", "-Wl,-Bsymbolic"};
#ifdef __x86_64__
  flags.emplace_back("-mpopcnt");
#endif
  return flags;
}

/// Empty if the user has no cache.
fs::path cached_file(const GameCode& code) {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  const char* home = std::getenv("HOME");
  const bool chosen = cache != nullptr && *cache == '/';
  if (!chosen && (home == nullptr || *home != '/')) return {};
  const std::string recipe = fmt::format("{} {} {} {}", code.digest(), fmt::join(c_compiler(), " "),
                                         fmt::join(optimising_flags(), " "), kGameHeader);
  return (chosen ? fs::path(cache) : fs::path(home) / ".cache") / "evomcts" /
         fmt::format("{:016x}", hash(recipe));
}

/// It follows the library in a cached file, so that a damaged one is never loaded.
std::string seal_of(std::string_view library) { return fmt::format("{:016x}", hash(library)); }

std::optional<std::string> read_cached(const fs::path& file) {
  try {
    const std::string bytes = read_file(file);
    std::string library = bytes.substr(0, bytes.size() - seal_of("").size());
    if (bytes == library + seal_of(library)) return library;
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Through a draft of its own, because other processes may be storing the same.
bool store_cached(const fs::path& file, const std::string& library) {
  try {
    make_folder(file.parent_path());
    const Workshop workshop(file.parent_path());
    write_file(workshop / "draft", library + seal_of(library));
    fs::rename(workshop / "draft", file);
    return true;
  } catch (const std::runtime_error&) {
    return false;
  }
}

std::string bundle_of(const GameCode& code) {
  std::string bundle =
      fmt::format("{1}{0}{2}{0}{3}", '\0', kPythonBundle, code.origin.string(), code.main);
  for (const auto& [path, text] : code.files)
    bundle += fmt::format("{0}{1}{0}{2}", '\0', path, text);
  return bundle;
}

}  // namespace

std::vector<std::string> shared_library_compiler() {
  std::vector<std::string> command = library_compiler();
  std::ranges::copy(optimising_flags(), std::back_inserter(command));
  return command;
}

std::string compile_game(const GameCode& code, const std::vector<std::string>& more,
                         std::vector<std::string> compiler) {
  // From a copy of the files, so that the result is made of exactly what a run keeps.
  const Workshop workshop(fs::temp_directory_path());
  const std::string sources = workshop / "game/";
  code.write(sources);
  make_folder(workshop / "include/evomcts");
  write_file(workshop / "include/evomcts/evomcts_game.h", kGameHeader);

  compiler.insert(compiler.end(), {"-I", workshop / "include", "-I", workshop / "include/evomcts",
                                   "-ffile-prefix-map=" + sources + "="});
  compiler.insert(compiler.end(), more.begin(), more.end());
  try {
    compile(std::move(compiler), sources + code.main, workshop / "game.so");
  } catch (const CompileError& error) {
    throw InputError(replaced(error.what(), sources, (code.origin / "").string()));
  }
  return read_file(workshop / "game.so");
}

std::string library_of(const GameCode& code) {
  const std::string& main = code.files.at(code.main);
  if (code.is_python() && !main.starts_with(kPythonBundle)) return bundle_of(code);
  if (!code.is_source()) return main;
  const fs::path cached = cached_file(code);
  if (cached.empty()) return compile_game(code);
  if (std::optional<std::string> library = read_cached(cached)) return std::move(*library);
  std::string library = compile_game(code);
  // A failure costs only the time to compile again.
  store_cached(cached, library);
  return library;
}

}  // namespace evomcts
