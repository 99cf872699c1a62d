#include "mcts/mast.hpp"

#include <algorithm>

#include "base/math.hpp"

namespace evomcts::mcts {

void MastSettings::read(Options options, bool in_use) {
  if (!options.only_if(in_use, "playout=mast", {"tau", "sample"})) return;
  // Below this, the weight of a move that always loses would be too small for a float.
  constexpr double kColdest = 0.02;
  options.read("tau", tau, kColdest, 1000, "MAST: a move's weight is exp(Q / tau)");
  options.read("sample", sample, 2, kMostSampled, "MAST: the most moves that it weighs at a ply");
}

void Mast::record(std::span<const Credit> credits) {
  // Rewards span twice the range of Q.
  const double steepness = 0.5 / settings_.tau;
  for (const Credit& credit : credits) {
    Entry* entry = credit.chance ? nullptr : tables_[index_of(credit.side)].entry(credit.move);
    if (entry == nullptr) continue;
    entry->average.add(simulations_, std::clamp(credit.reward, -1.0F, 1.0F));
    entry->weight = static_cast<float>(portable::exp((entry->average.mean() - 1) * steepness));
  }
  ++simulations_;
}

}  // namespace evomcts::mcts
