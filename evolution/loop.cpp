#include "evolution/loop.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/basic_file_sink.h>

#include "arena/cluster/cluster.hpp"
#include "base/simd.hpp"
#include "games/rules/c/c_game.hpp"
#include "games/rules/c/c_rules.hpp"
#include "games/rules/checker/warnings.hpp"
#include "games/rules/python/pace.hpp"

namespace evomcts {
namespace {

/// How many generations the run will have after so many more seconds.
int generations_within(double seconds, const Method& run) {
  int generations = run.generation();
  if (run.is_solved()) return generations;
  const double pace = run.forecast().generation / run.work_in(generations);
  // A generation is added if the greater part of it fits.
  while (generations < kMostGenerations && seconds >= 0.6 * pace * run.work_in(generations))
    seconds -= pace * run.work_in(generations++);
  return generations;
}

/// For so much of the run's work, from where it stands.
Control next_part(const Control& control, const Method& run, double work) {
  const double whole = run.work_before(run.config().generations) + run.work_in_finale();
  return control.part(run.work_before(run.generation()) / whole, work / whole);
}

void take_steps(Method& run, const Control& control, const Sitting& sitting) {
  const RunConfig& config = run.config();
  const TimeBudget& time = sitting.time;
  const std::string before = config.resolved();
  run.seconds_left = time.seconds;
  run.set_generations(std::max(config.generations, run.generation() + (time.is_timed() ? 1 : 0)));
  if (run.generation() == 0) {
    for (const std::string& line : remarks_on(*config.domain().start)) sitting.say(line);
    const Domain& domain = config.domain();
    if (domain.c_rules && domain.c_rules->code.is_python())
      sitting.say(python::describe_pace(*domain.start));
  }
  run.prepare(sitting);
  if (time.is_timed() && run.generation() > 0 && run.forecast().generation > time.left()) {
    sitting.say(
        fmt::format("A generation now takes about {:.3g} s, so even one will exceed the time.",
                    run.forecast().generation));
  }
  if (config.resolved() != before || time.is_timed()) sitting.save();

  while (run.generation() < config.generations) {
    if (run.review(next_part(control, run, 0), sitting)) sitting.save();
    run.add_generation(next_part(control, run, run.work_in(run.generation())));
    if (time.is_timed()) {
      const double finale = run.plan_finale(time);
      run.set_generations(generations_within(time.left() - finale, run));
      run.seconds_left = run.generation() < config.generations ? time.left() : 0;
    }
    sitting.save();
    const std::string total = std::to_string(config.generations);
    sitting.say(fmt::format("Generation {:>{}}/{}: {}", run.generation(), total.size(), total,
                            run.describe_last_generation()));
  }
  run.add_finale(next_part(control, run, run.work_in_finale()), sitting);
  sitting.save();
}

}  // namespace

void finish_run(const RunFolder& folder, const Control& control,
                const std::function<void(const std::string&)>& say, const TimeBudget& time,
                const std::string& if_game_fails) {
  Method& run = folder.run();
  const bool is_done = run.finale() && !time.is_timed();
  if (is_done && folder.warning().empty()) return;
  spdlog::logger log("run",
                     std::make_shared<spdlog::sinks::basic_file_sink_st>(folder.path() / kLogFile));
  log.set_pattern("%Y-%m-%d %T %v");
  log.flush_on(spdlog::level::info);
  const auto note = [&](const std::string& line) {
    log.info(line);
    say(line);
  };
  if (!folder.warning().empty()) note(folder.warning());
  if (is_done) return;

  Control watched = control;
  if (time.is_timed() && control.progress)
    watched.progress = [&](double /*done*/) { control.progress(time.elapsed() / time.seconds); };
  const Cluster* cluster = control.cluster;
  note(fmt::format("{} {} at generation {}{}: {}, instruction set {}{}",
                   run.generation() == 0 ? "Evolving" : "Resuming", run.config().game,
                   run.generation(),
                   time.is_timed() ? "" : fmt::format(" of {}", run.config().generations),
                   run.overview().settings, simd_target(),
                   cluster != nullptr ? fmt::format(", {} ranks", cluster->size()) : ""));
  const auto log_stop = [&](std::string_view cause) {
    log.info("Stopped after generation {}: {}", run.generation(), cause);
  };
  const auto blame_game = [&](const std::string& fault) {
    log_stop(fault);
    if (!if_game_fails.empty()) note(if_game_fails);
  };
  const CrashListener listener(blame_game);
  try {
    take_steps(run, watched, {time, note, [&] { folder.save(); }});
    if (cluster != nullptr) {
      const auto [bytes, collectives, span] = cluster->costs();
      log.info("Traffic of rank 0: {} bytes. Span: {:.3f} s, with {} collectives.", bytes, span,
               collectives);
    }
    const Overview words = run.overview();
    log.info("{} {} {}", words.champion, run.finale()->describe_timing(), words.trend);
  } catch (const WrongAnswer& fault) {
    blame_game(fault.in_full());
    throw;
  } catch (const std::exception& error) {
    log_stop(error.what());
    throw;
  }
}

double seconds_to_go(const Method& run) {
  if (run.finale()) return 0;
  if (run.seconds_left > 0 || run.generation() == 0) return run.seconds_left;
  const auto [next, finale] = run.forecast();
  const double left = run.work_before(run.config().generations) - run.work_before(run.generation());
  return finale + next * left / run.work_in(run.generation());
}

}  // namespace evomcts
