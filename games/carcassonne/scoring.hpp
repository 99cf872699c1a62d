#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "games/carcassonne/regions.hpp"
#include "games/rules/game.hpp"

namespace evomcts::carcassonne {

inline constexpr int kMeeples = 7;

struct Meeple {
  Square square;
  Spot spot;
  std::uint8_t segment = 0;
};

/// The meeples, the regions that they hold and the points that they earn.
class Scoring {
 public:
  Scoring() = default;
  explicit Scoring(int players) : players_(static_cast<std::uint8_t>(players)) {}

  [[nodiscard]] int players() const { return players_; }

  /// The rest of a turn, once the board has the tile.
  void add_tile(const Board& board, Placement placement, const Shape& shape, int first_segment,
                Side mover);

  [[nodiscard]] const Regions& regions() const { return regions_; }
  /// Those on the board.
  [[nodiscard]] std::span<const Meeple> meeples(Side side) const {
    return {team(side).meeples.data(), team(side).placed};
  }
  [[nodiscard]] int supply(Side side) const { return kMeeples - team(side).placed; }

  /// What finished regions have paid.
  [[nodiscard]] int points(Side side) const { return team(side).points; }
  /// What cities, roads and monasteries would add if the game ended now.
  [[nodiscard]] int unfinished_points(Side side) const;
  /// What farms would add.
  [[nodiscard]] int farm_points(Side side) const;
  [[nodiscard]] int virtual_points(Side side) const {
    return points(side) + unfinished_points(side) + farm_points(side);
  }

 private:
  struct Team {
    std::array<Meeple, kMeeples> meeples{};
    std::uint8_t placed = 0;
    std::uint16_t points = 0;
  };

  static constexpr int kMonasteries =
      sum_over_tiles([](const Tile& tile) { return tile.count(Terrain::Monastery); });

  [[nodiscard]] const Team& team(Side side) const { return teams_[index_of(side)]; }
  void place(const Board& board, Meeple meeple, Side side);
  void surround_monasteries(Square square);
  /// Pays a finished region and sends its meeples home.
  void finish(int segment, Terrain terrain);

  Regions regions_;
  std::array<Team, kMaxPlayers> teams_{};
  /// Only a monastery that has had a monk is kept up to date.
  std::array<Meeple, kMonasteries> monks_{};
  std::uint8_t monk_count_ = 0;
  std::uint8_t players_ = 2;
};

}  // namespace evomcts::carcassonne
