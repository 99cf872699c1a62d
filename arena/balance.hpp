#pragma once

#include <algorithm>
#include <map>
#include <memory>

#include "arena/game_record.hpp"
#include "arena/repeats.hpp"
#include "base/stats/evidence.hpp"

namespace evomcts {

/// What a match shows of the game itself: how its seats fare, its draws, its length and its
/// openings. Each player takes every seat in turn, so a difference in strength cancels out.
class Balance {
 public:
  struct Opening {
    /// The players' first moves, without chance's.
    std::string moves;
    int games = 0;
    /// By seat.
    std::vector<double> results{};
  };

  explicit Balance(std::shared_ptr<const Position> start) : start_(std::move(start)) {}

  /// The games of Rotations, each rotation's together.
  void add(int number, const GameRecord& game);

  [[nodiscard]] int games() const { return games_; }
  /// Each seat's mean result. Empty where all are on one side.
  [[nodiscard]] std::vector<Estimate> seats() const;
  /// The share of games in which rivals all got the same.
  [[nodiscard]] Estimate draws() const;
  /// Chance's count too.
  [[nodiscard]] double mean_plies() const { return plies_ / std::max(1, games_); }
  [[nodiscard]] std::array<int, 2> range_of_plies() const { return range_; }
  /// The commonest first. They are as long as they can be while they cover half of the games.
  [[nodiscard]] std::vector<Opening> openings() const;

 private:
  /// Sums over some games: each seat's results, and then the draws.
  struct Sums {
    int games = 0;
    std::array<double, kMostPlayers + 1> points{};

    void operator+=(const Sums& other);
  };

  [[nodiscard]] Estimate share_of(std::size_t column, double even) const;
  [[nodiscard]] std::vector<std::string> opening_of(const GameRecord& game) const;
  [[nodiscard]] std::vector<Opening> openings_of(std::size_t length) const;

  std::shared_ptr<const Position> start_;
  int games_ = 0;
  /// The games of a rotation share their luck, so each is one sample.
  std::map<int, Sums> rotations_;
  Repeats repeats_;
  double plies_ = 0;
  std::array<int, 2> range_{};
  std::map<std::vector<std::string>, Sums> openings_;
};

}  // namespace evomcts
