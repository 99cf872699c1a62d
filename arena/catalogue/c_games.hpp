#pragma once

#include <memory>
#include <string>

#include "arena/catalogue/catalogue.hpp"
#include "games/rules/c/c_rules.hpp"
#include "games/rules/checker/settings.hpp"

namespace evomcts {

/// The file that the spec names; nothing for a game of the catalogue or an unknown one.
std::optional<GamePath> game_path(const Catalogue& catalogue, std::string_view spec);

/// Throws an InputError if the game's first position breaks a rule.
Domain c_domain(std::shared_ptr<const CRules> rules, std::string spec);

/// Runs the rules checker on any game, and throws the fault that takes fewest words to tell.
void require_no_fault(const Domain& domain, const CheckSettings& settings);

/// Changes with the rules: the spec, or for a C game a hash of its code, options and answers.
std::string identity_of(const Domain& domain);

}  // namespace evomcts
