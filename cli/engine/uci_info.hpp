#pragma once

#include <string>

#include "arena/players/inquiry.hpp"
#include "games/rules/position.hpp"

namespace evomcts::cli {

/// UCI's "info" for each of the first `lines` lines, of which there must be one, without the last
/// line end.
std::string uci_info(const Position& position, const Findings& findings, std::size_t lines,
                     double seconds);

/// "bestmove", with the reply to ponder on if the line has one.
std::string uci_best_move(const Position& position, const Line& line);

}  // namespace evomcts::cli
