#pragma once

#include <array>
#include <bit>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/options.hpp"
#include "games/rules/board.hpp"
#include "games/rules/game.hpp"

namespace evomcts {

/// Dodgem as Benbassat & Sipper play it. The first side drives from column a across the columns,
/// the second from row 1 across the rows. A side that has no move on its turn wins.
///
/// Each side sees the board as the first does: the second sees it transposed. A square is bit
/// 8 * row + column, and a move is 64 * direction + square, both as the mover sees them.
class Dodgem {
 public:
  class Lanes;

  static constexpr int kMaxSize = 8;

  enum Direction : std::uint8_t { Forward, Up, Down };
  enum Number : std::uint8_t {
    FriendlyCars,
    EnemyCars,
    CarLead,
    Mobility,
    FriendlyDistance,
    EnemyDistance,
    DistanceGap
  };
  enum Plane : std::uint8_t { Empty, Friendly, Occupied };

  /// The squares from which a step forward stays within the row of bits.
  static constexpr std::uint64_t kInnerColumns = 0x7f7f7f7f7f7f7f7f;

  static Dodgem start(Options options);

  [[nodiscard]] Side to_move() const { return to_move_; }

  [[nodiscard]] MoveBits<3> moves() const {
    if (plies_left_ == 0) return {};
    return steps(mover_.cars, waiter_.transposed);
  }

  void play(Move move) {
    const Fleet moved{mover_.cars ^ (kChanges[move].first & board_),
                      mover_.transposed ^ (kChanges[move].second & board_),
                      mover_.distance - (move / 64 == Forward ? 1 : 0)};
    mover_ = std::exchange(waiter_, moved);
    to_move_ = opponent(to_move_);
    --plies_left_;
  }

  [[nodiscard]] Winner winner() const {
    return mobility(to_move_) == 0 ? win_for(to_move_) : Winner::Draw;
  }

  /// "a2b2", or "e2off" for a car that leaves.
  [[nodiscard]] std::string notation(Move move) const;
  [[nodiscard]] Diagram diagram() const;
  [[nodiscard]] std::string fen() const { return diagram().text(); }
  [[nodiscard]] std::string picture() const { return diagram().picture(Diagram::Style::Upwards); }
  /// The count towards the ply limit starts again.
  void set_up(std::string_view text);

  [[nodiscard]] GameDescription description() const { return plain_board(size_, size_, 0); }
  void observe(Side side, std::uint8_t* cells, float* numbers) const;
  /// A car that leaves the board ends on no cell.
  [[nodiscard]] MoveCells move_cells(Move move) const;

  [[nodiscard]] std::vector<Feature> features() const;

  [[nodiscard]] float number(int slot) const {
    switch (slot) {
      case FriendlyCars: return std::popcount(mover_.cars);
      case EnemyCars: return std::popcount(waiter_.cars);
      case CarLead: return std::popcount(mover_.cars) - std::popcount(waiter_.cars);
      case Mobility: return mobility(to_move_);
      case FriendlyDistance: return mover_.distance;
      case EnemyDistance: return waiter_.distance;
      default: return mover_.distance - waiter_.distance;
    }
  }

  [[nodiscard]] std::uint64_t plane(int slot) const {
    if (slot == Friendly) return mover_.cars;
    const std::uint64_t occupied = mover_.cars | waiter_.transposed;
    return slot == Occupied ? occupied : board_ & ~occupied;
  }

  /// The forward steps made so far.
  [[nodiscard]] float score(Side side) const { return size_ * (size_ - 1) - fleet(side).distance; }

  [[nodiscard]] int mobility(Side side) const {
    return steps(fleet(side).cars, fleet(opponent(side)).transposed).size();
  }

  /// The lead in the race, in moves, with a charge for each car that has another in its way.
  [[nodiscard]] float evaluate(Side side) const;

 private:
  struct Fleet {
    /// As their owner sees them, and as the opponent does.
    std::uint64_t cars = 0;
    std::uint64_t transposed = 0;
    /// The forward steps that would take them all off the board.
    int distance = 0;
  };

  /// For each move, the squares that it changes in Fleet::cars and in Fleet::transposed.
  static const std::array<std::pair<std::uint64_t, std::uint64_t>, 3 * 64> kChanges;

  Dodgem() = default;

  [[nodiscard]] const Fleet& fleet(Side side) const { return side == to_move_ ? mover_ : waiter_; }
  [[nodiscard]] Fleet fleet_of(std::uint64_t cars) const;

  /// The cars that can move in each direction.
  [[nodiscard]] MoveBits<3> steps(std::uint64_t cars, std::uint64_t enemies) const {
    const std::uint64_t occupied = cars | enemies;
    const std::uint64_t empty = board_ & ~occupied;
    return {{cars & ~(occupied >> 1 & kInnerColumns), cars & empty << 8, cars & empty >> 8}};
  }

  Fleet mover_;
  Fleet waiter_;
  std::uint64_t board_ = 0;
  int plies_left_ = 0;
  int max_plies_ = 0;
  int size_ = 0;
  Side to_move_ = Side::First;
};

/// See HasLanes. The positions of a batch must be of one size.
class Dodgem::Lanes {
 public:
  /// A field of every lane, or of one candidate of every lane.
  struct alignas(64) Field : std::array<std::uint64_t, kMaxLanes> {};

  /// One of the moves drawn in each lane.
  struct Candidate {
    Field draw;
    /// What the lanes' `enemies` and `enemy_distance` become if it is played.
    Field moved;
    Field distance;
  };

  /// What the vector code works on. The unfinished lanes come first, each as its mover sees it.
  struct Batch {
    Field cars;
    Field enemies;
    Field distance;
    Field enemy_distance;
    Field mobility;
    std::vector<Candidate> candidates;
    std::uint64_t board = 0;
    int size = 0;
    int lanes = 0;
  };

  /// Sets aside all the memory that any batch needs.
  Lanes();

  void reset(int candidates);
  void add(const Dodgem& position, Random random);
  void play_randomly();
  int propose(Columns& columns);
  void choose(const float* values);
  [[nodiscard]] const Dodgem& ending(int number) const { return positions_[number]; }

 private:
  struct Lane {
    Random random;
    int number = 0;
    int last_ply = 0;
  };

  /// Retires the finished lanes, and draws this many candidates in the others.
  void draw(int count);
  void retire(int lane);

  Batch batch_{};
  std::array<Lane, kMaxLanes> lanes_;
  /// In the order of adding: a lane's first position until it retires, then its last.
  std::vector<Dodgem> positions_;
  int ply_ = 0;
};

}  // namespace evomcts
