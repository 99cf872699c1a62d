#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "base/options.hpp"
#include "evolution/selfplay/stakes.hpp"
#include "games/rules/description.hpp"

namespace evomcts::learning {

/// The kinds of search whose positions differ in cost.
enum class Search : std::uint8_t {
  Uct,
  Rave,
  Grave,
  Mast,
  /// UCT that plays for points.
  Points,
  AlphaBeta,
  /// Alpha-beta on the game's hand-written evaluation.
  Evaluation,
  Value,
  ValueAlphaBeta,
  /// A value after a few random moves.
  Ahead,
  /// A value and playouts at every leaf, and playouts with a value only near the root.
  Mixed,
  Lazy,
  /// The same with RAVE.
  MixedRave,
  LazyRave,
};
inline constexpr std::array<std::string_view, 14> kSearchNames{
    "uct",        "rave",     "grave",           "mast",  "points", "alphabeta",
    "evaluation", "value",    "value_alphabeta", "ahead", "mixed",  "lazy",
    "mixed_rave", "lazy_rave"};

/// The settings of a run that learns by self-play. Every budget in it is a count, so the run
/// repeats exactly. What depends on the machine or on the time allowed is measured and written
/// here.
struct Plan {
  std::uint64_t seed = 1;
  int generations = 20;
  /// Seconds for a move.
  double think = 0.01;
  /// Random moves at the start of the games that compare players.
  int opening = 2;

  enum class Trends : std::uint8_t { Auto, Always, Never };

  struct SelfPlay {
    /// The positions that the first generation's searches look at; 0 until it is measured.
    std::uint64_t nodes = 0;
    /// 0 until it is chosen by how many moves the game has.
    int simulations = 0;
    double c = 0.1;
    /// Only beyond duels.
    int ahead = 0;
    double random_moves = 0.04;
    double lambda = 0.8;
    Stakes stakes{};
    /// Auto until it is chosen by the game.
    Trends trends = Trends::Auto;
    double rate = 1;
    int opening = 6;
    double warm_up = 10;
    /// Nanoseconds for a position, without its value; 0 until it is measured.
    double position_cost = 0;
  } selfplay;

  struct Structure {
    /// Of the time for self-play; 0 keeps the first tree.
    double share = 0.15;
    double charge = 0.1;
  } structure;

  struct Finale {
    int race_games = 96;
    /// Of the time for a move.
    double race_think = 0.5;
    int games = 200;
    int readable_positions = 8192;
  } finale;

  /// Nanoseconds for each of a search's nodes; 0 until it is measured, and for a search that the
  /// game has no use for.
  std::array<double, kSearchNames.size()> costs{};
  /// The generation whose value they were measured with; 0 if they were given, and hold for any.
  int costs_generation = 0;

  /// With the defaults for such a game.
  static Plan for_contest(Contest contest);
  void read(Options options, Contest contest);

  [[nodiscard]] double& cost(Search search) { return costs.at(static_cast<int>(search)); }
  [[nodiscard]] double cost(Search search) const { return costs.at(static_cast<int>(search)); }
  /// Whether tables of numeric features learn by their trends.
  [[nodiscard]] bool by_trends() const { return selfplay.trends == Trends::Always; }
  /// The nodes that a search takes so long for.
  [[nodiscard]] std::uint64_t nodes_within(Search search, double seconds) const;
  /// The positions that a generation's searches look at, counting generations from 0.
  [[nodiscard]] double nodes_in(int generation) const;
  /// Those of all the generations before it.
  [[nodiscard]] double nodes_before(int generation) const;
  [[nodiscard]] int simulations_in(int generation) const;
  /// Each time the run has grown three times as old, so that a layer is judged after most of the
  /// run's games. Layers that come too early crowd out the tables, which learn sooner.
  [[nodiscard]] bool renews_layers_in(int generation) const;
};

}  // namespace evomcts::learning
