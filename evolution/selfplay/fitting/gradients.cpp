#include "evolution/selfplay/fitting/gradients.hpp"

#include <algorithm>

namespace evomcts::learning {
namespace {

using Entries = std::span<const Column<std::uint16_t>>;

/// A few positions at a time stay in registers.
void add_weights(const value::Layout& layout, Entries entries, const std::int16_t* weights,
                 int fineness, Column<std::int32_t>& sums) {
  constexpr int kAtOnce = 8;
  for (int first = 0; first < kBatch; first += kAtOnce) {
    std::array<std::int32_t, kAtOnce> some{};
    for (std::size_t place = 0; place < entries.size(); ++place) {
      const std::int16_t* own = weights + layout.table_at[place] * layout.entries;
      for (int i = 0; i < kAtOnce; ++i) some[i] += own[entries[place][first + i]];
    }
    for (int i = 0; i < kAtOnce; ++i) sums[first + i] += some[i] / fineness;
  }
}

void spread(const value::Layout& layout, Entries entries, const Column<std::uint32_t>& errors,
            std::uint32_t* gradients) {
  for (std::size_t place = 0; place < entries.size(); ++place) {
    std::uint32_t* own = gradients + layout.table_at[place] * layout.entries;
#pragma GCC unroll 8
    for (int row = 0; row < kBatch; ++row) own[entries[place][row]] += errors[row];
  }
}

}  // namespace

ValueGradients::ValueGradients(const Model& model, const Optimizer& optimizer)
    : model_(model), optimizer_(optimizer) {
  for (const WeightTable& table : model.tables) {
    entries_.emplace_back(table.layout->places());
    if (table.term().is_layer()) levels_.emplace_back();
  }
  if (!levels_.empty()) neurons_.emplace(*model.feature_set);
}

void ValueGradients::add(const Minibatch& batch, std::span<const int> image,
                         std::uint32_t* gradients) {
  const Column<float> errors = errors_in(batch, image);
  Column<std::uint32_t> units;
  std::ranges::transform(errors, units.begin(), in_error_units);
  auto levels = levels_.begin();
  for (std::size_t term = 0; term < entries_.size(); ++term) {
    const value::Layout& layout = *model_.tables[term].layout;
    std::uint32_t* own = gradients + optimizer_.first_of(term);
    if (neurons_ && layout.term.is_layer()) {
      neurons_->add_gradients(optimizer_.weights_of(term), entries_[term][0], errors, *levels++,
                              own);
    } else {
      spread(layout, entries_[term], units, own);
    }
  }
}

void ValueGradients::add_reads(const Minibatch& batch, std::uint32_t* counts) {
  Column<std::uint32_t> ones;
  ones.fill(1);
  for (std::size_t term = 0; term < entries_.size(); ++term) {
    const value::Layout& layout = *model_.tables[term].layout;
    if (layout.term.is_layer()) continue;
    find_entries(layout, *model_.feature_set, batch, {}, entries_[term]);
    spread(layout, entries_[term], ones, counts + optimizer_.first_of(term));
  }
}

Column<float> ValueGradients::errors_in(const Minibatch& batch, std::span<const int> image) {
  if (neurons_) neurons_->read(batch, image);
  Column<std::int32_t> sums{};
  auto levels = levels_.begin();
  for (std::size_t term = 0; term < entries_.size(); ++term) {
    const value::Layout& layout = *model_.tables[term].layout;
    find_entries(layout, *model_.feature_set, batch, image, entries_[term]);
    if (neurons_ && layout.term.is_layer()) {
      neurons_->add_values(optimizer_.weights_of(term), entries_[term][0], *levels++, sums);
    } else {
      add_weights(layout, entries_[term], optimizer_.weights_of(term), optimizer_.fineness_of(term),
                  sums);
    }
  }
  Column<float> errors;
  for (int row = 0; row < kBatch; ++row)
    errors[row] =
        batch.targets[row] - value::squashed(static_cast<float>(sums[row]) / value::kWeightUnit);
  return errors;
}

}  // namespace evomcts::learning
