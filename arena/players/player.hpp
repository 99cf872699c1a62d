#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "arena/players/inquiry.hpp"
#include "games/rules/position.hpp"
#include "mcts/tree.hpp"

namespace evomcts {

/// What a player has spent, and what it has to tell.
struct Effort {
  std::uint64_t moves = 0;
  std::uint64_t playouts = 0;
  /// The positions visited, where they are counted, and minimax's depths, summed over the moves.
  std::uint64_t nodes = 0;
  std::uint64_t depths = 0;
  double cpu_seconds = 0;
  /// Strategy switching: the playouts under each policy.
  std::map<std::string, std::uint64_t> strategies;
  /// The online ES: how many moves ended with each selection formula.
  std::map<std::string, std::uint64_t> formulas;
  /// A bot or an outside engine: the games that it lost by other means than the rules, by cause.
  std::map<std::string, std::uint64_t> forfeits{};

  Effort& operator+=(const Effort& other);
  [[nodiscard]] double seconds_a_move() const {
    return moves > 0 ? cpu_seconds / static_cast<double>(moves) : 0;
  }
  [[nodiscard]] std::uint64_t formulas_evolved() const;
  /// At most five, the commonest first.
  [[nodiscard]] std::vector<std::pair<std::string, std::uint64_t>> commonest_formulas() const;
};

using mcts::kernel::Appraisal;

/// One side of one game: all that a player knows and keeps.
struct Seat {
  /// What a player keeps for one game, beyond a tree.
  struct Memory {
    virtual ~Memory() = default;
  };

  const Position* position = nullptr;
  /// The moves since this seat's last one, chance's included.
  std::vector<Move> unseen;
  Random random;
  mcts::Tree tree;
  std::unique_ptr<Memory> memory;
  Effort effort;

  /// Asks a search to end now, with the best that it has.
  std::stop_token hurry;

  Move choice = 0;
  /// If there is one, the game is lost for this reason, and the choice is void.
  std::string forfeit;
  /// Filled in if it is there.
  std::vector<Appraisal>* appraisals = nullptr;
  /// Answered if it is there. Such a seat must be the only one that its player is given.
  Inquiry* inquiry = nullptr;
  /// The FEN that the game began from; empty for the usual start.
  std::string start{};
  /// All the game's moves, secret ones too. A player may count them, or follow the game elsewhere
  /// and hide them there.
  std::span<const Move> history{};
};

/// Formula texts by the path that named them. A run keeps these, so that it resumes the same way
/// after it or the files have moved.
using FormulaFiles = std::map<std::string, std::string>;

/// All that another process needs to make the same player.
struct Recipe {
  std::string spec;
  FormulaFiles files;
  /// For a player of a run, whose spec names no formula: its text, or empty to play without.
  std::optional<std::string> formula;
};

/// A way to play. It keeps nothing itself, so one player serves many games and threads at once.
class Player {
 public:
  virtual ~Player() = default;

  /// Sets each seat's choice, which does not depend on the other seats.
  virtual void choose(std::span<Seat* const> seats, const std::stop_token& stop) const = 0;
  /// The most seats that choose() takes at once.
  [[nodiscard]] virtual int batch_size() const { return 1; }
  /// About the most memory that one of its seats takes.
  [[nodiscard]] virtual double seat_bytes() const { return 0; }

  Recipe recipe;
  /// Its time for a move beside that of players like it, as far as is known. It levels the ranks.
  double load = 1;
};

/// Has the player choose, showing it only what each mover may know and charging it for the time.
void take_turns(const Player& player, std::span<Seat* const> seats, const std::stop_token& stop);
/// The same without timing it, since asking for a thread's time can take a microsecond.
void take_untimed_turns(const Player& player, std::span<Seat* const> seats,
                        const std::stop_token& stop);

}  // namespace evomcts
