#include "arena/players/formula_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/shipped.hpp"
#include "base/text.hpp"
#include "gp/export/export.hpp"
#include "gp/export/native_code.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/text.hpp"

namespace evomcts {
namespace {

LoadedFormula from_library(const std::filesystem::path& file, const gp::PrimitiveSet& primitives) {
  const auto program = std::make_shared<gp::Program>(gp::load_library(file, primitives));
  return {program, gp::library_player(*program)};
}

bool is_all_comments(const std::string& text) {
  return std::ranges::all_of(split(text, "\n"),
                             [](const std::string& line) { return line.starts_with('#'); });
}

/// Where the line kChampionLine begins, or the end of the text.
std::size_t champion_start(std::string_view text) {
  std::size_t start = 0;
  for (std::size_t end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    if (lower_case(trim(text.substr(start, end - start))) == kChampionLine) return start;
  }
  return text.size();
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

LoadedFormula parse_formula_file(const std::string& text, const Position& game,
                                 const std::string& place) {
  const std::size_t start = champion_start(text);
  const std::string head = text.substr(0, start);
  LoadedFormula formula;
  formula.is_whole_champion = start < text.size();
  for (const std::string& line : split(head, "\n")) {
    if (lower_case(line).starts_with(kPlayerLine)) formula.player = line.substr(kPlayerLine.size());
  }
  if (!formula.is_whole_champion || !is_all_comments(head)) {
    const gp::PrimitiveSet primitives = primitives_of(game);
    formula.program =
        std::make_shared<gp::Program>(gp::compile(gp::parse(head, primitives, place), primitives));
  }
  if (!formula.is_whole_champion) return formula;
  const std::string value = text.substr(text.find(']', start) + 1);
  if (!is_all_comments(value)) {
    formula.network =
        value::parse_network(value, game.description(), place, 1 + std::ranges::count(head, '\n'));
  }
  return formula;
}

std::string champion_file_text(std::string_view player, const value::Network* network) {
  return fmt::format("{} {}\n{}\n{}", kPlayerLine, player, kChampionLine,
                     network != nullptr ? value::to_text(*network) : "");
}

LoadedFormula load_formula(const std::string& path, const Position& game, FormulaFiles& files) {
  std::filesystem::path file = path;
  if (!files.contains(path)) {
    file = formula_file(path);
    const std::string bytes = read_file(file, kMostTextBytes);
    if (bytes.starts_with("\177ELF")) return from_library(file, primitives_of(game));
    files[path] = at_place(file.string(), [&] { return decode_text(bytes); });
  }
  return parse_formula_file(files[path], game, file.string());
}

}  // namespace evomcts
