#include "evolution/champion.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "gp/export/export.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

std::string about(const Checkpoint& run) {
  const bool views_moves = run.experiment.domain().start->views_moves();
  return fmt::format(
      "The champion of a run on {}.\n{}\n{}", run.experiment.game, describe_champion(run),
      views_moves ? "It values a move for the side that makes it: play the one with the highest."
                  : "It values a position for the side to move: leave the opponent the lowest.");
}

}  // namespace

std::string describe_champion(const Checkpoint& run) {
  const auto& [experiment, state] = run;
  if (!state.finale || state.finale->benchmark.games() == 0) {
    return fmt::format("The fittest of generation {}, not benchmarked.", state.generation());
  }
  const Tally& tally = state.finale->benchmark;
  return fmt::format(
      "The fittest of generation {}, and the winner of the play-off.\n"
      "Score against {} over {} fresh games: {}.",
      state.finale->generation, experiment.opponent_spec(), tally.games(),
      to_string(tally.score()));
}

std::string champion_text(const Checkpoint& run) {
  const gp::Tree& tree = run.state.champion().front();
  const gp::PrimitiveSet& primitives = run.experiment.primitives();
  std::string text;
  for (const std::string& line :
       split(about(run) + "\nRoughly: " + gp::to_infix(tree, primitives), "\n")) {
    text += "# " + line + "\n";
  }
  text += fmt::format("{} {}\n", kPlayerLine, run.experiment.carried_spec());
  return text + gp::to_text(tree, primitives) + "\n";
}

void export_champion(const Checkpoint& run, const std::filesystem::path& folder) {
  gp::export_formula(run.state.champion().front(), run.experiment.primitives(), about(run),
                     champion_text(run), folder, run.experiment.carried_spec());
}

}  // namespace evomcts
