// Random squares for a vector of lanes. Highway includes this once for each instruction set.
#if defined(EVOMCTS_GAMES_REVERSI_DRAW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EVOMCTS_GAMES_REVERSI_DRAW_INL
#undef EVOMCTS_GAMES_REVERSI_DRAW_INL
#else
#define EVOMCTS_GAMES_REVERSI_DRAW_INL
#endif

#include "games/reversi/wide-inl.hpp"

// Without AVX-512, scalar code is faster.
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX3
HWY_BEFORE_NAMESPACE();
namespace evomcts::reversi::HWY_NAMESPACE {

/// Random::next() of kWidth streams.
HWY_INLINE Word next_of(Random* randoms) {
  static_assert(sizeof(Random) == sizeof(std::uint64_t) && std::is_standard_layout_v<Random>);
  auto* states = reinterpret_cast<std::uint64_t*>(randoms);
  Word bits = hn::LoadU(Words(), states) + hn::Set(Words(), 0x9e3779b97f4a7c15);
  hn::StoreU(bits, Words(), states);
  bits = (bits ^ hn::ShiftRight<30>(bits)) * hn::Set(Words(), 0xbf58476d1ce4e5b9);
  bits = (bits ^ hn::ShiftRight<27>(bits)) * hn::Set(Words(), 0x94d049bb133111eb);
  return bits ^ hn::ShiftRight<31>(bits);
}

/// The digits that Random::draws_below() takes from 64 bits. They are kept as two halves, so that
/// each product fits in a word.
class Fraction {
 public:
  HWY_INLINE explicit Fraction(Word bits) : low_(bits), high_(hn::ShiftRight<32>(bits)) {}

  HWY_INLINE Word take_digit(Word base) {
    low_ = low_halves_times(low_, base);
    high_ = low_halves_times(high_, base) + hn::ShiftRight<32>(low_);
    return hn::ShiftRight<32>(high_);
  }

 private:
  static HWY_INLINE Word low_halves_times(Word one, Word other) {
    const hn::Repartition<std::uint32_t, Words> halves;
    return hn::MulEven(hn::BitCast(halves, one), hn::BitCast(halves, other));
  }

  Word low_;
  Word high_;
};

/// Finds the n-th square of a set on 8x8: first its row, from the running counts of the rows, and
/// then its column in the same way.
class SquareFinder {
 public:
  HWY_INLINE explicit SquareFinder(Word squares) : rows_(bytes_of(squares)) {
    Word counts = hn::BitCast(Words(), count_bits(rows_));
    counts += hn::ShiftLeft<8>(counts);
    counts += hn::ShiftLeft<16>(counts);
    counts += hn::ShiftLeft<32>(counts);
    through_row_ = bytes_of(counts);
    before_row_ = bytes_of(hn::ShiftLeft<8>(counts));
  }

  /// Turns each of so many numbers into its square. Every step waits for the one before, so each is
  /// taken for all the numbers in turn, which the CPU can overlap.
  template <int Count>
  HWY_INLINE void find(std::uint64_t* const* numbers) const {
    // A lookup sees two lanes at a time, so this names the first byte of the lane that it is in.
    alignas(16) static constexpr std::uint64_t kOwnLane[]{0, 0x0808080808080808};
    const Byte own_lane = bytes_of(hn::LoadDup128(Words(), kOwnLane));
    const Byte through_columns = bytes_of(hn::Set(Words(), 0xff7f3f1f0f070301));
    Byte wanted[Count];
    Word row[Count];
    Byte own_row[Count];
    Byte counts[Count];
    for (int i = 0; i < Count; ++i)
      wanted[i] = hn::TableLookupBytes(bytes_of(hn::Load(Words(), numbers[i])), own_lane);
    for (int i = 0; i < Count; ++i) row[i] = passed(through_row_, wanted[i]);
    for (int i = 0; i < Count; ++i)
      own_row[i] = hn::TableLookupBytes(bytes_of(row[i]), own_lane) + own_lane;
    for (int i = 0; i < Count; ++i) {
      counts[i] = count_bits(hn::TableLookupBytes(rows_, own_row[i]) & through_columns);
      wanted[i] -= hn::TableLookupBytes(before_row_, own_row[i]);
    }
    for (int i = 0; i < Count; ++i)
      hn::Store(hn::ShiftLeft<3>(row[i]) + passed(counts[i], wanted[i]), Words(), numbers[i]);
  }

 private:
  using Bytes = hn::Repartition<std::int8_t, Words>;
  using Byte = hn::Vec<Bytes>;
  using Unsigned = hn::RebindToUnsigned<Bytes>;

  static HWY_INLINE Byte bytes_of(Word word) { return hn::BitCast(Bytes(), word); }
  static HWY_INLINE Byte count_bits(Byte bytes) {
    return hn::BitCast(Bytes(), hn::PopulationCount(hn::BitCast(Unsigned(), bytes)));
  }
  /// How many of a lane's running counts are at most the wanted number.
  static HWY_INLINE Word passed(Byte counts, Byte wanted) {
    return hn::SumsOf8(
        hn::BitCast(Unsigned(), hn::IfThenZeroElse(counts > wanted, hn::Set(Bytes(), 1))));
  }

  Byte rows_;
  Byte through_row_;
  Byte before_row_;
};

/// The same squares as draw_lane_by_lane() gives.
inline void draw_side_by_side(LaneBoards<8>& boards) {
  const int lanes = boards.lanes;
  const int candidates = boards.candidates;
  const auto drawn = [&](int candidate, int lane) {
    return boards.drawn[candidate].words[0] + lane;
  };
  for (int lane = 0; lane < lanes; lane += kWidth) {
    const Word count = Wide<8>::load(boards.now.moves, lane).count();
    for (int first = 0; first < candidates; first += 4) {
      Fraction fraction(next_of(&boards.randoms[lane]));
      for (int i = first; i < std::min(first + 4, candidates); ++i)
        hn::Store(fraction.take_digit(count), Words(), drawn(i, lane));
    }
  }

  const Word playable = Wide<8>::all(boards.layout->playable).low;
  for (int lane = 0; lane < lanes; lane += kWidth) {
    const Word moves = Wide<8>::load(boards.now.moves, lane).low;
    const auto [own, enemy] = Board<8>::load(boards.now, lane);
    // A pass is the first empty square. The last one keeps an idle lane's full board from having
    // none.
    const Word passes = (playable ^ own.low ^ enemy.low) | hn::Set(Words(), bit(63));
    const SquareFinder finder(hn::IfThenElse(moves == hn::Zero(Words()), passes, moves));
    int i = 0;
    for (; i + 4 <= candidates; i += 4) {
      finder.find<4>(
          std::array{drawn(i, lane), drawn(i + 1, lane), drawn(i + 2, lane), drawn(i + 3, lane)}
              .data());
    }
    for (; i < candidates; ++i) finder.find<1>(std::array{drawn(i, lane)}.data());
  }
}

}  // namespace evomcts::reversi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
