// What a learnt value sees. The board has no bounds, so these numbers stand in for it.
#include <fmt/format.h>

#include <algorithm>

#include "games/carcassonne/carcassonne.hpp"
#include "games/carcassonne/counted.hpp"

namespace evomcts {

using namespace carcassonne;

namespace {

/// What a side has on the board. A near region has one gap, and a far one three or more.
enum Holding : std::uint8_t {
  NearCityPoints,
  MiddleCityPoints,
  FarCityPoints,
  NearMeeples,
  MiddleMeeples,
  FarMeeples,
  Farmers,
  NearFarmedCities,
  OtherFarmedCities,
  MeeplesAtRisk,
  CityPointsAtRisk,
  MonasteryGaps,
  CityPointsInReach,
  Holdings,
};
constexpr std::array<const char*, Holdings> kHoldingNames{
    "NearCityPoints",    "MiddleCityPoints", "FarCityPoints",    "NearMeeples",
    "MiddleMeeples",     "FarMeeples",       "Farmers",          "NearFarmedCities",
    "OtherFarmedCities", "MeeplesAtRisk",    "CityPointsAtRisk", "MonasteryGaps",
    "CityPointsInReach"};

/// 0 for near, 1 for middle and 2 for far.
int distance(const Region& region) { return std::min<int>(region.gaps, 3) - 1; }

/// The chance, in eighths, that one of two players draws none of the tiles that fit a gap.
constexpr int kEighths = 8;
int risk_of(const Gap& gap, const Bag& bag) {
  return kEighths >> std::min(bag.fitting(gap.edges), 4);
}

/// The holdings of one side less those of another.
class Comparison {
 public:
  Comparison(const Board& board, const Scoring& scoring, const Bag& bag, Side side, Side rival)
      : board_(board), regions_(scoring.regions()), bag_(bag), sides_{side, rival} {
    const Board::Slots ends = board.loose_ends();
    for (int i = 0; i < Board::kSlots / 64; ++i) {
      for (std::uint64_t slots = ends.words[i]; slots != 0; slots &= slots - 1) {
        add_gap(board.gap_at(board.cells()[64 * i + std::countr_zero(slots)].square));
      }
    }
    for (const Meeple& meeple : scoring.meeples(side)) add_meeple(meeple, 1);
    for (const Meeple& meeple : scoring.meeples(rival)) add_meeple(meeple, -1);
    add_borders();
  }

  std::array<int, Holdings> differences{};
  /// Of the near cities without a knight, which the next tile may finish and claim.
  int unclaimed_points = 0;

 private:
  /// 1 if the side alone would be paid for the region, -1 if its rival would, and else 0.
  [[nodiscard]] int holder(const Region& region) const {
    return int{leads(sides_[0], region.meeples)} - int{leads(sides_[1], region.meeples)};
  }

  void add_gap(const Gap& gap) {
    std::array<int, 4> held{};
    int count = 0;
    for (int side = 0; side < 4; ++side) {
      const bool leads_on = gap.edges[side] == Terrain::City || gap.edges[side] == Terrain::Road;
      held[count] = side;
      count += int{leads_on && regions_.of(gap.segments[side]).occupied()};
    }
    if (count == 0) return;
    const int risk = risk_of(gap, bag_);
    for (int i = 0; i < count; ++i) {
      std::uint8_t& worst = risks_[regions_.label(gap.segments[held[i]])];
      worst = std::max<int>(worst, risk);
      for (int j = 0; j < i && risk < kEighths; ++j) add_meeting(gap, held[i], held[j]);
    }
  }

  /// A tile in this gap may join two cities, and then the more knights take both.
  void add_meeting(const Gap& gap, int side, int other_side) {
    if (gap.edges[side] != Terrain::City || gap.edges[other_side] != Terrain::City) return;
    const Region& one = regions_.of(gap.segments[side]);
    const Region& other = regions_.of(gap.segments[other_side]);
    if (&one == &other) return;
    const int after = holder({joined(one.meeples, other.meeples)});
    differences[CityPointsInReach] +=
        (after - holder(one)) * one.value() + (after - holder(other)) * other.value();
  }

  [[nodiscard]] int risk_around(Square monastery) const {
    int worst = 0;
    for (const Square square : monastery.around()) {
      if (!board_.is_laid(square)) worst = std::max(worst, risk_of(board_.gap_at(square), bag_));
    }
    return worst;
  }

  void add_meeple(const Meeple& meeple, int sign) {
    const Terrain terrain = meeple.spot.terrain;
    if (terrain == Terrain::Field) {
      differences[Farmers] += sign;
      return;
    }
    const int label = regions_.label(meeple.segment);
    const Region& region = regions_.of(meeple.segment);
    const int risk = terrain == Terrain::Monastery ? risk_around(meeple.square) : risks_[label];
    differences[NearMeeples + distance(region)] += sign;
    differences[MeeplesAtRisk] += sign * risk;
    if (terrain == Terrain::Monastery) differences[MonasteryGaps] += sign * region.gaps;
    if (terrain != Terrain::City || cities_.add(label) == 0) return;
    const int points = holder(region) * region.value();
    differences[NearCityPoints + distance(region)] += points;
    differences[CityPointsAtRisk] += points * risk;
  }

  void add_borders() {
    std::array<Counted, 2> farmed;
    for (const Border border : regions_.unfinished_borders()) {
      const int label = regions_.label(border.city);
      const Region& city = regions_.of(border.city);
      if (city.gaps == 1 && !city.occupied() && cities_.add(label) != 0)
        unclaimed_points += city.value();
      const int sign = holder(regions_.of(border.field));
      if (sign != 0 && farmed[int{sign < 0}].add(label) != 0) {
        differences[city.gaps == 1 ? NearFarmedCities : OtherFarmedCities] += sign;
      }
    }
  }

  const Board& board_;
  const Regions& regions_;
  const Bag& bag_;
  std::array<Side, 2> sides_;
  /// By label: of the hardest gap of a city or road that has a meeple.
  std::array<std::uint8_t, Regions::kMaxLabel + 1> risks_{};
  Counted cities_;
};

}  // namespace

GameDescription Carcassonne::description() const {
  GameDescription description;
  std::vector<std::string>& names = description.number_names;
  names = {"TilesLeft", "FriendlySupply", "EnemySupply"};
  for (const char* name : kHoldingNames) names.push_back(fmt::format("{}Difference", name));
  names.emplace_back("UnclaimedCityPoints");
  for (int steps = 1; players() > 2 && steps < players(); ++steps) {
    names.push_back(fmt::format("Seat{}VirtualScore", steps));
    names.push_back(fmt::format("Seat{}Supply", steps));
  }
  description.numbers = static_cast<int>(names.size());
  return description;
}

void Carcassonne::observe(Side side, std::uint8_t* /*cells*/, float* numbers) const {
  const auto write = [&](int number) { *numbers++ = static_cast<float>(number); };
  const Side rival = rival_of(side);
  const Comparison comparison(board_, scoring_, bag_, side, rival);
  write(bag_.size());
  write(scoring_.supply(side));
  write(scoring_.supply(rival));
  for (const int difference : comparison.differences) write(difference);
  write(comparison.unclaimed_points);
  for (int steps = 1; players() > 2 && steps < players(); ++steps) {
    write(score(seat_after(side, steps)));
    write(scoring_.supply(seat_after(side, steps)));
  }
}

}  // namespace evomcts
