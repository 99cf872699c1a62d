#pragma once

#include <evomcts/evomcts_game.h>

#include <functional>
#include <string>
#include <vector>

namespace evomcts {

/// The shapes of a picture, the lowest first.
using Drawing = std::vector<evomcts_shape>;

/// What the function adds to an empty picture. Throws a BrokenRule if a shape is unsound.
Drawing drawn_by(const std::function<void(evomcts_picture*)>& draw);

bool are_alike(const Drawing& one, const Drawing& other);

/// For a terminal, with a key to the seats' signs.
std::string as_text(const Drawing& drawing);

}  // namespace evomcts
