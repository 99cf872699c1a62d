#pragma once

#include "arena/players/player_settings.hpp"

// From text to a PlayerSpec, from that and a game to PlayerSettings, and from those to a Player.
namespace evomcts {

std::unique_ptr<Player> make_player(const PlayerSettings& settings, const Domain& domain);

// These call read_settings() first.
std::unique_ptr<Player> make_player(const PlayerSpec& spec, const Domain& domain,
                                    FormulaFiles& files);
std::unique_ptr<Player> make_player(const PlayerSpec& spec, const Domain& domain);
std::unique_ptr<Player> make_player(const Recipe& recipe, const Domain& domain);

/// For a player that has one game to itself: a search gets as many leaves at once as help it,
/// unless it sets that itself.
PlayerSpec for_one_game(const PlayerSpec& spec, const Domain& domain);

/// For play with people: an evolved search gets the solver, and one that asks for the solver looks
/// for a win in one at every node, unless it sets that itself.
PlayerSpec for_people(const PlayerSpec& spec, const Domain& domain);

}  // namespace evomcts
