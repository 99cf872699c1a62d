#pragma once

#include <vector>

#include "mcts/bonus.hpp"
#include "mcts/feedback.hpp"
#include "mcts/online_es.hpp"
#include "mcts/playout.hpp"
#include "mcts/reward.hpp"
#include "mcts/selection.hpp"

namespace evomcts::mcts {

/// The parts of the one search. The defaults are Benbassat & Sipper's UCT.
struct SearchSettings {
  enum class FinalMove : std::uint8_t { Visits, Mean };

  /// For each move. Whichever runs out first ends the search; 0 seconds is no limit.
  int playouts = 1000;
  double seconds = 0;
  bool reuse = true;
  FinalMove final_move = FinalMove::Visits;
  int cutoff = 0;
  double memory = 1024;
  bool scalar = false;
  /// The most leaves that one search has played out together.
  int leaves = 1;

  SelectionSettings selection;
  RewardSettings reward;
  BonusSettings bonus;
  FeedbackSettings feedback;
  EsSettings es;

  /// With more than one, the search switches between them, exploring by `switching_b`.
  std::vector<PlayoutPolicy> policies{1};
  double switching_b = 4;
  /// What ranks the moves, if the selection asks for that.
  std::shared_ptr<const gp::Program> prior;

  /// All but the policies, which name files.
  void read(Options options);
  [[nodiscard]] PlayoutNeeds needs() const;
};

}  // namespace evomcts::mcts
