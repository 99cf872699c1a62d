#include "games/dodgem/dodgem.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "games/rules/cells.hpp"

namespace evomcts {
namespace {

struct Square {
  int row;
  int column;

  static constexpr Square at(int index) { return {index / 8, index % 8}; }

  [[nodiscard]] constexpr Square transposed() const { return {column, row}; }
  /// Converts between the diagram and a side's own view, either way.
  [[nodiscard]] constexpr Square seen_by(Side side) const {
    return side == Side::First ? *this : transposed();
  }
  [[nodiscard]] constexpr std::uint64_t mask() const {
    return row >= 0 && row < 8 && column >= 0 && column < 8 ? bit(8 * row + column) : 0;
  }
};

constexpr std::pair<Square, Square> ends_of(Move move) {
  const Square from = Square::at(move % 64);
  switch (move / 64) {
    case Dodgem::Forward: return {from, {from.row, from.column + 1}};
    case Dodgem::Up: return {from, {from.row - 1, from.column}};
    default: return {from, {from.row + 1, from.column}};
  }
}

}  // namespace

constinit const std::array<std::pair<std::uint64_t, std::uint64_t>, 3 * 64> Dodgem::kChanges = [] {
  std::array<std::pair<std::uint64_t, std::uint64_t>, 3 * 64> changes;
  for (Move move = 0; move < changes.size(); ++move) {
    const auto [from, to] = ends_of(move);
    changes[move] = {from.mask() | to.mask(), from.transposed().mask() | to.transposed().mask()};
  }
  return changes;
}();

Dodgem Dodgem::start(Options options) {
  Dodgem game;
  game.size_ = 5;
  options.read("size", game.size_, 3, kMaxSize, "squares along a side of the board");
  // Five times the length of a race in which nobody steps aside.
  game.max_plies_ = 10 * game.size_ * (game.size_ - 1);
  options.read("max_plies", game.max_plies_, 1, 100'000,
               "a game this long is a draw; by default 10 * size * (size - 1)");
  game.plies_left_ = game.max_plies_;

  std::uint64_t cars = 0;
  for (int row = 0; row < game.size_; ++row) {
    game.board_ |= (bit(game.size_) - 1) << (8 * row);
    if (row > 0) cars |= Square{row, 0}.mask();
  }
  game.mover_ = game.waiter_ = game.fleet_of(cars);
  return game;
}

Dodgem::Fleet Dodgem::fleet_of(std::uint64_t cars) const {
  Fleet made{.cars = cars};
  for (; cars != 0; cars &= cars - 1) {
    const Square square = Square::at(std::countr_zero(cars));
    made.transposed |= square.transposed().mask();
    made.distance += size_ - square.column;
  }
  return made;
}

std::string Dodgem::notation(Move move) const {
  const auto name = [&](Square square) -> std::string {
    if (square.column == size_) return "off";
    const auto [row, column] = square.seen_by(to_move_);
    return square_name(row, column);
  };
  const auto [from, to] = ends_of(move);
  return name(from) + name(to);
}

Diagram Dodgem::diagram() const {
  Diagram diagram{std::vector(size_, std::string(size_, '.')), to_move_};
  for (const Side side : {Side::First, Side::Second}) {
    for (std::uint64_t cars = fleet(side).cars; cars != 0; cars &= cars - 1) {
      const auto [row, column] = Square::at(std::countr_zero(cars)).seen_by(side);
      diagram.rows[row][column] = Diagram::piece_of(side);
    }
  }
  return diagram;
}

void Dodgem::set_up(std::string_view text) {
  const Diagram diagram = Diagram::parse(text, size_, size_);
  const auto read_fleet = [&](Side side) {
    const char piece = Diagram::piece_of(side);
    std::uint64_t cars = 0;
    for (int row = 0; row < size_; ++row) {
      for (int column = 0; column < size_; ++column) {
        if (diagram.rows[row][column] == piece) cars |= Square{row, column}.seen_by(side).mask();
      }
    }
    if (std::popcount(cars) >= size_) {
      throw InputError(fmt::format("position '{}'", text),
                       fmt::format("{} has more than {} cars", piece, size_ - 1));
    }
    return fleet_of(cars);
  };
  const Fleet mover = read_fleet(diagram.to_move);
  waiter_ = read_fleet(opponent(diagram.to_move));
  mover_ = mover;
  to_move_ = diagram.to_move;
  plies_left_ = max_plies_;
}

void Dodgem::observe(Side side, std::uint8_t* cells, float* /*numbers*/) const {
  const std::uint64_t own = fleet(side).cars;
  const std::uint64_t enemy = fleet(opponent(side)).transposed;
  write_cells(size_, size_, cells,
              [&](int row) { return std::pair(own >> 8 * row, enemy >> 8 * row); });
}

MoveCells Dodgem::move_cells(Move move) const {
  const auto cell = [&](Square square) {
    return square.column == size_ ? MoveCells::kNone : square.row * size_ + square.column;
  };
  const auto [from, to] = ends_of(move);
  return {cell(from), cell(to)};
}

std::vector<Feature> Dodgem::features() const {
  std::vector<Feature> list = piece_counts(FriendlyCars, EnemyCars, CarLead, Mobility);
  list.push_back(Feature::number(
      "FriendlyPosCount", "the forward steps that the side to move needs to take all its cars off",
      FriendlyDistance));
  list.push_back(Feature::number(
      "EnemyPosCount", "the forward steps that the opponent needs to take all its cars off",
      EnemyDistance));
  list.push_back(Feature::number("PosCount", "FriendlyPosCount - EnemyPosCount", DistanceGap));

  const auto add_family = [&](std::string_view family, std::string_view predicate, Plane slot) {
    for (int row = 0; row < size_; ++row) {
      for (int column = 0; column < size_; ++column) {
        list.push_back(square_flag(family, predicate, row, column, slot, 8 * row + column));
      }
    }
  };
  add_family("IsEmptySquare", "is empty", Empty);
  add_family("IsFriendlyPiece", "holds a car of the side to move", Friendly);
  add_family("IsManPiece", "holds a car", Occupied);
  return list;
}

float Dodgem::evaluate(Side side) const {
  const auto behind = [](std::uint64_t squares) { return squares >> 1 & kInnerColumns; };
  const auto moves_needed = [&](const Fleet& own, const Fleet& enemy) {
    const int blocked = std::popcount(own.cars & behind(enemy.transposed));
    const int soon_blocked = std::popcount(own.cars & behind(behind(enemy.transposed)));
    const int queued = std::popcount(own.cars & behind(own.cars));
    return own.distance + 0.75F * blocked + 0.5F * soon_blocked + 0.25F * queued;
  };
  // The turn is worth half a move.
  const float lead = moves_needed(waiter_, mover_) - moves_needed(mover_, waiter_) + 0.5F;
  return side == to_move_ ? lead : -lead;
}

}  // namespace evomcts
