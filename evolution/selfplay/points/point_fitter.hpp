#pragma once

#include "base/huge_pages.hpp"
#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/points/point_games.hpp"

namespace evomcts::learning {

/// Fits all tables of a value of points, end to end as in its network, by temporal coherence (Beal
/// & Smith): a weight's steps shrink as far as its errors cancel. It forgets those with the
/// generation, since a better player has other targets.
class PointFitter {
 public:
  explicit PointFitter(const Model& model);

  /// To each position once, in a random order. Gives their mean squared error, over that of no
  /// value at all.
  double fit(std::span<const PointGames> games, float rate, Random random);
  void round_into(std::span<std::int16_t> weights) const;
  void write_to(Model& model) const;

 private:
  struct Weight {
    float value = 0;
    /// The sums of its errors, and of their sizes.
    float errors = 0;
    float sizes = 1e-20F;
  };

  std::size_t places_;
  HugeVector<Weight> weights_;
};

}  // namespace evomcts::learning
