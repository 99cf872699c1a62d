#include "evolution/state.hpp"

#include <fmt/format.h>

#include "base/hash.hpp"
#include "evolution/learning_steps.hpp"
#include "gp/text/text.hpp"

namespace evomcts {

std::string fingerprint(const RunState& state, const gp::PrimitiveSet& primitives) {
  if (state.learnt) return state.learnt->fingerprint();
  std::string text;
  for (std::size_t i = 0; i < state.population.size(); ++i) {
    for (const gp::Tree& tree : state.population[i]) text += gp::to_text(tree, primitives) + ";";
    text += fmt::format("{}\n", state.fitness[i]);
  }
  return fmt::format("{:016x}", hash(text));
}

}  // namespace evomcts
