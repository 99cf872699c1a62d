#include "evolution/run.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/basic_file_sink.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/simd.hpp"
#include "base/toml.hpp"
#include "cluster/cluster.hpp"
#include "evolution/champion.hpp"
#include "evolution/generation.hpp"
#include "evolution/statistics.hpp"
#include "gp/export/export.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kConfigFile = "config.toml";
constexpr std::string_view kStatisticsFile = "statistics.jsonl";
constexpr std::string_view kLogFile = "run.log";

/// So that no folder is made, or locked, for a run that is not there.
fs::path existing(const fs::path& folder) {
  require_checkpoint(folder);
  return folder;
}

void apply(std::span<const std::string> overrides, const Catalogue& catalogue,
           Checkpoint& checkpoint) {
  auto& [experiment, state] = checkpoint;
  for (const std::string& text : overrides) {
    const Setting setting = parse_setting(text, "--set " + text);
    std::vector<Setting> settings = parse_toml(experiment.resolved(), "the run's config");
    if (setting.key != "generations") {
      const auto same = [&](const Setting& old) {
        return old.key == setting.key && old.text == setting.text;
      };
      if (std::ranges::any_of(settings, same)) continue;
      throw InputError(setting.place,
                       fmt::format("only generations can change in a run, not {}", setting.key));
    }
    settings.push_back(setting);
    experiment =
        Experiment(std::move(settings), catalogue, experiment.files(), experiment.run_game());
    if (experiment.generations < state.generation()) {
      throw InputError(setting.place,
                       fmt::format("the run has {} generations already", state.generation()));
    }
  }
  if (experiment.generations > state.generation()) state.finale.reset();
}

/// The finale's work, in generations: about three rounds of play-off and the benchmark.
double finale_weight(const Experiment& experiment) {
  return experiment.benchmark.games > 0 ? 4 : 0;
}

}  // namespace

bool holds_run(const fs::path& folder) {
  return has_checkpoint(folder) ||
         std::ranges::any_of(
             std::array{kConfigFile, kStatisticsFile, kLogFile, kKeptGameFolder, gp::kChampionFile},
             [&](std::string_view file) { return fs::exists(folder / file); });
}

Checkpoint read_run(const fs::path& folder, const Catalogue& catalogue, Purpose purpose) {
  return recover(folder, catalogue, purpose).checkpoint;
}

double seconds_left(const Checkpoint& run) {
  const auto& [experiment, state] = run;
  if (state.finale) return 0;
  // Enough of them to hold one round of a teacher's games.
  const int count =
      std::min(state.generation(), experiment.teacher.games > 0 ? experiment.teacher.period : 10);
  double seconds = 0;
  for (const Generation& generation : std::span(state.history).last(count))
    seconds += seconds_of(generation.statistics);
  return seconds / count *
         (experiment.generations - state.generation() + finale_weight(experiment));
}

Run::Run(const fs::path& folder, Experiment experiment)
    : folder_(folder), lock_(folder), run_{{std::move(experiment), {}}, {}} {
  if (holds_run(folder)) {
    throw InputError(folder.string(),
                     "holds a run's files already; resume that run, or choose another --out");
  }
  save();
  run_.checkpoint.experiment.run_game().write_copy(folder);
}

Run::Run(const fs::path& folder, const Catalogue& catalogue, std::span<const std::string> overrides)
    : folder_(folder), lock_(existing(folder)), run_(recover(folder, catalogue)) {
  const int generations = run_.checkpoint.experiment.generations;
  apply(overrides, catalogue, run_.checkpoint);
  if (!run_.warning.empty()) {
    mend_checkpoint(folder, run_.checkpoint);
  } else if (run_.checkpoint.experiment.generations != generations) {
    add_checkpoint(folder, run_.checkpoint);
  }
  write_views();
  run_.checkpoint.experiment.run_game().write_copy(folder);
}

void Run::finish(const Control& control, const std::function<void(const std::string&)>& say) {
  auto& [experiment, state] = run_.checkpoint;
  if (state.finale && run_.warning.empty()) return;
  spdlog::logger log("run",
                     std::make_shared<spdlog::sinks::basic_file_sink_st>(folder_ / kLogFile));
  log.set_pattern("%Y-%m-%d %T %v");
  log.flush_on(spdlog::level::info);
  const auto note = [&](const std::string& line) {
    log.info(line);
    say(line);
  };
  if (!run_.warning.empty()) note(run_.warning);
  if (state.finale) return;

  const int total = experiment.generations;
  const double unit = 1 / (total + finale_weight(experiment));
  note(fmt::format(
      "{} {} at generation {} of {}: population {}, seed {}, instruction set {}{}",
      state.history.empty() ? "Evolving" : "Resuming", experiment.game, state.generation(), total,
      experiment.population, experiment.seed, simd_target(),
      control.cluster != nullptr ? fmt::format(", {} ranks", control.cluster->size()) : ""));
  try {
    while (state.generation() < total) {
      add_generation(experiment, state, control.part(state.generation() * unit, unit));
      save();
      note(fmt::format("Generation {:>{}}/{}: {}", state.generation(), std::to_string(total).size(),
                       total, summary(state.history.back().statistics)));
    }
    if (experiment.benchmark.games > 0) note("Play-off among the generations' best, and benchmark");
    add_finale(experiment, state, control.part(total * unit, 1 - total * unit));
    save();
    if (control.cluster != nullptr)
      log.info("Traffic of rank 0: {} bytes", control.cluster->traffic());
    log.info(describe_champion(run_.checkpoint));
  } catch (const std::exception& error) {
    log.info("Stopped after generation {}: {}", state.generation(), error.what());
    throw;
  }
}

void Run::save() const {
  add_checkpoint(folder_, run_.checkpoint);
  write_views();
}

void Run::write_views() const {
  const auto& [experiment, state] = run_.checkpoint;
  write_file(folder_ / kConfigFile, experiment.folder_config());
  std::string rows;
  for (const Generation& generation : state.history) rows += generation.statistics + "\n";
  write_file(folder_ / kStatisticsFile, rows);
  if (!state.history.empty())
    write_file(folder_ / gp::kChampionFile, champion_text(run_.checkpoint));
}

}  // namespace evomcts
