#pragma once

#include <optional>

#include "base/random.hpp"
#include "gp/breeding/growth.hpp"
#include "gp/trees/tree.hpp"

// The operators keep types. Whether a result is within the limits is for the caller to check.
namespace evomcts::gp {

/// Two nodes of one type, whose subtrees can change places.
struct CrossoverPoints {
  int first;
  int second;
};

/// Uniform among the first tree's nodes whose type the second also has, then uniform among the
/// second's of that type. The roots must have one type.
CrossoverPoints draw_crossover_points(const Tree& first, const Tree& second, Random& random);

/// Grows a new subtree in place of a node's; none if the set has no tree of its type that shallow.
std::optional<Tree> mutate_subtree(const Tree& tree, int at, const PrimitiveSet& set, int depth,
                                   Random& random, Growth growth = Growth::Grow);

/// Puts a new function above a node, which becomes one of its arguments, and grows the others; none
/// if no function fits there.
std::optional<Tree> mutate_by_insertion(const Tree& tree, int at, const PrimitiveSet& set,
                                        int depth, Random& random);

/// Puts one of a node's arguments in its place; none if it has none of its own type.
std::optional<Tree> mutate_by_shrinking(const Tree& tree, int at, Random& random);

/// Multiplies a float node's factor by exp(u), u uniform in [-0.5, 0.5); none if the product would
/// not be a normal float.
std::optional<Tree> mutate_factor(const Tree& tree, int at, Random& random);

}  // namespace evomcts::gp
