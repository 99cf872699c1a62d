#pragma once

#include <string_view>

namespace evomcts::cli {

/// Seconds, from "90", "3ms", "45m", "1.5h" or "2d", or from Slurm's "MM:SS", "HH:MM:SS", "D-HH",
/// "D-HH:MM" and "D-HH:MM:SS".
double parse_duration(std::string_view text);

/// The same for a limit, which is 0 if the text is empty, or is Slurm's "UNLIMITED" or "INFINITE".
double parse_time_limit(std::string_view text);

/// Says on standard error that a bare whole number counts seconds, since to Slurm it is minutes.
void warn_of_bare_number(std::string_view option, std::string_view text);

}  // namespace evomcts::cli
