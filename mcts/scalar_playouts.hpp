#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <optional>

#include "base/math.hpp"
#include "games/rules/position_of.hpp"
#include "gp/machine/evaluator.hpp"
#include "mcts/mast.hpp"
#include "mcts/playout.hpp"

// Playouts that make their moves in scalar code, for any game. They run on a State: the game G
// itself, or its playout state.
namespace evomcts::mcts {

/// One playout under way.
template <Game G, Playable State>
class Playout {
 public:
  Playout(Leaf& leaf, const PlayoutNeeds& needs)
      : state_(initial(PositionOf<G>::unwrap(*leaf.position))),
        random_(leaf.random),
        leaf_(&leaf),
        needs_(needs) {
    begin();
  }

  /// Starts anew, in the memory of the last playout.
  void restart(Leaf& leaf) {
    if constexpr (std::same_as<G, State>) {
      state_ = PositionOf<G>::unwrap(*leaf.position);
    } else {
      state_ = initial(PositionOf<G>::unwrap(*leaf.position));
    }
    random_ = leaf.random;
    leaf_ = &leaf;
    plies_ = 0;
    begin();
  }

  [[nodiscard]] const State& state() const { return state_; }
  Random& random() { return random_; }

  /// Calls use(i, move) for `count` random moves. Returns false, with the leaf's result filled in,
  /// if the playout is over instead.
  template <class Use>
  bool draw(int count, Use use) {
    settle_chance();
    if constexpr (DrawsMoves<State>) {
      if (ends(state_.over())) return false;
      for (int i = 0; i < count; ++i) use(i, state_.random_move(random_));
    } else {
      const auto moves = state_.moves();
      const std::uint32_t size = moves.size();
      if (ends(size == 0)) return false;
      random_.draws_below(size, count, [&](int i, std::uint32_t index) { use(i, moves[index]); });
    }
    return true;
  }

  /// The same for every legal move, or for a sample where they are too many: use(move).
  template <class Use>
  bool each_move(Use use) {
    settle_chance();
    const auto moves = state_.moves();
    const std::uint32_t size = moves.size();
    if (ends(size == 0)) return false;
    constexpr std::uint32_t kMostTried = 512;
    constexpr std::uint32_t kSample = 64;
    const bool all = size <= kMostTried;
    for (std::uint32_t i = 0; i < (all ? size : kSample); ++i) {
      use(moves[all ? i : random_.below(size)]);
    }
    return true;
  }

  /// The same for one move, which choose(moves) gives.
  template <class Choose>
  bool choose_by(Choose choose, Move& move) {
    settle_chance();
    const auto moves = state_.moves();
    if (ends(moves.size() == 0)) return false;
    move = choose(moves);
    return true;
  }

  void play(Move move) {
    const Side side = state_.to_move();
    state_.play(move);
    ++plies_;
    if ((needs_.moves || needs_.margins_on_the_way) &&
        leaf_->steps.size() < leaf_->steps.capacity()) {
      const float lead = needs_.margins_on_the_way ? margin(state_, Side::First) : 0;
      leaf_->steps.push_back({move, side, lead});
    }
  }

 private:
  static State initial(const G& game) {
    if constexpr (std::same_as<G, State>) {
      return game;
    } else {
      return game.playout_state();
    }
  }

  void begin() {
    if constexpr (HasClock<State>) {
      if (needs_.cutoff > 0) state_.stop_at(state_.clock() + needs_.cutoff);
    } else {
      if (needs_.cutoff > 0) last_ply_ = needs_.cutoff;
    }
    leaf_->steps.clear();
  }

  void settle_chance() {
    while (chance_to_move(state_)) {
      if constexpr (DrawsMoves<State>) {
        state_.play(state_.random_move(random_));
      } else {
        const auto outcomes = state_.moves();
        state_.play(outcomes[draw_index(state_, outcomes, random_)]);
      }
    }
  }

  bool ends(bool over) {
    if (!over && plies_ < last_ply_) [[likely]] {
      return false;
    }
    const bool has_winner = over && (needs_.results == 0 || needs_.results == 2);
    leaf_->winner = has_winner ? state_.winner() : Winner::Draw;
    if constexpr (HasResults<State>) leaf_->stake = has_winner ? stake_of(state_) : 1;
    for (int player = 0; player < needs_.results; ++player) {
      leaf_->results[player] =
          over ? result_of(state_, player) : 1.0F / std::max(2, needs_.results);
    }
    leaf_->plies = plies_;
    if (needs_.margin) leaf_->margin = margin(state_, Side::First);
    return true;
  }

  State state_;
  Random random_;
  Leaf* leaf_;
  PlayoutNeeds needs_;
  int plies_ = 0;
  int last_ply_ = std::numeric_limits<int>::max();
};

/// Starts one playout after another, without allocating once it has started one.
template <Game G, Playable State>
struct PlayoutStarter {
  Playout<G, State> operator()(Leaf& leaf, const PlayoutNeeds& needs) const {
    return {leaf, needs};
  }
};

template <Game G, Playable State>
  requires OwnsMemory<State>
struct PlayoutStarter<G, State> {
  Playout<G, State>& operator()(Leaf& leaf, const PlayoutNeeds& needs) {
    if (!kept) return kept.emplace(leaf, needs);
    kept->restart(leaf);
    return *kept;
  }

