#pragma once

#include <deque>
#include <span>
#include <vector>

#include "mcts/move_table.hpp"
#include "mcts/tree.hpp"

namespace evomcts::mcts {

/// Cazenave's generalized RAVE, for one search. A node with few simulations knows little about its
/// moves, so it borrows the all-moves-as-first means of its nearest reference: the root, or a node
/// with more than `threshold` simulations. A reference keeps them for all moves of all seats.
///
/// Most nodes never become references, so they keep no means. Their simulations wait in a log, and
/// are counted if the node gets that far.
class Grave {
 public:
  /// Beyond `max_bytes` it makes no more references, and those that it has take no new moves.
  Grave(int threshold, std::size_t max_bytes)
      : threshold_(threshold), max_bytes_(max_bytes), references_(1) {}

  /// A descent has come to this node, from its parent unless it is the root.
  void pass(const Tree& tree, std::uint32_t node);
  /// Gives the children of the node that was passed last the means of its reference.
  void lend(Tree& tree, std::uint32_t node) const;

  /// All moves of a simulation, of which the first `depth` are in the tree.
  void record(std::span<const Credit> credits, std::size_t depth);

 private:
  static constexpr std::uint32_t kNoSimulation = UINT32_MAX;
  struct Reference;

  /// A child of a reference.
  struct Branch {
    /// Null until the child is one too.
    Reference* reference = nullptr;
    /// The simulations that wait for that, as a list from the latest.
    std::uint32_t waiting = 0;
    std::uint32_t latest = kNoSimulation;
  };

  struct Reference {
    SeatTables<MoveAverage> averages;
    MoveTable<Branch> branches;

    [[nodiscard]] std::size_t bytes() const;
  };

  struct Simulation {
    /// Places in the log: its first move, the first of its playout, and the end.
    std::size_t begin;
    std::size_t playout;
    std::size_t end;
    std::uint32_t number;
    /// The one before it in its branch's list.
    std::uint32_t earlier = kNoSimulation;
  };

  /// Counts the simulation in this reference, `depth` moves from the root, and in those below.
  void enter(std::uint32_t simulation, Reference* reference, std::size_t depth);
  void count(const Simulation& simulation, Reference& reference, std::size_t depth);
  void promote(Branch& branch, std::size_t depth);

  std::uint32_t threshold_;
  std::size_t max_bytes_;
  std::size_t table_bytes_ = 0;
  bool has_room_ = true;

  /// The root's comes first.
  std::deque<Reference> references_;
  std::vector<Credit> log_;
  std::vector<Simulation> simulations_;
  std::uint32_t recorded_ = 0;

  /// The nearest reference of the descent, and whether that is the node passed last.
  const Reference* nearest_ = nullptr;
  bool at_nearest_ = false;
};

}  // namespace evomcts::mcts
