#pragma once

#include "mcts/scalar_playouts.hpp"
#include "mcts/value/policy.hpp"

namespace evomcts::mcts {

/// Playouts that draw each move by a learnt policy.
template <Game G>
class PolicyPlayouts final : public Playouts {
 public:
  PolicyPlayouts(const PlayoutPolicy& policy, const PlayoutNeeds& needs)
      : game_(policy.learnt->shape().game),
        rater_(policy.learnt->for_kernel()),
        sharpness_(policy.sharpness),
        needs_(needs) {}

  void run(std::span<Leaf* const> leaves) override {
    for (Leaf* leaf : leaves) {
      auto&& playout = start_(*leaf, needs_);
      kernel::Trail trail = leaf->trail;
      const auto choose = [&](const auto& moves) {
        return draw(playout.state(), moves, trail, playout.random());
      };
      for (Move chosen = 0; playout.choose_by(choose, chosen);) playout.play(chosen);
    }
  }

 private:
  Move draw(const G& position, const MoveSet auto& moves, kernel::Trail& trail, Random& random) {
    const std::uint32_t size = moves.size();
    const std::uint32_t count = std::min<std::uint32_t>(size, located_.size());
    const std::uint32_t first = size > count ? random.below(size - count + 1) : 0;
    for (std::uint32_t i = 0; i < count; ++i) {
      const Move move = moves[first + i];
      MoveCells cells;
      if constexpr (LocatesMoves<G>) cells = position.move_cells(move);
      located_[i] = {move, cells.from, cells.to};
    }
    const Side side = position.to_move();
    observe_described(position, game_, side, cells_to_rate(rater_.get(), side),
                      numbers_to_rate(rater_.get(), side));
    return rater_.draw(side, std::span(located_).first(count), sharpness_, trail, random);
  }

  const GameDescription& game_;
  value::Rater rater_;
  double sharpness_;
  PlayoutNeeds needs_;
  PlayoutStarter<G, G> start_;
  std::array<kernel::Located, kernel::MostDrawnFrom> located_{};
};

}  // namespace evomcts::mcts
