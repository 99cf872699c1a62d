#pragma once

#include <span>
#include <string>
#include <string_view>

#include "games/rules/description.hpp"
#include "gp/trees/tree.hpp"

namespace evomcts::value {

/// The typed primitives of programs over sets of cells, which follow from a game's description:
///
///   float  Count(set), ChainCount(area), Distance(set, set, area), Plus, Minus, NullJ
///   set    Kind0, Kind1, ..., Row(r), Column(c), Rim, Lattice(r,c), LastMove, OwnLastMove,
///          Not, NotG, And, Or, Without, Shift(direction, set), Grow(set), Beside(n, set),
///          Around(n, set), Flood(set, area), Chains(n, area, set), Paths(set, set, area),
///          Sight(lines, set, set)
///   area   Through(set), Over(set, set), Diagonally(area)
///
/// The second arguments of NullJ and NotG are introns.
class SetLanguage {
 public:
  static constexpr gp::Type kSet = gp::kBoolean + 1;
  static constexpr gp::Type kArea = kSet + 1;

  /// Up to Kind, these are the places of the primitives in the set.
  enum class Word : std::uint8_t {
    Count,
    ChainCount,
    Distance,
    Plus,
    Minus,
    NullJ,
    Not,
    NotG,
    And,
    Or,
    Without,
    Shift,
    Grow,
    Beside,
    Around,
    Flood,
    Chains,
    Paths,
    Sight,
    Through,
    Over,
    Diagonally,
    Rim,
    LastMove,
    OwnLastMove,
    Kind,
    Row,
    Column,
    Lattice
  };
  struct Meaning {
    Word word;
    /// Which kind, row, column or lattice.
    int index = 0;
  };

  /// Whether the game has a board that sets can hold.
  static bool suits(const GameDescription& game);

  /// Throws an InputError unless it suits the game. The last moves are drawn only with
  /// `for_policy`. To a value they are empty sets.
  explicit SetLanguage(GameDescription game, bool for_policy = false);

  [[nodiscard]] const GameDescription& game() const { return game_; }
  [[nodiscard]] const gp::PrimitiveSet& primitives() const { return set_; }
  [[nodiscard]] Meaning meaning_of(const gp::Node& node) const;

  /// Throws an InputError unless the text is a program of this type for the game.
  [[nodiscard]] gp::Tree parse(std::string_view text, gp::Type type) const;
  [[nodiscard]] std::string text_of(const gp::Tree& tree) const;
  [[nodiscard]] gp::Tree without_introns(const gp::Tree& tree) const;
  /// Whether it counts a set, whose cells it then marks too.
  static bool marks(const gp::Tree& tree) {
    return tree[0].primitive == static_cast<int>(Word::Count);
  }

 private:
  GameDescription game_;
  gp::PrimitiveSet set_;
};

/// For people, in the game's own names: "enemy chains with at most 1 empty neighbour".
std::string in_words(const gp::Tree& tree, const SetLanguage& language);

}  // namespace evomcts::value
