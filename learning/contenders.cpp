#include "learning/contenders.hpp"

#include <array>

namespace evomcts::learning {

std::span<const Contender> baselines() {
  static constexpr auto kBaselines = std::to_array<Contender>({
      {"uct:solver=true,c=0.5", Search::Uct},
      {"uct:solver=true,c=0.25", Search::Uct},
      {"uct:solver=true,c=1", Search::Uct},
      {"rave:solver=true", Search::Rave},
      {"grave:solver=true", Search::Grave},
      {"mast:solver=true,c=0.4", Search::Mast},
      {"alphabeta:heuristic=material,depth=100,thrifty=true", Search::AlphaBeta},
      {"alphabeta:depth=100,thrifty=true", Search::Evaluation},
  });
  return kBaselines;
}

std::span<const Contender> value_searches() {
  static constexpr auto kSearches = std::to_array<Contender>({
      {"uct:c=0.07", Search::Value},
      {"uct:c=0.2", Search::Value},
      {"alphabeta:depth=100,thrifty=true", Search::ValueAlphaBeta},
      {"uct:c=0.25,mix=0.4", Search::Mixed},
      {"uct:c=0.5,mix=0.8,minimax=0.2,expand=6", Search::Lazy},
      {"rave:rave_k=300,mix=0.5,expand=4", Search::MixedRave},
      {"rave:mix=0.9,minimax=0.2,expand=10", Search::LazyRave},
  });
  return kSearches;
}

std::unique_ptr<Player> player_with(const std::string& spec, const NetworkPtr& network,
                                    const Domain& domain, bool for_cluster) {
  FormulaFiles files;
  std::unique_ptr<Player> player = make_player(spec, domain, {nullptr, "", network, true}, files);
  if (for_cluster) player->recipe = {spec, {}, champion_file_text("", network.get())};
  return player;
}

}  // namespace evomcts::learning
