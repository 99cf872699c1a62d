#include "cli/launch.hpp"

#include <fmt/format.h>
#include <tbb/global_control.h>

#include <charconv>
#include <csignal>

#include "arena/ranks/jobs.hpp"
#include "base/error.hpp"
#include "base/simd.hpp"
#include "base/text.hpp"
#include "cli/signals.hpp"
#include "cluster/mpi.hpp"

namespace evomcts::cli {
namespace {

int launch_watched(Command command, const Arguments& arguments, const Catalogue& catalogue) {
  const double seconds = arguments.max_time.empty() ? 0 : at_place("--max-time", [&] {
    return parse_duration(arguments.max_time);
  });
  block_signals();
  const std::stop_source stop;
  // Declared first, so that it still watches while the ranks take leave.
  std::optional<SignalWatcher> signals;
  const std::unique_ptr<Cluster> cluster = join_mpi(stop);
  const bool leads = !cluster || cluster->rank() == 0;
  signals.emplace(stop, leads ? seconds : 0);
  const Control control{stop.get_token(), {}, arguments.memory, leads ? cluster.get() : nullptr};
  try {
    leads ? command({arguments, catalogue, control}) : serve(*cluster, catalogue, control);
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
  std::optional<tbb::global_control> limit;
  if (arguments.threads > 0)
    limit.emplace(tbb::global_control::max_allowed_parallelism, arguments.threads);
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

double parse_duration(std::string_view text) {
  constexpr std::string_view kUnits = "smhd";
  constexpr std::array<double, 4> kSeconds{1, 60, 3600, 86'400};
  std::string numbers = lower_case(trim(text));
  const bool in_milliseconds = numbers.ends_with("ms");
  if (in_milliseconds) numbers.erase(numbers.size() - 2, 1);
  const std::size_t suffix = numbers.empty() ? std::string::npos : kUnits.find(numbers.back());
  if (suffix != std::string::npos) numbers.pop_back();
  const std::vector<std::string> fields = split(numbers, "-:");
  const bool has_days = numbers.find('-') != std::string::npos;
  bool valid =
      fields.size() <= (suffix != std::string::npos ? 1 : 4) && has_days == (fields.size() == 4);

  double seconds = 0;
  for (std::size_t i = 0; valid && i < fields.size(); ++i) {
    double value = 0;
    const char* end = fields[i].data() + fields[i].size();
    valid = std::from_chars(fields[i].data(), end, value).ptr == end;
    seconds += value * kSeconds.at(suffix != std::string::npos ? suffix : fields.size() - 1 - i);
  }
  if (in_milliseconds) seconds /= 1000;
  if (valid && seconds > 0 && seconds < 1e9) return seconds;
  throw InputError(
      fmt::format("'{}' is not a time like 90s, 45m, 12h, 2d, 11:30:00 or 1-12:00:00", text));
}

}  // namespace evomcts::cli
