#include "evolution/selfplay/contenders.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace evomcts::learning {

std::vector<Contender> baselines(Contest contest, double usual_lead) {
  std::vector<Contender> all{
      {"uct:solver=true,c=0.5", Search::Uct},
      {"uct:solver=true,c=0.25", Search::Uct},
      {"uct:solver=true,c=1", Search::Uct},
      {"rave:solver=true", Search::Rave},
      {"grave:solver=true", Search::Grave},
      {"mast:solver=true,c=0.4", Search::Mast},
      {"alphabeta:heuristic=material,depth=100,thrifty=true", Search::AlphaBeta},
      {"alphabeta:depth=100,thrifty=true", Search::Evaluation},
  };
  if (usual_lead > 0) {
    for (const double share : {0.3, 0.1}) {
      constexpr double kGreatestC = 1000;
      const double c = std::min(share * usual_lead, kGreatestC);
      all.push_back({fmt::format("uct:reward=score,c={:.2g}", c), Search::Points});
    }
  }
  if (!contest.is_duel()) {
    std::erase_if(all, [](const Contender& one) { return one.search >= Search::AlphaBeta; });
  }
  return all;
}

std::vector<Contender> value_searches(Contest contest) {
  if (!contest.is_duel()) {
    const std::string ahead = fmt::format(",ahead={}", contest.players);
    std::vector<Contender> all{
        {"uct:c=0.2", Search::Value},
        {"uct:c=0.3,mix=0.4" + ahead, Search::Mixed},
        {"uct:c=0.2" + ahead, Search::Ahead},
        {"rave:rave_k=300,mix=0.5", Search::MixedRave},
    };
    // A value sees one hand, and a playout all the hands of its guess.
    if (contest.hidden) std::swap(all[0], all[1]);
    return all;
  }
  const std::string deep = ",final=mean,revisit=false,transpositions=true";
  return {
      {"uct:c=0.07" + deep, Search::Value},
      {"uct:c=0.2" + deep, Search::Value},
      {"alphabeta:depth=100,thrifty=true", Search::ValueAlphaBeta},
      {"uct:c=0.25,mix=0.4", Search::Mixed},
      {"uct:c=0.5,mix=0.8,minimax=0.2,expand=6", Search::Lazy},
      {"rave:rave_k=300,mix=0.5,expand=4", Search::MixedRave},
      {"rave:mix=0.9,minimax=0.2,expand=10", Search::LazyRave},
  };
}

std::unique_ptr<Player> player_with(const std::string& spec, const NetworkPtr& network,
                                    const Domain& domain, bool for_cluster) {
  FormulaFiles files;
  std::unique_ptr<Player> player = make_player(spec, domain, {nullptr, "", network, true}, files);
  if (for_cluster) player->recipe = {spec, {}, champion_file_text("", network.get())};
  return player;
}

}  // namespace evomcts::learning
