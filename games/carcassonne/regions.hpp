#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "games/carcassonne/board.hpp"
#include "games/carcassonne/crowd.hpp"

namespace evomcts::carcassonne {

/// What the rules call a feature: a whole city, road, farm or monastery.
struct Region {
  Crowd meeples{};
  /// The edges that face an empty square; of a monastery, the empty squares around it.
  std::uint8_t gaps = 0;
  /// Pennants and tiles, other than split ones.
  std::uint8_t points = 0;
  /// A tile with several segments of one terrain counts once however many of them join. Each such
  /// tile has a bit here.
  std::uint8_t split_tiles = 0;

  [[nodiscard]] bool occupied() const { return (meeples[0] | meeples[1]) != 0; }
  /// Of anything but a farm, while it is unfinished.
  [[nodiscard]] int value() const { return points + std::popcount(split_tiles); }
};

/// Which segments form which region. Merging relabels every segment, which is a few vector
/// instructions and makes finding a region one load.
class Regions {
 public:
  /// Every tile but the first adds a segment to an older region. Labels count from 1.
  static constexpr int kMaxLabel = kSegmentCount - (kTileCount - 1);

  void add(const Shape& shape, int first_segment, const Links& links);

  /// Of a tile not yet added, one bit each: the segments whose region would hold a meeple.
  [[nodiscard]] unsigned occupied_segments(const Links& links) const;

  /// Equal for the segments of one region.
  [[nodiscard]] int label(int segment) const { return labels_[segment]; }
  [[nodiscard]] const Region& of(int segment) const { return regions_[labels_[segment]]; }
  Region& of(int segment) { return regions_[labels_[segment]]; }

  /// Notes that the segment's city is finished. Doing so again changes nothing.
  void finish_city(int segment);
  /// Those of finished cities, each city's together.
  [[nodiscard]] std::span<const Border> finished_borders() const {
    return {borders_.data(), finished_borders_};
  }
  [[nodiscard]] std::span<const Border> unfinished_borders() const {
    return {borders_.data() + finished_borders_, borders_.data() + border_count_};
  }

 private:
  static constexpr int kMaxBorders = sum_over_tiles([](const Tile& tile) {
    int count = 0;
    for (const Segment& segment : tile.segments) count += std::popcount(segment.cities);
    return count;
  });

  void merge(std::uint8_t kept, std::uint8_t lost);

  std::array<std::uint8_t, 256> labels_{};
  std::array<Region, kMaxLabel + 1> regions_{};
  /// With room to copy both places of a shape, used or not.
  std::array<Border, kMaxBorders + 2> borders_{};
  std::uint8_t last_label_ = 0;
  std::uint8_t border_count_ = 0;
  std::uint8_t finished_borders_ = 0;
  /// By terrain: the bit of the next split tile.
  std::array<std::uint8_t, 5> next_split_{0, 1, 1};
};

}  // namespace evomcts::carcassonne
