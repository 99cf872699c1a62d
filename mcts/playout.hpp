#pragma once

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/options.hpp"
#include "games/rules/position.hpp"
#include "gp/machine/program.hpp"
#include "mcts/kernel/hosted.hpp"

namespace evomcts {
struct CheckSettings;
struct CRules;
}  // namespace evomcts

namespace evomcts::value {
class Policy;
}

namespace evomcts::mcts {

namespace kernel {
struct Mast;
}

/// How the moves of a playout are chosen.
struct PlayoutPolicy {
  enum class Kind : std::uint8_t { Random, Evolved, Guided, Mast, Learnt };

  Kind kind = Kind::Random;
  /// Evolved: the best of some random candidates (Benbassat & Sipper, Algorithm 4).
  std::shared_ptr<const gp::Program> program;
  int candidates = 4;
  /// Guided: the best of all moves, ties at random (Mandziuk & Walczak).
  Heuristic heuristic = Heuristic::Evaluation;
  std::string name = "random";
  /// Learnt: each move is drawn by this policy's odds, to the power of `sharpness`.
  std::shared_ptr<const value::Policy> learnt{};
  double sharpness = 0;
};

/// What a search needs of its playouts beyond the winner. Each need rules out some shortcut.
struct PlayoutNeeds {
  /// Plies, or ticks of a game with a clock, after which a playout stops as a draw; 0 for no limit.
  int cutoff = 0;
  bool length = false;
  bool margin = false;
  bool moves = false;
  bool margins_on_the_way = false;
  /// Do without the game's vector code, which plays the same games.
  bool scalar = false;
  /// So many seats' results, where the winner does not say enough.
  int results = 0;
};

/// Where a search has paused, and what its playout found.
struct Leaf {
  using Step = kernel::Step;

  std::unique_ptr<Position> position;
  Random random;

  Winner winner = Winner::Draw;
  // These hold only as far as they were asked for.
  float margin = 0;  // at the end, for the first side
  int plies = 0;
  /// The first steps, as many as the search has reserved room for.
  std::vector<Step> steps;

  /// What the search has learnt so far, for a playout of that kind.
  const kernel::Mast* mast = nullptr;
  /// By seat, from 0 to 1. A playout that is cut off shares one win out among all.
  std::array<float, kMostPlayers> results{};
  /// The last moves before the position, for a learnt policy.
  kernel::Trail trail = kernel::kNoTrail;
  /// By how much the winner has won, from 0 to 1.
  float stake = 1;

  /// From -1 to 1.
  [[nodiscard]] float outcome(Side side) const {
    return stake * static_cast<float>(result_for(side, winner));
  }
};

/// Plays out batches of leaves under one policy. One thread's scratch space.
class Playouts {
 public:
  virtual ~Playouts() = default;
  /// At most kMaxLanes leaves. Each one's result is the same in any batch.
  virtual void run(std::span<Leaf* const> leaves) = 0;
};

/// A game as searches see it.
struct Domain {
  std::shared_ptr<const Position> start;
  /// The policy must outlive the result.
  std::unique_ptr<Playouts> (*make_playouts)(const PlayoutPolicy&, const PlayoutNeeds&) = nullptr;
  /// Whether playouts are faster together than one by one.
  bool (*gains_from_batches)(const PlayoutPolicy&, const PlayoutNeeds&) = nullptr;
  /// What names it in its catalogue, as in "hex:size=7".
  std::string spec{};
  /// All of its options, with their values.
  std::vector<Option> options{};
  /// The faults that the rules checker finds. Every game of a catalogue has it.
  std::function<std::vector<std::string>(const CheckSettings&)> check{};
  /// Null unless the game comes from a C file or a shared library.
  std::shared_ptr<const CRules> c_rules{};
};

}  // namespace evomcts::mcts
