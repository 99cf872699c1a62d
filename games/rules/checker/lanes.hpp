#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "base/math.hpp"
#include "base/simd.hpp"
#include "games/rules/checker/parts.hpp"

namespace evomcts::checker {

/// A position, and the moves that lead there.
template <class G>
struct Sample {
  G position;
  std::string place;
};

/// Holds a game's vector playouts against plain scalar ones.
template <HasLanes G>
class LanesCheck {
 public:
  LanesCheck(const std::vector<Sample<G>>& samples, int max_plies, std::vector<std::string>& faults)
      : samples_(samples), max_plies_(max_plies), faults_(faults) {}

  /// One batch on every instruction set. With 0 candidates it is played at random.
  void run(int lanes, int candidates, std::vector<Feature> features, Random random) {
    Observer observer(std::move(features), kMaxLanes * std::max(candidates, 1));
    const std::string batch =
        candidates == 0 ? "random lanes" : "lanes of " + std::to_string(candidates) + " candidates";
    const std::string usual_target = simd_target();
    std::vector<Playout> playouts;
    std::string place = "before the " + batch;
    try {
      for (int lane = 0; lane < lanes; ++lane) {
        const Sample<G>& start = samples_[random.below(samples_.size())];
        const Random stream = random.fork();
        place = start.place;
        playouts.push_back(
            {&start, stream, play_out(start.position, stream, candidates, observer)});
      }
      for (const std::string& target : simd_targets()) {
        use_simd_target(target);
        place = "on " + target;
        play_out(playouts, candidates, observer);
        for (int lane = 0; lane < lanes; ++lane) {
          place = playouts[lane].start->place + " on " + target;
          require(same_ending(lanes_->ending(lane), playouts[lane].ending),
                  "a lane ends otherwise than the scalar playout");
        }
      }
    } catch (const std::exception& error) {
      faults_.push_back(place + ", " + batch + ": " + error.what());
    }
    use_simd_target(usual_target);
  }

 private:
  struct Playout {
    const Sample<G>* start;
    Random random;
    G ending;
  };

  G play_out(G position, Random random, int candidates, Observer& observer) const {
    for (int ply = 0; !is_over(position); ++ply) {
      require(ply < max_plies_, "a scalar playout does not end");
      const auto moves = position.moves();
      Move best = 0;
      float best_merit = 0;
      random.draws_below(moves.size(), std::max(candidates, 1), [&](int i, std::uint32_t draw) {
        const float sign = observe_move(position, moves[draw], observer.columns(), 0);
        const float merit = sign * observer.arbitrary_value(0);
        if (i > 0 && !better(merit, best_merit)) return;
        best = moves[draw];
        best_merit = merit;
      });
      position.play(best);
    }
    return position;
  }

  void play_out(const std::vector<Playout>& playouts, int candidates, Observer& observer) {
    lanes_->reset(std::max(candidates, 1));
    for (const Playout& playout : playouts) lanes_->add(playout.start->position, playout.random);
    if (candidates == 0) return lanes_->play_randomly();

    Columns values({.numbers = 1}, kMaxLanes * candidates);
    for (int ply = 0;; ++ply) {
      const int rows = lanes_->propose(observer.columns());
      if (rows == 0) return;
      require(ply <= max_plies_, "the lanes do not end");
      require(rows > 0 && rows <= kMaxLanes * candidates, "propose() fills too many rows");
      for (int row = 0; row < rows; ++row) values.numbers(0)[row] = observer.arbitrary_value(row);
      lanes_->choose(values.numbers(0));
    }
  }

  static bool same_ending(const G& found, const G& expected) {
    if constexpr (HasFen<G>) {
      if (found.fen() != expected.fen()) return false;
    }
    return is_over(found) && found.winner() == expected.winner();
  }

  const std::vector<Sample<G>>& samples_;
  int max_plies_;
  std::vector<std::string>& faults_;
  /// One for all batches, so that what reset() leaves behind shows.
  std::unique_ptr<typename G::Lanes> lanes_ = std::make_unique<typename G::Lanes>();
};

/// Batches full and ragged, whose formulas read all, some or none of the features.
template <HasLanes G>
void check_lanes(const std::vector<Sample<G>>& samples, int max_plies, Random random,
                 std::vector<std::string>& faults) {
  if (samples.empty()) return;
  const std::vector<Feature> all = samples.front().position.features();
  // Drawn by slot, so that some columns are missing.
  const auto some = [&] {
    const Slots slots{random.next(), random.next()};
    std::vector<Feature> kept;
    for (const Feature& feature : all) {
      const bool number = feature.kind == Feature::Kind::Number;
      if (number ? slots.has_number(feature.slot) : slots.has_plane(feature.slot)) {
        kept.push_back(feature);
      }
    }
    return kept;
  };
  const Random streams = random.fork();
  LanesCheck<G> check(samples, max_plies, faults);
  check.run(kMaxLanes, 0, {}, streams.at(0));
  check.run(kMaxLanes, 4, all, streams.at(1));
  check.run(19, 0, {}, streams.at(2));
  check.run(19, 2, some(), streams.at(3));
  check.run(5, 9, some(), streams.at(4));
  check.run(3, 3, {}, streams.at(5));
  check.run(1, 1, all, streams.at(6));
}

}  // namespace evomcts::checker
