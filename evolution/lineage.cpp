#include "evolution/lineage.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>

namespace evomcts {

std::vector<Ancestor> ancestry(const RunState& state) {
  const std::size_t size = state.population.size();
  const int generations = state.champion_generation();
  const auto vertex = [&](int generation, int index) { return (generation - 1) * size + index; };

  std::vector<std::pair<std::size_t, std::size_t>> descents;
  for (int generation = 2; generation <= generations; ++generation) {
    int index = 0;
    for (const gp::Birth& birth : state.history[generation - 1].births) {
      const std::size_t child = vertex(generation, index++);
      descents.emplace_back(child, vertex(generation - 1, birth.parent));
      if (birth.donor >= 0) descents.emplace_back(child, vertex(generation - 1, birth.donor));
    }
  }
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_sorted, descents.begin(),
                                                   descents.end(), generations * size);

  std::size_t heir = vertex(generations, state.history[generations - 1].best_index);
  std::vector<std::size_t> found;
  const auto note = boost::write_property(boost::typed_identity_property_map<std::size_t>(),
                                          std::back_inserter(found), boost::on_discover_vertex());
  boost::breadth_first_search(graph, heir, boost::visitor(boost::make_bfs_visitor(note)));

  std::vector<Ancestor> ancestors;
  for (const std::size_t individual : found) {
    Ancestor& ancestor = ancestors.emplace_back(Ancestor{static_cast<int>(individual / size) + 1,
                                                         static_cast<int>(individual % size),
                                                         {},
                                                         individual == heir});
    if (ancestor.generation == 1) continue;
    ancestor.birth = state.history[ancestor.generation - 1].births[ancestor.index];
    if (ancestor.main_line) heir = vertex(ancestor.generation - 1, ancestor.birth->parent);
  }
  return ancestors;
}

}  // namespace evomcts
