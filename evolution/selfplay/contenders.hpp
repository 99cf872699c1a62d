#pragma once

#include "arena/players/players.hpp"

// The searches that a run chooses among.
namespace evomcts::learning {

using NetworkPtr = std::shared_ptr<const value::Network>;

/// The kinds of search whose nodes differ in cost.
enum class SearchKind : std::uint8_t {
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
  /// A value under a learnt policy, alone and with RAVE on that policy's playouts.
  Guided,
  GuidedRave,
  /// A perceptron in trials of the root's moves.
  Trials,
  /// Regret matching on playouts.
  Regret,
};

struct SearchTraits {
  /// Its key under `costs`.
  std::string_view name;
  bool uses_value = false;
  bool plays_out = false;
  bool uses_rave = false;
};

/// One for each SearchKind.
inline constexpr auto kSearchKinds = std::to_array<SearchTraits>({
    {.name = "uct", .plays_out = true},
    {.name = "rave", .plays_out = true, .uses_rave = true},
    {.name = "grave", .plays_out = true, .uses_rave = true},
    {.name = "mast", .plays_out = true},
    {.name = "points", .plays_out = true},
    {.name = "alphabeta"},
    {.name = "evaluation"},
    {.name = "value", .uses_value = true},
    {.name = "value_alphabeta", .uses_value = true},
    {.name = "ahead", .uses_value = true},
    {.name = "mixed", .uses_value = true, .plays_out = true},
    {.name = "lazy", .uses_value = true, .plays_out = true},
    {.name = "mixed_rave", .uses_value = true, .plays_out = true, .uses_rave = true},
    {.name = "lazy_rave", .uses_value = true, .plays_out = true, .uses_rave = true},
    {.name = "guided", .uses_value = true},
    {.name = "guided_rave", .uses_value = true, .plays_out = true, .uses_rave = true},
    {.name = "trials", .uses_value = true},
    {.name = "regret", .plays_out = true},
});

struct Contender {
  /// Without a budget.
  PlayerSpec spec;
  SearchKind kind;

  [[nodiscard]] const SearchTraits& traits() const {
    return kSearchKinds.at(static_cast<int>(kind));
  }
};

/// The root mean square of the final lead in greedy games. It is 0 unless the game is a duel with
/// chance, in which the higher score always won.
double usual_lead(const Position& start);

/// The plain searches, and the searches with a learnt value. The first of each is the likeliest.
/// A game with a usual lead has some that play for points.
std::vector<Contender> baselines(Contest contest, double usual_lead = 0);
std::vector<Contender> value_searches(Contest contest);
/// In their place, for a perceptron.
std::vector<Contender> deep_searches(Contest contest);
/// In their place, for a value of points.
std::vector<Contender> point_searches(const Position& start);
/// Those that need a learnt policy too. Where there is one, the first is the likeliest of all.
std::vector<Contender> guided_searches();
/// What a champion searches with before its run's first finale, and a readable one that has no
/// search of its own. A checkpoint does not name that, so it must stay as it is for stored runs to
/// keep their moves.
PlayerSpec provisional(const Contender& likeliest);

/// With a value at hand, or none. For a cluster it gets a recipe, which holds the value as text.
std::unique_ptr<Player> player_with(const PlayerSpec& spec, const NetworkPtr& network,
                                    const Domain& domain, bool for_cluster = false);
/// A tree search for this process alone. For a policy to learn from, its opinions also have the
/// moves that it has only valued.
std::unique_ptr<Player> self_player(const PlayerSpec& spec, const NetworkPtr& network,
                                    const Domain& domain);

}  // namespace evomcts::learning
