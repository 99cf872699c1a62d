#pragma once

#include <optional>
#include <string_view>

#include "mcts/value/term.hpp"

// The operators that breed table terms. They keep a term's cells near each other, since a table of
// scattered cells seldom tells more than its parts.
namespace evomcts::learning {

/// Of an offspring's table.
inline constexpr int kMostEntriesBred = 20'000;

enum class Variation : std::uint8_t {
  Fresh,
  AddCell,
  DropInput,
  MoveCell,
  Switch,
  Join,
  Share,
  NewLayer
};

std::string_view name_of(Variation made_by);

struct VariedTerm {
  value::Term term;
  Variation made_by = Variation::Fresh;
};

/// A random operator's result; only Join uses the donor. AddCell and Switch append their input to
/// the parent's. Nothing if the operator does not apply.
std::optional<VariedTerm> vary(const value::Layout& parent, const value::Layout& donor,
                               const value::FeatureSet& feature_set, Random& random);

/// With a numeric feature that chooses among four rows of outputs, or with one row.
value::Term random_layer(const value::FeatureSet& feature_set, Random& random);

/// The cells that touch this one.
std::vector<int> neighbours(int cell, const GameDescription& game);

/// The term as it lies at one of its places.
value::Term term_at(const value::Layout& layout, int place);

}  // namespace evomcts::learning
