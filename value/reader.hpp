#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>

#include "value/senses.hpp"

namespace evomcts::value {

/// Reads one position after another. Positions that follow each other in a search differ in few
/// cells, so it works from those alone.
class Reader {
 public:
  /// It begins with an empty board. The senses must outlive it.
  explicit Reader(const Senses& senses)
      : senses_(&senses),
        cells_(round_up(senses.cells(), kGroup)),
        fresh_(cells_.size()),
        numbers_(senses.game.numbers),
        pieces_(std::max(1, senses.game.kinds)) {
    pieces_[0] = senses.cells();
  }

  /// Calls changed(cell, its new kind less its old one) for each cell that differs from the last
  /// position's. `moves` is the position's number of moves.
  template <class Changed>
  void look(const Position& position, Side side, std::uint32_t moves, Changed changed) {
    position_ = &position;
    side_ = side;
    moves_ = moves;
    position.observe(senses_->game, side, fresh_.data(), numbers_.data());
    const int last_kind = senses_->game.kinds - 1;
    for (std::size_t first = 0; first < cells_.size(); first += kGroup) {
      for (std::uint64_t differs = differences(first); differs != 0; differs &= differs - 1) {
        const int byte = std::countr_zero(differs);
        // A faulty game must not lead outside a table.
        const int before = std::min<int>(cells_[first + byte], last_kind);
        const int after = std::min<int>(fresh_[first + byte], last_kind);
        --pieces_[before];
        ++pieces_[after];
        changed(static_cast<int>(first) + byte, after - before);
      }
    }
    cells_.swap(fresh_);
  }

  /// Of the position that was last looked at, which must still be as it was.
  [[nodiscard]] float amount(std::size_t gauge) const {
    const auto [kind, index] = senses_->gauges[gauge];
    const int twin = senses_->levels[gauge].twin;
    const int players = senses_->game.contest.players;
    switch (kind) {
      case Gauge::Kind::Chance: return position_->chance_to_move() ? 1 : 0;
      case Gauge::Kind::Moves: return moves_;
      case Gauge::Kind::MovesParity: return moves_ % 2;
      case Gauge::Kind::ScoreLead:
        return lead_of(side_, players,
                       [&](Side side) { return position_->score(side).value_or(0); });
      case Gauge::Kind::Filled: return senses_->cells() - pieces_[0];
      case Gauge::Kind::FilledParity: return (senses_->cells() - pieces_[0]) % 2;
      case Gauge::Kind::Pieces: return pieces_[index];
      case Gauge::Kind::PieceLead: return pieces_[index] - pieces_[twin];
      case Gauge::Kind::Number: return numbers_[index];
      case Gauge::Kind::NumberLead: return numbers_[index] - numbers_[twin];
      case Gauge::Kind::Turn:
        return (index_of(position_->to_move()) + players - index_of(side_)) % players;
    }
    return 0;
  }
  [[nodiscard]] int level(std::size_t gauge) const {
    return senses_->levels[gauge].level_of(amount(gauge));
  }

  /// Writes the kind or level of every source, for a value that is to judge for this side.
  void read(const Position& position, Side side, std::span<std::uint8_t> sources) {
    look(position, senses_->viewer(position, side), position.move_count(),
         [](int /*cell*/, int /*change*/) {});
    const int cells = senses_->cells();
    for (int cell = 0; cell < cells; ++cell) {
      sources[cell] = std::min<int>(cells_[cell], senses_->game.kinds - 1);
    }
    for (std::size_t gauge = 0; gauge < senses_->gauges.size(); ++gauge) {
      sources[cells + gauge] = senses_->levels[gauge].count() > 1 ? level(gauge) : 0;
    }
  }

 private:
  static constexpr int kGroup = 64;
  static_assert(std::endian::native == std::endian::little);

  /// A bit for each cell of a group that has changed, found eight cells at a time.
  [[nodiscard]] std::uint64_t differences(std::size_t first) const {
    constexpr std::uint64_t kLowBits = 0x7f7f7f7f7f7f7f7f;
    constexpr std::uint64_t kGatherTopBits = 0x0002040810204081;
    std::uint64_t bits = 0;
    for (int i = 0; i < kGroup; i += 8) {
      std::uint64_t before = 0;
      std::uint64_t after = 0;
      std::memcpy(&before, &cells_[first + i], sizeof before);
      std::memcpy(&after, &fresh_[first + i], sizeof after);
      const std::uint64_t differs = before ^ after;
      const std::uint64_t tops = (((differs & kLowBits) + kLowBits) | differs) & ~kLowBits;
      bits |= (tops * kGatherTopBits >> 56) << i;
    }
    return bits;
  }

  const Senses* senses_;
  /// Padded with empty cells to whole groups.
  std::vector<std::uint8_t> cells_;
  std::vector<std::uint8_t> fresh_;
  std::vector<float> numbers_;
  /// How many cells hold each kind.
  std::vector<int> pieces_;
  const Position* position_ = nullptr;
  Side side_ = Side::First;
  std::uint32_t moves_ = 0;
};

}  // namespace evomcts::value
