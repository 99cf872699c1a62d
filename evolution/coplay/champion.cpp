#include <fmt/format.h>

#include "evolution/coplay/coplay.hpp"
#include "gp/export/export.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

const gp::Tree& policy_of(const Checkpoint& run) {
  return gp::tree_for(gp::Role::Policy, run.state.champion());
}

std::string_view how_to_use(const Experiment& experiment) {
  if (experiment.run_game().is_kept() && !experiment.contest().is_duel())
    return "It values a position for the player who has just moved: play to the highest.";
  return experiment.domain().start->views_moves()
             ? "It values a move for the side that makes it: play the one with the highest."
             : "It values a position for the side to move: leave the opponent the lowest.";
}

}  // namespace

std::string describe_champion(const Checkpoint& run) {
  const std::optional<Finale>& finale = run.state.finale;
  if (!finale || finale->benchmark.games() == 0)
    return fmt::format("The fittest of generation {}, not benchmarked.", run.state.generation());
  return fmt::format("The fittest of generation {}, and the winner of the play-off.\n{}",
                     finale->generation, finale->describe_against(run.experiment.opponent_spec()));
}

void export_champion(const Checkpoint& run, const std::filesystem::path& folder) {
  const auto [text, about] = CoPlay(run).champion();
  gp::export_formula(policy_of(run), run.experiment.primitives(), about, text, folder,
                     run.experiment.carried_spec());
}

Overview CoPlay::overview() const {
  const gp::PrimitiveSet& primitives = experiment.primitives();
  Overview words{fmt::format("population {}, seed {}", experiment.population, experiment.seed),
                 fingerprint(state, primitives), experiment.opponent_spec()};
  if (state.history.empty()) return words;
  words.champion = describe_champion(*this);
  words.tree = gp::to_text(policy_of(*this), primitives);
  words.readable = gp::to_infix(policy_of(*this), primitives);
  return words;
}

ChampionFile CoPlay::champion() const {
  const Overview words = overview();
  const std::string about = fmt::format("The champion of a run on {}.\n{}\n{}", experiment.game,
                                        words.champion, how_to_use(experiment));
  return {fmt::format("{}{} {}\n{}\n", as_comments(about + "\nRoughly: " + words.readable),
                      kPlayerLine, experiment.carried_spec(), words.tree),
          about};
}

}  // namespace evomcts
