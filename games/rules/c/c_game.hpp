#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <span>

#include "base/foreign_call.hpp"
#include "games/rules/c/c_rules.hpp"
#include "games/rules/c/move_trail.hpp"
#include "games/rules/game.hpp"
#include "games/rules/soundness.hpp"

namespace evomcts {

/// A rule that a C game has broken in some position.
class WrongAnswer : public BrokenRule {
 public:
  WrongAnswer(const std::string& cause, const std::string& place)
      : BrokenRule(cause), in_full_("in the game's code, " + place + ": " + cause) {}

  /// With the moves that lead there.
  [[nodiscard]] const char* in_full() const { return in_full_.what(); }

 private:
  std::runtime_error in_full_;
};

/// A position of a C game. It holds every answer of the game to its limits, and throws a
/// WrongAnswer before a wrong one can do harm.
///
/// Moves and features are computed when first asked for, so only one thread may use a position. The
/// exception is a new one and its copy-constructed copies, whose moves are listed already.
class CGame final : public ForeignCall::Subject {
 public:
  static constexpr bool kOwnsMemory = true;
  /// A longer game is taken to be endless.
  static constexpr int kMostPlies = 1'000'000;

  explicit CGame(std::shared_ptr<const CRules> rules);
  CGame(const CGame& other);
  ~CGame() { destroy_state(); }

  CGame& operator=(const CGame& other) {
    if (this == &other) return *this;
    if (rules_ != other.rules_) [[unlikely]] {
      destroy_state();
      allocate(other.rules_);
    }
    if (game().copy == nullptr) [[likely]] {
      std::memcpy(state(), other.state(), game().state_size);
    } else {
      const ForeignCall call("copy", &other);
      game().copy(state(), other.state());
    }
    turn_ = other.turn_;
    trail_.assign(other.trail_);
    forget();
    return *this;
  }

  [[nodiscard]] int players() const { return game().players; }
  [[nodiscard]] Contest contest() const { return rules_->outline.description.contest; }
  [[nodiscard]] bool can_guess() const { return game().guess != nullptr; }
  void guess(Side side, std::uint64_t seed);

  /// While chance is to move, unless the game says: the player after the last one who moved, or at
  /// first Side::First.
  [[nodiscard]] Side to_move() const { return turn_.side; }
  [[nodiscard]] bool chance_to_move() const { return turn_.chance; }
  [[nodiscard]] std::uint32_t weight(Move outcome) const;

  /// Good until this position changes.
  [[nodiscard]] std::span<const Move> moves() const {
    if (count_ == kUnlisted) list_moves();
    return {moves_, count_};
  }

  void play(Move move) {
    trail_.push_back(move);
    {
      const ForeignCall call("play", this);
      game().play(state(), move);
    }
    if (trail_.size() > kMostPlies) [[unlikely]] {
      refuse_endless();
    }
    forget();
    if (turn_.chance) return find_mover(turn_.side);
    turn_.last = turn_.side;
    const int next = index_of(turn_.side) + 1;
    find_mover(side_of(next < players() ? next : 0));
  }

  [[nodiscard]] float result_of(int player) const;
  [[nodiscard]] Winner winner() const;
  [[nodiscard]] bool has_score() const { return rules_->outline.has_score; }
  [[nodiscard]] float score(Side side) const;

  [[nodiscard]] GameDescription description() const { return rules_->outline.description; }
  void observe(Side side, std::uint8_t* cells, float* numbers) const;
  [[nodiscard]] MoveCells move_cells(Move move) const;

  [[nodiscard]] std::string notation(Move move) const;
  void draw(Side viewer, evomcts_picture* picture) const;
  /// A Painter's shapes, as text.
  [[nodiscard]] std::string picture_for(Side side) const;
  [[nodiscard]] std::string picture() const { return picture_for(Side::First); }

  /// Only in a duel does the next player's view tell how good a move was for the last.
  [[nodiscard]] Side viewer() const { return contest().is_duel() ? turn_.side : turn_.last; }
  [[nodiscard]] std::vector<Feature> features() const;
  [[nodiscard]] std::vector<Symmetry> symmetries() const { return description().maps(); }
  [[nodiscard]] float number(int slot) const;
  [[nodiscard]] std::uint64_t plane(int slot) const;

  /// For code that calls the game by itself, and leaves this position alone afterwards.
  [[nodiscard]] void* state() const { return memory_.get(); }
  /// Throws if the game has written beyond its state_size.
  void require_intact() const;
  /// Plays the game again to name its moves.
  [[nodiscard]] std::string place() const override;

 private:
  static constexpr std::uint32_t kUnlisted = ~0U;

  /// No more aligned than malloc is anyway: the C library wastes much memory on stricter requests.
  struct alignas(std::max_align_t) Chunk {
    std::byte bytes[64];
  };
  struct Turn {
    Side side = Side::First;
    Side last = Side::First;
    bool chance = false;
    /// Of the last guess, which leaves nothing of any before it. Without one the ply is -1.
    Side guesser = Side::First;
    int guess_ply = -1;
    std::uint64_t guess_seed = 0;
  };

  [[nodiscard]] const evomcts_game& game() const { return rules_->game; }

  void allocate(std::shared_ptr<const CRules> rules);
  void destroy_state();
  void forget() {
    count_ = kUnlisted;
    observed_ = false;
  }

  void list_moves() const {
    const ForeignCall call("moves", this);
    const int count = game().moves(state(), moves_);
    if (count < 0 || count > game().max_moves) [[unlikely]] {
      refuse_count(count);
    }
    count_ = is_at_limit() ? 0 : count;
  }

  /// A limit of 0 wraps around to the greatest.
  [[nodiscard]] bool is_at_limit() const {
    return static_cast<unsigned>(trail_.size()) > contest().max_plies - 1U;
  }

  /// `otherwise` is the side to move if the game names no player.
  void find_mover(Side otherwise) {
    int mover = 0;
    {
      const ForeignCall call("to_move", this);
      mover = game().to_move(state());
    }
    const bool is_player = mover >= 0 && mover < players();
    turn_.side = is_player ? side_of(mover) : otherwise;
    // A finished game may name anyone.
    turn_.chance = !is_player && !moves().empty();
    if (!turn_.chance) return;
    if (mover != EVOMCTS_CHANCE) [[unlikely]] {
      refuse_mover(mover);
    }
    if (game().next_player != nullptr) turn_.side = next_player();
  }

  [[nodiscard]] Side next_player() const;
  void observe_for_features() const;
  [[noreturn]] void refuse_count(int count) const;
  [[noreturn]] void refuse_mover(int mover) const;
  [[noreturn]] void refuse_endless() const;
  [[noreturn]] void refuse(const std::string& cause) const;
  /// Adds the place to a BrokenRule that the check throws.
  void hold_to(auto check) const;

  std::shared_ptr<const CRules> rules_;
  /// The state, a fence, and then what these four point to.
  std::unique_ptr<Chunk[]> memory_;
  float* numbers_ = nullptr;
  std::uint8_t* cells_ = nullptr;
  Move* moves_ = nullptr;
  MoveTrail trail_;
  Turn turn_;
  mutable std::uint32_t count_ = kUnlisted;
  mutable bool observed_ = false;
};

}  // namespace evomcts
