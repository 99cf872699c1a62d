#pragma once

#include <optional>

#include "mcts/value/feature_set.hpp"

// What stands for what in two versions of a game. Where there is nothing, a number is -1.
namespace evomcts::learning {

/// The place from 0 to `other_last` that lies as far from the nearer end as this one does, or else
/// in the middle.
int like_place(int place, int last, int other_last);

class Counterparts {
 public:
  /// `surveyed` is the new game's, without programs. The old one must outlive this.
  Counterparts(const value::FeatureSet& old, const value::FeatureSet& surveyed);

  const value::FeatureSet& before;
  /// With the old programs that fit, and with the old levels unless the amounts have outgrown them.
  std::shared_ptr<const value::FeatureSet> after;

  /// Its size, its symmetries and its kinds.
  [[nodiscard]] bool keeps_board() const;
  [[nodiscard]] int old_kind(int kind) const { return kinds_[kind]; }
  [[nodiscard]] int old_cell(int cell) const;
  [[nodiscard]] int old_source(int source) const;
  /// For a cell or a mark, this gives the first cell of the new board or mark.
  [[nodiscard]] int new_source(int source) const;
  /// The digit that the old input has where the new one has this.
  [[nodiscard]] int old_digit(value::Input input, int digit, value::Input old) const;
  /// An old program or set for the new game, if all that it names is there.
  [[nodiscard]] std::optional<gp::Tree> translated(const gp::Tree& tree, gp::Type type) const;

 private:
  [[nodiscard]] int find_numeric(const value::FeatureSet& fresh, std::size_t numeric) const;
  [[nodiscard]] std::string renamed(const std::string& word, int index) const;

  GameDescription game_;
  /// For each of the new game's: the old one. The first plane is the board, and the rest are marks.
  std::vector<int> kinds_;
  std::vector<int> numbers_;
  std::vector<int> programs_;
  std::vector<int> planes_;
  std::vector<int> numerics_;
};

}  // namespace evomcts::learning
