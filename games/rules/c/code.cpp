#include "games/rules/c/code.hpp"

#include <algorithm>
#include <vector>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/native_code.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostBytes = 256 << 20;

/// As a compiler can read it. A file in a code page stays as it is, so its strings keep their
/// bytes.
std::string source_text(const fs::path& file, const std::string& bytes) {
  const std::string text = at_place(file.string(), [&] { return decode_text(bytes); });
  return is_wide_text(bytes) || text.find(kUnknownLetter) == std::string::npos ? text : bytes;
}

/// The names in its lines #include "name", whether or not a condition leaves them out.
std::vector<fs::path> quoted_includes(std::string_view source) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (source.starts_with(kByteOrderMark)) source.remove_prefix(kByteOrderMark.size());
  std::vector<fs::path> names;
  for (const std::string& line : split(source, "\r\n")) {
    std::string_view rest = line;
    const auto skip = [&](std::string_view word) {
      rest = trim(rest);
      if (!rest.starts_with(word)) return false;
      rest.remove_prefix(word.size());
      return true;
    };
    if (skip("#") && skip("include") && skip("\""))
      names.emplace_back(rest.substr(0, rest.find('"')));
  }
  return names;
}

bool stays_inside(const fs::path& path) {
  return !path.empty() && path.is_relative() && std::ranges::count(path, "..") == 0;
}

/// Reads what the file includes, and so on. `root` moves up as far as any include climbs.
void gather(const fs::path& file, std::map<fs::path, std::string>& found, fs::path& root) {
  for (const fs::path& name : quoted_includes(found.at(file))) {
    const fs::path header = (file.parent_path() / name).lexically_normal();
    std::error_code absent;
    if (name.is_absolute() || !fs::is_regular_file(header, absent)) continue;
    fs::path top = file.parent_path();
    for (const fs::path& part : name.lexically_normal()) {
      if (part == "..") top = top.parent_path();
    }
    if (top.native().size() < root.native().size()) root = top;
    if (found.contains(header)) continue;
    found[header] = source_text(header, read_file(header, kMostBytes));
    gather(header, found, root);
  }
}

/// The first names of the modules in its lines "import a.b, c" and "from d import e".
std::vector<std::string> imported_modules(std::string_view source) {
  std::vector<std::string> names;
  for (const std::string& line : split(source, "\r\n;")) {
    const std::vector<std::string> words = split(line);
    if (words.size() < 2 || (words[0] != "import" && words[0] != "from")) continue;
    for (const std::string& part :
         words[0] == "from" ? std::vector{words[1]} : split(line.substr(words[0].size()), ","))
      names.push_back(part.substr(0, part.find_first_of(". \t#")));
  }
  std::erase(names, "");
  return names;
}

/// Reads the modules and packages in the root that the file imports, and so on.
void gather_modules(const fs::path& file, std::map<fs::path, std::string>& found,
                    const fs::path& root) {
  for (const std::string& name : imported_modules(found.at(file))) {
    std::error_code absent;
    std::vector<fs::path> files{root / (name + ".py")};
    if (fs::is_regular_file(root / name / "__init__.py", absent))
      files.assign(fs::recursive_directory_iterator(root / name, absent), {});
    for (const fs::path& module : files) {
      if (module.extension() != ".py" || !fs::is_regular_file(module, absent) ||
          found.contains(module))
        continue;
      found[module] = source_text(module, read_file(module, kMostBytes));
      gather_modules(module, found, root);
    }
  }
}

[[noreturn]] void refuse_language(const fs::path& file) {
  const std::string ending = lower_case(file.extension().string());
  if (ending == ".c" || ending == ".py")
    throw InputError(file.string(), "must end in " + ending + ", in small letters; rename it");
  throw InputError(file.string(),
                   "is neither a .c file, a .py file nor a shared library. Build a game in another "
                   "language as a library that exports evomcts_open_game, and name that");
}

}  // namespace

std::optional<GamePath> GamePath::parse(std::string_view spec) {
  const auto cut_at = [&](std::size_t end) {
    return GamePath{trim(spec.substr(0, end)),
                    std::string(trim(spec.substr(std::min(end + 1, spec.size()))))};
  };
  const auto colon_from = [&](std::size_t at) { return std::min(spec.find(':', at), spec.size()); };
  // A folder's name may hold a colon too.
  for (std::size_t end = colon_from(0);; end = colon_from(end + 1)) {
    const std::string_view name = trim(spec.substr(0, end));
    if (name.ends_with(".c") || name.ends_with(".py") || name.ends_with(".so")) return cut_at(end);
    const std::string_view next = spec.substr(end, colon_from(end + 1) - end);
    if (next.empty() || next.find('=') < next.find('/')) break;
  }
  const std::string_view name = spec.substr(0, colon_from(0));
  if (name.find_first_of("/.") == std::string_view::npos) return std::nullopt;
  return cut_at(name.size());
}

std::string GamePath::spec() const {
  const bool plain = parse(file.string()).has_value();
  return (plain ? "" : "./") + file.string() + (options.empty() ? "" : ":" + options);
}

GameCode GameCode::read(const fs::path& file) {
  std::string bytes = read_file(file, kMostBytes);
  const bool source = !is_library(bytes);
  if (source && file.extension() != ".c" && file.extension() != ".py") refuse_language(file);

  fs::path root = fs::canonical(fs::absolute(file).parent_path());
  const fs::path main = root / file.filename();
  std::map<fs::path, std::string> found;
  found[main] = source ? source_text(file, bytes) : std::move(bytes);
  if (source)
    file.extension() == ".c" ? gather(main, found, root) : gather_modules(main, found, root);

  GameCode code{{}, main.lexically_relative(root), root};
  for (auto& [path, text] : found) code.files[path.lexically_relative(root)] = std::move(text);
  return code;
}

bool GameCode::is_source() const { return !is_library(files.at(main)) && !is_python(); }

bool GameCode::is_python() const {
  const std::string& bytes = files.at(main);
  return bytes.starts_with(kPythonBundle) || (main.ends_with(".py") && !is_library(bytes));
}

std::uint64_t GameCode::digest() const {
  std::uint64_t digest = hash(main);
  for (const auto& [path, bytes] : files) digest = mix(mix(digest ^ hash(path)) ^ hash(bytes));
  return digest;
}

bool GameCode::changed_at_origin() const {
  return std::ranges::any_of(files, [&](const auto& file) {
    try {
      if (!fs::is_regular_file(origin / file.first)) return false;
      const std::string bytes = read_file(origin / file.first, kMostBytes);
      return bytes != file.second &&
             (is_library(bytes) || source_text(file.first, bytes) != file.second);
    } catch (const std::runtime_error&) {
      return false;
    }
  });
}

void GameCode::write(const fs::path& folder) const {
  for (const auto& [path, bytes] : files) {
    if (!stays_inside(path)) throw InputError(path, "is no place for a file of a game");
    make_folder((folder / path).parent_path());
    write_file(folder / path, bytes);
  }
}

}  // namespace evomcts
