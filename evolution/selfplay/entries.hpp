#pragma once

#include "evolution/selfplay/samples.hpp"

// What a term reads in each position of a batch. The board is first mapped by `image`, which gives
// a cell for each cell and mark, unless that is empty.
namespace evomcts::learning {

/// One for each of the game's symmetries.
std::vector<std::vector<int>> images_of(const value::FeatureSet& feature_set);

Column<std::uint8_t> digits_of(value::Input input, const value::FeatureSet& feature_set,
                               const Minibatch& batch, std::span<const int> image);

/// Writes the entry at each place of the layout, place after place, in vector code.
/// Network::sum_of() is its scalar twin.
void find_entries(const value::Layout& layout, const value::FeatureSet& feature_set,
                  const Minibatch& batch, std::span<const int> image,
                  std::span<Column<std::uint16_t>> entries);

}  // namespace evomcts::learning
