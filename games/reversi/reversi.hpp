#pragma once

#include <variant>

#include "base/options.hpp"
#include "games/reversi/flips.hpp"
#include "games/reversi/lanes.hpp"
#include "games/reversi/squares.hpp"
#include "games/rules/board.hpp"
#include "games/rules/game.hpp"

namespace evomcts {

/// Reversi on 8x8 or 10x10 squares, and Benbassat & Sipper's Reversi Plus. Black is the first side.
template <int Size>
class Reversi {
 public:
  using Squares = reversi::Squares<Size>;
  using Lanes = reversi::Lanes<Size>;

  // A move is a square's number or one of these. Reversi Plus starts on an empty board, where
  // chance picks one of 256 patterns.
  static constexpr Move kPass = 128;
  static constexpr Move kFirstPattern = 256;
  static constexpr int kMaxMoves = 256;

  /// The squares if there are any, or else `others` consecutive codes.
  struct Moves {
    MoveBits<Squares::kWords> squares;
    Move first_other = 0;
    std::uint32_t others = 0;

    [[nodiscard]] std::uint32_t size() const { return squares.size() + others; }
    Move operator[](std::uint32_t index) const {
      return others > 0 ? first_other + index : squares[index];
    }
  };

  Reversi() = default;
  Reversi(const reversi::Layout<Size>& layout, Squares own, Squares enemy, Side side)
      : own_(own), enemy_(enemy), layout_(&layout), side_(side) {}

  [[nodiscard]] Side to_move() const { return side_; }
  [[nodiscard]] bool chance_to_move() const { return Size > 8 && !(own_ | enemy_).any(); }
  [[nodiscard]] std::uint32_t weight(Move /*pattern*/) const { return 1; }

  [[nodiscard]] Moves moves() const {
    if (const Squares squares = legal(own_, enemy_); squares.any()) return {{squares.words}};
    if (chance_to_move()) return {{}, kFirstPattern, 256};
    return {{}, kPass, mobility(opponent(side_)) > 0 ? 1U : 0U};
  }

  void play(Move move) {
    if (move >= kFirstPattern) [[unlikely]] {
      return lay_pattern(move - kFirstPattern);
    }
    const Squares placed = Squares::only(move);
    const Squares flips = flipped(move);
    const Squares mover = own_ | flips | placed;
    own_ = enemy_ ^ flips;
    enemy_ = mover;
    side_ = opponent(side_);
  }

  [[nodiscard]] Winner winner() const {
    const int lead = own_.count() - enemy_.count();
    return lead == 0 ? Winner::Draw : win_for(lead > 0 ? side_ : opponent(side_));
  }

  [[nodiscard]] Squares discs(Side side) const { return side == side_ ? own_ : enemy_; }
  [[nodiscard]] const reversi::Layout<Size>& layout() const { return *layout_; }
  [[nodiscard]] float score(Side side) const { return discs(side).count(); }
  [[nodiscard]] int mobility(Side side) const {
    return legal(discs(side), discs(opponent(side))).count();
  }
  [[nodiscard]] float evaluate(Side side) const;
  [[nodiscard]] float wpc(Side side) const
    requires(Size == 8);

  [[nodiscard]] std::vector<Feature> features() const;
  [[nodiscard]] static std::vector<Symmetry> symmetries() { return square_symmetries(Size); }
  [[nodiscard]] float number(int slot) const;
  [[nodiscard]] std::uint64_t plane(int slot) const;

  /// A blocked square reads as empty.
  [[nodiscard]] static GameDescription description();
  void observe(Side side, std::uint8_t* cells, float* numbers) const;
  [[nodiscard]] static MoveCells move_cells(Move move) {
    if (move >= kPass) return {};
    return {.to = Squares::row_of(move) * Size + Squares::column_of(move)};
  }

  [[nodiscard]] std::string notation(Move move) const;
  /// Also takes "pa", "ps" and "--" for a pass.
  [[nodiscard]] std::optional<Move> parse(std::string_view text) const;
  [[nodiscard]] Customs customs() const;
  [[nodiscard]] Diagram diagram() const;
  [[nodiscard]] std::string fen() const { return diagram().text(); }
  [[nodiscard]] std::string picture() const { return diagram().picture(); }
  /// From a Diagram, or from OBF: the squares in one run of X, O and -, and the side to move.
  void set_up(std::string_view text);

 private:
  /// The enemy discs that follow `from` in one direction without a gap.
  template <int Rows, int Columns>
  static Squares run(Squares from, Squares enemy) {
    if (Columns != 0) enemy = enemy & reversi::kInnerColumns<Size>;
    const Squares pairs = enemy & enemy.template step<Rows, Columns>();
    Squares discs = enemy & from.template step<Rows, Columns>();
    discs = discs | (enemy & discs.template step<Rows, Columns>());
    for (int length = 2; length < Size - 2; length += 2) {
      discs = discs | (pairs & discs.template step<2 * Rows, 2 * Columns>());
    }
    return discs;
  }

  template <class Along>
  [[gnu::flatten]] static Squares in_all_directions(Along along) {
    return along.template operator()<0, 1>() | along.template operator()<0, -1>() |
           along.template operator()<1, 0>() | along.template operator()<-1, 0>() |
           along.template operator()<1, 1>() | along.template operator()<-1, -1>() |
           along.template operator()<1, -1>() | along.template operator()<-1, 1>();
  }

  [[nodiscard]] Squares empty() const { return layout_->playable ^ own_ ^ enemy_; }

  [[nodiscard]] Squares legal(Squares own, Squares enemy) const {
    return empty() & in_all_directions([&]<int Rows, int Columns>() {
             return run<Rows, Columns>(own, enemy).template step<Rows, Columns>();
           });
  }

  [[nodiscard]] Squares flipped(Move move) const {
    if constexpr (Size == 8) return {{reversi::flips_on_8x8(move, own_.words[0], enemy_.words[0])}};
    const Squares placed = Squares::only(move);
    return in_all_directions([&]<int Rows, int Columns>() {
      const Squares discs = run<Rows, Columns>(placed, enemy_);
      const std::uint64_t closed = (discs.template step<Rows, Columns>() & own_).any() ? 1 : 0;
      return Squares::each([&](int word) { return discs.words[word] & -closed; });
    });
  }

  void lay_pattern(unsigned pattern);

  Squares own_;
  Squares enemy_;
  const reversi::Layout<Size>* layout_ = nullptr;
  Side side_ = Side::First;
};

std::variant<Reversi<8>, Reversi<10>> start_reversi(Options options);
Reversi<10> start_reversi_plus(const Options& options);

}  // namespace evomcts
