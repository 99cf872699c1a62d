#include <fmt/format.h>

#include <cmath>

#include "arena/catalogue/c_games.hpp"
#include "arena/cluster/cluster.hpp"
#include "arena/json.hpp"
#include "base/error.hpp"
#include "base/overrides.hpp"
#include "base/shipped.hpp"
#include "base/terminal.hpp"
#include "base/text.hpp"
#include "cli/configs.hpp"
#include "cli/durations.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/runs.hpp"
#include "evolution/loop.hpp"
#include "evolution/methods.hpp"
#include "evolution/selfplay/improvement.hpp"
#include "evolution/selfplay/selfplay.hpp"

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

void print_champion(const Method& run) {
  const Overview words = run.overview();
  if (const auto* self_play = dynamic_cast<const learning::SelfPlay*>(&run)) {
    if (!words.readable.empty())
      fmt::print("The readable champion, a weaker value for {}:\n", self_play->valued_side());
    for (const std::string& term : split(words.readable, "\n")) fmt::print("  {}\n", term);
    fmt::print("Champion:\n");
  } else {
    fmt::print("Champion:\n{}", wrapped(words.readable, 2));
  }
  fmt::print("{}\n", words.champion);
  const std::string timing = run.finale() ? run.finale()->describe_timing() : "";
  if (!timing.empty()) fmt::print("{}\n", timing);
  if (!words.trend.empty()) fmt::print("{}\n", words.trend);
}

/// The command that tries the champion against its baseline.
std::string match_command(const Method& run, const fs::path& folder, const Arguments& arguments) {
  std::string command = fmt::format("{} match {}", shell_word(arguments.program),
                                    shell_word(run.config().run_game().spec_in(folder)));
  for (const std::string& word : run.match_words(folder)) command += " " + shell_word(word);
  return command;
}

void print_way_to_verdict(const Method& run, const fs::path& folder, const Arguments& arguments) {
  if (run.titleholder() == 0 || !run.finale() || run.finale()->benchmark.games() > 0) return;
  fmt::print("To get a verdict:\n  {} --games 100\n", match_command(run, folder, arguments));
}

