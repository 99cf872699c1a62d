#pragma once

#include <filesystem>
#include <functional>
#include <span>

#include "arena/runner.hpp"
#include "base/folder_lock.hpp"
#include "evolution/checkpoint_files.hpp"
#include "evolution/schedule.hpp"

namespace evomcts {

/// Whether the folder holds any of a run's files.
bool holds_run(const std::filesystem::path& folder);

/// Reads a run, which may be under way, and changes nothing.
Checkpoint read_run(const std::filesystem::path& folder, const Catalogue& catalogue,
                    Purpose purpose = Purpose::Playing);

/// Of a run of self-play, with its weights rounded as the champion has them. It plays the same and
/// can be resumed, though not to the same end. Refuses a folder that holds a run.
void write_slim_copy(Checkpoint run, const std::filesystem::path& folder);

/// A guess from the last generations' times, for a run that has one.
double seconds_left(const Checkpoint& run);

/// A run at work in its folder. The checkpoint is the run: the other files are rewritten from it.
class Run {
 public:
  /// Starts one. Refuses a folder that holds a run.
  Run(const std::filesystem::path& folder, Experiment experiment);
  /// Resumes one, from its newest checkpoint that is whole. Of the overrides, only "generations=N"
  /// may change anything.
  Run(const std::filesystem::path& folder, const Catalogue& catalogue,
      std::span<const std::string> overrides);

  /// Saves after every generation, and after the finale. `say` gets what goes into the log.
  void finish(const Control& control, const std::function<void(const std::string&)>& say,
              Schedule schedule = Schedule());

  [[nodiscard]] const Checkpoint& checkpoint() const { return run_.checkpoint; }

 private:
  using Say = std::function<void(const std::string&)>;

  void add_generations(const Control& control, const Say& say, const Schedule& schedule);
  void end(const Control& control, const Say& say, Schedule& schedule);
  void save() const;

  std::filesystem::path folder_;
  FolderLock lock_;
  Recovery run_;
};

}  // namespace evomcts
