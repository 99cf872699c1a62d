#pragma once

#include "base/shipped.hpp"
#include "cli/commands.hpp"

namespace evomcts::cli {

/// The settings of the config that the command names, and then its overrides. A game's file that
/// the config names is looked for beside the config first, and then in the working folder.
std::vector<Setting> settings_of(const Context& context, Shipped kind);

}  // namespace evomcts::cli
