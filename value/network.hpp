#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "value/term.hpp"

namespace evomcts::value {

/// Weights are whole numbers of this many to the unit, so their sum is the same in any order.
inline constexpr int kWeightUnit = 512;

std::int16_t to_weight(float units);

/// A sum of weights, in units, as a value between -1 and 1: close to tanh(sum / 2), in operations
/// that round alike on every machine.
inline float squashed(float sum) {
  constexpr float kFarthest = 24;
  const float size = sum < 0 ? -sum : sum;
  float odds = 1 + (size < kFarthest ? size : kFarthest) / 32;
  for (int i = 0; i < 5; ++i) odds *= odds;
  const float value = (odds - 1) / (odds + 1);
  return sum < 0 ? -value : value;
}

/// A value tree with its weights, ready to value positions. Immutable, so threads may share it.
class Network {
 public:
  struct Part {
    std::shared_ptr<const Layout> layout;
    /// Of a table term, table after table. The other terms' follow from their factors.
    std::vector<std::int16_t> weights{};
  };
  /// When a cell or a band grows by one, this place's entry moves on by the stride.
  struct Link {
    std::uint32_t place;
    std::int32_t stride;
  };
  /// A gauge that is read, and the band that each of its levels lies in.
  struct Dial {
    int gauge;
    std::array<std::uint8_t, Levels::kMost> bands;
    /// A shortcut: the band of each whole number from INT8_MIN to INT8_MAX.
    std::array<std::uint8_t, 256> bands_of_small;
  };
  static constexpr int kRowBlock = 128;

  Network(std::shared_ptr<const Senses> senses, std::vector<Part> parts);

  [[nodiscard]] const Senses& senses() const { return *senses_; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::vector<Term> terms() const;

  /// Of all the tables, end to end.
  [[nodiscard]] const std::vector<std::int16_t>& weights() const { return weights_; }
  /// For each place, where its table begins.
  [[nodiscard]] const std::vector<std::int32_t>& tables() const { return tables_; }
  /// Those of one gauge are neighbours.
  [[nodiscard]] const std::vector<Dial>& dials() const { return dials_; }
  /// Of a cell, or of the number of cells plus a dial.
  [[nodiscard]] std::span<const Link> links(int slot) const {
    return {links_.data() + first_link_[slot], links_.data() + first_link_[slot + 1]};
  }

  /// The links again, as a row of strides for each slot, with a column for each place and padded to
  /// kRowBlock. Empty if that would be too large to pay.
  [[nodiscard]] const std::vector<std::uint16_t>& rows() const { return rows_; }
  [[nodiscard]] int row_width() const {
    return round_up(static_cast<int>(tables_.size()), kRowBlock);
  }

  /// The definition of the sum, which a Valuer matches: every place, looked up afresh.
  [[nodiscard]] std::int32_t sum_of(std::span<const std::uint8_t> sources) const;

 private:
  void make_rows();

  std::shared_ptr<const Senses> senses_;
  std::vector<Part> parts_;
  std::vector<std::int16_t> weights_;
  std::vector<std::int32_t> tables_;
  std::vector<Dial> dials_;
  std::vector<Link> links_;
  std::vector<std::uint32_t> first_link_;
  std::vector<std::uint16_t> rows_;
};

}  // namespace evomcts::value
