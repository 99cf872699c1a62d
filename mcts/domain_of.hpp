#pragma once

#include "mcts/policy_playouts.hpp"

// The one place where playouts are instantiated for a game.
namespace evomcts::mcts {

/// Random or evolved playouts on the game's own vector code.
template <Game G>
  requires HasLanes<G>
class VectorPlayouts final : public Playouts {
 public:
  explicit VectorPlayouts(const PlayoutPolicy& policy) : candidates_(policy.candidates) {
    if (policy.kind != PlayoutPolicy::Kind::Evolved) return;
    columns_.emplace(policy.program->slots(), kMaxLanes * candidates_);
    evaluator_.emplace(*policy.program, kMaxLanes * candidates_);
  }

  void run(std::span<Leaf* const> leaves) override {
    lanes_.reset(evaluator_ ? candidates_ : 1);
    for (Leaf* leaf : leaves) lanes_.add(PositionOf<G>::unwrap(*leaf->position), leaf->random);
    if (evaluator_) {
      while (const int rows = lanes_.propose(*columns_)) {
        lanes_.choose(evaluator_->run(*columns_, rows));
      }
    } else {
      lanes_.play_randomly();
    }
    for (int lane = 0; lane < std::ssize(leaves); ++lane) {
      const G ending = lanes_.ending(lane);
      leaves[lane]->winner = ending.winner();
      leaves[lane]->stake = stake_of(ending);
      leaves[lane]->margin = margin(ending, Side::First);
    }
  }

 private:
  typename G::Lanes lanes_;
  int candidates_;
  std::optional<Columns> columns_;
  std::optional<gp::Evaluator> evaluator_;
};

/// Whether it matters where exactly the game ends, and not just who wins it.
inline bool needs_true_end(const PlayoutNeeds& needs) {
  return needs.cutoff > 0 || needs.length || needs.margins_on_the_way || needs.results > 0;
}

template <Game G>
bool uses_lanes(const PlayoutPolicy& policy, const PlayoutNeeds& needs) {
  return HasLanes<G> && policy.kind != PlayoutPolicy::Kind::Guided &&
         policy.kind != PlayoutPolicy::Kind::Learnt && !needs_true_end(needs) && !needs.moves &&
         !needs.scalar;
}

template <Game G, Playable State>
std::unique_ptr<Playouts> make_scalar_playouts(const PlayoutPolicy& policy,
                                               const PlayoutNeeds& needs) {
  if (policy.kind == PlayoutPolicy::Kind::Evolved) {
    return std::make_unique<EvolvedPlayouts<G, State>>(policy, needs);
  }
  if (policy.kind == PlayoutPolicy::Kind::Mast) {
    return std::make_unique<MastPlayouts<G, State>>(needs);
  }
  return std::make_unique<RandomPlayouts<G, State>>(needs);
}

template <Game G>
std::unique_ptr<Playouts> make_playouts(const PlayoutPolicy& policy, const PlayoutNeeds& needs) {
  if (policy.kind == PlayoutPolicy::Kind::Guided) {
    return std::make_unique<GuidedPlayouts<G>>(policy.heuristic, needs);
  }
  if (policy.kind == PlayoutPolicy::Kind::Learnt) {
    return std::make_unique<PolicyPlayouts<G>>(policy, needs);
  }
  if constexpr (HasLanes<G>) {
    if (uses_lanes<G>(policy, needs)) return std::make_unique<VectorPlayouts<G>>(policy);
  }
  if constexpr (HasPlayoutState<G>) {
    using State = decltype(std::declval<const G&>().playout_state());
    if (!needs_true_end(needs)) return make_scalar_playouts<G, State>(policy, needs);
  }
  return make_scalar_playouts<G, G>(policy, needs);
}

template <Game G>
Domain domain_of(const G& start) {
  return {std::make_shared<PositionOf<G>>(start), make_playouts<G>,
          [](const PlayoutPolicy& policy, const PlayoutNeeds& needs) {
            return policy.kind == PlayoutPolicy::Kind::Evolved || uses_lanes<G>(policy, needs);
          }};
}

}  // namespace evomcts::mcts
