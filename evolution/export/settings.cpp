#include "evolution/export/settings.hpp"

#include <fmt/format.h>

#include "evolution/export/champion.hpp"

namespace evomcts::exporting {
namespace {

/// The option by which the player goes beyond the kernel and a game's C interface; empty if none.
std::string_view beyond_the_kernel(const PlayerSettings& player) {
  if (player.level < kTopLevel) return "level";
  if (player.variety > 0) return "variety";
  if (const mcts::SearchSettings* search = player.search())
    return search->random_moves > 0 ? "random_moves" : search->variant();
  const MinimaxSettings& minimax = *player.minimax();
  const bool by_heuristic = !minimax.network && !minimax.program;
  return by_heuristic && minimax.heuristic > Heuristic::Material ? "heuristic" : "";
}

}  // namespace

void fill_settings(const PlayerSettings& player, const Domain& domain, Blanks& blanks) {
  if (const std::string_view option = beyond_the_kernel(player); !option.empty()) {
    throw Unsupported(
        fmt::format("its search sets the option '{}', which the C player does not have", option));
  }
  const MinimaxSettings* minimax = player.minimax();
  const mcts::kernel::Settings settings =
      minimax != nullptr ? minimax->for_kernel() : player.search()->for_kernel(*domain.start);
  std::string& lines = blanks.passages["settings"];
#define WRITE_SETTING(Type, name, ...) \
  lines += fmt::format("    /* {} */ {},\n", #name, settings.name);
  KERNEL_SETTINGS(WRITE_SETTING)
#undef WRITE_SETTING

  // A C game's evaluation is its score.
  const bool evaluates =
      minimax != nullptr && !domain.c_rules && minimax->heuristic == Heuristic::Evaluation;
  blanks.constants.insert({{"BY_FORMULA", std::to_string(minimax != nullptr && minimax->program)},
                           {"BY_EVALUATION", std::to_string(evaluates)},
                           {"RANDOM_STREAM", fmt::format("{:#x}", hash("analysis"))},
                           {"CHANCE_STREAM", fmt::format("{:#x}", hash("chance"))}});
}

}  // namespace evomcts::exporting
