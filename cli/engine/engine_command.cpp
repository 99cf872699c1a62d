#include "arena/players/engines/dialect.hpp"
#include "cli/engine/protocols.hpp"

namespace evomcts::cli {

void engine(const Context& context) {
  const Dialect dialect(make_game(context.catalogue, context.arguments.game));
  dialect.protocol == Dialect::Protocol::Uci ? speak_uci(context) : speak_gtp(context);
}

}  // namespace evomcts::cli
