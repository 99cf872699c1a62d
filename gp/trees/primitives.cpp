#include "gp/trees/primitives.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace evomcts::gp {
namespace {

[[noreturn]] void refuse(std::string_view cause) { throw InputError("primitive set", cause); }

/// An identifier, and for a terminal perhaps integers exactly as the parser would spell them.
bool is_well_named(const Primitive& primitive) {
  const std::string family = primitive.family();
  if (family.empty() || (family[0] >= '0' && family[0] <= '9') ||
      lower_case(family).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") !=
          std::string::npos) {
    return false;
  }
  if (family == primitive.name) return true;
  std::string spelled = family;
  for (const std::string& number : split(primitive.name.substr(family.size()), "(,)")) {
    spelled += spelled == family ? '(' : ',';
    spelled += std::to_string(static_cast<int>(std::strtol(number.c_str(), nullptr, 10)));
  }
  return primitive.arguments.empty() && !primitive.draw && spelled + ')' == primitive.name;
}

Op op_reading(const Feature& feature) {
  return feature.kind == Feature::Kind::Number ? Op::Number : Op::Flag;
}

/// Uniform in [-5, 5). Scaling in floats cannot round up to 5, as narrowing a double could.
float draw_erc(Random& random) {
  return 5 * (static_cast<float>(random.below(1 << 24)) * 0x1p-23F - 1);
}

/// A type of their own keeps patterns to conjunctions of cells, which one instruction counts.
void add_patterns(const Grid& grid, std::vector<Primitive>& primitives) {
  constexpr Type kPattern = kBoolean + 1;
  const auto add = [&](Op op, std::string name, Type type) -> Primitive& {
    Primitive& primitive = primitives.emplace_back(Primitive::of(op));
    primitive.name = std::move(name);
    primitive.type = type;
    std::ranges::fill(primitive.arguments, kPattern);
    return primitive;
  };
  add(Op::Count, "Count", kFloat).drawn = false;
  add(Op::And, "Both", kPattern);
  for (const Cell::Holds holds : {Cell::Holds::Own, Cell::Holds::Enemy, Cell::Holds::Empty}) {
    for (Cell cell{0, holds}; cell.square < grid.size(); ++cell.square) {
      add(Op::Cell, grid.name(cell), kPattern).cell = cell;
    }
  }
}

}  // namespace

Primitive Primitive::of(Op op, std::function<float(Random&)> draw) {
  const Signature& form = signature(op);
  Primitive primitive;
  primitive.name = form.name;
  primitive.op = op;
  primitive.type = form.result;
  primitive.arguments.assign(form.arguments.begin(), form.arguments.begin() + form.arity);
  primitive.draw = std::move(draw);
  return primitive;
}

Primitive Primitive::fixed(std::string name, float constant) {
  Primitive primitive;
  primitive.name = std::move(name);
  primitive.constant = constant;
  return primitive;
}

PrimitiveSet::PrimitiveSet(std::vector<Primitive> primitives, std::vector<Feature> features,
                           const std::vector<NamedType>& types, Grid grid)
    : primitives_(std::move(primitives)), features_(std::move(features)), grid_(std::move(grid)) {
  types_.insert(types_.end(), types.begin(), types.end());
  add_feature_terminals();
  if (types_.size() > UINT8_MAX) refuse("there are too many types");
  if (primitives_.size() > UINT16_MAX) refuse("there are too many primitives");
  std::set<std::string_view> names;
  for (const Primitive& primitive : primitives_) {
    check(primitive);
    if (!names.insert(primitive.name).second) {
      refuse(fmt::format("there are two primitives named '{}'", primitive.name));
    }
  }
  group_families();
  measure_smallest_trees();

  const auto require = [&](Type type, std::string_view user) {
    if (smallest_.back()[type] < kImpossible) return;
    refuse(fmt::format("cannot finish a tree of type '{}', which {} needs", name_of(type), user));
  };
  for (const Primitive& primitive : primitives_) {
    for (const Type type : primitive.arguments) {
      if (type != kFloat && primitive.drawn) require(type, primitive.name);
    }
  }
  require(kFloat, "the root");
}

PrimitiveSet PrimitiveSet::drawing(std::span<const std::string> families) const {
  std::vector<Primitive> primitives = primitives_;
  std::vector<std::string> valid;
  for (Primitive& primitive : primitives) {
    primitive.drawn = primitive.type > kBoolean;
    if (std::ranges::count(valid, primitive.family()) == 0) valid.push_back(primitive.family());
  }
  for (const std::string& family : families) {
    const auto named = std::ranges::find(valid, lower_case(family), lower_case);
    if (named == valid.end()) throw InputError(unknown_name("primitive", family, valid));
    for (Primitive& primitive : primitives) primitive.drawn |= primitive.family() == *named;
  }
  return PrimitiveSet(std::move(primitives), features_,
                      {types_.begin() + kBoolean + 1, types_.end()}, grid_);
}

