#pragma once

#include <span>
#include <vector>

#include "mcts/value/layer.hpp"

namespace evomcts::value {

/// One summand of a value tree. It is read at one or more places on the board: where its cells
/// are, wherever the game's symmetries take them, and perhaps wherever they can slide.
struct Term {
  enum class Kind : std::uint8_t {
    /// A fitted weight for each combination of its inputs, the same at every place.
    Table,
    /// A table that slides over the whole board.
    Shared,
    /// The same, with weights of its own for each place and its mirror images.
    Tiled,
    /// The factor, for each place at which the inputs are as wanted. Without inputs, a constant.
    Count,
    /// The same, sliding over the whole board.
    CountAnywhere,
    /// The factor times one numeric feature.
    Amount,
    /// Neurons that read the whole position. The inputs choose their weights in the sum, and are
    /// read at one place only.
    Layer,
  };

  Kind kind = Kind::Table;
  std::vector<Input> inputs;
  /// For the counts: a digit for each input.
  std::vector<int> wanted{};
  float factor = 1;

  [[nodiscard]] bool is_table() const { return kind <= Kind::Tiled; }
  [[nodiscard]] bool is_layer() const { return kind == Kind::Layer; }
  /// Whether it has weights of its own, and no factor.
  [[nodiscard]] bool is_fitted() const { return is_table() || is_layer(); }
  [[nodiscard]] bool slides() const {
    return kind == Kind::Shared || kind == Kind::Tiled || kind == Kind::CountAnywhere;
  }
  auto operator<=>(const Term&) const = default;
};

/// No table is larger, so an entry's number fits 16 bits. Only a value of points folds larger ones.
inline constexpr int kMostEntries = 1 << 16;

/// The combinations of its inputs; kMostEntries + 1 if they are more than that.
int entries_of(const Term& term, const FeatureSet& feature_set);

/// The one form of all the inputs that give the same digits.
Input simplest(Input input, const FeatureSet& feature_set);

/// The one form of all the terms that read the same places: its inputs sorted and each there once,
/// and the least of its mirror images, slid to the top left if it slides.
Term canonical(Term term, const FeatureSet& feature_set);

/// A term, laid out on the board.
struct Layout {
  Layout(Term of, const FeatureSet& feature_set);

  Term term;
  /// Of one table. An entry's number is the sum of each input's digit times its stride.
  int entries = 1;
  std::vector<int> strides;
  int tables = 1;
  /// For each place: the table that it reads, and the source of each input.
  std::vector<int> table_at;
  std::vector<int> sources;
  /// Of a layer: the rows of its inputs. A row of weights in the sum follows them for each
  /// entry.
  int rows = 0;
  /// Whether it has too many combinations, so that they share its entries. The strides are then
  /// scattered, and only the low bits of the sum count.
  bool folds = false;

  [[nodiscard]] int places() const { return static_cast<int>(table_at.size()); }
  /// A term from a file may have more than an int holds, until it has been checked.
  template <class Count = int>
  [[nodiscard]] Count weights() const {
    const auto each = static_cast<Count>(entries);
    return rows > 0 ? (rows + each) * kNeurons : tables * each;
  }
  [[nodiscard]] std::span<const int> sources_at(int place) const {
    return std::span(sources).subspan(place * strides.size(), strides.size());
  }
  /// The entry for a sum of digits times strides.
  [[nodiscard]] int entry_at(std::uint32_t sum) const {
    return static_cast<int>(folds ? sum & (entries - 1) : sum);
  }
  /// Unless it folds: the digit of one input in an entry's number.
  [[nodiscard]] int digit_in(int entry, std::size_t input) const {
    return entry % (input + 1 < strides.size() ? strides[input + 1] : entries) / strides[input];
  }
};

/// The cell that a symmetry of the board takes this one to. A mark stays that mark.
int mapped(int cell, const Symmetry& map, const GameDescription& game);

}  // namespace evomcts::value
