#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/commands.hpp"

namespace evomcts::cli {

// Each answers the commands on standard input until it ends or says quit.
void speak_gtp(const Context& context);
void speak_uci(const Context& context);

/// The next line of standard input, without control characters but tabs, and without the byte-order
/// mark that some Windows programs begin with. Nothing at the end.
std::optional<std::string> next_command();

/// Writes the text and a line end to standard output, at once and in one piece.
void send_answer(const std::string& text);

/// Nothing unless the whole word is a finite number.
std::optional<double> number_in(const std::string& word);

}  // namespace evomcts::cli
