#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/native_code.hpp"
#include "rules/c/code.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;

/// A new folder that is removed with this object.
class Workshop {
 public:
  explicit Workshop(const fs::path& parent) {
    std::string pattern = fs::absolute(parent / "evomcts-XXXXXX");
    if (mkdtemp(pattern.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(),
                              "cannot make a folder in " + parent.string());
    }
    path_ = pattern;
  }
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;
  ~Workshop() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  fs::path operator/(const fs::path& name) const { return path_ / name; }

 private:
  fs::path path_;
};

std::vector<std::string> optimising_flags() {
  // Calls within the game are direct, and so a game's own "index" or "step" is not the C library's.
  std::vector<std::string> flags{"-O3", "-fno-semantic-interposition", "-Wl,-Bsymbolic"};
#ifdef __x86_64__
  flags.emplace_back("-mpopcnt");
#endif
  return flags;
}

std::string replaced(std::string text, const std::string& old, const std::string& by) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += by.size())
    text.replace(at, old.size(), by);
  return text;
}

/// From a copy of the files, so that the library is made of exactly what a run keeps.
std::string compile(const GameCode& code) {
  const Workshop workshop(fs::temp_directory_path());
  const std::string sources = workshop / "game/";
  code.write(sources);
  make_folder(workshop / "include/evomcts");
  write_file(workshop / "include/evomcts/evomcts_game.h", kGameHeader);

  std::vector<std::string> flags = optimising_flags();
  flags.insert(flags.end(), {"-I", workshop / "include", "-I", workshop / "include/evomcts",
                             "-ffile-prefix-map=" + sources + "="});
  try {
    compile_library(sources + code.main, workshop / "game.so", flags);
  } catch (const CompileError& error) {
    throw InputError(replaced(error.what(), sources, code.origin / ""));
  }
  return read_file(workshop / "game.so");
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

}  // namespace

std::string library_of(const GameCode& code) {
  if (!code.is_source()) return code.files.at(code.main);
  const fs::path cached = cached_file(code);
  if (cached.empty()) return compile(code);
  if (std::optional<std::string> library = read_cached(cached)) return std::move(*library);
  std::string library = compile(code);
  // A failure costs only the time to compile again.
  store_cached(cached, library);
  return library;
}

}  // namespace evomcts