  std::optional<Playout<G, State>> kept;
};

template <Game G, Playable State>
class RandomPlayouts final : public Playouts {
 public:
  explicit RandomPlayouts(const PlayoutNeeds& needs) : needs_(needs) {}

  [[gnu::flatten]] void run(std::span<Leaf* const> leaves) override {
    for (Leaf* leaf : leaves) {
      auto&& playout = start_(*leaf, needs_);
      Move chosen = 0;
      while (playout.draw(1, [&](int /*i*/, Move move) { chosen = move; })) playout.play(chosen);
    }
  }

 private:
  PlayoutNeeds needs_;
  PlayoutStarter<G, State> start_;
};

template <Game G, Playable State>
class MastPlayouts final : public Playouts {
 public:
  explicit MastPlayouts(const PlayoutNeeds& needs) : needs_(needs) {}

  [[gnu::flatten]] void run(std::span<Leaf* const> leaves) override {
    for (Leaf* leaf : leaves) {
      auto&& playout = start_(*leaf, needs_);
      const auto choose = [&](const auto& moves) {
        return draw_by_mast(*leaf->mast, playout.state().to_move(), moves, playout.random());
      };
      for (Move chosen = 0; playout.choose_by(choose, chosen);) playout.play(chosen);
    }
  }

 private:
  PlayoutNeeds needs_;
  PlayoutStarter<G, State> start_;
};

template <Game G>
class GuidedPlayouts final : public Playouts {
 public:
  GuidedPlayouts(Heuristic heuristic, const PlayoutNeeds& needs)
      : heuristic_(heuristic), needs_(needs) {}

  void run(std::span<Leaf* const> leaves) override {
    for (Leaf* leaf : leaves) {
      auto&& playout = start_(*leaf, needs_);
      while (play_best(playout)) {
      }
    }
  }

 private:
  bool play_best(Playout<G, G>& playout) {
    Move best = 0;
    float best_value = 0;
    std::uint32_t ties = 0;
    const bool goes_on = playout.each_move([&](Move move) {
      const G& next = after_(playout.state(), move);
      const float value = heuristic_value(next, heuristic_, playout.state().to_move());
      if (ties == 0 || value > best_value) {
        best = move, best_value = value, ties = 1;
      } else if (value == best_value && playout.random().below(++ties) == 0) {
        best = move;
      }
    });
    if (goes_on) playout.play(best);
    return goes_on;
  }

  Heuristic heuristic_;
  PlayoutNeeds needs_;
  PlayoutStarter<G, G> start_;
  Successor<G> after_;
};

/// All lanes advance together, so that one run of the program values all of their candidates.
template <Game G, Playable State>
class EvolvedPlayouts final : public Playouts {
 public:
  EvolvedPlayouts(const PlayoutPolicy& policy, const PlayoutNeeds& needs)
      : candidates_(policy.candidates),
        needs_(needs),
        observer_(policy.program->slots(), kMaxLanes * candidates_),
        evaluator_(*policy.program, kMaxLanes * candidates_) {
    playouts_.reserve(kMaxLanes);
  }

  void run(std::span<Leaf* const> leaves) override {
    if constexpr (!OwnsMemory<State>) playouts_.clear();
    lanes_ = 0;
    for (Leaf* leaf : leaves) {
      running_[lanes_] = &start(lanes_, *leaf);
      ++lanes_;
    }
    for (propose(); lanes_ > 0; propose()) {
      const int rows = lanes_ * candidates_;
      choose(evaluator_.run(observer_.columns(rows), rows));
    }
  }

 private:
  Playout<G, State>& start(std::size_t lane, Leaf& leaf) {
    if constexpr (OwnsMemory<State>) {
      if (lane < playouts_.size()) {
        playouts_[lane].restart(leaf);
        return playouts_[lane];
      }
    }
    return playouts_.emplace_back(leaf, needs_);
  }

  [[gnu::flatten]] void propose() {
    int kept = 0;
    for (Playout<G, State>* playout : std::span(running_).first(lanes_)) {
      const int first_row = kept * candidates_;
      const bool goes_on = playout->draw(candidates_, [&](int i, Move move) {
        moves_[first_row + i] = move;
        observer_.look(playout->state(), move, first_row + i);
      });
      if (goes_on) running_[kept++] = playout;
    }
    lanes_ = kept;
  }

  [[gnu::flatten]] void choose(const float* values) {
    for (int lane = 0; lane < lanes_; ++lane) {
      const int row = lane * candidates_;
      const auto merit = [&](int i) { return observer_.sign(row + i) * values[row + i]; };
      running_[lane]->play(moves_[row + first_best(candidates_, merit)]);
    }
  }

  int candidates_;
  PlayoutNeeds needs_;
  MoveObserver<State> observer_;
  gp::Evaluator evaluator_;
  std::vector<Playout<G, State>> playouts_;
  std::array<Playout<G, State>*, kMaxLanes> running_{};
  int lanes_ = 0;
  std::array<Move, kMaxLanes * kMaxCandidates> moves_{};
};

}  // namespace evomcts::mcts
