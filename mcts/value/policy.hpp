#pragma once

#include <memory>
#include <vector>

#include "mcts/value/set_program.hpp"

namespace evomcts::mcts::kernel {
#include "mcts/kernel/policy.h"
}

namespace evomcts::value {

/// What a policy reads of a move, and where its weights are: the tables' first, and then for each
/// evolved set a weight for each piece and each end of a move.
struct PolicyShape {
  /// The maps from one side's view to the other's: any of these three, the last applied first.
  enum ViewMap : std::uint8_t { MirrorColumns = 1, MirrorRows = 2, Transpose = 4, ViewMaps = 8 };

  /// `ends` is how many of a move's two cells the game gives.
  PolicyShape(GameDescription description, int move_ends, int views,
              std::vector<gp::Tree> sets = {});

  /// Finds the ends and the map between the views from trial games.
  static PolicyShape survey(const Position& start, Random random);

  [[nodiscard]] int pieces() const { return ends == 2 ? layout.kinds + 1 : 1; }
  [[nodiscard]] int table_weights() const { return layout.first[kernel::PolicyTables]; }
  [[nodiscard]] int weights_of_a_set() const { return 2 * pieces(); }
  [[nodiscard]] int weights() const { return set_weight(std::ssize(program.trees), 0, false); }
  /// The place of the weight for a move of this piece that ends in the set, or starts in it.
  [[nodiscard]] int set_weight(int set, int piece, bool starts) const {
    return table_weights() + set * weights_of_a_set() + 2 * piece + (starts ? 1 : 0);
  }
  /// Without weights. It points into this.
  [[nodiscard]] kernel::Policy for_kernel() const;

  GameDescription game;
  int ends;
  int view_map;
  SetProgram program;
  kernel::PolicyLayout layout{};
  std::vector<std::int32_t> other_view;
};

/// A policy with its weights. Immutable, so threads may share it.
class Policy {
 public:
  Policy(std::shared_ptr<const PolicyShape> shape, std::vector<std::int16_t> weights);

  [[nodiscard]] const PolicyShape& shape() const { return *shape_; }
  [[nodiscard]] const std::vector<std::int16_t>& weights() const { return weights_; }
  /// As the kernel reads them, with the sets' added up for each combination.
  [[nodiscard]] const std::vector<std::int16_t>& combined() const { return combined_; }
  /// It points into this.
  [[nodiscard]] kernel::Policy for_kernel() const;

  /// What an evolved set does to the odds of a move, as "x7.3 to end in"; empty if next to nothing.
  [[nodiscard]] std::string effect_of(int set) const;
  /// A line for each set that has an effect.
  [[nodiscard]] std::string describe() const;

 private:
  std::shared_ptr<const PolicyShape> shape_;
  std::vector<std::int16_t> weights_;
  std::vector<std::int16_t> combined_;
};

/// The kernel's rater, with its memory. It allocates nothing after it is made.
class Rater {
 public:
  /// All that the policy points to must outlive it.
  explicit Rater(const kernel::Policy& policy) : rater_(new_rater(&memory_, &policy)) {}

  kernel::Rater* get() { return rater_; }

  /// As draw_by_policy() does, and not inline, so that each game's playouts share the code.
  Move draw(Side side, std::span<const kernel::Located> moves, double sharpness,
            kernel::Trail& trail, Random& random);

 private:
  kernel::OwnedMemory memory_;
  kernel::Rater* rater_;
};

}  // namespace evomcts::value
