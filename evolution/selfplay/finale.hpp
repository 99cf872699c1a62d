#pragma once

#include "arena/match.hpp"
#include "evolution/selfplay/learner.hpp"

namespace evomcts::learning {

struct Finalists {
  /// Without a budget. The champion is one of the baselines if learning has not helped.
  PlayerSpec baseline;
  PlayerSpec champion;
  bool uses_value = true;
  /// The nodes for a move that the champion, and the baseline, take `think` for.
  std::array<std::uint64_t, 2> nodes{};

  /// Null if none was made.
  NetworkPtr readable{};
  /// Over the strongest value at self-play's budget, which puts both on one scale.
  Rating readable_lead{};
};

/// How a run ends: races choose the baseline and the champion's search, and fresh games then show
/// how the two compare.
struct FinaleGames {
  const Learner& learner;
  const Domain& domain;
  const SelfPlaySettings& settings;
  Random random;

  [[nodiscard]] Finalists choose_players(const Control& control) const;
  void add_readable(Finalists& finalists, const Control& control) const;
  /// Up to the settings' number of games, in whole rotations of the seats.
  void extend_benchmark(MatchResult& benchmark, const Finalists& finalists,
                        const Control& control) const;

 private:
  /// With this share of the time for a move.
  [[nodiscard]] std::unique_ptr<Player> player_of(const Contender& one, const NetworkPtr& network,
                                                  double think, const Control& control) const;
  /// A search with playouts needs some hundreds of them to show its worth, which a quick race does
  /// not give it. It must score more than `needed`.
  [[nodiscard]] bool wins_rematch(const Contender& challenger, const Contender& winner,
                                  double needed, const Control& control) const;
  [[nodiscard]] Contender winner_of(std::span<const Contender> contenders, Random stream,
                                    const Control& control) const;
};

}  // namespace evomcts::learning
