#include "evolution/coplay/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "arena/json.hpp"
#include "base/hash.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

Json spread(std::span<const double> values) {
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / values.size();
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {{"min", std::ranges::min(values)},
          {"mean", mean},
          {"max", std::ranges::max(values)},
          {"deviation", std::sqrt(squares / values.size())}};
}

/// The families of features that a tree reads outside its explicit introns.
std::set<std::string> features_used(const gp::Tree& tree, const gp::PrimitiveSet& primitives) {
  std::set<std::string> families;
  const std::vector<bool> introns = gp::introns(tree, primitives);
  for (int i = 0; i < tree.size(); ++i) {
    const gp::Primitive& primitive = primitives[tree[i].primitive];
    if (!introns[i] && (primitive.feature >= 0 || primitive.op == gp::Op::Count))
      families.insert(primitive.family());
  }
  return families;
}

}  // namespace

std::string fingerprint(const RunState& state, const gp::PrimitiveSet& primitives) {
  std::string text;
  for (std::size_t i = 0; i < state.population.size(); ++i) {
    for (const gp::Tree& tree : state.population[i]) text += gp::to_text(tree, primitives) + ";";
    text += fmt::format("{}\n", state.fitness[i]);
  }
  return fmt::format("{:016x}", hash(text));
}

std::string statistics(const RunState& state, const gp::PrimitiveSet& primitives,
                       const Fitness& fitness, const Tally& benchmark, double seconds) {
  std::vector<double> sizes;
  std::vector<double> live_sizes;
  std::vector<double> instructions;
  std::set<std::string> distinct;
  std::map<std::string, int> users;
  for (const gp::Genome& genome : state.population) {
    const gp::Tree& tree = gp::tree_for(gp::Role::Policy, genome);
    sizes.push_back(tree.size());
    live_sizes.push_back(gp::live_size(tree, primitives));
    instructions.push_back(gp::compile(tree, primitives).size());
    distinct.insert(gp::to_infix(tree, primitives));
    for (const std::string& family : features_used(tree, primitives)) ++users[family];
  }
  return to_line({{"generation", state.generation()},
                  {"fingerprint", fingerprint(state, primitives)},
                  {"fitness", spread(state.fitness)},
                  {"benchmark", benchmark.games() > 0 ? to_json(benchmark) : Json()},
                  {"size", spread(sizes)},
                  {"live_size", spread(live_sizes)},
                  {"instructions", spread(instructions)},
                  {"distinct", distinct.size()},
                  {"terminals", users},
                  {"games", fitness.games},
                  {"playouts", fitness.effort.playouts},
                  {"cpu_seconds", fitness.effort.cpu_seconds},
                  {"seconds", seconds}});
}

std::string summary(const std::string& statistics) {
  const Json row = Json::parse(statistics);
  const auto number = [&](const char* group, const char* key) {
    return row.at(group).at(key).get<double>();
  };
  std::string text = fmt::format("best fitness {:5.1f}, mean size {:3.0f}",
                                 number("fitness", "max"), number("size", "mean"));
  if (!row.at("benchmark").is_null()) {
    text += fmt::format(", benchmark {:.2f} ({:.2f} to {:.2f})", number("benchmark", "score"),
                        number("benchmark", "low"), number("benchmark", "high"));
  }
  return text + fmt::format(", {:.1f} s", row.at("seconds").get<double>());
}

}  // namespace evomcts
