#include "mcts/grave.hpp"

namespace evomcts::mcts {

std::size_t Grave::Reference::bytes() const {
  std::size_t total = branches.bytes();
  for (const auto& table : averages) total += table.bytes();
  return total;
}

void Grave::pass(const Tree& tree, std::uint32_t node) {
  if (node == Tree::kRoot) {
    nearest_ = &references_.front();
    at_nearest_ = true;
  } else if (at_nearest_) {
    const Reference* own = nearest_->branches[tree[node].move].reference;
    at_nearest_ = own != nullptr;
    if (at_nearest_) nearest_ = own;
  }
}

void Grave::lend(Tree& tree, std::uint32_t node) const {
  const Node& parent = tree[node];
  const MoveTable<MoveAverage>& averages = nearest_->averages[index_of(parent.mover)];
  for (std::uint32_t n = 0, child = parent.first_child; n < parent.children; ++n, ++child) {
    const MoveAverage average = averages[tree[child].move];
    Extra& extra = tree.extra(child);
    extra.amaf_visits = static_cast<float>(average.simulations);
    extra.amaf_mean = static_cast<float>(average.mean());
  }
}

void Grave::record(std::span<const Credit> credits, std::size_t depth) {
  const std::size_t begin = log_.size();
  // A vector may have set aside as much again as it holds.
  const std::size_t log_bytes =
      2 * (begin * sizeof(Credit) + simulations_.size() * sizeof(Simulation));
  has_room_ = table_bytes_ + log_bytes < max_bytes_;
  log_.insert(log_.end(), credits.begin(), credits.end());
  simulations_.push_back({begin, begin + depth, log_.size(), recorded_++});
  enter(simulations_.size() - 1, &references_.front(), 0);
  if (has_room_) return;
  log_.resize(begin);
  simulations_.pop_back();
}

void Grave::enter(std::uint32_t simulation, Reference* reference, std::size_t depth) {
  Simulation& entering = simulations_[simulation];
  for (;; ++depth) {
    const std::size_t bytes_before = reference->bytes();
    count(entering, *reference, depth);
    const std::size_t next = entering.begin + depth;
    Branch* branch =
        next < entering.playout ? reference->branches.entry(log_[next].move, has_room_) : nullptr;
    table_bytes_ += reference->bytes() - bytes_before;
    if (branch == nullptr) return;
    reference = branch->reference;
    if (reference != nullptr) continue;
    if (!has_room_) return;
    entering.earlier = std::exchange(branch->latest, simulation);
    if (++branch->waiting > threshold_) promote(*branch, depth + 1);
    return;
  }
}

void Grave::count(const Simulation& simulation, Reference& reference, std::size_t depth) {
  for (std::size_t i = simulation.begin + depth; i < simulation.end; ++i) {
    const Credit& credit = log_[i];
    if (credit.chance) continue;
    MoveAverage* average = reference.averages[index_of(credit.side)].entry(credit.move, has_room_);
    if (average != nullptr) average->add(simulation.number, credit.reward);
  }
}

void Grave::promote(Branch& branch, std::size_t depth) {
  branch.reference = &references_.emplace_back();
  table_bytes_ += sizeof(Reference);
  for (std::uint32_t simulation = branch.latest; simulation != kNoSimulation;) {
    // Entering puts the simulation on another list.
    const std::uint32_t earlier = simulations_[simulation].earlier;
    enter(simulation, branch.reference, depth);
    simulation = earlier;
  }
}

}  // namespace evomcts::mcts
