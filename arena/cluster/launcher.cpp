#include "arena/cluster/launcher.hpp"

#include <fmt/format.h>

#include <array>
#include <chrono>
#include <cstdlib>
#include <thread>

#include "base/error.hpp"

namespace evomcts {

Launcher Launcher::detect() {
  const auto is_set = [](const char* variable) { return std::getenv(variable) != nullptr; };
  const auto number_in = [](const char* variable) {
    const char* text = std::getenv(variable);
    return text != nullptr ? std::atoi(text) : 0;
  };
  if (number_in("EVOMCTS_ALONE") > 0) return {};

  // Slurm comes last: an mpirun within a job starts its own daemons through srun, and the ranks
  // inherit the variables of that step.
  constexpr const char* kSlurm = "SLURM_STEP_NUM_TASKS";
  constexpr std::array<std::pair<const char*, const char*>, 4> kVariables{
      {{"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
       {"PMI_SIZE", "PMI_RANK"},
       {"MV2_COMM_WORLD_SIZE", "MV2_COMM_WORLD_RANK"},
       {kSlurm, "SLURM_PROCID"}}};
  for (const auto& [tasks, task] : kVariables) {
    if (!is_set(tasks)) continue;
    return {tasks, number_in(tasks), number_in(task),
            std::string_view(tasks) != kSlurm || is_set("PMIX_RANK")};
  }
  return {};
}

void Launcher::refuse(const std::string& cause) const {
  if (task > 0) {
    // A launcher may kill the job at the first exit, before the first task has had its say.
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
    throw QuietRefusal();
  }
  throw InputError(fmt::format(
      "{} tasks were started ({}), but {}. If each task is meant to run a command of its own, set "
      "EVOMCTS_ALONE=1.",
      tasks, variable, cause));
}

}  // namespace evomcts
