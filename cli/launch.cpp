#include "cli/launch.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>

#include <algorithm>
#include <climits>
#include <csignal>

#include "arena/cluster/launcher.hpp"
#include "arena/cluster/mpi.hpp"
#include "arena/ranks/jobs.hpp"
#include "base/error.hpp"
#include "base/machine.hpp"
#include "base/simd.hpp"
#include "base/system.hpp"
#include "cli/signals.hpp"
#include "evolution/selfplay/learner.hpp"

namespace evomcts::cli {
namespace {

int launch_watched(Command command, const Arguments& arguments, const Catalogue& catalogue) {
  const double seconds =
      at_place("--max-time", [&] { return parse_time_limit(arguments.max_time); });
  block_signals();
  const std::stop_source stop;
  // Declared first, so that it still watches while the ranks take leave.
  std::optional<SignalWatcher> signals;
  std::unique_ptr<Cluster> cluster;
  try {
    cluster = join_mpi(stop);
  } catch (const QuietRefusal&) {
    return 2;
  }
  const bool leads = !cluster || cluster->rank() == 0;
  if (leads) warn_of_bare_number("--max-time", arguments.max_time);
  signals.emplace(stop, leads ? seconds : 0);
  const Control control{stop.get_token(), {}, arguments.memory, leads ? cluster.get() : nullptr};
  try {
    leads ? command({arguments, catalogue, control})
          : serve(*cluster, catalogue, control, learning::help_to_learn);
  } catch (const Interrupted&) {
    if (const std::optional<int> status = signals->exit_status()) return *status;
    if (leads) throw std::runtime_error("another rank has left the job");
  }
  return 0;
}

}  // namespace

int launch(Command command, bool plays_many_games, const Arguments& arguments,
           const Catalogue& catalogue) {
  // A file over a queue's size limit should fail like one on a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  enlarge_stacks();
  const tbb::global_control stacks(tbb::global_control::thread_stack_size, kThreadStackBytes);
  const int cores = std::min(tbb::info::default_concurrency(), core_quota().value_or(INT_MAX));
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                    arguments.threads > 0 ? arguments.threads : cores);
  if (!arguments.simd.empty()) at_place("--simd", [&] { use_simd_target(arguments.simd); });

  int status = 0;
  if (plays_many_games) {
    status = launch_watched(command, arguments, catalogue);
  } else {
    command({arguments, catalogue, {}});
  }
  if (std::fflush(stdout) != 0) throw std::runtime_error("cannot write to standard output");
  return status;
}

}  // namespace evomcts::cli