void PrimitiveSet::add_feature_terminals() {
  std::set<int> read;
  for (const Primitive& primitive : primitives_) read.insert(primitive.feature);
  for (int i = 0; i < std::ssize(features_); ++i) {
    const Feature& feature = features_[i];
    if (feature.slot < 0 || feature.slot >= kMaxSlots || feature.bit < 0 || feature.bit >= 64) {
      refuse(fmt::format("the slot or bit of '{}' is out of range", feature.name));
    }
    if (read.contains(i)) continue;
    Primitive& terminal = primitives_.emplace_back(Primitive::of(op_reading(feature)));
    terminal.name = feature.name;
    terminal.feature = i;
  }
}

void PrimitiveSet::check(const Primitive& primitive) const {
  if (!is_well_named(primitive)) {
    refuse(fmt::format("'{}' is not a name like Mobility or IsEmptySquare(2,3)", primitive.name));
  }
  const Signature& form = signature(primitive.op);
  const auto held_as = [&](Type type, Type base) {
    return type < types_.size() && types_[type].base == base;
  };
  if (!held_as(primitive.type, form.result) ||
      !std::ranges::equal(primitive.arguments, std::span(form.arguments).first(form.arity),
                          held_as)) {
    refuse(fmt::format("the types of '{}' do not fit the op {}", primitive.name, form.name));
  }
  const bool reads = primitive.op == Op::Number || primitive.op == Op::Flag;
  if (reads && (primitive.feature < 0 || primitive.feature >= std::ssize(features_) ||
                op_reading(features_[primitive.feature]) != primitive.op)) {
    refuse(fmt::format("'{}' reads no feature of its kind", primitive.name));
  }
}

void PrimitiveSet::group_families() {
  families_.resize(types_.size());
  std::map<std::pair<Type, std::string>, std::size_t> places;
  for (int i = 0; i < std::ssize(primitives_); ++i) {
    const Primitive& primitive = primitives_[i];
    if (!primitive.drawn) continue;
    std::vector<Family>& families = families_[primitive.type];
    const auto [place, is_new] =
        places.try_emplace({primitive.type, primitive.family()}, families.size());
    if (is_new) families.emplace_back();
    families[place->second].push_back(i);
  }
}

void PrimitiveSet::measure_smallest_trees() {
  // No path in a smallest tree repeats a type, so more depth than there are types gains nothing.
  for (int depth = 0; depth < std::ssize(types_); ++depth) {
    std::vector<int> sizes(types_.size(), kImpossible);
    for (const Primitive& primitive : primitives_) {
      if (!primitive.drawn) continue;
      sizes[primitive.type] = std::min(sizes[primitive.type], smallest_size(primitive, depth));
    }
    smallest_.push_back(std::move(sizes));
  }
}

Slots PrimitiveSet::slots() const {
  Slots slots;
  for (const Feature& feature : features_) slots.add(feature);
  return slots;
}

std::optional<int> PrimitiveSet::find(std::string_view name) const {
  const std::string lowered = lower_case(name);
  std::optional<int> found;
  for (int i = 0; i < std::ssize(primitives_); ++i) {
    const std::string& other = primitives_[i].name;
    if (other == name) return i;
    if (!found && other.size() == name.size() && lower_case(other) == lowered) found = i;
  }
  return found;
}

std::optional<int> PrimitiveSet::literal(Type type) const {
  for (int i = 0; i < std::ssize(primitives_); ++i) {
    const Primitive& primitive = primitives_[i];
    if (primitive.type == type && primitive.op == Op::Constant && primitive.draw) return i;
  }
  return std::nullopt;
}

int PrimitiveSet::smallest_size(Type type, int depth) const {
  if (depth < 0) return kImpossible;
  return smallest_[std::min<std::size_t>(depth, smallest_.size() - 1)][type];
}

int PrimitiveSet::smallest_size(const Primitive& root, int depth) const {
  int size = 1;
  for (const Type type : root.arguments) size += smallest_size(type, depth - 1);
  return std::min(size, kImpossible);
}

PrimitiveSet playout_primitives(std::vector<Feature> features,
                                std::span<const Symmetry> symmetries) {
  std::vector<Primitive> primitives{Primitive::of(Op::Constant, draw_erc),
                                    Primitive::of(Op::MultErc, draw_erc),
                                    Primitive::fixed("One", 1), Primitive::fixed("Zero", 0)};
  for (const Op op : {Op::True, Op::False, Op::And, Op::LowerEqual, Op::Nand, Op::Nor, Op::NotG,
                      Op::Or, Op::IfT, Op::Minus, Op::NullJ, Op::Plus}) {
    primitives.push_back(Primitive::of(op));
  }
  Grid grid(features, symmetries);
  if (grid.size() > 0) add_patterns(grid, primitives);
  return PrimitiveSet(std::move(primitives), std::move(features), {{"pattern", kBoolean}},
                      std::move(grid));
}

}  // namespace evomcts::gp
