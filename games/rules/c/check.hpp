#pragma once

#include <memory>
#include <string>
#include <vector>

#include "games/rules/c/c_rules.hpp"
#include "games/rules/checker/settings.hpp"

namespace evomcts {

/// The faults that check_rules finds, and those that only a C game can have.
std::vector<std::string> check_c_rules(const std::shared_ptr<const CRules>& rules,
                                       const CheckSettings& settings);

/// A hash of all that the game answers in some seeded random games. It is stored, so it must never
/// change for the same rules.
std::uint64_t fingerprint_of(const std::shared_ptr<const CRules>& rules);

}  // namespace evomcts
