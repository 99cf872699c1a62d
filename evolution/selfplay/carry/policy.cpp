#include <algorithm>

#include "evolution/selfplay/carry/parts.hpp"

namespace evomcts::learning {
namespace {

using value::kernel::PolicyLayout;

/// Of a table by the steps from one cell to another.
int old_offset(int entry, const PolicyLayout& old, const PolicyLayout& layout) {
  if (entry > 2 * layout.reach) return 2 * old.reach + 1;
  const int down = (entry + layout.width / 2) / layout.width - layout.reach / layout.width;
  const int across = entry - layout.reach - down * layout.width;
  const int was = old.reach + down * old.width + across;
  return 2 * std::abs(across) <= old.width && was >= 0 && was <= 2 * old.reach ? was : -1;
}

/// Within one of the tables, between policies whose pieces and rings are alike.
int old_entry(int table, int entry, const PolicyLayout& old, const PolicyLayout& layout,
              const Counterparts& same) {
  using namespace value::kernel;
  const auto by_piece = [&](int size, int old_size, int was) {
    return was < 0 ? -1 : entry / size * old_size + was;
  };
  const int cells = same.after->cells();
  const int offsets = 2 * layout.reach + 2;
  switch (table) {
    case ByGoal:
    case ByOrigin: return by_piece(cells, same.before.cells(), same.old_cell(entry % cells));
    case ByLastMove:
    case ByOwnLastMove:
    case ByStep:
    case ByOriginsLastMove:
      return by_piece(offsets, 2 * old.reach + 2, old_offset(entry % offsets, old, layout));
    // Another board gives a code another meaning.
    case ByCode: return cells == same.before.cells() ? entry : -1;
    default: return entry;
  }
}

bool sees_alike(const value::PolicyShape& old, const value::PolicyShape& shape,
                const Counterparts& same) {
  for (int kind = 0; kind < shape.game.kinds; ++kind) {
    if (same.old_kind(kind) != kind) return false;
  }
  return old.game.kinds == shape.game.kinds && old.game.grid == shape.game.grid &&
         old.ends == shape.ends;
}

}  // namespace

bool carry_policy(const PolicyModel& old, PolicyModel& policy, const Counterparts& same) {
  const bool fits = sees_alike(*old.shape, *policy.shape, same);
  const auto copy = [&](int was, int entry) {
    policy.copy(old, old.place_of(was), 1, policy.place_of(entry));
  };
  const PolicyLayout& before = old.shape->layout;
  const PolicyLayout after = policy.shape->layout;
  for (int table = 0; fits && table < value::kernel::PolicyTables; ++table) {
    for (int entry = 0; entry < after.first[table + 1] - after.first[table]; ++entry) {
      if (const int was = old_entry(table, entry, before, after, same); was >= 0)
        copy(before.first[table] + was, after.first[table] + entry);
    }
  }
  for (int set = 0; policy.shape->ends > 0 && set < std::ssize(old.sets()); ++set) {
    const std::optional<gp::Tree> tree = same.translated(old.sets()[set], value::SetLanguage::kSet);
    if (!tree) continue;
    const int first = policy.shape->weights();
    policy.add_set(*tree, std::vector<float>(policy.shape->weights_of_a_set()));
    for (int i = 0; fits && i < policy.shape->weights_of_a_set(); ++i)
      copy(old.shape->set_weight(set, 0, false) + i, first + i);
  }
  return fits;
}

}  // namespace evomcts::learning
