#pragma once

#include "arena/ranks/share.hpp"
#include "arena/ranks/team.hpp"

// Rank 0 runs the command, and the others play the seats that it hands them or join it in a team.
// They read and write no file, unless a player is an exported library or an outside engine.
namespace evomcts {

/// The ranks of each game's seats. Where a wave mixes players that gain from batches, a player's
/// seats stay together, so its lanes are as full as in one process. Otherwise, and in games
/// for more than two, whole waves are dealt.
std::vector<Share::Seating> deal_seats(std::span<const Player* const> players,
                                       std::span<const Fixture> fixtures,
                                       const RunnerSettings& settings, int ranks);

/// Sends the other ranks their jobs, and returns the share of rank 0.
Share hand_out(Cluster& cluster, const Domain& domain, std::span<const Player* const> players,
               std::span<const Fixture> fixtures, const RunnerSettings& settings);

/// Has every other rank run its worker on these arguments, and returns the team that they all form.
Team start_team(Cluster& cluster, const Domain& domain, std::string arguments,
                const std::stop_token& stop);

/// What a rank does as a member of a team.
using TeamWorker =
    std::function<void(std::string_view arguments, const Domain&, const Team&, const Control&)>;

/// Does the jobs that come, until the control stops it with Interrupted.
[[noreturn]] void serve(Cluster& cluster, const Catalogue& catalogue, const Control& control,
                        const TeamWorker& worker = {});

}  // namespace evomcts
