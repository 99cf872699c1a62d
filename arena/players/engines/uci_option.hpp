#pragma once

#include <optional>
#include <span>
#include <string>

// UCI's options, for both ends of the protocol.
namespace evomcts {

/// The words after the first `key`, up to the next `end` or else to the last. Either may be written
/// in any letter case.
std::string uci_field(std::span<const std::string> words, std::string_view key,
                      std::string_view end = "");

/// Why an engine that has announced these "option" lines will not take this "setoption" command;
/// nothing if it should. UCI itself has no way to refuse one.
std::optional<std::string> uci_option_fault(std::span<const std::string> announced,
                                            std::span<const std::string> command);

}  // namespace evomcts
