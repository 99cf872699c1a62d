#pragma once

#include <string>
#include <vector>

#include "arena/players/player.hpp"

namespace evomcts::cli {

/// One word of a shell command that is printed to be pasted.
std::string shell_word(const std::string& text);

/// Breaks the text at spaces into indented lines that fit a terminal.
std::string wrapped(const std::string& text, int indent);

using Rows = std::vector<std::vector<std::string>>;

/// Rows in aligned columns: the first `text_columns` to the left, the others to the right.
std::string table(const Rows& rows, std::size_t text_columns);

/// "6,000 playouts, 0.5 CPU s", with whatever else the player has counted.
std::string effort_text(const Effort& effort);

/// A line of that for each player, and then any forfeits and commonest evolved formulas.
std::string efforts_text(std::span<const std::string> names, std::span<const Effort> efforts);

}  // namespace evomcts::cli
