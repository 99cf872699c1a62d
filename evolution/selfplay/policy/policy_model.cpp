#include "evolution/selfplay/policy/policy_model.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts::learning {
namespace {

namespace kernel = value::kernel;

std::shared_ptr<const value::PolicyShape> with_sets(const value::PolicyShape& shape,
                                                    std::vector<gp::Tree> sets) {
  return std::make_shared<value::PolicyShape>(shape.game, shape.ends, shape.view_map,
                                              std::move(sets));
}

}  // namespace

PolicyModel::PolicyModel(value::PolicyShape of)
    : shape(std::make_shared<value::PolicyShape>(std::move(of))),
      ties(std::make_shared<Ties>(*shape)) {
  resize(place_of(shape->weights()));
}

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
  resize(weights.size());
}

void PolicyModel::remove_set(int set) {
  const int first = place_of(shape->set_weight(set, 0, false));
  for (std::vector<float>* numbers : {&weights, &squares, &leads})
    numbers->erase(numbers->begin() + first, numbers->begin() + first + shape->weights_of_a_set());
  std::vector<gp::Tree> trees = sets();
  trees.erase(trees.begin() + set);
  shape = with_sets(*shape, std::move(trees));
}

}  // namespace evomcts::learning
