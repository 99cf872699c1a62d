#include "evolution/methods.hpp"

#include "evolution/coplay/coplay.hpp"
#include "evolution/selfplay/selfplay.hpp"

namespace evomcts {

std::unique_ptr<Method> new_run(const std::vector<Setting>& config, const Catalogue& catalogue) {
  if (asks_for_self_play(config)) return std::make_unique<learning::SelfPlay>(config, catalogue);
  return std::make_unique<CoPlay>(Checkpoint{{config, catalogue}, {}});
}

std::unique_ptr<Method> load_run(const StoredRun& stored) {
  return asks_for_self_play(stored.config) ? learning::SelfPlay::load(stored)
                                           : CoPlay::load(stored);
}

}  // namespace evomcts
