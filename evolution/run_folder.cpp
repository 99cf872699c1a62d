#include "evolution/run_folder.hpp"

#include <fmt/format.h>

#include "arena/players/formula_files.hpp"
#include "base/files.hpp"
#include "base/overrides.hpp"
#include "base/toml.hpp"
#include "evolution/methods.hpp"
#include "gp/export/export.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kConfigFile = "config.toml";
constexpr std::string_view kChampionsFolder = "champions";
constexpr std::string_view kStatisticsFile = "statistics.jsonl";

/// So that no folder is made, or locked, for a run that is not there.
fs::path existing(const fs::path& folder) {
  require_checkpoint(folder);
  return folder;
}

/// Of two settings with one key, the later counts.
std::map<std::string, std::string> values_of(std::span<const Setting> settings) {
  std::map<std::string, std::string> values;
  for (const Setting& setting : settings) values[setting.key] = setting.text;
  return values;
}

/// The run's number of generations under the overrides. One that is given replaces its time.
int generations_with(std::span<const std::string> overrides, Method& run) {
  int generations = run.config().generations;
  const std::vector<Setting> config = parse_toml(run.config().resolved(), "the run's config");
  for (const std::string& text : overrides) {
    const Setting setting = parse_setting(text, "--set " + text);
    if (setting.key == "generations") {
      Options({setting}).read("generations", generations, 1, kMostGenerations, "");
      run.seconds_left = 0;
      if (generations >= run.generation()) continue;
      throw InputError(setting.place,
                       fmt::format("the run has {} generations already", run.generation()));
    }
    std::vector<Setting> changed = config;
    apply_overrides({&text, 1}, changed);
    if (values_of(changed) == values_of(config)) continue;
    throw InputError(setting.place,
                     fmt::format("only generations can change in a run, not {}", setting.key));
  }
  return generations;
}

}  // namespace

bool holds_run(const fs::path& folder) {
  return has_checkpoint(folder) ||
         std::ranges::any_of(
             std::array{kConfigFile, kStatisticsFile, kLogFile, kKeptGameFolder, gp::kChampionFile},
             [&](std::string_view file) { return fs::exists(folder / file); });
}

RunFolder::RunFolder(const fs::path& path, std::unique_ptr<Method> run)
    : path_(path), lock_(path), loaded_{std::move(run), {}} {
  if (holds_run(path)) {
    throw InputError(path.string(),
                     "holds a run's files already; resume that run, or choose another --out");
  }
  save();
  loaded_.run->config().run_game().write_copy(path);
}

RunFolder::RunFolder(const fs::path& path, const Catalogue& catalogue,
                     std::span<const std::string> overrides)
    : path_(path),
      lock_(existing(path)),
      loaded_(load_checkpoint(path, catalogue, Purpose::Playing, load_run)) {
  const int before = run().config().generations;
  run().set_generations(generations_with(overrides, run()));
  run().keep_beside(path_, kSpareCheckpoints);
  if (!warning().empty()) {
    replace_damaged_checkpoint(path, run());
  } else if (run().config().generations != before) {
    save_checkpoint(path, run());
  }
  write_views();
  run().config().run_game().write_copy(path);
}

void RunFolder::save() const {
  run().keep_beside(path_, kSpareCheckpoints);
  save_checkpoint(path_, run());
  write_views();
}

void RunFolder::write_views() const {
  write_file(path_ / kConfigFile, run().config().folder_config());
  std::string rows;
  for (int i = 0; i < run().generation(); ++i) rows += run().statistics(i) + "\n";
  write_file(path_ / kStatisticsFile, rows);
  if (run().generation() == 0) return;
  const std::string champion = run().champion().text;
  write_champion_file(path_ / gp::kChampionFile, champion);
  const fs::path kept = path_ / kChampionsFolder / fmt::format("{}.txt", run().titleholder());
  // As soon as it may be replaced.
  if (run().titleholder() > 0 && !run().finale() && !fs::exists(kept)) {
    make_folder(kept.parent_path());
    write_champion_file(kept, champion);
  }
  if (const auto readable = run().readable_champion())
    write_file(path_ / kReadableFile, readable->text);
}

}  // namespace evomcts
