#include "evolution/export/search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arena/players/levels.hpp"
#include "arena/players/mcts_player.hpp"
#include "arena/players/minimax_player.hpp"
#include "evolution/export/champion.hpp"

namespace evomcts::exporting {
namespace {

/// A C expression for exactly this double.
std::string literal(double value) {
  const std::string digits = fmt::to_string(value);
  return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

void refuse(bool used, std::string_view option) {
  if (!used) return;
  throw Unsupported(
      fmt::format("its search sets the option '{}', which the C player does not have", option));
}

void require_supported(const mcts::SearchSettings& settings) {
  const mcts::SelectionSettings& selection = settings.selection;
  const mcts::SelectionSettings usual;
  refuse(settings.es.on(), "es");
  refuse(selection.formula.has_value(), "formula");
  refuse(selection.bound != usual.bound, "bound");
  refuse(selection.fpu != usual.fpu, "fpu");
  refuse(selection.root != usual.root, "root");
  refuse(selection.shape != usual.shape, "shape");
  refuse(!selection.combine, "combine");
  refuse(settings.reward.kind != mcts::RewardSettings::Kind::Result, "reward");
  refuse(settings.bonus.kind != mcts::BonusSettings::Kind::None, "bonus");
  refuse(settings.feedback.segments > 1, "segments");
  refuse(settings.lookout, "lookout");
  refuse(settings.random_moves > 0, "random_moves");
  refuse(settings.policies.size() > 1 ||
             settings.policies[0].kind == mcts::PlayoutPolicy::Kind::Guided,
         "playout");
}

void fill_mcts(const mcts::SearchSettings& settings, Blanks& blanks) {
  require_supported(settings);
  const mcts::SelectionSettings& selection = settings.selection;
  const mcts::PlayoutPolicy& policy = settings.policies[0];
  const bool has_value = settings.value.network != nullptr;
  const bool compares = settings.plays_out() && policy.kind == mcts::PlayoutPolicy::Kind::Evolved;
  const bool uses_mast = settings.plays_out() && settings.uses_mast();
  blanks.include("VALUE", has_value);
  blanks.include("TRANSPOSITIONS", settings.value.transpositions);
  blanks.include("PLAYOUTS", settings.plays_out());
  blanks.include("SETS", !settings.contest.is_duel());
  blanks.include("AMAF", selection.uses_amaf());
  blanks.include("RAVE", selection.rave_k > 0);
  blanks.include("GRAVE", selection.grave);
  blanks.include("MAST", uses_mast);
  blanks.include("MOVE_TABLES", selection.grave || uses_mast);
  blanks.include("SHUFFLE", has_value || (selection.uses_amaf() && !settings.prior));
  blanks.include("CANDIDATES", compares);
  blanks.include("PRIOR", settings.prior != nullptr);
  blanks.include("FORMULA", compares || settings.prior);
  const bool by_mean = settings.final_move == mcts::SearchSettings::FinalMove::Mean;
  blanks.constants.insert({{"EXPLORATION", literal(selection.c)},
                           {"MINIMAX_SHARE", literal(selection.minimax)},
                           {"VISITS_TO_EXPAND", std::to_string(settings.value.expand)},
                           {"SOLVER", std::to_string(settings.solver)},
                           {"REVISIT", std::to_string(selection.revisit)},
                           {"FINAL_BY_MEAN", std::to_string(by_mean)},
                           {"REUSE", std::to_string(settings.reuse)},
                           {"PLAYOUT_SHARE", literal(has_value ? settings.value.mix : 1)},
                           {"CUTOFF", std::to_string(settings.cutoff)},
                           {"CANDIDATES", std::to_string(policy.candidates)},
                           {"RAVE_K", literal(selection.rave_k)},
                           {"AHEAD", std::to_string(settings.value.ahead)},
                           {"REFERENCE_VISITS", std::to_string(selection.ref)},
                           {"BIAS", literal(selection.bias)},
                           {"TAU", literal(settings.mast.tau)},
                           {"SAMPLE", std::to_string(settings.mast.sample)},
                           {"PRIOR", literal(selection.prior)},
                           {"WIDENING", literal(selection.widening)}});
}

void fill_alpha_beta(const MinimaxSettings& settings, bool is_c_game, Blanks& blanks) {
  refuse(settings.probes > 0, "probes");
  refuse(!settings.ordering, "ordering");
  refuse(!settings.thrifty, "thrifty");
  const bool by_heuristic = !settings.network && !settings.program;
  refuse(by_heuristic && settings.heuristic > Heuristic::Material, "heuristic");
  // A C game's evaluation is its score.
  const bool evaluates = by_heuristic && !is_c_game && settings.heuristic == Heuristic::Evaluation;
  blanks.parts.insert({"ALPHA_BETA", "SHUFFLE"});
  blanks.include("VALUE", settings.network != nullptr);
  blanks.include("FORMULA", !settings.network && settings.program);
  blanks.include("EVALUATION", evaluates);
  blanks.include("SCORE", by_heuristic && !evaluates);
  blanks.constants.insert({{"DEEPEST", std::to_string(settings.depth)},
                           {"BOUND", literal(settings.bound)},
                           {"POSITIONS_FOR_A_SIMULATION", std::to_string(kNodesForASimulation)}});
}

void fill_levels(Blanks& blanks) {
  std::vector<std::string> levels;
  levels.reserve(kLevels.size());
  for (const auto& [simulations, choices, temperature] : kLevels) {
    levels.push_back(fmt::format("{{{}, {}, {}}}", simulations, choices, temperature));
  }
  blanks.passages["levels"] = listed(levels);
  blanks.constants["MOST_CHOICES"] =
      std::to_string(std::ranges::max(kLevels, {}, &Level::choices).choices);
}

}  // namespace

void fill_search(const Player& player, bool is_c_game, Blanks& blanks) {
  if (const auto* search = dynamic_cast<const MctsPlayer*>(&player)) {
    fill_mcts(search->settings(), blanks);
  } else if (const auto* minimax = dynamic_cast<const MinimaxPlayer*>(&player)) {
    fill_alpha_beta(minimax->settings(), is_c_game, blanks);
  } else {
    refuse(true, "level");
  }
  blanks.include("SCORE",
                 blanks.parts.contains("VALUE") || (is_c_game && blanks.parts.contains("FORMULA")));
  fill_levels(blanks);
  blanks.constants["RANDOM_STREAM"] = fmt::format("{:#x}", hash("analysis"));
}

}  // namespace evomcts::exporting
