#pragma once

#include <variant>

#include "arena/catalogue/catalogue.hpp"
#include "games/rules/checker.hpp"
#include "mcts/domain_of.hpp"

namespace evomcts {

/// Holds G to the game concept, with one short error for each member that it lacks.
template <class G>
Domain checked_domain(const G& start) {
  static_assert(std::copyable<G>, "a game must be copyable");
  static_assert(
      requires {
        { start.to_move() } -> std::same_as<Side>;
      }, "a game needs: Side to_move() const");
  static_assert(
      requires {
        { start.moves() } -> MoveSet;
      }, "a game needs: MoveList<N> moves() const, or any other MoveSet");
  static_assert(requires(G game) { game.play(Move()); }, "a game needs: void play(Move)");
  static_assert(
      requires {
        { start.winner() } -> std::same_as<Winner>;
      }, "a game needs: Winner winner() const");
  static_assert(
      requires {
        { start.notation(Move()) } -> std::convertible_to<std::string>;
      }, "a game needs: std::string notation(Move) const");
  static_assert(
      requires {
        { start.features() } -> std::same_as<std::vector<Feature>>;
      }, "a game needs: std::vector<Feature> features() const");
  static_assert(HasNumbers<G> || HasPlanes<G> || ViewsMoves<G>,
                "a game needs, for its features: float number(int slot) const, or std::uint64_t "
                "plane(int slot) const");
  Domain domain;
  if constexpr (Game<G>) {
    domain = mcts::domain_of(start);
    domain.check = [position = domain.start](const CheckSettings& settings) {
      return check_rules(PositionOf<G>::unwrap(*position), settings);
    };
  }
  return domain;
}

template <class... Games>
Domain checked_domain(const std::variant<Games...>& start) {
  return std::visit([](const auto& game) { return checked_domain(game); }, start);
}

/// `start` takes Options and gives the first position: a Game, or a variant of several.
template <class Start>
GameEntry game_entry(std::string name, std::string summary, Start start) {
  return {std::move(name), std::move(summary),
          [start](const Options& options) { return checked_domain(start(options)); }};
}

/// For a game without options, which starts as G().
template <class G>
GameEntry game_entry(std::string name, std::string summary) {
  return game_entry(std::move(name), std::move(summary), [](const Options&) { return G(); });
}

}  // namespace evomcts
