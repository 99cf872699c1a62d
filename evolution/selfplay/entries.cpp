#include "evolution/selfplay/entries.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "evolution/selfplay/entries.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::learning::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE void add_digits(const Column<std::uint8_t>& digits, int stride,
                           Column<std::uint16_t>& entries) {
  const hn::CappedTag<std::uint16_t, kBatch> wide;
  const hn::Rebind<std::uint8_t, decltype(wide)> narrow;
  const auto times = hn::Set(wide, static_cast<std::uint16_t>(stride));
  for (std::size_t row = 0; row < kBatch; row += hn::Lanes(wide)) {
    const auto own = hn::PromoteTo(wide, hn::LoadU(narrow, &digits[row]));
    hn::StoreU(hn::LoadU(wide, &entries[row]) + own * times, wide, &entries[row]);
  }
}

void find_all_entries(const value::Layout& layout, const value::FeatureSet& feature_set,
                      const Minibatch& batch, std::span<const int> image,
                      std::span<Column<std::uint16_t>> entries) {
  const std::vector<value::Input>& inputs = layout.term.inputs;
  const int cells = feature_set.first_numeric();
  // The numeric features' part is the same at every place.
  alignas(64) Column<std::uint16_t> of_numerics{};
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (inputs[i].source < cells) continue;
    add_digits(digits_of(inputs[i], feature_set, batch, {}), layout.strides[i], of_numerics);
  }
  for (int place = 0; place < layout.places(); ++place) {
    alignas(64) Column<std::uint16_t> sum = of_numerics;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const int cell = layout.sources_at(place)[i];
      if (cell >= cells) continue;
      add_digits(batch.sources[image.empty() ? cell : image[cell]], layout.strides[i], sum);
    }
    entries[place] = sum;
  }
}

}  // namespace evomcts::learning::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::learning {

HWY_EXPORT(find_all_entries);

std::vector<std::vector<int>> images_of(const value::FeatureSet& feature_set) {
  const GameDescription& game = feature_set.game;
  std::vector<std::vector<int>> images;
  for (const Symmetry& map : game.maps()) {
    std::vector<int>& image = images.emplace_back(feature_set.first_numeric());
    for (int cell = 0; cell < std::ssize(image); ++cell)
      image[cell] = value::mapped(cell, map, game);
  }
  return images;
}

Column<std::uint8_t> digits_of(value::Input input, const value::FeatureSet& feature_set,
                               const Minibatch& batch, std::span<const int> image) {
  const bool is_mapped = feature_set.is_cell(input) && !image.empty();
  Column<std::uint8_t> digits = batch.sources[is_mapped ? image[input.source] : input.source];
  if (feature_set.is_cell(input) || input.bands >= feature_set.levels_of(input).count())
    return digits;
  const std::uint8_t* shares = feature_set.levels_of(input).shares.data();
  for (std::uint8_t& digit : digits) digit = shares[digit];
  for (std::uint8_t& digit : digits) digit = value::Levels::band_of(digit, input.bands);
  return digits;
}

void find_entries(const value::Layout& layout, const value::FeatureSet& feature_set,
                  const Minibatch& batch, std::span<const int> image,
                  std::span<Column<std::uint16_t>> entries) {
  HWY_DYNAMIC_DISPATCH(find_all_entries)(layout, feature_set, batch, image, entries);
}

}  // namespace evomcts::learning
#endif
