#pragma once

#include <functional>

#include "arena/records/game_finder.hpp"
#include "base/error.hpp"

// What the scanner of each format gives to the reader of files.
namespace evomcts {

/// A fault whose line is known better than by where its game begins.
class FaultAtLine : public InputError {
 public:
  FaultAtLine(std::size_t number, const std::string& cause) : InputError(cause), line(number) {}

  std::size_t line;
};

/// Takes the line on which a game begins, and the means to read the game, which may throw.
using EntryUse = std::function<void(std::size_t, const std::function<RecordedGame(GameFinder&)>&)>;

}  // namespace evomcts
