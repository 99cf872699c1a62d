#include "evolution/selfplay/programs/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "base/stats/moments.hpp"

namespace evomcts::learning {

Numbers::Numbers(const value::SetProgram& program, const Boards& boards, std::size_t batches)
    : amounts(batches * kBatch) {
  nanoseconds = boards.run(program, amounts.size(), [&](auto& machine, std::size_t i) {
    read_numbers(&machine, &amounts[i]);
  });
  // Numbers that differ by a constant or a factor rise and fall together.
  for (std::size_t i = 1; i < amounts.size(); ++i) {
    if (amounts[i] != amounts[i - 1])
      behaviour = mix(behaviour + 2 * i + (amounts[i] > amounts[i - 1] ? 1 : 0));
  }
}

std::vector<Column<float>> Numbers::deviations() const {
  constexpr float kFarthest = 3;
  Moments moments;
  for (const float amount : amounts) moments.add(amount);
  const auto mean = static_cast<float>(moments.mean());
  const auto scale = static_cast<float>(1 / std::sqrt(moments.variance() + 1e-9));
  std::vector<Column<float>> values(amounts.size() / kBatch);
  for (std::size_t i = 0; i < amounts.size(); ++i)
    values[i / kBatch][i % kBatch] =
        std::clamp(scale * (amounts[i] - mean), -kFarthest, +kFarthest);
  return values;
}

Judgement Numbers::judgement(
    const Residuals& residuals,
    const std::function<void(std::vector<Column<float>>&)>& take_out) const {
  constexpr double kScoring = 20;
  if (behaviour == 0) return {.nanoseconds = nanoseconds};
  std::vector<Column<float>> values = deviations();
  take_out(values);
  const TermScore score = best_score(values, residuals);
  return {score.gain * (1 - 2 / std::max(score.evidence, 2.0)), score.evidence, behaviour,
          nanoseconds + kScoring * static_cast<double>(amounts.size())};
}

TermScore best_score(std::vector<Column<float>>& values, const Residuals& residuals) {
  if (const TermScore score(values, residuals); score.scale > 0) return score;
  for (Column<float>& some : values) std::ranges::transform(some, some.begin(), std::negate());
  return {values, residuals};
}

std::size_t batches_to_judge_on(const ProgramSettings& settings) {
  constexpr double kForABatch = 1e7;
  constexpr std::size_t kFewestBatches = 24;
  constexpr std::size_t kMostBatches = 1024;
  return std::clamp<std::size_t>(settings.nanoseconds / kForABatch, kFewestBatches, kMostBatches);
}

}  // namespace evomcts::learning
