#pragma once

#include "evolution/selfplay/learner.hpp"

namespace evomcts::learning {

/// For the kind of value that a run with these settings learns, the likeliest first.
std::vector<Contender> value_searches(const SelfPlaySettings& settings, const Position& start);
/// All that it may try.
std::vector<Contender> all_searches(const SelfPlaySettings& settings, const Position& start);
/// The one with a value, or without, that enters its race in any case.
Contender first_search(const SelfPlaySettings& settings, const Position& start, bool uses_value);

struct ChosenSearches {
  PlayerSpec baseline;
  /// For the learner's value.
  PlayerSpec champion;
  /// Whether its race ran out of games with a rival still in it.
  bool baseline_is_in_doubt = false;
};

/// One race among the plain searches, and one among those with the learner's value, whose winner
/// is then tuned.
struct SearchRaces {
  const Learner& learner;
  const Domain& domain;
  const SelfPlaySettings& settings;
  Random random;
  /// The winners of the last time, if any. They lead at the start, so that luck seldom unseats
  /// them.
  std::string last_baseline;
  std::string last_champion;
  /// Otherwise the last baseline stays.
  bool races_baselines;

  [[nodiscard]] ChosenSearches run(const Control& control) const;

 private:
  /// With this share of the time for a move.
  [[nodiscard]] std::unique_ptr<Player> player_of(const Contender& one, const NetworkPtr& network,
                                                  double think, const Control& control) const;
  /// A search with playouts needs some hundreds of them to show its worth, which a quick race does
  /// not give it. It must score more than `needed`.
  [[nodiscard]] bool wins_rematch(const Contender& challenger, const Contender& winner,
                                  double needed, const Control& control) const;
  /// And whether it is in doubt.
  [[nodiscard]] std::pair<Contender, bool> winner_of(std::vector<Contender> contenders,
                                                     const std::string& leader, int games,
                                                     Random stream, const Control& control) const;
};

}  // namespace evomcts::learning
