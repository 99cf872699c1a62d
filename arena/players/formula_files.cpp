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
constexpr std::string_view kWeightsLine = "# weights =";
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
std::string checksum_of(std::string_view value) {
  const std::size_t end = std::min(value.find('\0'), value.size());
  std::uint64_t digest = end < value.size() ? hash(value.substr(end)) : 0;
  for (const std::string& line : split(value.substr(0, end), "\n")) {
    const std::vector<std::string> words = split(line.substr(0, line.find('#')));
    for (std::size_t i = 0; i < words.size(); ++i) {
      const bool is_coded =
          i > 0 && (lower_case(words[0]) == "letters" || lower_case(words[0]) == "book");
      digest = mix(digest ^ hash(is_coded ? words[i] : lower_case(words[i])));
    }
  }
  return fmt::format("{:016x}", digest);
}

/// The file with the binary weights of the champion in that file, which has this text; or nothing.
std::optional<std::filesystem::path> weights_file(const std::filesystem::path& file,
                                                  std::string_view text) {
  for (const std::string& line : split(text.substr(0, champion_start(text)), "\n")) {
    if (!lower_case(line).starts_with(kWeightsLine)) continue;
    const std::filesystem::path name = trim(std::string_view(line).substr(kWeightsLine.size()));
    return file.parent_path() / name.filename();
  }
  return std::nullopt;
}

/// It tells the weights apart, so that no reader finds a champion's text beside another's weights.
std::string weights_name(const std::filesystem::path& file, std::string_view weights) {
  return fmt::format("{}.{:016x}.bin", file.stem().string(), hash(weights));
}

void remove_weights_beside(const std::filesystem::path& file, const std::filesystem::path& kept) {
  const std::string stem = file.stem().string() + ".";
  const std::size_t length = weights_name(file, "").size();
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(file.parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    if (name != kept && name.starts_with(stem) && name.ends_with(".bin") && name.size() == length)
      std::filesystem::remove(entry, ignored);
  }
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
  const std::string value = network != nullptr ? value::to_text_or_bytes(*network) : "";
  return fmt::format("{} {}\n{} {}\n{}\n{}", kPlayerLine, player, kChecksumLine, checksum_of(value),
                     kChampionLine, value);
}

void write_champion_file(const std::filesystem::path& file, std::string_view whole) {
  const std::size_t end = whole.find('\0');
  std::string text(whole.substr(0, end));
  std::string name;
  if (end != std::string_view::npos) {
    const std::string_view weights = whole.substr(end + 1);
    name = weights_name(file, weights);
    write_file(file.parent_path() / name, weights);
    text.insert(champion_start(text), fmt::format("{} {}\n", kWeightsLine, name));
  }
  write_file(file, text);
  remove_weights_beside(file, name);
}

LoadedFormula load_formula(const std::string& path, const Position& game, FormulaFiles& files) {
  std::filesystem::path file = path;
  if (!files.contains(path)) {
    file = formula_file(path);
    const std::string bytes = read_file(file, kMostChampionBytes);
    if (bytes.starts_with("\177ELF")) return from_library(file, primitives_of(game));
    files[path] = at_place(file.string(), [&] { return decode_text(bytes); });
    if (const auto weights = weights_file(file, files[path])) {
      files[path] += '\0' + at_place(file.string() + " keeps its weights in a file of their own",
                                     [&] { return read_file(*weights, kMostChampionBytes); });
    }
  }
  return parse_formula_file(files[path], game, file.string());
}

}  // namespace evomcts
