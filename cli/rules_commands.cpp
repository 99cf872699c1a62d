#include <fmt/core.h>

#include "arena/records.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "cli/commands.hpp"

namespace evomcts::cli {

void replay(const Context& context) {
  read_lines(context.arguments.path, [&](std::string_view line, const std::string& place) {
    fmt::print("{}\n", at_place(place, [&] { return replay_record(line, context.catalogue); }));
    std::fflush(stdout);
  });
}

void perft(const Context& context) {
  const Arguments& arguments = context.arguments;
  const auto position = make_game(context.catalogue, arguments.game).start->clone();
  if (!arguments.fen.empty()) at_place("--fen", [&] { position->set_up(arguments.fen); });
  fmt::print("{}\n", evomcts::perft(*position, arguments.depth));
}

}  // namespace evomcts::cli
