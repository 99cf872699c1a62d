#pragma once

#include <filesystem>

#include "arena/game_writer.hpp"
#include "arena/tournament/results.hpp"

namespace evomcts {

/// The resolved config in a tournament's folder.
inline constexpr std::string_view kTournamentFile = "tournament.toml";

/// Plays those of the plan's games that the folder does not hold yet, then writes results.json,
/// standings.csv and pairings.csv there. The `files` get all games, also those saved before.
TournamentResults play_tournament(const TournamentPlan& plan, const std::filesystem::path& folder,
                                  const Control& control = {}, const GameFiles& files = {});

}  // namespace evomcts
