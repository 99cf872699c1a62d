#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/features.hpp"
#include "gp/trees/primitives.hpp"

namespace evomcts::gp {

/// No setting and no text goes beyond these, which keeps recursion and register numbers small.
inline constexpr int kMaxDepth = 256;
inline constexpr int kMaxSize = 10'000;

struct Node {
  /// A place in the tree's PrimitiveSet.
  std::uint16_t primitive = 0;
  std::uint8_t arity = 0;
  Type type = kFloat;
  /// The value of a constant, or MultERC's multiplier.
  float constant = 0;
  /// Multiplies the value of a float node; 1 on all others.
  float factor = 1;

  static Node of(const PrimitiveSet& set, int primitive);

  /// Bit for bit, so 0 and -0 differ.
  bool operator==(const Node& other) const;
};

/// Nodes in prefix order, so that every subtree is a run of them.
class Tree {
 public:
  /// A placeholder without nodes, only to be assigned to.
  Tree() = default;
  explicit Tree(std::vector<Node> nodes) : nodes_(std::move(nodes)) {}

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
  [[nodiscard]] const Node& operator[](int at) const { return nodes_[at]; }
  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }
  /// A lone leaf has depth 0.
  [[nodiscard]] int depth() const;

  [[nodiscard]] std::span<const Node> subtree(int at) const;
  /// Where the node's arguments begin. The first `arity` entries count.
  [[nodiscard]] std::array<int, kMaxArity> children(int at) const;

  [[nodiscard]] Tree with_subtree(int at, std::span<const Node> replacement) const;
  [[nodiscard]] Tree with_node(int at, Node replacement) const;

  bool operator==(const Tree&) const = default;

 private:
  std::vector<Node> nodes_;
};

/// An individual's trees, in the order of their roles. It need not have the later ones.
using Genome = std::vector<Tree>;

/// A policy ranks moves, in playouts or in the tree. A value says how good a position is.
enum class Role : std::uint8_t { Policy, Value };

inline Tree& tree_for(Role role, Genome& genome) { return genome.at(static_cast<int>(role)); }
inline const Tree& tree_for(Role role, const Genome& genome) {
  return genome.at(static_cast<int>(role));
}

/// For each node, whether it lies in an explicit intron.
std::vector<bool> introns(const Tree& tree, const PrimitiveSet& set);

/// The cells under a Count node.
Pattern pattern_at(const Tree& tree, int at, const PrimitiveSet& set);

/// The nodes outside explicit introns.
int live_size(const Tree& tree, const PrimitiveSet& set);

/// The definition of a tree's value, which every back end matches bit for bit. The columns must
/// hold every feature outside introns, which may be more than the compiled program reads.
float walk(const Tree& tree, const PrimitiveSet& set, const Columns& columns, int row);

}  // namespace evomcts::gp
