#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <vector>

#include "arena/players/player.hpp"
#include "base/options.hpp"
#include "mcts/selection_settings.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts {

namespace mcts::kernel {
#include "mcts/kernel/alpha_beta.h"
}

struct MinimaxSettings {
  /// In moves of either side; chance events do not count.
  int depth = 4;
  bool deepening = true;
  /// 0 is no limit.
  std::uint64_t nodes = 0;
  bool ordering = true;
  /// Ballard's probing factor: 0 is Star1, 1 is Star2, more is Star2.5.
  int probes = 0;
  double bound = 1e6;
  Heuristic heuristic = Heuristic::Evaluation;
  /// An evolved evaluation, in place of the heuristic.
  std::shared_ptr<const gp::Program> program;
  /// A learnt one, in place of both. It must be set before read().
  std::shared_ptr<const value::Network> network{};
  /// Wall time; 0 is no limit.
  double seconds = 0;
  /// Makes the most of a budget: a depth that is cut short counts as far as it got, and the last
  /// move to cause a cut is tried first at every depth.
  bool thrifty = false;
  /// The game's.
  Contest contest{};
  /// So many of the best moves get exact values.
  std::uint32_t exact = 1;

  void read(Options options);
  [[nodiscard]] mcts::kernel::Settings for_kernel() const;
};

/// The kernel's alpha-beta for one move, within a budget. Values are for the side to
/// move. Evaluations are clamped to the bound, and a win after n moves is worth bound + 1 / n.
class Minimax {
 public:
  Minimax(const MinimaxSettings& settings, const Position& root, std::stop_token stop = {},
          std::stop_token hurry = {}, Inquiry* inquiry = nullptr);

  /// The root's moves, the best first; ties fall at random. Only the best one's value is exact, or
  /// those of as many as the inquiry asks for: the others' are upper bounds.
  std::vector<Appraisal> search(Random& random);

  [[nodiscard]] std::uint64_t nodes() const { return search_.nodes; }
  /// The last one that was searched in full.
  [[nodiscard]] int depth() const { return depth_; }

 private:
  /// Of the root's moves whose values are exact. Kept only for an inquiry.
  using Lines = std::map<Move, Line>;

  /// Finds the result of the root's next move. False if the budget ran out first.
  bool search_move(Lines& lines);
  [[nodiscard]] Line line_of(Move move) const;
  void answer_inquiry(const Lines& lines) const;
  void watch_clock();
  [[nodiscard]] bool exhausted() const;

  const MinimaxSettings& settings_;
  std::stop_token stop_;
  std::stop_token hurry_;
  Inquiry* inquiry_;
  /// The smaller of the settings' and the inquiry's limits.
  std::uint64_t most_nodes_ = UINT64_MAX;
  mcts::kernel::Settings for_kernel_;
  std::unique_ptr<Position> root_;
  std::unique_ptr<mcts::kernel::Workspace> workspace_;
  std::unique_ptr<value::Valuer> valuer_;
  mcts::kernel::AlphaBeta search_{};
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::uint64_t next_look_at_clock_ = 0;
  bool out_of_time_ = false;
  int depth_ = 0;
};

}  // namespace evomcts
