#pragma once

#include <evomcts/evomcts_game.h>

#include <memory>
#include <string>

namespace evomcts::python {

/// The C interface of a game in Python, from the bundle of its files. Its functions throw a
/// WrongAnswer, with the traceback, for any exception of the game's. This throws an InputError.
std::shared_ptr<evomcts_game> open_game(std::string_view bundle, const std::string& options);

}  // namespace evomcts::python
