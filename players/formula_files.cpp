#include "players/formula_files.hpp"

#include <filesystem>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/shipped.hpp"
#include "base/text.hpp"
#include "gp/export/export.hpp"
#include "gp/export/native_code.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

LoadedFormula from_library(const std::filesystem::path& file, const gp::PrimitiveSet& primitives) {
  const auto program = std::make_shared<gp::Program>(gp::load_library(file, primitives));
  return {program, gp::library_player(*program)};
}

LoadedFormula from_text(const std::string& text, const gp::PrimitiveSet& primitives,
                        const std::string& place) {
  const gp::Tree tree = gp::parse(text, primitives, place);
  LoadedFormula formula{std::make_shared<gp::Program>(gp::compile(tree, primitives)), ""};
  for (const std::string& line : split(text, "\n")) {
    if (lower_case(line).starts_with(kPlayerLine)) formula.player = line.substr(kPlayerLine.size());
  }
  return formula;
}

}  // namespace

std::vector<Setting> LoadedFormula::defaults_for(std::string_view name,
                                                 const std::string& place) const {
  const std::size_t colon = player.find(':');
  if (colon == std::string::npos) return {};
  std::vector<Setting> settings = parse_settings(player.substr(colon + 1), place);
  if (lower_case(trim(player.substr(0, colon))) != name) {
    std::erase_if(settings, [](const Setting& setting) {
      return setting.key != "candidates" && setting.key != "prior" && setting.key != "widening";
    });
  }
  return settings;
}

gp::PrimitiveSet primitives_of(const Position& game) {
  return gp::playout_primitives(game.features(), game.symmetries());
}

std::filesystem::path formula_file(const std::string& path) {
  std::error_code ignored;
  std::filesystem::path file = find_shipped(Shipped::Run, path);
  if (!std::filesystem::is_directory(file, ignored)) return file;
  file /= gp::kChampionFile;
  if (std::filesystem::exists(file, ignored)) return file;
  throw InputError(path, "holds no champion.txt: it is no run, or has no generation yet");
}

LoadedFormula load_formula(const std::string& path, const Position& game, FormulaFiles& files) {
  const gp::PrimitiveSet primitives = primitives_of(game);
  std::filesystem::path file = path;
  if (!files.contains(path)) {
    file = formula_file(path);
    const std::string bytes = read_file(file, kMostTextBytes);
    if (bytes.starts_with("\177ELF")) return from_library(file, primitives);
    files[path] = at_place(file.string(), [&] { return decode_text(bytes); });
  }
  return from_text(files[path], primitives, file.string());
}

}  // namespace evomcts
