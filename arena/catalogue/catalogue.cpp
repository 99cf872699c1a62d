#include "arena/catalogue/catalogue.hpp"

#include "arena/catalogue/c_games.hpp"
#include "base/error.hpp"

namespace evomcts {

Domain make_game(const Catalogue& catalogue, std::string_view spec) {
  if (const std::optional<GamePath> path = game_path(catalogue, spec))
    return c_domain(CRules::load(GameCode::read(path->file), path->options), std::string(spec));
  const Spec parsed = parse_spec("game", spec);
  Domain domain = find_by_name(catalogue, parsed.name, "game", parsed.place).make(parsed.options);
  parsed.options.refuse_unknown();
  domain.spec = spec;
  domain.options = parsed.options.known();
  return domain;
}

}  // namespace evomcts
