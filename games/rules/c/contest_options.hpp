#pragma once

#include "games/rules/c/c_rules.hpp"

// The options of a C game that begin with "evomcts.". They say what the interface does not, and the
// game never sees them.
namespace evomcts {

std::string without_contest_options(const std::string& options);

/// As the options say, and otherwise as random games show.
Contest contest_under(const std::string& options, const std::shared_ptr<const CRules>& rules);

}  // namespace evomcts
