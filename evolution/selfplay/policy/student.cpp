#include "evolution/selfplay/policy/student.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace evomcts::learning {

std::span<const float> Student::rate(const Lesson& lesson, const std::int16_t* weights) {
  namespace kernel = value::kernel;
  constexpr int kMostPlaces = 64;
  static_assert(kMostPlaces > +kernel::MostContexts &&
                kMostPlaces > kernel::PolicyTables + 2 * kernel::MostPolicySets);
  kernel::Rater* rater = rater_.get();
  std::ranges::copy(lesson.cells, cells_to_rate(rater, lesson.side));
  std::ranges::copy(lesson.numbers, numbers_to_rate(rater, lesson.side));
  begin_rating(rater, lesson.side, lesson.moves.size(), lesson.trail);
  places_.resize(std::max(places_.size(), lesson.moves.size() * kMostPlaces));
  ends_.resize(lesson.moves.size() + 1);
  probabilities_.resize(lesson.moves.size());
  float total = 0;
  for (std::size_t i = 0; i < lesson.moves.size(); ++i) {
    ends_[i + 1] = find_places(lesson.moves[i], &places_[ends_[i]]) - places_.data();
    int logit = 0;
    for (const int place : places_of(i)) logit += weights[place];
    total += probabilities_[i] = kernel::odds_of(logit / (value::kWeightUnit / kernel::LogitUnit));
  }
  for (float& probability : probabilities_) probability /= total;
  return probabilities_;
}

float Student::learn(const Lesson& lesson, const std::int16_t* weights, std::uint32_t* gradients) {
  const std::span probabilities = rate(lesson, weights);
  // It gains just what the others lose, or rounding would drive up the weights that all moves read.
  std::uint32_t gain = 0;
  for (std::size_t move = 0; move < probabilities.size(); ++move) {
    const std::uint32_t loss = in_error_units(lesson.weight * probabilities[move]);
    if (loss == 0) continue;
    gain += loss;
    for (const int place : places_of(move)) gradients[place] -= loss;
  }
  for (const int place : places_of(lesson.best)) gradients[place] += gain;
  return probabilities[lesson.best];
}

std::int32_t* Student::find_places(value::kernel::Located move, std::int32_t* places) {
  value::kernel::Rater* rater = rater_.get();
  const bool on_board = is_on_board(rater, move);
  const bool starts = on_board && has_origin(rater, move);
  std::int32_t* end = places + (on_board ? entries_by_goal(rater, move, places)
                                         : entries_by_code(rater, move.move, places));
  if (starts) end += entries_by_origin(rater, move, end);
  for (; places < end; ++places) *places = model_.ties->weight_of[*places];
  const auto add_sets = [&](int cell, bool is_origin) {
    const int first =
        model_.place_of(model_.shape->set_weight(0, piece_of(rater, move), is_origin));
    for (unsigned left = rater->outlook->sets[cell]; left != 0; left &= left - 1)
      *end++ = first + std::countr_zero(left) * model_.shape->weights_of_a_set();
  };
  if (on_board) add_sets(move.to, false);
  if (starts) add_sets(move.from, true);
  return end;
}

std::vector<float> probabilities_of(const PolicyModel& model, std::span<const Lesson> lessons) {
  std::vector<std::int16_t> weights(model.weights.size());
  std::ranges::transform(model.weights, weights.begin(), value::to_weight);
  Student student(model);
  std::vector<float> all;
  for (const Lesson& lesson : lessons)
    std::ranges::copy(student.rate(lesson, weights.data()), std::back_inserter(all));
  return all;
}

}  // namespace evomcts::learning
