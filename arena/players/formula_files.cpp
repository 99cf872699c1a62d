#include "arena/players/formula_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/shipped.hpp"
#include "base/text.hpp"
#include "gp/export/export.hpp"
#include "gp/export/native_code.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/text.hpp"

namespace evomcts {
namespace {

constexpr std::string_view kChecksumLine = "# checksum =";
constexpr std::size_t kMostChampionBytes = 64 << 20;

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

/// Of a value's words. Spaces and comments do not count, nor the case of any but coded weights.
std::string checksum_of(const std::string& value) {
  std::uint64_t digest = 0;
  for (const std::string& line : split(value, "\n")) {
    const std::vector<std::string> words = split(line.substr(0, line.find('#')));
    for (std::size_t i = 0; i < words.size(); ++i) {
      const bool is_coded =
          i > 0 && (lower_case(words[0]) == "letters" || lower_case(words[0]) == "book");
      digest = mix(digest ^ hash(is_coded ? words[i] : lower_case(words[i])));
    }
  }
  return fmt::format("{:016x}", digest);
}

void require_checksum(const std::string& head, const std::string& value, const std::string& place) {
  for (const std::string& line : split(lower_case(head), "\n")) {
    if (!line.starts_with(kChecksumLine) ||
        trim(std::string_view(line).substr(kChecksumLine.size())) == checksum_of(value))
      continue;
    throw InputError(place,
                     "is damaged: its value does not fit its checksum. `resume` writes a run's "
                     "files anew. If you have changed it on purpose, delete the checksum's line");
  }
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
  require_checksum(head, value, place);
  return formula;
}

std::string champion_file_text(std::string_view player, const value::Network* network) {
  const std::string value = network != nullptr ? value::to_text(*network) : "";
  return fmt::format("{} {}\n{} {}\n{}\n{}", kPlayerLine, player, kChecksumLine, checksum_of(value),
                     kChampionLine, value);
}

LoadedFormula load_formula(const std::string& path, const Position& game, FormulaFiles& files) {
  std::filesystem::path file = path;
  if (!files.contains(path)) {
    file = formula_file(path);
    const std::string bytes = read_file(file, kMostChampionBytes);
    if (bytes.starts_with("\177ELF")) return from_library(file, primitives_of(game));
    files[path] = at_place(file.string(), [&] { return decode_text(bytes); });
  }
  return parse_formula_file(files[path], game, file.string());
}

}  // namespace evomcts
