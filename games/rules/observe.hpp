#pragma once

#include <bit>
#include <optional>
#include <span>
#include <vector>

#include "games/rules/game.hpp"

namespace evomcts {

/// Fills a row for each view with the slots that the columns hold.
template <class View>
void observe(std::span<const View> views, Columns& columns, int first_row) {
  if constexpr (HasNumbers<View>) {
    for (std::uint64_t left = columns.slots().numbers; left != 0; left &= left - 1) {
      const int slot = std::countr_zero(left);
      float* cell = columns.numbers(slot) + first_row;
      for (const View& view : views) *cell++ = view.number(slot);
    }
  }
  if constexpr (HasPlanes<View>) {
    for (std::uint64_t left = columns.slots().planes; left != 0; left &= left - 1) {
      const int slot = std::countr_zero(left);
      std::uint64_t* cell = columns.plane(slot) + first_row;
      for (const View& view : views) *cell++ = view.plane(slot);
    }
  }
}

template <class View>
void observe(const View& view, Columns& columns, int row) {
  observe(std::span(&view, 1), columns, row);
}

/// The game's own description, or else one that is made of its features.
template <Game G>
GameDescription description_of(const G& position) {
  GameDescription description;
  const Contest contest = contest_of(position);
  if constexpr (DescribesItself<G>) {
    description = position.description();
  } else {
    // Features of a move say nothing of a position, and those of the mover may show its hand.
    const bool usable = !ViewsMoves<G> && !contest.hidden;
    description =
        GameDescription::of_features(usable ? position.features() : std::vector<Feature>());
  }
  description.contest = contest;
  return description;
}

/// Writes the cells and numbers that description_of() tells of.
template <Game G>
void observe_described(const G& position, [[maybe_unused]] const GameDescription& description,
                       Side side, [[maybe_unused]] std::uint8_t* cells, float* numbers) {
  if constexpr (DescribesItself<G>) {
    position.observe(side, cells, numbers);
  } else {
    for (const Feature& feature : description.features) {
      const bool is_number = feature.kind == Feature::Kind::Number;
      if constexpr (HasNumbers<G>) {
        if (is_number) *numbers++ = position.number(feature.slot);
      }
      if constexpr (HasPlanes<G>) {
        if (!is_number) *numbers++ = (position.plane(feature.slot) >> feature.bit) & 1;
      }
    }
    *numbers = position.to_move() == side ? 1 : 0;
  }
}

/// Makes the position after a move, without allocating once it has made one.
template <Playable G>
struct Successor {
  G operator()(const G& position, Move move) const {
    G next = position;
    next.play(move);
    return next;
  }
};

template <Playable G>
  requires OwnsMemory<G>
struct Successor<G> {
  /// Good until the next call.
  const G& operator()(const G& position, Move move) {
    next = position;
    next->play(move);
    return *next;
  }

  std::optional<G> next;
};

/// Fills one row with what a formula sees of a move. Returns the sign, +1 or -1, that turns the
/// formula's value into the move's merit for its mover.
template <Playable G>
float observe_move(const G& position, Move move, Columns& columns, int row,
                   [[maybe_unused]] Successor<G>& after) {
  if constexpr (ViewsMoves<G>) {
    observe(position.view(move), columns, row);
    return 1;
  } else {
    const G& next = after(position, move);
    observe(next, columns, row);
    if constexpr (NamesViewer<G>) return next.viewer() == position.to_move() ? 1 : -1;
    return next.to_move() == position.to_move() ? 1 : -1;
  }
}

template <Playable G>
float observe_move(const G& position, Move move, Columns& columns, int row) {
  Successor<G> after;
  return observe_move(position, move, columns, row, after);
}

/// observe_move for many rows, each written once between two calls to columns().
template <Playable G>
class MoveObserver {
 public:
  MoveObserver(Slots slots, int rows) : columns_(slots, rows), signs_(rows) {}

  void look(const G& position, Move move, int row) {
    signs_[row] = observe_move(position, move, columns_, row, after_);
  }
  const Columns& columns(int /*rows*/) const { return columns_; }
  [[nodiscard]] float sign(int row) const { return signs_[row]; }

 private:
  Columns columns_;
  std::vector<float> signs_;
  [[no_unique_address]] Successor<G> after_;
};

template <class G>
using ViewOf = decltype(std::declval<const G&>().view(Move()));

/// Views that are plain values are kept and written a column at a time, which takes the choice of
/// slot out of the inner loop.
template <Playable G>
  requires ViewsMoves<G> && std::semiregular<ViewOf<G>>
class MoveObserver<G> {
 public:
  MoveObserver(Slots slots, int rows) : columns_(slots, rows), views_(rows) {}

  void look(const G& position, Move move, int row) { views_[row] = position.view(move); }
  [[gnu::flatten]] const Columns& columns(int rows) {
    observe<ViewOf<G>>(std::span(views_).first(rows), columns_, 0);
    return columns_;
  }
  [[nodiscard]] float sign(int /*row*/) const { return 1; }

 private:
  Columns columns_;
  std::vector<ViewOf<G>> views_;
};

}  // namespace evomcts
