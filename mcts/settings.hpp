#pragma once

#include <vector>

#include "mcts/bonus.hpp"
#include "mcts/feedback.hpp"
#include "mcts/mast.hpp"
#include "mcts/online_es.hpp"
#include "mcts/playout.hpp"
#include "mcts/reward.hpp"
#include "mcts/selection.hpp"
#include "mcts/value/network.hpp"

namespace evomcts::mcts {

/// Leaves that are judged by a learnt value. Each expansion values all of a node's children.
struct ValueSettings {
  /// Null for none, and then the rest has no effect.
  std::shared_ptr<const value::Network> network;
  /// The share of a playout in a leaf's reward.
  double mix = 0;
  /// The visits that a node needs to be expanded. Its own value counts as the first.
  int expand = 1;
  /// Beyond duels: the random moves that are made from a leaf before it is valued.
  int ahead = 0;
  /// In duels: whether a new node starts from what the tree knows of a position that looks the
  /// same.
  bool transpositions = false;
};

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

  /// A budget in positions, which follows the time taken more closely than playouts do; 0 is none.
  std::uint64_t nodes = 0;
  bool solver = false;
  /// The chance that a random move is played in place of the search's.
  double random_moves = 0;
  ValueSettings value{};
  /// Whether the solver looks for a win in one at every node.
  bool lookout = false;
  /// The game's.
  Contest contest{};
  MastSettings mast{};

  /// All but the policies and their options, and the network, which come from files. The network
  /// and the contest must be set first.
  void read(Options options);
  [[nodiscard]] PlayoutNeeds needs() const;
  [[nodiscard]] bool keeps_outlooks() const {
    return (solver || value.network) && contest.is_duel();
  }
  [[nodiscard]] bool plays_out() const {
    return !value.network || value.mix > 0 || es.makes_rollouts();
  }
  [[nodiscard]] bool uses_mast() const;
  /// Whether `selection.combine` makes a difference.
  [[nodiscard]] bool has_overlap() const;
};

}  // namespace evomcts::mcts
