#include <fmt/format.h>

#include "arena/catalogue/c_games.hpp"
#include "arena/cluster/cluster.hpp"
#include "arena/json.hpp"
#include "base/error.hpp"
#include "base/overrides.hpp"
#include "base/shipped.hpp"
#include "base/text.hpp"
#include "cli/configs.hpp"
#include "cli/durations.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/runs.hpp"
#include "evolution/champion.hpp"
#include "evolution/run.hpp"
#include "evolution/statistics.hpp"

namespace evomcts::cli {
namespace {

namespace fs = std::filesystem;

/// runs/NAME, or the first of runs/NAME-2, runs/NAME-3, ... that is free.
fs::path fresh_folder(const fs::path& config) {
  const std::string stem = "runs" / config.stem();
  fs::path folder = stem;
  for (int number = 2; fs::exists(folder); ++number) folder = fmt::format("{}-{}", stem, number);
  return folder;
}

void print_champion(const Checkpoint& run) {
  const std::string formula = readable_text(run);
  if (!run.state.learnt) {
    fmt::print("Champion:\n{}", wrapped(formula, 2));
  } else {
    if (!formula.empty())
      fmt::print("The readable champion, a weaker value for {}:\n", valued_side(run));
    for (const std::string& term : split(formula, "\n")) fmt::print("  {}\n", term);
    fmt::print("Champion:\n");
  }
  fmt::print("{}\n", describe_champion(run));
  if (const std::string timing = describe_timing(run); !timing.empty()) fmt::print("{}\n", timing);
}

/// 0 if the option was left out.
double duration_of(const std::string& text, std::string_view option) {
  return text.empty() ? 0 : at_place(option, [&] { return parse_duration(text); });
}

/// The settings of `evolve`, from its config or from --game.
std::vector<Setting> evolution_settings(const Context& context) {
  const Arguments& arguments = context.arguments;
  if (arguments.path.empty() && arguments.game.empty()) {
    throw InputError("evolve", "needs --game GAME or a CONFIG; see --help");
  }
  // A slash alone does not tell, because a config's path may have one too.
  const std::optional<GamePath> game = game_path(context.catalogue, arguments.path);
  if (game && (game->file.extension() == ".c" || game->file.extension() == ".so")) {
    throw InputError(arguments.path, "is a game and no config; put --game before it");
  }
  std::vector<Setting> settings;
  if (arguments.game.empty()) {
    settings = settings_of(context, Shipped::EvolutionConfig);
  } else {
    settings = {{"game", arguments.game, "--game"},
                {"think", fmt::to_string(learning::Plan().think), "--think"}};
    apply_overrides(arguments.overrides, settings);
  }
  if (arguments.think.empty()) return settings;
  if (!Options(settings).given("think")) {
    throw InputError("--think", "applies only with --game, or with a config that sets think");
  }
  settings.push_back({"think", fmt::to_string(duration_of(arguments.think, "--think")), "--think"});
  return settings;
}

/// The time for this sitting; 0 if the config's counts are to decide.
double time_of(const Arguments& arguments) {
  const bool sets_generations =
      std::ranges::any_of(arguments.overrides, [](const std::string& text) {
        return parse_setting(text, "--set " + text).key == "generations";
      });
  if (sets_generations && !arguments.time.empty()) {
    throw InputError("--time", "and --set generations both say when the run ends; give only one");
  }
  warn_of_bare_number("--time", arguments.time);
  return duration_of(arguments.time, "--time");
}

void tell_of_changed_game(const Checkpoint& run) {
  const std::string notice = run.experiment.run_game().notice();
  if (!notice.empty()) fmt::print(stderr, "{}\n", notice);
}

/// `before` is the generation that this sitting began with.
void tell_of_stop(const Checkpoint& run, int before, const fs::path& folder,
                  const Arguments& arguments) {
  const int generation = run.state.generation();
  if (generation == before && parse_time_limit(arguments.max_time) > 0) {
    fmt::print(
        stderr,
        "Nothing was finished in this time; the run needs a longer --max-time or more cores.\n");
  }
  if (generation == run.experiment.generations) {
    fmt::print(stderr,
               "All generations are done, but the play-off that chooses and scores the champion "
               "was cut short.\nTo finish, resume with time for all of it: it starts afresh.\n");
  }
  fmt::print(stderr, "Stopped after generation {}. To go on:\n  {} resume {}\n", generation,
             shell_word(arguments.program), shell_word(folder));
}

void finish(Run& run, const fs::path& folder, const Context& context, double seconds,
            Schedule::Clock::time_point start) {
  const Cluster* cluster = context.control.cluster;
  const std::string program = shell_word(context.arguments.program);
  const int before = run.checkpoint().state.generation();
  try {
    Progress progress;
    run.finish(
        progress.watching(context.control), [&](const std::string& line) { progress.say(line); },
        Schedule(seconds, start, cluster != nullptr ? cluster->size() : 1));
  } catch (const Interrupted&) {
    tell_of_stop(run.checkpoint(), before, folder, context.arguments);
    throw;
  }
  const Experiment& experiment = run.checkpoint().experiment;
  print_champion(run.checkpoint());
  fmt::print("To try it:\n  {} match {} {} {}{}\n", program,
             shell_word(experiment.run_game().spec_in(folder)),
             shell_word(experiment.player_spec(folder)),
             shell_word(baseline_spec(run.checkpoint())),
             experiment.plan ? fmt::format(" --opening {}", experiment.plan->opening) : "");
  fmt::print("To export it as C:\n  {} export {} --out {}\n", program, shell_word(folder),
             shell_word(folder / "export"));
}

Json status_json(const Checkpoint& run, bool running) {
  const auto& [experiment, state] = run;
  const gp::PrimitiveSet& primitives = experiment.primitives();
  const bool started = !state.history.empty();
  const bool benchmarked = state.finale && state.finale->benchmark.games() > 0;
  return {{"game", experiment.game},
          {"generation", state.generation()},
          {"generations", experiment.generations},
          {"finished", state.finale.has_value()},
          {"running", running},
          {"seconds_left", started ? Json(seconds_left(run)) : Json()},
          {"fingerprint", fingerprint(state, primitives)},
          {"champion", started ? Json(champion_tree_text(run)) : Json()},
          {"readable", started ? Json(readable_text(run)) : Json()},
          {"champion_generation", started ? Json(state.champion_generation()) : Json()},
          {"opponent", baseline_spec(run)},
          {"benchmark", benchmarked ? to_json(state.finale->benchmark) : Json()}};
}

}  // namespace

Checkpoint open_run(const Context& context, Purpose purpose) {
  Recovery run =
      recover(find_shipped(Shipped::Run, context.arguments.path), context.catalogue, purpose);
  if (!run.warning.empty()) fmt::print(stderr, "{}\n", run.warning);
  tell_of_changed_game(run.checkpoint);
  return std::move(run.checkpoint);
}

void evolve(const Context& context) {
  const Arguments& arguments = context.arguments;
  const auto start = Schedule::Clock::now();
  const std::vector<Setting> settings = evolution_settings(context);
  constexpr double kUsualSeconds = 120;
  const Options given(settings);
  double seconds = time_of(arguments);
  if (seconds == 0 && given.given("think") && !given.given("generations")) seconds = kUsualSeconds;
  Experiment experiment(settings, context.catalogue);
  const std::string name = arguments.path + arguments.game.substr(0, arguments.game.find(':'));
  const fs::path folder = arguments.out.empty() ? fresh_folder(name) : fs::path(arguments.out);
  Run run(folder, std::move(experiment));
  fmt::print(stderr, "Run folder: {}\n", folder.string());
  finish(run, folder, context, seconds, start);
}

void resume(const Context& context) {
  const auto start = Schedule::Clock::now();
  const double seconds = time_of(context.arguments);
  Run run(context.arguments.path, context.catalogue, context.arguments.overrides);
  tell_of_changed_game(run.checkpoint());
  finish(run, context.arguments.path, context, seconds, start);
}

void status(const Context& context) {
  const Checkpoint run = open_run(context, Purpose::Reading);
  const bool running = FolderLock::is_held(context.arguments.path);
  if (context.arguments.json) return fmt::print("{}\n", to_line(status_json(run, running)));

  const auto& [experiment, state] = run;
  std::string stage = state.finale ? "finished" : running ? "running" : "stopped";
  if (!state.finale && state.generation() == experiment.generations)
    stage += running ? " its play-off" : " before the end of its play-off, which resume finishes";
  if (!state.finale && !state.history.empty())
    stage += fmt::format(", about {} left", duration_text(seconds_left(run)));
  fmt::print("{}: generation {} of {}, {}\n{} fingerprint {}\n", experiment.game,
             state.generation(), experiment.generations, stage,
             bar(static_cast<double>(state.generation()) / experiment.generations),
             fingerprint(state, experiment.primitives()));
  if (state.history.empty()) return;
  fmt::print("Last generation: {}\n", summary(state.history.back().statistics));
  print_champion(run);
}

}  // namespace evomcts::cli
