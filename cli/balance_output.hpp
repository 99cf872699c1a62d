#pragma once

#include "arena/balance.hpp"
#include "arena/json.hpp"

namespace evomcts::cli {

/// The fields that `match` and a report share.
Json balance_json(const Balance& balance);

/// Whether the seats are level, as a sentence. Empty where all are on one side.
std::string fairness_text(const Balance& balance);

/// For a terminal. It needs a game.
std::string balance_text(const Balance& balance);

}  // namespace evomcts::cli
