#pragma once

#include <span>

#include "base/options.hpp"
#include "mcts/move_table.hpp"

namespace evomcts::mcts {

struct MastSettings {
  static constexpr int kMostSampled = 512;

  /// On the scale of Q. The paper's is 10, for rewards from 0 to 100.
  double tau = 0.1;
  /// Of more moves than this, a playout weighs only a sample of so many.
  int sample = 16;

  void read(Options options, bool in_use);
};

/// Finnsson & Bjornsson's move-average sampling, for one search. Playouts favour the moves that
/// have done well in its simulations, wherever they were played.
class Mast {
 public:
  explicit Mast(const MastSettings& settings) : settings_(settings) {}

  /// All moves of a simulation.
  void record(std::span<const Credit> credits);

  /// exp((Q - 1) / tau). A move that is not known yet has Q = 1, so that it is soon tried.
  [[nodiscard]] float weight(Side side, Move move) const {
    return tables_[index_of(side)][move].weight;
  }

  /// One of the moves, as likely as its weight.
  Move draw(Side side, const MoveSet auto& moves, Random& random) const {
    const std::uint32_t size = moves.size();
    if (size == 1) return moves[0];
    const MoveTable<Entry>& table = tables_[index_of(side)];
    std::array<Move, MastSettings::kMostSampled> weighed;
    std::array<float, MastSettings::kMostSampled> sums;
    float total = 0;
    const auto weigh = [&](int i, std::uint32_t index) {
      weighed[i] = moves[index];
      sums[i] = total += table[weighed[i]].weight;
    };
    int count = settings_.sample;
    if (size > static_cast<std::uint32_t>(count)) {
      random.draws_below(size, count, weigh);
    } else {
      count = static_cast<int>(size);
      for (int i = 0; i < count; ++i) weigh(i, i);
    }
    const auto ticket = static_cast<float>(random.uniform() * total);
    int passed = 0;
    for (int i = 0; i + 1 < count; ++i) passed += sums[i] <= ticket ? 1 : 0;
    return weighed[passed];
  }

 private:
  struct Entry {
    MoveAverage average;
    float weight = 1;
  };

  MastSettings settings_;
  SeatTables<Entry> tables_;
  std::uint32_t simulations_ = 0;
};

}  // namespace evomcts::mcts
