#pragma once

#include <string>

#include "games/rules/position.hpp"

namespace evomcts::python {

/// A sentence on how much slower than usual rules in C these are. It times some random games.
std::string describe_pace(const Position& start);

}  // namespace evomcts::python
