#pragma once

#include "evolution/method/method.hpp"
#include "evolution/selfplay/finale_record.hpp"
#include "evolution/selfplay/learner.hpp"
#include "evolution/selfplay/milestones.hpp"

namespace evomcts::learning {

/// The matches that a finale's choices rest on. Each has its opponent's generation, or 0 if it was
/// not due.
struct Meetings {
  /// The champion's against the one before it. The first has that against half its time.
  Finale previous{};
  /// The latest value's against a champion that has kept its title.
  Finale challenge{};
  /// A value's against the baseline, which has taken the title from it.
  Finale baseline{};
  /// The latest value's against earlier ones.
  Finale half{};
  Finale quarter{};
};

/// What a finale has found.
struct Finalists {
  /// Without a budget. The champion is one of the baselines if learning has not helped.
  PlayerSpec baseline;
  PlayerSpec champion;
  /// The champion's, and null if it is a plain search.
  NetworkPtr network;
  /// The nodes for a move that the champion, and the baseline, take `think` for.
  std::array<std::uint64_t, 2> nodes{};
  /// The champion's generation, and its fresh games against the baseline.
  Finale verdict{};
  /// When it was held.
  int generation = 0;

  Meetings met{};
  /// Of the race that has chosen the baseline: its size in games at the full time for a move, and
  /// whether it ran out of them with a rival still in it.
  double baseline_race = 0;
  bool baseline_is_in_doubt = false;
  /// Whether that is why the verdict has no games.
  bool lacks_time = false;
  /// Null if none was made.
  NetworkPtr readable{};
  /// Over the champion's value at self-play's budget, which puts both on one scale.
  Rating readable_lead{};
};

/// Fewer games make no verdict.
inline constexpr int kFewestVerdictGames = 12;

/// Races choose the baseline and a search for the latest value. That plays the champion for the
/// title, the winner plays the baseline for it, and fresh games then show how the last two compare.
struct FinaleGames {
  const Learner& learner;
  int generation;
  const Milestones& milestones;
  /// Of the last finale, if there was one.
  const std::optional<Finalists>& standing;
  const Domain& domain;
  /// These two are left with what it has played and timed, so that they repeat it.
  SelfPlaySettings settings;
  FinaleRecord record;
  /// When it should end, and when it must. The verdict may fill the time up to the first, and it
  /// alone may pass that.
  Deadline due{};
  Deadline last_moment{};
  bool fills_time = false;

  [[nodiscard]] Finalists play(const Control& control);
};

}  // namespace evomcts::learning
