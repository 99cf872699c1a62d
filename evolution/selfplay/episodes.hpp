#pragma once

#include <span>
#include <vector>

#include "arena/game_record.hpp"
#include "evolution/selfplay/final_reward.hpp"

// Games of self-play as lists of moves and targets. They take far less room than their
// positions, and stay good when the value comes to read other things.
namespace evomcts::learning {

struct Event {
  /// Stored runs hold these numbers.
  enum class Kind : std::uint8_t {
    /// A new game.
    Start,
    /// The move is made.
    Move,
    /// The same, and the position after it has the target.
    JudgedMove,
    /// The position after the move has the target, but the game does not go there.
    Sibling,
    /// The position as it stands has the target.
    Judgement,
    /// The search liked this move best. The target is how much that choice matters.
    Choice,
  };
  static constexpr float kUnit = 4096;

  Move move = 0;
  std::int16_t units = 0;
  Kind kind = Kind::Start;
  /// That the target is for, from -1 to 1.
  Side side = Side::First;

  static Event of(Kind kind, Move move, Side side = Side::First, double target = 0);
  [[nodiscard]] float target() const { return static_cast<float>(units) / kUnit; }
  [[nodiscard]] bool judges() const { return kind >= Kind::JudgedMove && kind <= Kind::Judgement; }
  bool operator==(const Event&) const = default;
};

/// One game, from its Start on, and games end to end.
using Episode = std::span<const Event>;
using Episodes = std::vector<Event>;

inline void append(std::span<const Event> more, Episodes& episodes) {
  episodes.insert(episodes.end(), more.begin(), more.end());
}
std::vector<Episode> games_in(std::span<const Event> episodes);
/// Those with a target.
std::size_t positions_in(std::span<const Event> episodes);

struct TargetSettings {
  /// The share of a target that comes from later moves.
  double lambda = 0;
  FinalReward reward{};
  /// The share of the choices that are noted for a policy, in a duel.
  double choices = 0;
  /// Whether the searches chose their moves by visits, and not by values.
  bool by_visits = true;
};

/// From a game of self-play with the searches' opinions. A position that was played gets the
/// lambda-return of the searches that follow it, and one that a search only looked into gets that
/// search's value.
Episodes episode_of(const GameRecord& game, const Position& start, const TargetSettings& settings,
                    Random random = Random());

/// So many random games, in each of which a few positions get what its end is worth. Adds the moves
/// that it took to play them to `plies`.
Episodes random_episodes(int games, const Position& start, FinalReward reward, Random random,
                         std::uint64_t& plies);

}  // namespace evomcts::learning
