// Reversi's rules over a vector of lanes. Highway includes this once for each instruction set.
#if defined(EVOMCTS_GAMES_REVERSI_WIDE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EVOMCTS_GAMES_REVERSI_WIDE_INL
#undef EVOMCTS_GAMES_REVERSI_WIDE_INL
#else
#define EVOMCTS_GAMES_REVERSI_WIDE_INL
#endif

#include "games/lanes-inl.hpp"
#include "games/reversi/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace evomcts::reversi::HWY_NAMESPACE {

using namespace lanes::HWY_NAMESPACE;

/// Squares<Size> for a vector of lanes. `high` is unused, and compiled away, on one-word boards.
template <int Size>
struct Wide {
  using Scalar = Squares<Size>;
  using Sets = typename LaneBoards<Size>::Sets;
  static constexpr bool kTwo = Scalar::kWords == 2;

  Word low, high;

  static HWY_INLINE Wide all(Scalar set) {
    return {hn::Set(Words(), set.words.front()), hn::Set(Words(), set.words.back())};
  }
  static HWY_INLINE Wide load(const Sets& sets, int lane) {
    return {hn::Load(Words(), sets.words[0] + lane), hn::Load(Words(), sets.words[kTwo] + lane)};
  }
  HWY_INLINE void store(Sets& sets, int lane) const {
    hn::Store(low, Words(), sets.words[0] + lane);
    if constexpr (kTwo) hn::Store(high, Words(), sets.words[1] + lane);
  }

  HWY_INLINE Wide operator&(Wide other) const { return {low & other.low, high & other.high}; }
  HWY_INLINE Wide operator|(Wide other) const { return {low | other.low, high | other.high}; }
  HWY_INLINE Wide operator^(Wide other) const { return {low ^ other.low, high ^ other.high}; }

  /// *this | (a & b), which is one instruction with AVX-512.
  [[nodiscard]] HWY_INLINE Wide with_both(Wide a, Wide b) const {
    return {hn::OrAnd(low, a.low, b.low), hn::OrAnd(high, a.high, b.high)};
  }
  [[nodiscard]] HWY_INLINE Wide unless(hn::Mask<Words> mask, Wide other) const {
    return {hn::IfThenElse(mask, other.low, low), hn::IfThenElse(mask, other.high, high)};
  }
  [[nodiscard]] HWY_INLINE hn::Mask<Words> any() const {
    return (kTwo ? low | high : low) != hn::Zero(Words());
  }
  [[nodiscard]] HWY_INLINE Word count() const {
    return kTwo ? bit_count(low) + bit_count(high) : bit_count(low);
  }

  template <int Rows, int Columns>
  [[nodiscard]] HWY_INLINE Wide step() const {
    return {stepped<0, Rows, Columns>(), stepped<kTwo ? 1 : 0, Rows, Columns>()};
  }
  template <int Target, int Rows, int Columns>
  [[nodiscard]] HWY_INLINE Word stepped() const {
    constexpr int kLeft = Scalar::distance(Target, Rows, Columns);
    const Word bits = Scalar::source(Target, Rows) == 0 ? low : high;
    if constexpr (kLeft > 0) return hn::ShiftLeft<kLeft>(bits);
    if constexpr (kLeft < 0) return hn::ShiftRight<-kLeft>(bits);
    return bits;
  }
};

/// An 8x8 board with its rows in reverse order.
HWY_INLINE Word upside_down(Word squares) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(Words(), __builtin_bswap64(hn::GetLane(squares)));
#else
  alignas(16) static constexpr std::uint64_t kBytes[]{0x0001020304050607, 0x08090a0b0c0d0e0f};
  return hn::TableLookupBytes(squares, hn::LoadDup128(Words(), kBytes));
#endif
}

