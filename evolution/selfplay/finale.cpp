#include "evolution/selfplay/finale.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arena/match.hpp"
#include "evolution/selfplay/race.hpp"
#include "evolution/selfplay/readable.hpp"

namespace evomcts::learning {
namespace {

std::string with_nodes(std::string_view spec, std::uint64_t nodes) {
  return with_setting(spec, "nodes", std::to_string(nodes));
}

Contender winner_of(std::span<const Contender> contenders, const Learner& learner,
                    const Domain& domain, const Plan& plan, Random random, const Control& control) {
  const bool needs_value = std::ranges::any_of(contenders, &Contender::uses_value);
  const NetworkPtr network = needs_value ? learner.model.network() : nullptr;
  std::vector<std::unique_ptr<Player>> owned;
  std::vector<const Player*> players;
  for (const Contender& contender : contenders) {
    const std::uint64_t nodes =
        plan.nodes_within(contender.search, plan.think * plan.finale.race_think);
    owned.push_back(player_with(with_nodes(contender.spec, nodes),
                                contender.uses_value() ? network : nullptr, domain,
                                control.cluster != nullptr));
    players.push_back(owned.back().get());
  }
  const RaceBudget budget{plan.finale.race_games, std::max(1.0, learner.moves_a_game)};
  return contenders[race(players, budget, plan.opening, domain, random, control)];
}

/// The first always enters, and the others if they have a cost.
std::vector<Contender> entered(std::span<const Contender> all, const Plan& plan) {
  std::vector<Contender> contenders{all.front()};
  std::ranges::copy_if(all.subspan(1), std::back_inserter(contenders),
                       [&](const Contender& one) { return plan.cost(one.search) > 0; });
  return contenders;
}

}  // namespace

Outcome choose_players(const Learner& learner, const Domain& domain, const Plan& plan,
                       Random random, const Control& control) {
  const Contest contest = domain.start->contest();
  const Contender baseline =
      winner_of(entered(baselines(contest, plan.selfplay.stakes.usual_lead), plan), learner, domain,
                plan, random.at("baseline"), control.part(0, 0.5));
  std::vector<Contender> searches = entered(value_searches(contest), plan);
  // Playouts are mixed in with RAVE if that has proved the best use of them, and else without.
  // Beyond duels there are few enough searches to try both.
  const bool with_rave = baseline.search == Search::Rave || baseline.search == Search::Grave;
  std::erase_if(searches, [&](const Contender& one) {
    if (one.search >= Search::MixedRave) return !with_rave;
    return one.search >= Search::Mixed && with_rave && contest.is_duel();
  });
  // A champion must be fit for export, and the C player cannot play for points.
  if (baseline.search != Search::Points) searches.push_back(baseline);
  const Contender champion =
      winner_of(searches, learner, domain, plan, random.at("champion"), control.part(0.5, 0.5));
  return {baseline.spec,
          champion.spec,
          champion.uses_value(),
          {plan.nodes_within(champion.search, plan.think),
           plan.nodes_within(baseline.search, plan.think)}};
}

void add_readable(Outcome& outcome, const Learner& learner, const Domain& domain, const Plan& plan,
                  Random random, const Control& control) {
  const int positions = plan.finale.readable_positions;
  if (positions == 0) return;
  outcome.readable =
      readable_value(learner.model, positions, domain, random.at("readable"), control.part(0, 0.7));

  // About as many positions again as it was fitted to.
  constexpr int kOpening = 4;
  const int pairs =
      std::clamp(static_cast<int>(positions / std::max(1.0, learner.moves_a_game) / 16), 1, 100);
  const std::string spec = fmt::format("uct:playouts={}", plan.selfplay.simulations);
  const bool for_cluster = control.cluster != nullptr;
  outcome.readable_lead = Rating().after(
      play_match(domain, *player_with(spec, outcome.readable, domain, for_cluster),
                 *player_with(spec, learner.model.network(), domain, for_cluster),
                 {2 * pairs, kOpening, random.at("readable games")}, control.part(0.7, 0.3))
          .tally);
}

void add_verdict(Outcome& outcome, const Learner& learner, const Domain& domain, const Plan& plan,
                 Random random, const Control& control) {
  const bool for_cluster = control.cluster != nullptr;
  const auto champion =
      player_with(with_nodes(outcome.champion, outcome.nodes[0]),
                  outcome.uses_value ? learner.model.network() : nullptr, domain, for_cluster);
  const auto baseline =
      player_with(with_nodes(outcome.baseline, outcome.nodes[1]), nullptr, domain, for_cluster);
  const int first = outcome.verdict.games();
  std::vector<Fixture> fixtures;
  add_rotations(fixtures, domain.start->players(), 0, 1,
                whole_rotations(plan.finale.games, domain.start->players()) - first,
                random.at("verdict"), first);
  MatchResult result;
  result.add(play_games(domain, std::array<const Player*, 2>{champion.get(), baseline.get()},
                        fixtures, {plan.opening, 0, false, {}}, control));
  outcome.verdict += result.tally;
  for (int i = 0; i < 2; ++i) outcome.efforts[i] += result.efforts[i];
}

}  // namespace evomcts::learning
