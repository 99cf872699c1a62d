#include "cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "base/terminal.hpp"

namespace evomcts::cli {

using namespace std::chrono_literals;

Progress::Progress() : terminal_(isatty(STDERR_FILENO) != 0) {}

Control Progress::watching(Control control) {
  control.progress = [this](double done) { update(done); };
  return control;
}

void Progress::say(const std::string& line) {
  erase();
  tell("{}\n", line);
  shown_ = Clock::now();
}

void Progress::update(double done) {
  if (!first_) first_ = done;
  done_ = std::clamp(done, done_, 1.0);
  const auto pause = std::clamp<Clock::duration>((Clock::now() - start_) / 20, 10s, 60s);
  if (Clock::now() - shown_ < (terminal_ ? 100ms : pause)) return;
  terminal_ ? draw() : say(figures());
}

std::string Progress::figures() const {
  const std::chrono::duration<double> elapsed = Clock::now() - start_;
  if (done_ == 1) return "Finishing";
  std::string text = fmt::format("{:.0f}% done", std::floor(100 * done_));
  if (elapsed > 1s && done_ > *first_) {
    const double left = elapsed.count() * (1 - done_) / (done_ - *first_);
    text += fmt::format(", about {} left", duration_text(left));
  }
  return text;
}

void Progress::draw() {
  tell("\r{} {}\033[K", bar(done_), figures());
  drawn_ = true;
  shown_ = Clock::now();
}

void Progress::erase() {
  if (drawn_) std::fputs("\r\033[K", stderr);
  drawn_ = false;
}

std::string bar(double done) {
  constexpr int kWidth = 30;
  return fmt::format("[{:.<{}}]", std::string(static_cast<int>(done * kWidth), '#'), kWidth);
}

std::string duration_text(double seconds) {
  const auto whole = static_cast<long>(std::min(seconds, 1e9));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
}

}  // namespace evomcts::cli
