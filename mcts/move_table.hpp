#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "games/rules/game.hpp"

// What GRAVE and MAST know of moves, wherever in a simulation those were played.
namespace evomcts::mcts {

/// A value for every move, of which only those that have been changed take memory.
template <class Value>
class MoveTable {
 public:
  /// In some games hardly a move comes twice, so the table takes no more than this.
  static constexpr std::size_t kMostMoves = 1 << 15;

  [[nodiscard]] Value operator[](Move move) const {
    return slots_.empty() ? Value{} : slots_[place(move)].value;
  }

  /// Null if the move is new and finds no room. Good until the next call.
  Value* entry(Move move, bool may_add = true) {
    if (!slots_.empty()) {
      if (Slot& slot = slots_[place(move)]; slot.used) return &slot.value;
    }
    return may_add && size_ < kMostMoves ? add(move) : nullptr;
  }

  [[nodiscard]] std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

 private:
  struct Slot {
    Move move = 0;
    bool used = false;
    Value value{};
  };

  /// The slot that holds the move, or the free one where it belongs.
  [[nodiscard]] std::size_t place(Move move) const {
    std::size_t i = move * 0x9e3779b97f4a7c15 >> shift_;
    while (slots_[i].move != move && slots_[i].used) i = (i + 1) & (SIZE_MAX >> shift_);
    return i;
  }

  [[gnu::noinline]] Value* add(Move move) {
    // Two thirds stay free, so that a move is nearly always in the first slot that is tried.
    if (3 * ++size_ > slots_.size()) {
      const std::size_t count = slots_.empty() ? 64 : 2 * slots_.size();
      shift_ = 64 - std::countr_zero(count);
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(count))) {
        if (slot.used) slots_[place(slot.move)] = slot;
      }
    }
    return &(slots_[place(move)] = {move, true}).value;
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
  int shift_ = 0;
};

/// The same code may mean something else to another seat, so each has a table of its own.
inline constexpr int kSeatsWithTables = 8;
template <class Value>
using SeatTables = std::array<MoveTable<Value>, kSeatsWithTables>;

/// One move of a simulation, and what that simulation gave the side that made it.
struct Credit {
  Move move;
  float reward;
  Side side;
  /// An outcome of chance is no side's move, and only marks the way through the tree.
  bool chance;
};

/// The rewards of the simulations in which a side made a move.
struct MoveAverage {
  double rewards = 0;
  std::uint32_t simulations = 0;
  std::uint32_t latest = UINT32_MAX;

  /// A simulation counts once, however often it has the move.
  void add(std::uint32_t simulation, double reward) {
    if (std::exchange(latest, simulation) == simulation) return;
    rewards += reward;
    ++simulations;
  }
  [[nodiscard]] double mean() const { return simulations > 0 ? rewards / simulations : 0; }
};

}  // namespace evomcts::mcts
