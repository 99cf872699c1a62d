#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/features.hpp"
#include "base/random.hpp"
#include "gp/trees/grid.hpp"
#include "gp/trees/ops.hpp"

namespace evomcts::gp {

/// A type of the user's own. Its values are held as those of `base`, kFloat or kBoolean, but only
/// primitives that name it can take or give them.
struct NamedType {
  std::string name;
  Type base = kFloat;
};

/// A function or a terminal: an op under a name and with types.
struct Primitive {
  std::string name;
  Op op = Op::Constant;
  Type type = kFloat;
  std::vector<Type> arguments;
  /// The constant of every node, unless `draw` gives each node a finite one of its own.
  float constant = 0;
  std::function<float(Random&)> draw;
  /// For Op::Number and Op::Flag, a place in PrimitiveSet::features().
  int feature = -1;
  /// For Op::Cell.
  Cell cell;
  /// If not, it may stand in a formula, but evolution never puts it there.
  bool drawn = true;

  /// With the name and types of the op's signature.
  static Primitive of(Op op, std::function<float(Random&)> draw = {});
  static Primitive fixed(std::string name, float constant);

  [[nodiscard]] std::string family() const { return name.substr(0, name.find('(')); }
};

/// The language of a population's trees. A tree's root has the type kFloat.
class PrimitiveSet {
 public:
  /// Primitives, by their place in the set, that are drawn as one.
  using Family = std::vector<int>;

  /// smallest_size() where there is no tree.
  static constexpr int kImpossible = 1 << 24;

  /// Adds a terminal for each feature that no primitive reads. `types` are numbered after kBoolean.
  /// Refuses a set that is ill-formed or cannot finish a tree.
  explicit PrimitiveSet(std::vector<Primitive> primitives, std::vector<Feature> features = {},
                        const std::vector<NamedType>& types = {}, Grid grid = {});

  /// The same language, in which evolution draws only these families, and the parts of patterns.
  [[nodiscard]] PrimitiveSet drawing(std::span<const std::string> families) const;

  [[nodiscard]] const Primitive& operator[](int index) const { return primitives_[index]; }
  [[nodiscard]] const std::vector<Primitive>& primitives() const { return primitives_; }
  [[nodiscard]] const std::vector<Feature>& features() const { return features_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  /// Those of all the features.
  [[nodiscard]] Slots slots() const;

  [[nodiscard]] const std::string& name_of(Type type) const { return types_[type].name; }
  [[nodiscard]] bool is_float(Type type) const { return types_[type].base == kFloat; }
  [[nodiscard]] const std::vector<Family>& families(Type type) const { return families_[type]; }

  /// The primitive with this name or, failing that, with this name in another letter case.
  [[nodiscard]] std::optional<int> find(std::string_view name) const;
  /// The terminal that a bare number stands for: the type's first ephemeral constant.
  [[nodiscard]] std::optional<int> literal(Type type) const;

  /// The nodes of the smallest tree that is at most `depth` deep.
  [[nodiscard]] int smallest_size(Type type, int depth) const;
  [[nodiscard]] int smallest_size(const Primitive& root, int depth) const;

 private:
  void add_feature_terminals();
  void check(const Primitive& primitive) const;
  void group_families();
  void measure_smallest_trees();

  std::vector<Primitive> primitives_;
  std::vector<Feature> features_;
  Grid grid_;
  std::vector<NamedType> types_{{"float", kFloat}, {"boolean", kBoolean}};
  std::vector<std::vector<Family>> families_;
  /// By depth, then type. The last row holds for all greater depths.
  std::vector<std::vector<int>> smallest_;
};

/// Benbassat & Sipper's Tables V and XI, and a terminal for each feature. If the game has a Grid,
/// Count and its patterns are there too, but Count is not drawn.
PrimitiveSet playout_primitives(std::vector<Feature> features,
                                std::span<const Symmetry> symmetries = {});

}  // namespace evomcts::gp
