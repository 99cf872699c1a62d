#include "evolution/run.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/basic_file_sink.h>

#include <algorithm>
#include <array>

#include "arena/cluster/cluster.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/overrides.hpp"
#include "base/simd.hpp"
#include "base/toml.hpp"
#include "evolution/champion.hpp"
#include "evolution/generation.hpp"
#include "evolution/learning_steps.hpp"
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

/// Of two settings with one key, the later counts.
std::map<std::string, std::string> values_of(std::span<const Setting> settings) {
  std::map<std::string, std::string> values;
  for (const Setting& setting : settings) values[setting.key] = setting.text;
  return values;
}

void apply(std::span<const std::string> overrides, const Catalogue& catalogue,
           Checkpoint& checkpoint) {
  auto& [experiment, state] = checkpoint;
  for (const std::string& text : overrides) {
    const Setting setting = parse_setting(text, "--set " + text);
    std::vector<Setting> settings = parse_toml(experiment.resolved(), "the run's config");
    if (setting.key != "generations") {
      std::vector<Setting> changed = settings;
      apply_overrides({&text, 1}, changed);
      if (values_of(changed) == values_of(settings)) continue;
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

/// The work that a run's progress is measured in, up to the start of a generation.
double work_before(const Experiment& experiment, int generation) {
  return experiment.plan ? experiment.plan->nodes_before(generation) : generation;
}

/// The share of a run that is not its finale.
double generations_share(const Experiment& experiment) {
  constexpr double kOfSelfPlay = 0.75;
  return experiment.plan
             ? kOfSelfPlay
             : experiment.generations / (experiment.generations + finale_weight(experiment));
}

void write_views(const fs::path& folder, const Checkpoint& run) {
  const auto& [experiment, state] = run;
  write_file(folder / kConfigFile, experiment.folder_config());
  std::string rows;
  for (const Generation& generation : state.history) rows += generation.statistics + "\n";
  write_file(folder / kStatisticsFile, rows);
  if (!state.history.empty()) write_file(folder / gp::kChampionFile, champion_text(run));
  if (const std::string readable = readable_champion_text(run); !readable.empty()) {
    write_file(folder / kReadableFile, readable);
  }
}

void refuse_if_taken(const fs::path& folder) {
  if (!holds_run(folder)) return;
  throw InputError(folder.string(),
                   "holds a run's files already; resume that run, or choose another --out");
}

void save_in(const fs::path& folder, const Checkpoint& run) {
  add_checkpoint(folder, run);
  write_views(folder, run);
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

void write_slim_copy(Checkpoint run, const fs::path& folder) {
  if (!run.state.learnt)
    throw InputError("--slim", "needs a run of self-play, as from evolve --game");
  const FolderLock lock(folder);
  refuse_if_taken(folder);
  Learnt slim = *run.state.learnt;
  slim.copy_of = slim.fingerprint();
  run.state.learnt = std::make_shared<Learnt>(std::move(slim));
  save_in(folder, run);
  run.experiment.run_game().write_copy(folder);
}

double seconds_left(const Checkpoint& run) {
  const auto& [experiment, state] = run;
  if (state.finale) return 0;
  const double next = seconds_for_generation(run, state.generation());
  const double done = work_before(experiment, state.generation());
  return seconds_for_finale(run) + next * (work_before(experiment, experiment.generations) - done) /
                                       (work_before(experiment, state.generation() + 1) - done);
}

Run::Run(const fs::path& folder, Experiment experiment)
    : folder_(folder), lock_(folder), run_{{std::move(experiment), {}}, {}} {
  refuse_if_taken(folder);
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
  write_views(folder_, run_.checkpoint);
  run_.checkpoint.experiment.run_game().write_copy(folder);
}

void Run::finish(const Control& control, const std::function<void(const std::string&)>& say,
                 Schedule schedule) {
  auto& [experiment, state] = run_.checkpoint;
  if (state.finale && !schedule.is_timed() && run_.warning.empty()) return;
  spdlog::logger log("run",
                     std::make_shared<spdlog::sinks::basic_file_sink_st>(folder_ / kLogFile));
  log.set_pattern("%Y-%m-%d %T %v");
  log.flush_on(spdlog::level::info);
  const auto note = [&](const std::string& line) {
    log.info(line);
    say(line);
  };
  if (!run_.warning.empty()) note(run_.warning);
  if (state.finale && !schedule.is_timed()) return;

  Control watched = control;
  if (schedule.is_timed() && control.progress) {
    watched.progress = [&](double /*done*/) { control.progress(schedule.share_done()); };
  }
  note(fmt::format(
      "{} {} at generation {}{}: {}, seed {}, instruction set {}{}",
      state.history.empty() ? "Evolving" : "Resuming", experiment.game, state.generation(),
      schedule.is_timed() ? "" : fmt::format(" of {}", experiment.generations),
      experiment.plan ? fmt::format("self-play for {:g} ms a move", 1000 * experiment.plan->think)
                      : fmt::format("population {}", experiment.population),
      experiment.seed, simd_target(),
      control.cluster != nullptr ? fmt::format(", {} ranks", control.cluster->size()) : ""));
  try {
    const std::string config = experiment.resolved();
    schedule.begin(run_.checkpoint);
    if (experiment.resolved() != config) save();
    add_generations(watched, note, schedule);
    const double share = generations_share(experiment);
    end(watched.part(share, 1 - share), note, schedule);
    if (control.cluster != nullptr)
      log.info("Traffic of rank 0: {} bytes", control.cluster->traffic());
    log.info("{} {}", describe_champion(run_.checkpoint), describe_timing(run_.checkpoint));
  } catch (const std::exception& error) {
    log.info("Stopped after generation {}: {}", state.generation(), error.what());
    throw;
  }
}

void Run::add_generations(const Control& control, const Say& say, const Schedule& schedule) {
  auto& [experiment, state] = run_.checkpoint;
  while (state.generation() < experiment.generations) {
    const double unit =
        generations_share(experiment) / work_before(experiment, experiment.generations);
    const double done = work_before(experiment, state.generation());
    const double length = work_before(experiment, state.generation() + 1) - done;
    add_generation(experiment, state, control.part(done * unit, length * unit));
    schedule.after_generation(run_.checkpoint);
    save();
    const std::string total = std::to_string(experiment.generations);
    say(fmt::format("Generation {:>{}}/{}: {}", state.generation(), total.size(), total,
                    summary(state.history.back().statistics)));
  }
}

void Run::end(const Control& control, const Say& say, Schedule& schedule) {
  auto& [experiment, state] = run_.checkpoint;
  if (experiment.plan) {
    say("Races to choose the baseline and the champion's search, then games between the two");
    schedule.before_finale(run_.checkpoint, control.stop);
    save();
    add_learning_finale(experiment, state, control,
                        [&](int games) { schedule.during_verdict(run_.checkpoint, games); });
  } else {
    if (experiment.benchmark.games > 0) say("Play-off among the generations' best, and benchmark");
    add_finale(experiment, state, control);
  }
  save();
}

void Run::save() const { save_in(folder_, run_.checkpoint); }

}  // namespace evomcts
