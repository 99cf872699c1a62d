#pragma once

#include <span>
#include <string>
#include <string_view>

#include "arena/players/player.hpp"
#include "base/stats/sprt.hpp"
#include "base/stats/tally.hpp"

// What games have shown, in words.
namespace evomcts {

/// Who is ahead and whether the games can tell, with any repeats.
std::string verdict(const Tally& tally, std::string_view one, std::string_view other);

/// The same, with the forfeits that the two players' efforts tell of.
std::string verdict(const Tally& tally, std::string_view one, std::string_view other,
                    std::span<const Effort, 2> efforts);

/// The same for games that this test has ended. Stopping at a lucky moment makes an interval
/// too bold, so only the test may say who is stronger.
std::string verdict(const Tally& tally, std::string_view one, std::string_view other,
                    std::span<const Effort, 2> efforts, const Sprt& test);

/// The games that a player lost by a fault. To resign is none.
int forfeited(const Effort& effort);

// A space and a sentence, or nothing if there are none.
std::string forfeits_note(std::string_view name, const Effort& effort, int games);
std::string repeats_note(int repeats, int games);

}  // namespace evomcts
