#include "evolution/selfplay/finale.hpp"

#include <algorithm>
#include <numbers>

#include "base/math.hpp"
#include "evolution/selfplay/race.hpp"
#include "evolution/selfplay/readable.hpp"

namespace evomcts::learning {
namespace {

/// The first always enters, and the others if they have a cost.
std::vector<Contender> entered(std::span<const Contender> all, const SelfPlaySettings& settings) {
  std::vector<Contender> contenders{all.front()};
  std::ranges::copy_if(all.subspan(1), std::back_inserter(contenders),
                       [&](const Contender& one) { return settings.cost(one.kind) > 0; });
  return contenders;
}

/// The score that guided RAVE needs at this share of the time for a move, in order to be level at
/// the whole, in a game that suits RAVE.
double level_score(double think) {
  // In log odds, as measured in Go.
  constexpr double kGainADoubling = 0.5;
  constexpr double kShortest = 1.0 / 8;
  const double doublings = -portable::log(std::max(kShortest, think)) / std::numbers::ln2;
  return 1 / (1 + portable::exp(kGainADoubling * doublings));
}

}  // namespace

std::unique_ptr<Player> FinaleGames::player_of(const Contender& one, const NetworkPtr& network,
                                               double think, const Control& control) const {
  return player_with(one.spec.with_nodes(settings.nodes_within(one.kind, settings.think * think)),
                     one.traits().uses_value ? network : nullptr, domain,
                     control.cluster != nullptr);
}

bool FinaleGames::wins_rematch(const Contender& challenger, const Contender& winner, double needed,
                               const Control& control) const {
  const SelfPlaySettings::FinaleSize& size = settings.finale;
  if (size.rematch_games == 0 || winner.traits().plays_out) return false;
  const NetworkPtr network = learner.model.network();
  return play_match(domain, *player_of(challenger, network, size.rematch_think, control),
                    *player_of(winner, network, size.rematch_think, control),
                    {size.rematch_games, settings.opening, random.at("rematch")}, control)
             .tally.score()
             .value > needed;
}

Contender FinaleGames::winner_of(std::span<const Contender> contenders, Random stream,
                                 const Control& control) const {
  const NetworkPtr network = learner.model.network();
  std::vector<std::unique_ptr<Player>> owned;
  std::vector<const Player*> players;
  for (const Contender& one : contenders) {
    owned.push_back(player_of(one, network, settings.finale.race_think, control));
    players.push_back(owned.back().get());
  }
  const RaceBudget budget{settings.finale.race_games, std::max(1.0, learner.moves_a_game)};
  return contenders[race(players, budget, settings.opening, domain, stream, control)];
}

Finalists FinaleGames::choose_players(const Control& control) const {
  const Contest contest = domain.start->contest();
  const Contender baseline =
      winner_of(entered(baselines(contest, settings.selfplay.usual_lead), settings),
                random.at("baseline"), control.part(0, 0.5));
  std::vector<Contender> searches = entered(value_searches(contest, settings.is_deep()), settings);
  // Playouts are mixed in with RAVE if that has proved the best use of them, and else without.
  // Beyond duels there are few enough searches to try both.
  const bool with_rave = baseline.traits().uses_rave;
  std::erase_if(searches, [&](const Contender& one) {
    if (one.traits().uses_rave) return !with_rave;
    return one.traits().plays_out && with_rave && contest.is_duel();
  });
  std::vector<Contender> guided = guided_searches();
  std::erase_if(guided, [&](const Contender& one) {
    return !learner.model.policy || settings.cost(one.kind) == 0;
  });
  searches.insert(searches.begin(), guided.begin(), guided.end());
  // A champion must be fit for export, and the C player cannot play for points.
  if (baseline.kind != SearchKind::Points) searches.push_back(baseline);
  Contender champion = winner_of(searches, random.at("champion"), control.part(0.5, 0.35));
  const double needed = with_rave ? level_score(settings.finale.rematch_think) : 0.5;
  for (const Contender& one : guided) {
    if (one.traits().plays_out && wins_rematch(one, champion, needed, control.part(0.85, 0.15)))
      champion = one;
  }
  return {baseline.spec,
          champion.spec,
          champion.traits().uses_value,
          {settings.nodes_within(champion.kind, settings.think),
           settings.nodes_within(baseline.kind, settings.think)}};
}

void FinaleGames::add_readable(Finalists& finalists, const Control& control) const {
  const int positions = settings.finale.readable_positions;
  if (positions == 0) return;
  finalists.readable =
      readable_value(learner.model, positions, domain, random.at("readable"), control.part(0, 0.7));

  // About as many positions again as it was fitted to.
  constexpr int kOpening = 4;
  const int pairs =
      std::clamp(static_cast<int>(positions / std::max(1.0, learner.moves_a_game) / 16), 1, 100);
  const PlayerSpec spec = PlayerSpec("uct").with_playouts(settings.selfplay.simulations);
  const bool for_cluster = control.cluster != nullptr;
  finalists.readable_lead = Rating().after(
      play_match(domain, *player_with(spec, finalists.readable, domain, for_cluster),
                 *player_with(spec, learner.model.network(), domain, for_cluster),
                 {2 * pairs, kOpening, random.at("readable games")}, control.part(0.7, 0.3))
          .tally);
}

void FinaleGames::extend_benchmark(MatchResult& benchmark, const Finalists& finalists,
                                   const Control& control) const {
  const bool for_cluster = control.cluster != nullptr;
  const auto champion =
      player_with(finalists.champion.with_nodes(finalists.nodes[0]),
                  finalists.uses_value ? learner.model.network() : nullptr, domain, for_cluster);
  const auto baseline =
      player_with(finalists.baseline.with_nodes(finalists.nodes[1]), nullptr, domain, for_cluster);
  const int first = benchmark.tally.games();
  std::vector<Fixture> fixtures;
  add_rotations(fixtures, domain.start->players(), 0, 1,
                whole_rotations(settings.finale.games, domain.start->players()) - first,
                random.at("verdict"), first);
  MatchResult result;
  result.add(play_games(domain, std::array<const Player*, 2>{champion.get(), baseline.get()},
                        fixtures, {settings.opening, 0, false, {}}, control));
  benchmark.tally += result.tally;
  for (int i = 0; i < 2; ++i) benchmark.efforts[i] += result.efforts[i];
}

}  // namespace evomcts::learning
