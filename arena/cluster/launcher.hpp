#pragma once

#include <string>

namespace evomcts {

/// What mpirun, mpiexec or srun has told this process through its environment.
struct Launcher {
  /// Alone, if no launcher is found or EVOMCTS_ALONE is set.
  static Launcher detect();

  /// The variable that gave the number of tasks.
  std::string variable;
  int tasks = 1;
  int task = 0;
  /// Whether it offers the tasks a way to find each other, which srun does only through a plug-in.
  bool connects = true;

  /// Throws an InputError with the cause and the cure, or a QuietRefusal in all tasks but the
  /// first.
  [[noreturn]] void refuse(const std::string& cause) const;
};

/// The input is at fault, and another process of the job says how.
struct QuietRefusal : std::exception {};

}  // namespace evomcts
