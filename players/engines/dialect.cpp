#include "players/engines/dialect.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace evomcts {

Dialect::Dialect(const Domain& domain) {
  const Spec game = parse_spec("game", domain.spec);
  if (domain.start->chance_to_move() || domain.start->seen_by_mover()) {
    throw InputError(game.place, "has chance or hidden moves, which GTP and UCI cannot carry");
  }
  if (game.name == "chess") protocol = Protocol::Uci;
  const auto size = std::ranges::find(domain.options, "size", &Option::key);
  if (size != domain.options.end()) board_size = std::atoi(size->value.c_str());
}

}  // namespace evomcts
