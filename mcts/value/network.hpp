#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "mcts/value/term.hpp"

namespace evomcts::value {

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
    /// Table after table, or a layer's rows. The other terms' follow from their factors.
    std::vector<std::int16_t> weights{};
  };
  /// When a cell or a band grows by one, this place's entry moves on by the stride.
  struct Link {
    std::uint32_t place;
    std::int32_t stride;
  };
  /// Links come this many at a time. One that only fills up a bundle has a stride of 0, and one of
  /// so many places after the real ones.
  static constexpr int kBundle = 4;
  using Bundle = std::array<Link, kBundle>;
  /// A cell, or a dial.
  struct Slot {
    std::uint32_t first_bundle;
    std::uint32_t bundles;
    /// Where its digits begin in digit_rows().
    std::uint32_t first_digit;
  };
  /// A numeric feature that is read, and the band that each of its levels lies in.
  struct Dial {
    int numeric;
    std::array<std::uint8_t, Levels::kMost> bands;
    /// A shortcut: the band of each whole number from INT8_MIN to INT8_MAX.
    std::array<std::uint8_t, 256> bands_of_small;
  };
  struct Layer {
    /// Before any input counts.
    Row charges;
    std::vector<Row> outputs;
    /// It reads a table of zeros, and its entry there says which row of outputs counts.
    int place;
  };

  Network(std::shared_ptr<const FeatureSet> feature_set, std::vector<Part> parts);

  [[nodiscard]] const FeatureSet& feature_set() const { return *feature_set_; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::vector<Term> terms() const;

  /// Of all the tables, end to end.
  [[nodiscard]] const std::vector<std::int16_t>& weights() const { return weights_; }
  /// For each place, where its table begins.
  [[nodiscard]] const std::vector<std::int32_t>& tables() const { return tables_; }
  /// Those of one numeric feature are neighbours.
  [[nodiscard]] const std::vector<Dial>& dials() const { return dials_; }
  /// The cells, and then the dials.
  [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }
  [[nodiscard]] const std::vector<Bundle>& bundles() const { return bundles_; }
  /// Without those that fill up.
  [[nodiscard]] std::vector<Link> links(int slot) const;

  [[nodiscard]] const std::vector<Layer>& layers() const { return layers_; }
  /// For each row of the wiring, that of every layer. Row 0 is all zeros here.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  /// For each digit of each slot, where its rows begin; 0 if it adds nothing to the charges.
  [[nodiscard]] const std::vector<std::uint32_t>& digit_rows() const { return digit_rows_; }
  /// The row of the wiring for the slot's digit 1; 0 if it has none.
  [[nodiscard]] int first_row(int slot) const;

  /// The definition of the sum, which a Valuer matches: every place, looked up afresh.
  [[nodiscard]] std::int32_t sum_of(std::span<const std::uint8_t> sources) const;

 private:
  void add_part(Part& part);
  void make_slots();
  void add_slot(Input input, std::vector<Link> links, int first_row);

  std::shared_ptr<const FeatureSet> feature_set_;
  std::vector<Part> parts_;
  std::vector<std::int16_t> weights_;
  std::vector<std::int32_t> tables_;
  std::vector<Dial> dials_;
  std::vector<Slot> slots_;
  std::vector<Bundle> bundles_;
  Wiring wiring_;
  std::vector<Layer> layers_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> digit_rows_;
};

}  // namespace evomcts::value
