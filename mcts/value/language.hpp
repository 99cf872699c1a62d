#pragma once

#include <span>
#include <string>

#include "gp/trees/tree.hpp"
#include "mcts/value/term.hpp"

namespace evomcts::value {

/// The typed primitives of a game's value trees, which follow from its description and the
/// programs:
///
///   float    Plus(float, float), a constant, Table(index), Shared(index), Tiled(index),
///            Count(pattern), CountAnywhere(pattern), Amount(gauge), Layer(index)
///   index    Join(index, index), Cell(row, column), Mark(program, row, column),
///            Bands(how many, gauge)
///   pattern  Both(pattern, pattern), Is(digit, index)
///   gauge    Moves, Pieces(kind), Number(i), Program(i), ...
class Language {
 public:
  explicit Language(const FeatureSet& feature_set);
  /// Without programs.
  explicit Language(const GameDescription& game) : Language(FeatureSet(game)) {}

  [[nodiscard]] const gp::PrimitiveSet& primitives() const { return set_; }

  /// The sum of the terms.
  [[nodiscard]] gp::Tree tree_of(std::span<const Term> terms) const;
  /// The reverse. Throws an InputError if a term does not fit the feature set.
  [[nodiscard]] std::vector<Term> terms_of(const gp::Tree& tree,
                                           const FeatureSet& feature_set) const;

 private:
  gp::PrimitiveSet set_;
  int cells_;
};

/// A term for people, in the game's own names: "0.31*own(0,0)", "Tiled[(0,0) (0,1) Moves/4]".
std::string describe(const Term& term, const FeatureSet& feature_set);
/// Their sum, with a term to a line, and then a line for each program that they read.
std::string describe(std::span<const Term> terms, const FeatureSet& feature_set);

}  // namespace evomcts::value
