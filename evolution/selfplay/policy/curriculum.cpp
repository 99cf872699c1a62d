#include "evolution/selfplay/policy/curriculum.hpp"

#include <utility>

#include "base/stats/moments.hpp"

namespace evomcts::learning {

double Curriculum::affordable(double nanoseconds) const {
  constexpr double kALesson = 800;
  constexpr double kAMove = 30;
  return nanoseconds / (kALesson + kAMove * moves_a_lesson_);
}

void Curriculum::add(std::vector<Lessons> games) {
  constexpr std::size_t kEnough = 64'000;
  if (lessons_.size() > kEnough) {
    lessons_.clear();
    games_.clear();
    taught_ = 0;
  }
  for (Lessons& game : games) games_.emplace_back(std::move(game)).append_to(lessons_);
}

double Curriculum::teach(PolicyModel& policy, float rate, Random random) {
  const std::span fresh = std::span(lessons_).subspan(std::exchange(taught_, lessons_.size()));
  random.shuffle(fresh);
  Moments moves;
  for (const Lesson& lesson : fresh) moves.add(static_cast<double>(lesson.moves.size()));
  if (!fresh.empty()) moves_a_lesson_ = moves.mean();
  return fit(policy, fresh, rate);
}

}  // namespace evomcts::learning
