#include "evolution/selfplay/search_races.hpp"

#include <algorithm>
#include <numbers>

#include "base/math.hpp"
#include "evolution/selfplay/race.hpp"
#include "evolution/selfplay/series.hpp"
#include "evolution/selfplay/tuning.hpp"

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

std::vector<Contender> value_searches(const SelfPlaySettings& settings, const Position& start) {
  if (settings.learns_points()) return point_searches(start);
  return settings.is_deep() ? deep_searches(start.contest()) : value_searches(start.contest());
}

std::vector<Contender> all_searches(const SelfPlaySettings& settings, const Position& start) {
  const Contest contest = start.contest();
  std::vector<Contender> all = baselines(contest, settings.selfplay.usual_lead);
  std::ranges::copy(value_searches(settings, start), std::back_inserter(all));
  if (contest.is_duel() && !settings.is_deep() && settings.learns_policy())
    std::ranges::copy(guided_searches(), std::back_inserter(all));
  return all;
}

Contender first_search(const SelfPlaySettings& settings, const Position& start, bool uses_value) {
  return (uses_value ? value_searches(settings, start) : baselines(start.contest())).front();
}

std::unique_ptr<Player> SearchRaces::player_of(const Contender& one, const NetworkPtr& network,
                                               double think, const Control& control) const {
  return player_with(
      one.spec.with_nodes(nodes_within(settings.think * think, settings.cost(one.kind))),
      one.traits().uses_value ? network : nullptr, domain, control.cluster != nullptr);
}

bool SearchRaces::wins_rematch(const Contender& challenger, const Contender& winner, double needed,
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

std::pair<Contender, bool> SearchRaces::winner_of(std::vector<Contender> contenders,
                                                  const std::string& leader, int games,
                                                  Random stream, const Control& control) const {
  std::ranges::stable_partition(contenders,
                                [&](const Contender& one) { return one.spec.text() == leader; });
  const NetworkPtr network = learner.model.network();
  std::vector<std::unique_ptr<Player>> owned;
  std::vector<const Player*> players;
  for (const Contender& one : contenders) {
    owned.push_back(player_of(one, network, settings.finale.race_think, control));
    players.push_back(owned.back().get());
  }
  const RaceBudget budget{games, std::max(1.0, learner.moves_a_game)};
  const RaceResult result = race(players, budget, settings.opening, domain, stream, control);
  return {contenders[result.winner], result.is_in_doubt};
}

ChosenSearches SearchRaces::run(const Control& control) const {
  const Contest contest = domain.start->contest();
  const int games = settings.finale.race_games;
  const auto [baseline, is_in_doubt] =
      winner_of(entered(baselines(contest, settings.selfplay.usual_lead), settings), last_baseline,
                races_baselines ? games : 0, random.at("baseline"), control.part(0, 0.3));
  std::vector<Contender> searches = entered(value_searches(settings, *domain.start), settings);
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
  // Tuning goes on from where it was.
  const auto last = std::ranges::find_if(searches, [&](const Contender& one) {
    return !last_champion.empty() && is_tuning_of(one.spec, last_champion);
  });
  if (last != searches.end()) last->spec = last_champion;
  Contender champion =
      winner_of(searches, last_champion, games, random.at("champion"), control.part(0.3, 0.25))
          .first;
  const NetworkPtr network = learner.model.network();
  const auto player = [&](const PlayerSpec& spec) {
    return player_of({spec, champion.kind}, network, settings.finale.tuning_think, control);
  };
  champion.spec = tuned(champion.spec, player, contest.is_duel() ? settings.finale.tuning_games : 0,
                        settings.opening, domain, random.at("tuning"), control.part(0.55, 0.35));
  const double needed = with_rave ? level_score(settings.finale.rematch_think) : 0.5;
  for (const Contender& one : guided) {
    if (one.traits().plays_out && wins_rematch(one, champion, needed, control.part(0.9, 0.1)))
      champion = one;
  }
  return {baseline.spec, champion.spec, is_in_doubt};
}

}  // namespace evomcts::learning
