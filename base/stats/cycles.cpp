#include "base/stats/cycles.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>

namespace evomcts {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS>;

/// Notes how each player was first reached, the start included.
struct FirstArrivals : boost::default_bfs_visitor {
  explicit FirstArrivals(std::vector<int>& notes) : from(&notes) {}

  void examine_edge(Graph::edge_descriptor edge, const Graph& graph) const {
    int& previous = (*from)[boost::target(edge, graph)];
    if (previous < 0) previous = static_cast<int>(boost::source(edge, graph));
  }

  std::vector<int>* from;
};

/// Beginning with its lowest number; empty if there is none.
std::vector<int> shortest_cycle(const Graph& graph, int start) {
  std::vector<int> from(boost::num_vertices(graph), -1);
  boost::breadth_first_search(graph, start, boost::visitor(FirstArrivals(from)));
  if (from[start] < 0) return {};
  std::vector<int> cycle{start};
  while (from[cycle.back()] != start) cycle.push_back(from[cycle.back()]);
  std::ranges::reverse(cycle);
  std::ranges::rotate(cycle, std::ranges::min_element(cycle));
  return cycle;
}

Graph who_beats_whom(const CrossTable& table, bool firmly) {
  Graph graph(table.size());
  for (std::size_t one = 0; one < table.size(); ++one) {
    for (std::size_t other = 0; other < table.size(); ++other) {
      const Estimate score = table[one][other].head_to_head().share();
      if ((firmly ? score.low : score.value) > 0.5 + kRounding) boost::add_edge(one, other, graph);
    }
  }
  return graph;
}

}  // namespace

std::vector<Cycle> find_cycles(const CrossTable& table) {
  std::vector<Cycle> cycles;
  for (const bool firm : {true, false}) {
    const Graph graph = who_beats_whom(table, firm);
    for (int start = 0; start < std::ssize(table); ++start) {
      const std::vector<int> players = shortest_cycle(graph, start);
      if (players.empty() || std::ranges::count(cycles, players, &Cycle::players) > 0) continue;
      bool all_firm = true;
      for (std::size_t i = 0; i < players.size(); ++i) {
        const Tally& lead = table[players[i]][players[(i + 1) % players.size()]];
        all_firm = all_firm && lead.head_to_head().share().low > 0.5;
      }
      if (all_firm == firm) cycles.push_back({players, firm});
    }
  }
  return cycles;
}

}  // namespace evomcts
