#pragma once

#include <string_view>

namespace evomcts {

/// Gives the bytes to one of the project's readers: "formula", "spec", "notation", "records",
/// "config" or "checkpoint". Returns whether they were accepted. Any exception that leaves it is a
/// fault.
bool feed_reader(std::string_view reader, std::string_view bytes);

}  // namespace evomcts
