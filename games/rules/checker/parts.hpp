#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "games/rules/observe.hpp"
#include "games/rules/position.hpp"

// What the checks behind check_rules share.
namespace evomcts::checker {

/// Throws, which ends the game or batch under check, unless the rule holds.
inline void require(bool holds, const char* fault) {
  if (!holds) throw std::logic_error(fault);
}

/// "after 'M M ...'", or "at the start".
std::string place_after(std::span<const std::string> moves);

/// Plays the moves, and gives their names.
std::vector<std::string> play_and_name(Position& position, std::span<const Move> moves);

/// In order of their codes.
std::vector<Move> sorted_moves(const Position& position);

/// Whether both are over, or chance or the same side is to move in both.
bool same_turn(const Position& one, const Position& other);

/// Throws unless the names are single words that differ in any letter case. `kind` is what they
/// name.
void require_distinct_words(std::string_view kind, std::vector<std::string> names);

/// Throws, and keeps only the first of the moves, which are too many to tell.
[[noreturn]] void refuse_endless(std::vector<std::string>& moves);

/// Throws unless the features have proper names and slots, of the kinds that the game provides.
void require_sound(std::span<const Feature> features, bool has_numbers, bool has_planes);

/// In order of their codes: all the moves, or `limit` of them spread evenly over a larger set.
std::vector<Move> listed(std::uint32_t size, const std::function<Move(std::uint32_t)>& move_at,
                         std::uint32_t limit);

template <Playable G>
std::vector<Move> listed(const G& position, std::uint32_t limit) {
  const auto moves = position.moves();
  return listed(moves.size(), [&](std::uint32_t index) { return moves[index]; }, limit);
}

template <Playable G>
bool is_over(const G& position) {
  return position.moves().size() == 0;
}

template <Playable G>
Move random_move(const G& position, Random& random) {
  const auto moves = position.moves();
  return moves[draw_index(position, moves, random)];
}

/// The value of each feature, in the order of their list.
using Sight = std::vector<float>;

/// Reads positions and moves through the columns, as a formula over some features would.
class Observer {
 public:
  explicit Observer(std::vector<Feature> features, int rows = 1);

  Columns& columns() { return columns_; }

  /// Throws if a number is not finite.
  [[nodiscard]] Sight read(int row) const;

  /// What a formula sees of a move; then the sign that makes its value a merit.
  template <Playable G>
  Sight of_move(const G& position, Move move) {
    const float sign = observe_move(position, move, columns_, 0);
    Sight sight = read(0);
    sight.push_back(sign);
    return sight;
  }

  /// The position itself, or the view of each move where the game views moves.
  template <Playable G>
  std::vector<Sight> of_position(const G& position, std::uint32_t limit) {
    std::vector<Sight> sights;
    if constexpr (ViewsMoves<G>) {
      if (chance_to_move(position)) return sights;
      for (const Move move : listed(position, limit)) sights.push_back(of_move(position, move));
    } else {
      observe(position, columns_, 0);
      sights.push_back(read(0));
    }
    return sights;
  }

  /// Throws, naming a feature that differs `where`, unless these are the same in some order.
  void require_same(std::vector<Sight> left, std::vector<Sight> right,
                    std::string_view where) const;

  /// A stand-in for a formula: it depends on every feature, and often ties or is not finite.
  [[nodiscard]] float arbitrary_value(int row) const;

 private:
  std::vector<Feature> features_;
  Columns columns_;
};

}  // namespace evomcts::checker
