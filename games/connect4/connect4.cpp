#include "games/connect4/connect4.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/error.hpp"
#include "games/rules/cells.hpp"

namespace evomcts {
namespace {

enum NumberSlot {
  DiscCount,
  Mobility,
  Lost,
  FriendlyThreats,
  EnemyThreats,
  FriendlyPlayableThreats,
  EnemyPlayableThreats,
  FriendlyParityThreats,
  EnemyParityThreats,
  FriendlyCentre,
  EnemyCentre,
  OpenLines,
};

enum PlaneSlot { Empty, Friendly, Occupied };

}  // namespace

std::string Connect4::notation(Move move) { return std::to_string(move / kStride + 1); }

Diagram Connect4::diagram() const {
  Diagram diagram{std::vector(kRows, std::string(kColumns, '.')), to_move_};
  for (int row = 0; row < kRows; ++row) {
    for (int column = 0; column < kColumns; ++column) {
      const std::uint64_t cell = bit(cell_at(row, column));
      if ((own_ & cell) != 0) diagram.rows[row][column] = Diagram::piece_of(to_move_);
      if ((enemy_ & cell) != 0) diagram.rows[row][column] = Diagram::piece_of(opponent(to_move_));
    }
  }
  return diagram;
}

std::string Connect4::picture() const {
  std::string text;
  for (const std::string& row : diagram().rows) text += fmt::format(" {}\n", fmt::join(row, " "));
  return text + " 1 2 3 4 5 6 7\n";
}

void Connect4::set_up(std::string_view text) {
  const Diagram diagram = Diagram::parse(text, kRows, kColumns);
  Connect4 game;
  game.to_move_ = diagram.to_move;
  for (int row = 0; row < kRows; ++row) {
    for (int column = 0; column < kColumns; ++column) {
      const char disc = diagram.rows[row][column];
      if (disc == '.') continue;
      const bool own = disc == Diagram::piece_of(diagram.to_move);
      (own ? game.own_ : game.enemy_) |= bit(cell_at(row, column));
    }
  }

  const std::string place = "position '" + std::string(text) + "'";
  const std::uint64_t discs = game.own_ | game.enemy_;
  if (const std::uint64_t floating = discs & (game.empty() << 1); floating != 0) {
    throw InputError(place, "a disc floats in column " + notation(std::countr_zero(floating)));
  }
  if (std::popcount(game.own_) != std::popcount(discs) / 2) {
    throw InputError(place, "the side to move must have as many discs as the other, or one fewer");
  }
  if (has_four(game.own_)) throw InputError(place, "the side to move already has four in a row");
  game.playable_ = has_four(game.enemy_) ? 0 : (discs + kBottom) & kCells;
  *this = game;
}

std::uint64_t Connect4::threats(std::uint64_t discs) const {
  std::uint64_t cells = (discs << 1) & (discs << 2) & (discs << 3);
  for (const int step : {kStride - 1, kStride, kStride + 1}) {
    const std::uint64_t two_before = (discs << step) & (discs << 2 * step);
    const std::uint64_t two_after = (discs >> step) & (discs >> 2 * step);
    cells |= two_before & ((discs << 3 * step) | (discs >> step));
    cells |= two_after & ((discs >> 3 * step) | (discs << step));
  }
  return cells & empty();
}

int Connect4::open_lines(std::uint64_t discs, std::uint64_t blockers) {
  const std::uint64_t usable = kCells & ~blockers;
  int count = 0;
  for (const int step : {1, kStride - 1, kStride, kStride + 1}) {
    const std::uint64_t pairs = usable & (usable >> step);
    const std::uint64_t starts = pairs & (pairs >> 2 * step);
    for (int i = 0; i < 4; ++i) count += std::popcount(starts & (discs >> i * step));
  }
  return count;
}

int Connect4::lead_of_mover() const {
  constexpr int kWon = 1000;
  constexpr int kForced = 500;
  constexpr int kThreat = 8;
  constexpr int kParityBonus = 12;

  if (playable_ == 0) return has_four(enemy_) ? -kWon : 0;
  const std::uint64_t ours = threats(own_);
  const std::uint64_t theirs = threats(enemy_);
  if ((ours & playable_) != 0) return kForced;

  const std::uint64_t blocks = theirs & playable_;
  const std::uint64_t safe = (blocks != 0 ? blocks : playable_) & ~(theirs >> 1);
  if (safe == 0 || std::popcount(blocks) > 1) return -kForced;

  // A threat that is about to be blocked is worth nothing.
  const auto worth = [&](std::uint64_t cells, std::uint64_t parity) {
    return kThreat * std::popcount(cells & ~blocks) +
           kParityBonus * std::popcount(cells & ~blocks & parity);
  };
  return worth(ours, own_parity()) - worth(theirs, ~own_parity()) + open_lines(own_, enemy_) -
         open_lines(enemy_, own_);
}

float Connect4::evaluate(Side side) const {
  return side == to_move_ ? lead_of_mover() : -lead_of_mover();
}

void Connect4::observe(Side side, std::uint8_t* cells, float* /*numbers*/) const {
  // The product moves column c's bit, 7 * c, to 36 + c, and no two of its terms meet.
  constexpr std::uint64_t kGather = (bit(42) - 1) / (bit(6) - 1);
  const std::uint64_t own = side == to_move_ ? own_ : enemy_;
  const std::uint64_t enemy = side == to_move_ ? enemy_ : own_;
  write_cells(kRows, kColumns, cells, [&](int row) {
    const auto across = [&](std::uint64_t discs) {
      return (discs >> cell_at(row, 0) & kBottom) * kGather >> 36;
    };
    return std::pair(across(own), across(enemy));
  });
}

std::vector<Feature> Connect4::features() {
  std::vector<Feature> all{
      Feature::number("DiscCount", "the discs on the board", DiscCount),
      Feature::number("Mobility", "the moves of the side to move", Mobility),
      Feature::number("Lost", "1 if the previous move made four in a row, else 0", Lost),
      Feature::number("FriendlyThreatCount", "the empty cells that would win for the side to move",
                      FriendlyThreats),
      Feature::number("EnemyThreatCount", "the empty cells that would win for the opponent",
                      EnemyThreats),
      Feature::number("FriendlyPlayableThreatCount", "the friendly threats playable at once",
                      FriendlyPlayableThreats),
      Feature::number("EnemyPlayableThreatCount", "the enemy threats playable at once",
                      EnemyPlayableThreats),
      Feature::number("FriendlyParityThreatCount",
                      "the friendly threats at odd heights if their owner began, else at even ones",
                      FriendlyParityThreats),
      Feature::number("EnemyParityThreatCount",
                      "the enemy threats at odd heights if their owner began, else at even ones",
                      EnemyParityThreats),
      Feature::number("FriendlyCentreCount", "the friendly discs in the middle column",
                      FriendlyCentre),
      Feature::number("EnemyCentreCount", "the enemy discs in the middle column", EnemyCentre),
      Feature::number("OpenLineCount",
                      "the unblocked lines of four through each disc, friendly less enemy",
                      OpenLines),
  };
  const auto add_flags = [&](std::string_view family, std::string_view predicate, int slot) {
    for (int row = 0; row < kRows; ++row) {
      for (int column = 0; column < kColumns; ++column) {
        all.push_back(square_flag(family, predicate, row, column, slot, cell_at(row, column)));
      }
    }
  };
  add_flags("IsEmptySquare", "is empty", Empty);
  add_flags("IsFriendlyPiece", "holds a disc of the side to move", Friendly);
  add_flags("IsManPiece", "holds a disc", Occupied);
  return all;
}

float Connect4::number(int slot) const {
  constexpr std::uint64_t kCentre = kColumn << (kColumns / 2 * kStride);
  switch (slot) {
    case DiscCount: return std::popcount(own_ | enemy_);
    case Mobility: return std::popcount(playable_);
    case Lost: return has_four(enemy_) ? 1 : 0;
    case FriendlyThreats: return std::popcount(threats(own_));
    case EnemyThreats: return std::popcount(threats(enemy_));
    case FriendlyPlayableThreats: return std::popcount(threats(own_) & playable_);
    case EnemyPlayableThreats: return std::popcount(threats(enemy_) & playable_);
    case FriendlyParityThreats: return std::popcount(threats(own_) & own_parity());
    case EnemyParityThreats: return std::popcount(threats(enemy_) & ~own_parity());
    case FriendlyCentre: return std::popcount(own_ & kCentre);
    case EnemyCentre: return std::popcount(enemy_ & kCentre);
    default: return open_lines(own_, enemy_) - open_lines(enemy_, own_);
  }
}

std::uint64_t Connect4::plane(int slot) const {
  switch (slot) {
    case Empty: return empty();
    case Friendly: return own_;
    default: return own_ | enemy_;
  }
}

}  // namespace evomcts
