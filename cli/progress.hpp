#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "arena/runner.hpp"

namespace evomcts::cli {

/// Shows on standard error how far work has come: a bar on a terminal, and otherwise a plain line
/// whenever ten seconds, or in long work up to a minute, have passed without one.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { erase(); }

  /// The same, but reporting to this object, which must outlive it.
  Control watching(Control control);
  /// A line that stays, above the bar.
  void say(const std::string& line);

 private:
  using Clock = std::chrono::steady_clock;

  void update(double done);
  [[nodiscard]] std::string figures() const;
  void draw();
  void erase();

  bool terminal_;
  bool drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
  /// Resumed work does not start from 0.
  std::optional<double> first_;
  double done_ = 0;
};

/// "[####......]".
std::string bar(double done);

/// "42 s", "3 min 5 s", "2 h 10 min".
std::string duration_text(double seconds);

}  // namespace evomcts::cli
