#include "evolution/champion.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/text.hpp"
#include "evolution/learning_steps.hpp"
#include "gp/export/export.hpp"
#include "gp/text/infix.hpp"
#include "gp/text/text.hpp"
#include "mcts/value/language.hpp"

namespace evomcts {
namespace {

const gp::Tree& policy_of(const Checkpoint& run) {
  return gp::tree_for(gp::Role::Policy, run.state.champion());
}

Contest contest_in(const Checkpoint& run) { return run.experiment.domain().start->contest(); }

/// Null before the finale.
const learning::Outcome* outcome_of(const Checkpoint& run) {
  const RunState& state = run.state;
  return state.finale && state.learnt && state.learnt->outcome ? &*state.learnt->outcome : nullptr;
}

std::string as_comments(const std::string& text) {
  std::string comments;
  for (const std::string& line : split(text, "\n")) comments += "# " + line + "\n";
  return comments;
}

std::string about(const Checkpoint& run) {
  std::string text =
      fmt::format("The champion of a run on {}.\n{}", run.experiment.game, describe_champion(run));
  if (run.state.learnt) return text;
  if (run.experiment.run_game().is_kept() && !contest_in(run).is_duel()) {
    return text + "\nIt values a position for the player who has just moved: play to the highest.";
  }
  return text +
         (run.experiment.domain().start->views_moves()
              ? "\nIt values a move for the side that makes it: play the one with the highest."
              : "\nIt values a position for the side to move: leave the opponent the lowest.");
}

std::string about_readable(const Checkpoint& run) {
  return fmt::format(
      "The readable champion of a run on {}. The higher this sum, the better for {}:\n{}",
      run.experiment.game, valued_side(run), readable_text(run));
}

/// With more than two seats, a score says little without the fair share.
std::string score_text(const Tally& tally) {
  std::string score = to_string(tally.score());
  if (tally.rotations.empty() || tally.rotations.begin()->first.games <= 2) return score;
  return fmt::format(
      "{},\nwith that opponent in all other seats. The fair share is {:.3f}, so it got {} times "
      "that",
      score, tally.fair_share(), to_string(tally.times_fair_share()));
}

std::string describe_learnt(const Checkpoint& run) {
  const learning::Model& model = run.state.learnt->learner.model;
  const std::string value =
      fmt::format("a value of {} terms with {} weights, from generation {}", model.tables.size(),
                  model.weights(), run.state.generation());
  const learning::Outcome* outcome = outcome_of(run);
  if (outcome == nullptr) return fmt::format("So far {}, not benchmarked.", value);

  std::string text = outcome->uses_value
                         ? fmt::format("It searches as {} with {}.", outcome->champion, value)
                         : fmt::format("It is the plain search {}, which beat the learnt value.",
                                       outcome->champion);
  const learning::Plan& plan = *run.experiment.plan;
  const Tally& tally = run.state.finale->benchmark;
  if (tally.games() == 0)
    return text + "\nWarning: it is not benchmarked, so it may not be ahead of a plain search.";
  text += fmt::format(
      "\n{} is {}.\nScore against it at equal time, {:g} ms a move, over {} fresh games: {}.",
      plan.finale.race_games > 0 ? "The best baseline" : "The baseline, which no race has chosen,",
      outcome->baseline, 1000 * plan.think, tally.games(), score_text(tally));
  if (tally.score().low > tally.fair_share()) return text;
  return text +
         fmt::format(
             "\nWarning: the champion is not {}ahead of the baseline. A longer run may help.",
             tally.score().value > tally.fair_share() ? "clearly " : "");
}

}  // namespace

std::string valued_side(const Checkpoint& run) {
  return contest_in(run).is_duel() ? "the side to move" : "the player whose view it reads";
}

std::string describe_champion(const Checkpoint& run) {
  const auto& [experiment, state] = run;
  if (state.learnt) return describe_learnt(run);
  if (!state.finale || state.finale->benchmark.games() == 0) {
    return fmt::format("The fittest of generation {}, not benchmarked.", state.generation());
  }
  const Tally& tally = state.finale->benchmark;
  return fmt::format(
      "The fittest of generation {}, and the winner of the play-off.\n"
      "Score against {} over {} fresh games: {}.",
      state.finale->generation, experiment.opponent_spec(), tally.games(), score_text(tally));
}

std::string describe_timing(const Checkpoint& run) {
  if (!run.state.finale) return "";
  const auto [own, other] = run.state.finale->seconds_a_move;
  if (own == 0 || other == 0) return "";
  constexpr double kUnequal = 1.25;
  return fmt::format(
      "In those games it took {:.2f} times its opponent's CPU time ({:.3g} ms a move to {:.3g}){}.",
      own / other, 1000 * own, 1000 * other,
      own > kUnequal * other ? ", so on a clock it would score less" : "");
}

std::string champion_tree_text(const Checkpoint& run) {
  if (!run.state.learnt) return gp::to_text(policy_of(run), run.experiment.primitives());
  const value::Language language(run.state.learnt->learner.model.feature_set->game);
  return gp::to_text(gp::tree_for(gp::Role::Value, run.state.champion()), language.primitives());
}

std::string readable_text(const Checkpoint& run) {
  if (!run.state.learnt) return gp::to_infix(policy_of(run), run.experiment.primitives());
  const learning::Outcome* outcome = outcome_of(run);
  if (outcome == nullptr || !outcome->readable) return "";
  return value::describe(outcome->readable->terms(), outcome->readable->feature_set());
}

std::string baseline_spec(const Checkpoint& run) {
  if (!run.experiment.plan) return run.experiment.opponent_spec();
  const learning::Outcome* outcome = outcome_of(run);
  return with_setting(
      outcome != nullptr ? outcome->baseline : learning::baselines(contest_in(run))[0].spec,
      "seconds", fmt::to_string(run.experiment.plan->think));
}

std::string champion_text(const Checkpoint& run) {
  if (!run.state.learnt) {
    return fmt::format("{}{} {}\n{}\n",
                       as_comments(about(run) + "\nRoughly: " + readable_text(run)), kPlayerLine,
                       run.experiment.carried_spec(), champion_tree_text(run));
  }
  const learning::Outcome* outcome = outcome_of(run);
  const bool uses_value = outcome == nullptr || outcome->uses_value;
  return as_comments(about(run)) +
         champion_file_text(outcome != nullptr ? outcome->champion
                                               : learning::value_searches(contest_in(run))[0].spec,
                            uses_value ? run.state.learnt->learner.model.network().get() : nullptr);
}

std::string readable_champion_text(const Checkpoint& run) {
  const learning::Outcome* outcome = outcome_of(run);
  if (outcome == nullptr || !outcome->readable) return "";
  return as_comments(about_readable(run)) +
         champion_file_text(outcome->uses_value ? outcome->champion
                                                : learning::value_searches(contest_in(run))[0].spec,
                            outcome->readable.get());
}

void export_champion(const Checkpoint& run, const std::filesystem::path& folder) {
  if (run.state.learnt) {
    make_folder(folder);
    return write_file(folder / gp::kChampionFile, champion_text(run));
  }
  gp::export_formula(policy_of(run), run.experiment.primitives(), about(run), champion_text(run),
                     folder, run.experiment.carried_spec());
}

exporting::Champion whole_champion(const Checkpoint& run, bool readable) {
  const Domain& domain = run.experiment.domain();
  if (!readable) return {domain, champion_text(run), about(run)};
  const std::string text = readable_champion_text(run);
  if (text.empty()) {
    throw InputError("--readable", "needs a finished run of self-play, as from evolve --game");
  }
  return {domain, text, about_readable(run)};
}

}  // namespace evomcts
