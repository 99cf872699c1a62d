#include "evolution/coplay/lineage.hpp"

#include <set>

namespace evomcts {

std::vector<Ancestor> ancestry(const RunState& state) {
  std::vector<Ancestor> ancestors;
  std::set<std::pair<int, int>> found;
  const auto add = [&](int generation, int index, bool main_line) {
    if (index < 0 || !found.emplace(generation, index).second) return;
    ancestors.push_back({generation, index, {}, main_line});
    if (generation > 1) ancestors.back().birth = state.history[generation - 1].births[index];
  };
  const int last = state.champion_generation();
  add(last, state.history[last - 1].best_index, true);
  // Breadth first, so the main line leads each generation.
  for (std::size_t next = 0; next < ancestors.size();) {
    const Ancestor child = ancestors[next++];
    if (!child.birth) continue;
    add(child.generation - 1, child.birth->parent, child.main_line);
    add(child.generation - 1, child.birth->donor, false);
  }
  return ancestors;
}

}  // namespace evomcts
