#pragma once

#include <cstdint>
#include <optional>

#include "base/random.hpp"
#include "gp/trees/tree.hpp"

namespace evomcts::gp {

struct Limits {
  int depth = kMaxDepth;
  int size = kMaxSize;

  [[nodiscard]] bool allow(const Tree& tree) const {
    return tree.size() <= size && tree.depth() <= depth;
  }
};

/// Koza's two methods. Each draws a family uniformly among those that the limits leave room for,
/// then one of its members.
enum class Growth : std::uint8_t {
  /// Functions wherever one fits.
  Full,
  /// Functions and terminals alike.
  Grow,
  /// The same below a root that is a function, if one fits.
  GrowFromFunction,
};

/// A random tree within the limits, with all factors 1; none if the set has no such tree.
std::optional<Tree> random_tree(const PrimitiveSet& set, Type type, Growth growth, Limits limits,
                                Random& random);

}  // namespace evomcts::gp
