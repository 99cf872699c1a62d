#include "gp/text/dot.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>
#include <iomanip>
#include <sstream>

#include "gp/text/text.hpp"

namespace evomcts::gp {

std::string to_dot(const Tree& tree, const PrimitiveSet& set) {
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>;
  Graph graph(tree.size());
  for (int at = 0; at < tree.size(); ++at) {
    const auto children = tree.children(at);
    for (int i = 0; i < tree[at].arity; ++i) boost::add_edge(at, children[i], graph);
  }

  const std::vector<bool> grey = introns(tree, set);
  const auto write_node = [&](std::ostream& out, Graph::vertex_descriptor at) {
    const Node& node = tree[static_cast<int>(at)];
    out << " [label=" << std::quoted(to_text(node, set))
        << (set.is_float(node.type) ? ", shape=box" : "")
        << (grey[at] ? ", color=grey, fontcolor=grey" : "") << ']';
  };
  const auto write_edge = [&](std::ostream& out, Graph::edge_descriptor edge) {
    if (grey[boost::target(edge, graph)]) out << "[color=grey]";
  };
  // Without it Graphviz may reorder a node's arguments.
  const auto write_graph = [](std::ostream& out) { out << "ordering=out;\n"; };

  std::ostringstream out;
  boost::write_graphviz(out, graph, write_node, write_edge, write_graph);
  return out.str();
}

}  // namespace evomcts::gp
