#pragma once

#include <cstdint>
#include <span>

#include "value/network.hpp"

namespace evomcts::value {

/// A cell's kind, or a dial's band, has grown by so much.
struct Change {
  int slot;
  int by;
};

/// Moves every place's entry on by the changes and adds up all the weights afresh, in vector code.
/// That is quicker than following the links when the changes reach a good part of the places. The
/// network must have rows(), and `entries` must be padded as they are.
std::int32_t apply_densely(const Network& network, std::span<const Change> changes,
                           std::int32_t* entries);

/// Its scalar twin: follows each change's links, and returns by how much the sum has grown.
inline std::int32_t apply_sparsely(const Network& network, std::span<const Change> changes,
                                   std::int32_t* entries) {
  const std::int16_t* weights = network.weights().data();
  std::int32_t growth = 0;
  for (const auto [slot, by] : changes) {
    for (const auto [place, stride] : network.links(slot)) {
      const std::int32_t before = entries[place];
      const std::int32_t after = before + by * stride;
      entries[place] = after;
      growth += weights[after] - weights[before];
    }
  }
  return growth;
}

}  // namespace evomcts::value
