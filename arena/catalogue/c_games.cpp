#include "arena/catalogue/c_games.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/machine.hpp"
#include "base/text.hpp"
#include "games/rules/c/c_game.hpp"
#include "games/rules/c/check.hpp"
#include "mcts/domain_of.hpp"

namespace evomcts {

std::optional<GamePath> game_path(const Catalogue& catalogue, std::string_view spec) {
  const std::string name = lower_case(trim(spec.substr(0, spec.find(':'))));
  if (std::ranges::count(catalogue, name, &GameEntry::name) > 0) return std::nullopt;
  return GamePath::parse(spec);
}

Domain c_domain(std::shared_ptr<const CRules> rules, std::string spec) {
  const std::string place = "game '" + spec + "'";
  Domain domain = at_place(place, [&] { return mcts::domain_of(CGame(rules)); });
  for (const Setting& setting : parse_settings(rules->options, place))
    domain.options.push_back({setting.key, setting.text, true, "text", "", true});
  domain.spec = std::move(spec);
  domain.check = [rules](const CheckSettings& settings) { return check_c_rules(rules, settings); };
  domain.c_rules = std::move(rules);
  return domain;
}

void require_no_fault(const Domain& domain, const CheckSettings& settings) {
  const std::string place = "game '" + domain.spec + "'";
  if (!domain.check) throw InputError(place, "cannot be checked, as game_entry did not make it");
  constexpr std::size_t kCheckersOwnStack = 256 << 10;
  std::vector<std::string> faults;
  run_on_stack(kGameStackBytes + kCheckersOwnStack, [&] { faults = domain.check(settings); });
  if (!faults.empty()) throw InputError(place, std::ranges::min(faults, {}, &std::string::size));
}

std::string identity_of(const Domain& domain) {
  const std::shared_ptr<const CRules>& rules = domain.c_rules;
  if (!rules) return domain.spec;
  return fmt::format("{} {} {}{}", rules->code.digest(), fingerprint_of(rules), rules->options,
                     domain.start->contest().is_one_side() ? " apart" : "");
}

}  // namespace evomcts
