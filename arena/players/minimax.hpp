#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <tuple>
#include <vector>

#include "arena/players/player.hpp"
#include "base/options.hpp"
#include "gp/machine/evaluator.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts {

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

  void read(Options options);
};

/// Alpha-beta for one move, with Ballard's *-minimax at chance events. Values are for the side to
/// move. Evaluations are clamped to the bound, and a win after n moves is worth bound + 1 / n.
class Minimax {
 public:
  Minimax(const MinimaxSettings& settings, const Position& root, std::stop_token stop = {},
          std::stop_token hurry = {}, Inquiry* inquiry = nullptr);

  /// The root's moves, the best first; ties fall at random. Only the best one's value is exact, or
  /// those of as many as the inquiry asks for: the others' are upper bounds.
  std::vector<Appraisal> search(Random& random);

  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  /// The last one that was searched in full.
  [[nodiscard]] int depth() const { return depth_; }

 private:
  struct Window {
    double alpha, beta;
  };
  /// One level of the recursion. `depth` is the number of moves still to search.
  struct Frame {
    std::unique_ptr<Position> position;
    std::vector<Move> moves;
    /// The last move that caused a cut here.
    Move killer = 0;
    /// The best play from here. Kept only for an inquiry.
    std::vector<Move> line{};
  };
  /// Of the root's moves whose values are exact. Kept only for an inquiry.
  using Lines = std::map<Move, Line>;
  struct Outcome {
    Move move;
    double weight;
    double low, high;
    bool probed;
  };

  std::vector<Appraisal> root_moves(Random& random);
  /// Returns how many of the moves it finished. Those come first, sorted.
  std::size_t search_root(std::vector<Appraisal>& moves, Lines& lines, int depth);
  /// False if the budget ran out first.
  bool search_move(Appraisal& move, double alpha, Lines& lines, int depth);
  /// Of the root's move that was searched last.
  [[nodiscard]] Line line_of(const Appraisal& move, int depth, bool reached_horizon) const;
  void answer_inquiry(std::span<const Appraisal> best_first, const Lines& lines) const;
  /// Highest first, and stable.
  template <class Key>
  void sort_by(std::vector<Move>& moves, Key key);
  /// Of a move at this level, for the side to move there.
  double value_of(std::size_t level, Move move, int depth, Window window);
  /// The best among the ordered moves from `first` up to `last`.
  double decide(std::size_t level, int depth, Window window, std::size_t first, std::size_t last);
  double expect(std::size_t level, int depth, Window window);
  void probe(std::size_t level, int depth, double beta, Outcome& outcome);

  /// Plays the move into the next level.
  const Position& enter(std::size_t level, Move move);
  double evaluate(std::size_t level, Move move);
  void order(std::size_t level, int depth);
  [[nodiscard]] bool exhausted() const;
  [[nodiscard]] double limit() const { return settings_.bound + 1; }

  const MinimaxSettings& settings_;
  std::stop_token stop_;
  std::stop_token hurry_;
  Inquiry* inquiry_;
  /// How many of the root's best moves get exact values.
  std::size_t exact_;
  /// The smaller of the settings' and the inquiry's limits.
  std::uint64_t most_nodes_ = UINT64_MAX;
  std::vector<Frame> frames_;
  std::optional<Columns> columns_;
  std::optional<gp::Evaluator> evaluator_;
  std::optional<value::Valuer> valuer_;
  /// For sort_by(): a move's key negated, its place, and the move.
  std::vector<std::tuple<double, std::uint32_t, Move>> keyed_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool out_of_time_ = false;
  std::uint64_t nodes_ = 0;
  int depth_ = 0;
  int target_depth_ = 0;
  bool reached_horizon_ = false;
  bool met_chance_ = false;
};

}  // namespace evomcts
