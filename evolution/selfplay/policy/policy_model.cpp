#include "evolution/selfplay/policy/policy_model.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace evomcts::learning {
namespace {

namespace kernel = value::kernel;

/// What a model makes of one lesson after another.
class Student {
 public:
  explicit Student(const PolicyModel& model) : model_(model), rater_(model.shape->for_kernel()) {}

  /// The probability of each move.
  std::span<const float> rate(const Lesson& lesson) {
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
      float logit = 0;
      for (const int place : places_of(i)) logit += model_.weights[place];
      total += probabilities_[i] = kernel::odds_of(static_cast<int>(logit * +kernel::LogitUnit));
    }
    for (float& probability : probabilities_) probability /= total;
    return probabilities_;
  }

  /// The weights that a move of the last lesson reads.
  [[nodiscard]] std::span<const std::int32_t> places_of(std::size_t move) const {
    return {&places_[ends_[move]], ends_[move + 1] - ends_[move]};
  }

 private:
  static constexpr int kMostPlaces = 64;
  static_assert(kMostPlaces > +kernel::MostContexts &&
                kMostPlaces > kernel::PolicyTables + 2 * kernel::MostPolicySets);

  std::int32_t* find_places(kernel::Located move, std::int32_t* places) {
    kernel::Rater* rater = rater_.get();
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

  const PolicyModel& model_;
  value::Rater rater_;
  std::vector<std::int32_t> places_;
  std::vector<std::size_t> ends_;
  std::vector<float> probabilities_;
};

std::shared_ptr<const value::PolicyShape> with_sets(const value::PolicyShape& shape,
                                                    std::vector<gp::Tree> sets) {
  return std::make_shared<value::PolicyShape>(shape.game, shape.ends, shape.view_map,
                                              std::move(sets));
}

}  // namespace

PolicyModel::PolicyModel(value::PolicyShape of)
    : shape(std::make_shared<value::PolicyShape>(std::move(of))),
      ties(std::make_shared<Ties>(*shape)),
      weights(place_of(shape->weights())),
      squares(weights.size()) {}

PolicyModel::PolicyModel(const value::Policy& policy) : PolicyModel(policy.shape()) {
  constexpr float kSettled = 5;
  for (int entry = 0; entry < shape->weights(); ++entry)
    weights[place_of(entry)] = static_cast<float>(policy.weights()[entry]) / +kernel::LogitUnit;
  std::ranges::fill(squares, kSettled);
}

std::shared_ptr<const value::Policy> PolicyModel::rounded() const {
  // Finer steps would only make the champion's file longer.
  constexpr int kStep = 8;
  constexpr float kLargest = 30;
  std::vector<std::int16_t> steps(weights.size());
  std::ranges::transform(weights, steps.begin(), [](float weight) {
    const float size =
        std::clamp(weight, -kLargest, +kLargest) * (1.0F * +kernel::LogitUnit / kStep);
    return static_cast<std::int16_t>(kStep * static_cast<int>(size + std::copysign(0.5F, size)));
  });
  std::vector<std::int16_t> all(shape->weights());
  for (int entry = 0; entry < std::ssize(all); ++entry) all[entry] = steps[place_of(entry)];
  return std::make_shared<value::Policy>(shape, std::move(all));
}

void PolicyModel::add_set(gp::Tree tree, std::span<const float> first_weights) {
  std::vector<gp::Tree> trees = sets();
  trees.push_back(std::move(tree));
  shape = with_sets(*shape, std::move(trees));
  weights.insert(weights.end(), first_weights.begin(), first_weights.end());
  squares.resize(weights.size());
}

void PolicyModel::remove_set(int set) {
  const int first = place_of(shape->set_weight(set, 0, false));
  for (std::vector<float>* numbers : {&weights, &squares})
    numbers->erase(numbers->begin() + first, numbers->begin() + first + shape->weights_of_a_set());
  std::vector<gp::Tree> trees = sets();
  trees.erase(trees.begin() + set);
  shape = with_sets(*shape, std::move(trees));
}

double fit(PolicyModel& model, std::span<const Lesson> lessons, float rate) {
  constexpr float kDamping = 1;
  // Moves that are all but ruled out already have next to nothing to teach.
  constexpr float kLeastError = 0.02F;
  Student student(model);
  std::vector<float> gradients(model.weights.size());
  std::vector<std::int32_t> read;
  double foreseen = 0;
  for (const Lesson& lesson : lessons) {
    const std::span probabilities = student.rate(lesson);
    foreseen += probabilities[lesson.best];
    read.clear();
    for (std::size_t move = 0; move < probabilities.size(); ++move) {
      const float error = (move == lesson.best ? 1.0F : 0.0F) - probabilities[move];
      if (std::abs(error) * static_cast<float>(probabilities.size()) < kLeastError) continue;
      for (const int place : student.places_of(move)) {
        if (gradients[place] == 0) read.push_back(place);
        gradients[place] += lesson.weight * error;
      }
    }
    for (const int place : read) {
      const float gradient = std::exchange(gradients[place], 0);
      model.squares[place] += gradient * gradient;
      model.weights[place] += rate * gradient / std::sqrt(model.squares[place] + kDamping);
    }
  }
  return foreseen / std::max<double>(1, lessons.size());
}

std::vector<float> probabilities_of(const PolicyModel& model, std::span<const Lesson> lessons) {
  Student student(model);
  std::vector<float> all;
  for (const Lesson& lesson : lessons)
    std::ranges::copy(student.rate(lesson), std::back_inserter(all));
  return all;
}

}  // namespace evomcts::learning
