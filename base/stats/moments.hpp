#pragma once

#include <algorithm>

namespace evomcts {

/// The mean and the variance of the numbers that it is given; both 0 for none.
class Moments {
 public:
  void add(double number, double weight = 1) {
    count_ += weight;
    sum_ += weight * number;
    squares_ += weight * number * number;
  }

  [[nodiscard]] double mean() const { return sum_ / std::max(1.0, count_); }
  [[nodiscard]] double variance() const {
    return std::max(0.0, squares_ / std::max(1.0, count_) - mean() * mean());
  }

 private:
  double count_ = 0;
  double sum_ = 0;
  double squares_ = 0;
};

}  // namespace evomcts
