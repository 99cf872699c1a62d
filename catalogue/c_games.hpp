#pragma once

#include <memory>
#include <string>

#include "catalogue/catalogue.hpp"
#include "rules/c/c_rules.hpp"

namespace evomcts {

/// The file that the spec names; nothing for a game of the catalogue or an unknown one.
std::optional<GamePath> game_path(const Catalogue& catalogue, std::string_view spec);

/// Throws an InputError if the game's first position breaks a rule.
Domain c_domain(std::shared_ptr<const CRules> rules, std::string spec);

}  // namespace evomcts