/// Empty for a game that is built in.
std::string way_to_mended_rules(const RunFolder& folder, double seconds,
                                const Arguments& arguments) {
  const RunConfig& config = folder.run().config();
  if (!config.run_game().is_kept()) return "";
  const CRules& rules = *config.domain().c_rules;
  const std::string game = GamePath{rules.code.origin / rules.code.main, rules.options}.spec();
  const auto* self_play = dynamic_cast<const learning::SelfPlay*>(&folder.run());
  const std::string what =
      self_play != nullptr ? fmt::format("--game {} --think {:g}ms", shell_word(game),
                                         1000 * self_play->settings().think)
                           : fmt::format("{} --set {}", shell_word(folder.path() / "config.toml"),
                                         shell_word("game=" + game));
  const std::string time =
      self_play != nullptr && seconds > 0 ? fmt::format(" --time {:.0f}s", std::ceil(seconds)) : "";
  return fmt::format(
      "The run keeps all that it has learnt. Once the rules are mended, this goes on from it:\n"
      "  {} evolve {} --set {}{}",
      shell_word(arguments.program), what, shell_word("start_from=" + folder.path().string()),
      time);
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
  if (game && (game->file.extension() == ".c" || game->file.extension() == ".py" ||
               game->file.extension() == ".so")) {
    throw InputError(arguments.path, "is a game and no config; put --game before it");
  }
  std::vector<Setting> settings;
  if (arguments.game.empty()) {
    settings = settings_of(context, Shipped::EvolutionConfig);
  } else {
    settings = {{"game", arguments.game, "--game"},
                {"think", fmt::to_string(learning::SelfPlaySettings().think), "--think"}};
    apply_overrides(arguments.overrides, settings);
  }
  if (arguments.think.empty()) return settings;
  if (!asks_for_self_play(settings)) {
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

void tell_of_changed_game(const Method& run) {
  const std::string notice = run.config().run_game().notice();
  if (!notice.empty()) tell("{}\n", notice);
}

/// `before` is the generation that this sitting began with.
void tell_of_stop(const Method& run, int before, const fs::path& folder,
                  const Arguments& arguments) {
  const int generation = run.generation();
  if (generation == before && parse_time_limit(arguments.max_time) > 0) {
    tell("Nothing was finished in this time; the run needs a longer --max-time or more cores.\n");
  }
  if (generation == run.config().generations) {
    tell(
        "All generations are done, but the play-off that chooses and scores the champion "
        "was cut short.\nTo finish, resume with time for all of it: it starts afresh.\n");
  }
  tell("Stopped after generation {}. To go on:\n  {} resume {}\n", generation,
       shell_word(arguments.program), shell_word(folder));
}

void finish(const RunFolder& folder, const Context& context, double seconds,
            TimeBudget::Clock::time_point start) {
  const Method& run = folder.run();
  const fs::path& path = folder.path();
  const Cluster* cluster = context.control.cluster;
  const int before = run.generation();
  outlive_terminal();
  try {
    Progress progress;
    finish_run(
        folder, progress.watching(context.control),
        [&](const std::string& line) { progress.say(line); },
        {seconds, start, cluster != nullptr ? cluster->size() : 1},
        way_to_mended_rules(folder, seconds, context.arguments));
  } catch (const Interrupted&) {
    tell_of_stop(run, before, path, context.arguments);
    throw;
  }
  print_champion(run);
  print_way_to_verdict(run, path, context.arguments);
  fmt::print("To try it:\n  {}\n", match_command(run, path, context.arguments));
  fmt::print("To export it as C:\n  {} export {} --out {}\n", shell_word(context.arguments.program),
             shell_word(path), shell_word(path / "export"));
}

/// Null unless it was played.
Json meeting_json(const Finale& meeting) {
  if (meeting.benchmark.games() == 0) return {};
  Json json = to_json(meeting.benchmark);
  json.update({{"fair_share", meeting.benchmark.fair_share()}, {"generation", meeting.generation}});
  return json;
}

Json trend_json(const Method& run) {
  const auto* self_play = dynamic_cast<const learning::SelfPlay*>(&run);
  const learning::Meetings met = self_play != nullptr && run.generation() > 0
                                     ? self_play->finalists().met
                                     : learning::Meetings();
  const std::optional<bool> improves =
      learning::improves(met.half.benchmark, met.quarter.benchmark);
  return {{"improving", improves ? Json(*improves) : Json()},
          {"against_previous", meeting_json(met.previous)},
          {"against_half", meeting_json(met.half)},
          {"against_quarter", meeting_json(met.quarter)},
          {"failed_challenge", meeting_json(met.challenge)}};
}

Json status_json(const Method& run, bool running) {
  const Overview words = run.overview();
  const std::optional<Finale>& finale = run.finale();
  const bool started = run.generation() > 0;
  const int newest = run.titleholder() > 0 ? run.titleholder() : run.generation();
  Json json{
      {"game", run.config().game},
      {"generation", run.generation()},
      {"generations", run.config().generations},
      {"finished", finale.has_value()},
      {"running", running},
      {"seconds_left", started || run.seconds_left > 0 ? Json(seconds_to_go(run)) : Json()},
      {"fingerprint", words.fingerprint},
      {"champion", started ? Json(words.tree) : Json()},
      {"readable", started ? Json(words.readable) : Json()},
      {"champion_generation", started ? Json(finale ? finale->generation : newest) : Json()},
      {"opponent", words.baseline},
      {"benchmark", finale && finale->benchmark.games() > 0 ? to_json(finale->benchmark) : Json()}};
  json.update(trend_json(run));
  return json;
}

}  // namespace

std::unique_ptr<Method> open_run(const Context& context, Purpose purpose) {
  LoadedRun loaded = load_checkpoint(find_shipped(Shipped::Run, context.arguments.path),
                                     context.catalogue, purpose, load_run);
  if (!loaded.warning.empty()) tell("{}\n", loaded.warning);
  tell_of_changed_game(*loaded.run);
  return std::move(loaded.run);
}

void evolve(const Context& context) {
  const Arguments& arguments = context.arguments;
  const auto start = TimeBudget::Clock::now();
  const std::vector<Setting> settings = evolution_settings(context);
  constexpr double kUsualSeconds = 120;
  double seconds = time_of(arguments);
  if (seconds == 0 && asks_for_self_play(settings) && !Options(settings).given("generations"))
    seconds = kUsualSeconds;
  std::unique_ptr<Method> run = new_run(settings, context.catalogue);
  run->seconds_left = seconds;
  const std::string name = arguments.path + arguments.game.substr(0, arguments.game.find(':'));
  const RunFolder folder(arguments.out.empty() ? fresh_folder(name) : fs::path(arguments.out),
                         std::move(run));
  tell("Run folder: {}\n", folder.path().string());
  finish(folder, context, seconds, start);
}

void resume(const Context& context) {
  const auto start = TimeBudget::Clock::now();
  const double seconds = time_of(context.arguments);
  const RunFolder folder(context.arguments.path, context.catalogue, context.arguments.overrides);
  tell_of_changed_game(folder.run());
  finish(folder, context, seconds > 0 ? seconds : folder.run().seconds_left, start);
}

void status(const Context& context) {
  const std::unique_ptr<Method> run = open_run(context, Purpose::Reading);
  const bool running = FolderLock::is_held(context.arguments.path);
  if (context.arguments.json) return fmt::print("{}\n", to_line(status_json(*run, running)));

  const int done = run->generation();
  const int all = run->config().generations;
  std::string stage = run->finale() ? "finished" : running ? "running" : "stopped";
  if (!run->finale() && done == all)
    stage += running ? " its play-off" : " before the end of its play-off, which resume finishes";
  const bool is_timed = run->seconds_left > 0;
  if (!run->finale() && (done > 0 || is_timed))
    stage += fmt::format(", about {} left", duration_text(seconds_to_go(*run)));
  // Its time decides how many there will be, which is unknown until one is done.
  const std::string out_of = is_timed && done == 0 ? "" : fmt::format(" of {}", all);
  fmt::print("{}: generation {}{}, {}\n{} fingerprint {}\n", run->config().game, done, out_of,
             stage, bar(static_cast<double>(done) / all), run->overview().fingerprint);
  if (done == 0) return;
  fmt::print("Last generation: {}\n", run->describe_last_generation());
  print_champion(*run);
  print_way_to_verdict(*run, context.arguments.path, context.arguments);
}

}  // namespace evomcts::cli
