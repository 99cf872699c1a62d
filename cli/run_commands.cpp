#include <fmt/core.h>

#include "arena/json.hpp"
#include "base/error.hpp"
#include "base/shipped.hpp"
#include "cli/configs.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/runs.hpp"
#include "evolution/champion.hpp"
#include "evolution/run.hpp"
#include "evolution/statistics.hpp"
#include "gp/export/export.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"
#include "mcts/selection_formula.hpp"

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
  const std::string formula =
      gp::to_infix(run.state.champion().front(), run.experiment.primitives());
  fmt::print("Champion:\n{}{}\n", wrapped(formula, 2), describe_champion(run));
}

void tell_of_changed_game(const Checkpoint& run) {
  const std::string notice = run.experiment.run_game().notice();
  if (!notice.empty()) fmt::print(stderr, "{}\n", notice);
}

void finish(Run& run, const fs::path& folder, const Context& context) {
  const std::string program = shell_word(context.arguments.program);
  const int before = run.checkpoint().state.generation();
  try {
    Progress progress;
    run.finish(progress.watching(context.control),
               [&](const std::string& line) { progress.say(line); });
  } catch (const Interrupted&) {
    if (!context.arguments.max_time.empty() && run.checkpoint().state.generation() == before) {
      fmt::print(
          stderr,
          "Nothing was finished in this time; the run needs a longer --max-time or more cores.\n");
    }
    fmt::print(stderr, "Stopped after generation {}. To go on:\n  {} resume {}\n",
               run.checkpoint().state.generation(), program, shell_word(folder));
    throw;
  }
  const Experiment& experiment = run.checkpoint().experiment;
  print_champion(run.checkpoint());
  fmt::print("To try it:\n  {} match {} {} {}\n", program,
             shell_word(experiment.run_game().spec_in(folder)),
             shell_word(experiment.player_spec(folder)), shell_word(experiment.opponent_spec()));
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
          {"champion", started ? Json(gp::to_text(state.champion().front(), primitives)) : Json()},
          {"readable", started ? Json(gp::to_infix(state.champion().front(), primitives)) : Json()},
          {"champion_generation", started ? Json(state.champion_generation()) : Json()},
          {"opponent", experiment.opponent_spec()},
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
  Experiment experiment(settings_of(context, Shipped::EvolutionConfig), context.catalogue);
  const fs::path folder =
      arguments.out.empty() ? fresh_folder(arguments.path) : fs::path(arguments.out);
  Run run(folder, std::move(experiment));
  fmt::print(stderr, "Run folder: {}\n", folder.string());
  finish(run, folder, context);
}

void resume(const Context& context) {
  Run run(context.arguments.path, context.catalogue, context.arguments.overrides);
  tell_of_changed_game(run.checkpoint());
  finish(run, context.arguments.path, context);
}

void status(const Context& context) {
  const Checkpoint run = open_run(context, Purpose::Reading);
  const bool running = FolderLock::is_held(context.arguments.path);
  if (context.arguments.json) return fmt::print("{}\n", to_line(status_json(run, running)));

  const auto& [experiment, state] = run;
  std::string stage = state.finale ? "finished" : running ? "running" : "stopped";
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

void export_run(const Context& context) {
  const Arguments& arguments = context.arguments;
  if (!arguments.formula.empty()) {
    const gp::Tree formula = mcts::parse_formula(arguments.formula);
    const std::string text = mcts::formula_text(formula) + "\n";
    gp::export_formula(
        formula, mcts::formula_primitives(),
        "A selection formula: descend into the child with the highest value of\n" + text, text,
        arguments.out);
  } else {
    if (arguments.path.empty()) throw InputError("export", "needs a run folder or --formula");
    const Checkpoint run = open_run(context, Purpose::Reading);
    if (run.state.history.empty()) throw InputError(arguments.path, "has no generation yet");
    export_champion(run, arguments.out);
    fmt::print("{}\n", describe_champion(run));
  }
  fmt::print("Wrote champion.c, champion.h, libchampion.so, champion.txt and champion.dot to {}\n",
             arguments.out);
}

}  // namespace evomcts::cli
