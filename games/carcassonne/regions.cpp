#include "games/carcassonne/regions.hpp"

#include <algorithm>

namespace evomcts::carcassonne {

static_assert(sum_over_tiles([](const Tile& tile) { return tile.count(Terrain::City) > 1; }) <= 8);
static_assert(sum_over_tiles([](const Tile& tile) { return tile.count(Terrain::Road) > 1; }) <= 8);

void Regions::add(const Shape& shape, int first_segment, const Links& links) {
  // Gaps are counted modulo 256: a link closes two, one of which is only added below. The gaps and
  // points of a farm mean nothing.
  for (const auto [own, other] : links) {
    std::uint8_t& label = labels_[first_segment + own];
    const std::uint8_t met = labels_[other];
    if (label != 0 && label != met) merge(met, label);
    label = met;
    regions_[met].gaps -= 2;
  }

  std::uint8_t& next_split = next_split_[static_cast<int>(shape.split)];
  const int split_bit = next_split;
  next_split <<= 1;
  int last_label = last_label_;
  std::uint8_t* label = &labels_[first_segment];
  for (const Segment segment : shape.segments()) {
    const int fresh = *label == 0;
    last_label += fresh;
    *label += fresh * last_label;
    Region& region = regions_[*label++];
    const int split = segment.terrain == shape.split;
    region.gaps += std::popcount(segment.ports);
    region.points += 1 - split + segment.pennant;
    region.split_tiles |= split * split_bit;
  }
  last_label_ = last_label;

  Border* border = &borders_[border_count_];
  for (const auto [field, city] : shape.borders) {
    *border++ = {static_cast<std::uint8_t>(first_segment + field),
                 static_cast<std::uint8_t>(first_segment + city)};
  }
  border_count_ += shape.border_count;
}

void Regions::merge(std::uint8_t kept, std::uint8_t lost) {
  for (std::uint8_t& label : labels_) label = label == lost ? kept : label;
  Region& region = regions_[kept];
  const Region part = regions_[lost];
  region.meeples = joined(region.meeples, part.meeples);
  region.gaps += part.gaps;
  region.points += part.points;
  region.split_tiles |= part.split_tiles;
}

unsigned Regions::occupied_segments(const Links& links) const {
  unsigned occupied = 0;
  for (const auto [own, other] : links) occupied |= unsigned{of(other).occupied()} << own;
  // Two segments that meet one region become one, so a meeple may reach the second by the first.
  for (unsigned before = 0; occupied != before;) {
    before = occupied;
    for (const auto from : links) {
      const unsigned reached = before >> from.own & 1;
      for (const auto to : links) {
        occupied |= (reached & unsigned{labels_[from.other] == labels_[to.other]}) << to.own;
      }
    }
  }
  return occupied;
}

void Regions::finish_city(int segment) {
  const auto in_city = [&](Border border) { return label(border.city) == label(segment); };
  Border* first = borders_.data();
  finished_borders_ =
      std::partition(first + finished_borders_, first + border_count_, in_city) - first;
}

}  // namespace evomcts::carcassonne