/// On 8x8, the flips of a move along the three rays towards the last row. Subtracting 1 from the
/// squares that could end a run finds the nearest of them, however long the run is.
HWY_INLINE Word flips_downwards(Word own, Word enemy, Word square) {
  const auto along = [&](std::uint64_t first_ray, Word open) HWY_ATTR {
    const Word ray = hn::Set(Words(), first_ray) << square;
    const Word before_end = hn::AndNot(open, ray) - hn::Set(Words(), 1);
    const Word closer = hn::AndNot(before_end, ray & own);
    return hn::IfThenZeroElse(closer == hn::Zero(Words()), before_end & ray & open);
  };
  // A diagonal wraps around, but its run stops at the side.
  const Word inner = enemy & hn::Set(Words(), kInnerColumns<8>.words[0]);
  return along(0x0101010101010100, enemy) | along(0x8040201008040200, inner) |
         along(0x0102040810204080, inner);
}

template <int Size>
struct Board {
  using Set = Wide<Size>;

  Set own, enemy;

  template <int Rows, int Columns>
  [[nodiscard]] HWY_INLINE Set run(Set from) const {
    const Set open = Columns == 0 ? enemy : enemy & Set::all(kInnerColumns<Size>);
    const Set pairs = open & open.template step<Rows, Columns>();
    Set discs = open & from.template step<Rows, Columns>();
    discs = discs.with_both(open, discs.template step<Rows, Columns>());
    for (int length = 2; length < Size - 2; length += 2) {
      discs = discs.with_both(pairs, discs.template step<2 * Rows, 2 * Columns>());
    }
    return discs;
  }

  template <int Rows, int Columns>
  [[nodiscard]] HWY_INLINE Set ends_along() const {
    return run<Rows, Columns>(own).template step<Rows, Columns>() |
           run<-Rows, -Columns>(own).template step<-Rows, -Columns>();
  }
  /// The square after each run that follows `from` to the right: a carry ripples through the run.
  [[nodiscard]] HWY_INLINE Set carried(Set from) const {
    const Set open = enemy & Set::all(kInnerColumns<Size>);
    const Set first = open & from.template step<0, 1>();
    return {open.low + first.low, open.high + first.high};
  }
  [[nodiscard]] HWY_INLINE Set moves(Set playable) const {
    return (playable ^ own ^ enemy) &
           (carried(own) | run<0, -1>(own).template step<0, -1>() | ends_along<1, 0>() |
            ends_along<1, 1>() | ends_along<1, -1>());
  }

  template <int Rows, int Columns>
  HWY_INLINE void add_flips(Set placed, Set& flips) const {
    const Set discs = run<Rows, Columns>(placed);
    flips = flips.unless((discs.template step<Rows, Columns>() & own).any(), flips | discs);
  }
  /// `drawn` is as LaneBoards has it, and `placed` is its disc.
  [[nodiscard]] HWY_INLINE Board after(Set drawn, Set placed) const {
    const Set ends = carried(placed);
    const Set run_right = enemy & Set::all(kInnerColumns<Size>) & (ends ^ enemy);
    Set gained = placed.unless((ends & own).any(), placed | run_right);
    add_flips<0, -1>(placed, gained);
    if constexpr (Size == 8) {
      const Word upwards = flips_downwards(upside_down(own.low), upside_down(enemy.low),
                                           drawn.low ^ hn::Set(Words(), 56));
      gained.low =
          gained.low | flips_downwards(own.low, enemy.low, drawn.low) | upside_down(upwards);
    } else {
      add_flips<1, 0>(placed, gained), add_flips<-1, 0>(placed, gained);
      add_flips<1, 1>(placed, gained), add_flips<-1, -1>(placed, gained);
      add_flips<1, -1>(placed, gained), add_flips<-1, 1>(placed, gained);
    }
    return {enemy ^ gained ^ placed, own | gained};
  }

  /// None for a pass.
  static HWY_INLINE Set disc(Set drawn, Set moves) {
    if constexpr (Size == 8) drawn.low = hn::Set(Words(), 1) << drawn.low;
    return drawn & moves;
  }

  static HWY_INLINE Board load(const typename LaneBoards<Size>::Positions& from, int lane) {
    return {Set::load(from.own, lane), Set::load(from.enemy, lane)};
  }
  HWY_INLINE void store(typename LaneBoards<Size>::Positions& to, int lane) const {
    own.store(to.own, lane);
    enemy.store(to.enemy, lane);
  }
};

}  // namespace evomcts::reversi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
