#pragma once

#include <vector>

#include "mcts/bonus.hpp"
#include "mcts/feedback.hpp"
#include "mcts/online_es.hpp"
#include "mcts/playout.hpp"
#include "mcts/reward.hpp"
#include "mcts/selection.hpp"
#include "mcts/value/network.hpp"

namespace evomcts::mcts {

/// With what follows from the game's contest.
kernel::Settings with_contest(kernel::Settings settings, Contest contest);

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
  /// The chance that a random move is played in place of the search's.
  double random_moves = 0;
  /// A learnt value that judges the leaves, or null. Each expansion then values all the children.
  std::shared_ptr<const value::Network> network{};
  /// The game's.
  Contest contest{};
  /// Those that the kernel's table lets a spec set. for_kernel() adds the derived ones.
  mcts::kernel::Settings kernel = mcts::kernel::kUsualSettings;

  /// All but the policies and their options, and the network, which come from files. The network
  /// and the contest must be set first.
  void read(Options options);
  /// MAST's, once the policies are set.
  void read_mast(const Options& options);
  /// After that. A plain search matches regrets wherever moves are secret, unless it says no.
  void read_regret(const Options& options);

  /// For a game that has this position.
  [[nodiscard]] mcts::kernel::Settings for_kernel(const Position& game) const;
  /// The key of the first option that asks for more than the kernel does; empty if none.
  [[nodiscard]] std::string_view variant() const;

  /// Readies a tree for such a search.
  void prepare(Tree& tree) const;
  /// About the most memory that its tree takes, if nodes have so many moves.
  [[nodiscard]] double tree_bytes(std::uint32_t moves) const;
  [[nodiscard]] std::size_t memory_bytes() const {
    return static_cast<std::size_t>(memory * (1 << 20));
  }

  [[nodiscard]] PlayoutNeeds needs() const;
  [[nodiscard]] bool plays_out() const { return !network || kernel.mix > 0 || es.makes_rollouts(); }
  [[nodiscard]] bool uses_amaf() const { return selection.rave_k > 0 || kernel.grave; }
  [[nodiscard]] bool uses_mast() const;
  /// Whether `selection.combine` makes a difference.
  [[nodiscard]] bool has_overlap() const;
};

}  // namespace evomcts::mcts
