#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>

#include "mcts/value/feature_set.hpp"

namespace evomcts::value {

/// Reads one position after another. Positions that follow each other in a search differ in few
/// cells, so it works from those alone.
class Reader {
 public:
  /// It begins with an empty board. The feature set must outlive it.
  explicit Reader(const FeatureSet& feature_set);
  /// The same, if only these numeric features will be asked for.
  Reader(const FeatureSet& feature_set, std::span<const int> numerics);

  /// Calls changed(cell, its old kind, its new one) for each cell that differs from the last
  /// position's. `moves` is the position's number of moves.
  template <class Changed>
  void look(const Position& position, Side side, std::uint32_t moves, Changed changed) {
    observe(position, side);
    compare(moves, changed);
  }

  /// The first half of look(), which asks the game all that there is to ask.
  void observe(const Position& position, Side side) {
    position.observe(feature_set_->game, side, fresh_.data(), tallies_.data() + first_number_);
    if (asks_ != 0) ask(position, side);
  }
  /// A hash of what observe() has just seen, which goes on from the seed.
  [[nodiscard]] std::uint64_t key(std::uint64_t seed) const;
  /// The second half. A position that was only observed does not count as the last one.
  template <class Changed>
  void compare(std::uint32_t moves, Changed changed) {
    const std::uint8_t* old_cells = cells_.data();
    const std::uint8_t* new_cells = fresh_.data();
    int* pieces = pieces_.data();
    const int last_kind = std::ssize(pieces_) - 1;
    for (int first = 0, end = std::ssize(cells_); first < end; first += kGroup) {
      for (std::uint64_t differs = differences(old_cells + first, new_cells + first); differs != 0;
           differs &= differs - 1) {
        const int cell = first + std::countr_zero(differs);
        // A faulty game must not lead outside a table.
        const int before = std::min<int>(old_cells[cell], last_kind);
        const int after = std::min<int>(new_cells[cell], last_kind);
        --pieces[before];
        ++pieces[after];
        changed(cell, before, after);
      }
    }
    cells_.swap(fresh_);
    tally(moves);
  }

  /// Of the position that was last looked at.
  [[nodiscard]] float amount(std::size_t numeric) const {
    return tallies_[differences_[numeric].plus] - tallies_[differences_[numeric].minus];
  }
  [[nodiscard]] int level(std::size_t numeric) const {
    return feature_set_->levels[numeric].level_of(amount(numeric));
  }

  /// Writes the kind or level of every source, for a value that is to judge for this side.
  void read(const Position& position, Side side, std::span<std::uint8_t> sources);

 private:
  static constexpr int kGroup = 64;
  static_assert(std::endian::native == std::endian::little);

  /// Every numeric feature is one tally less another, so reading it needs no branch. The tallies
  /// are those of the kinds of numeric feature that have no index, a zero, and then the pieces and
  /// the game's numbers.
  struct Difference {
    int plus;
    int minus;
  };
  static constexpr int kZero = static_cast<int>(NumericFeature::Kind::Turn) + 1;
  static constexpr int kFirstPieces = kZero + 1;

  /// A bit for each cell of a group that has changed, found eight cells at a time.
  static std::uint64_t differences(const std::uint8_t* one, const std::uint8_t* other) {
    constexpr std::uint64_t kLowBits = 0x7f7f7f7f7f7f7f7f;
    constexpr std::uint64_t kGatherTopBits = 0x0002040810204081;
    std::uint64_t bits = 0;
    for (int i = 0; i < kGroup; i += 8) {
      std::uint64_t before = 0;
      std::uint64_t after = 0;
      std::memcpy(&before, one + i, sizeof before);
      std::memcpy(&after, other + i, sizeof after);
      const std::uint64_t differs = before ^ after;
      const std::uint64_t tops = (((differs & kLowBits) + kLowBits) | differs) & ~kLowBits;
      bits |= (tops * kGatherTopBits >> 56) << i;
    }
    return bits;
  }

  float& tally_of(NumericFeature::Kind kind) { return tallies_[static_cast<int>(kind)]; }
  void tally(std::uint32_t moves) {
    using enum NumericFeature::Kind;
    const int filled = cell_count_ - pieces_[0];
    tally_of(Moves) = static_cast<float>(moves);
    tally_of(MovesParity) = static_cast<float>(moves & 1);
    tally_of(Filled) = static_cast<float>(filled);
    tally_of(FilledParity) = static_cast<float>(filled & 1);
    std::ranges::copy(pieces_, tallies_.begin() + kFirstPieces);
  }
  void ask(const Position& position, Side side);

  const FeatureSet* feature_set_;
  int cell_count_;
  /// Padded with empty cells to whole groups.
  std::vector<std::uint8_t> cells_;
  std::vector<std::uint8_t> fresh_;
  /// How many cells hold each kind.
  std::vector<int> pieces_;
  int first_number_;
  std::vector<float> tallies_;
  std::vector<Difference> differences_;
  /// A bit for each kind of numeric feature that is wanted and that costs a call to the game.
  std::uint64_t asks_ = 0;
};

}  // namespace evomcts::value
