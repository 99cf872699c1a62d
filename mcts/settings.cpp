#include "mcts/settings.hpp"

#include <algorithm>

namespace evomcts::mcts {
namespace {

void read_value_in_duel(Options options, SearchSettings& settings) {
  SelectionSettings& selection = settings.selection;
  selection.minimax = 0.5;
  options.read("minimax", selection.minimax, 0, 1, "the minimax value's share of Q");
  options.read("transpositions", settings.value.transpositions,
               "share values between positions that look the same");
  options.read("revisit", selection.revisit, "go on visiting a move that is proven to draw");
  if (selection.revisit) return;
  if (settings.final_move != SearchSettings::FinalMove::Mean) {
    options.refuse("revisit", "needs final=mean, since the best move may get few visits");
  }
  if (selection.widening > 0) {
    options.refuse("revisit", "clashes with widening, which may leave no other move to visit");
  }
}

void read_value(Options options, SearchSettings& settings) {
  if (!options.only_if(settings.value.network != nullptr, "a learnt value, given by from=",
                       {"minimax", "transpositions", "revisit", "mix", "expand", "ahead"})) {
    return;
  }
  const bool is_duel = settings.contest.is_duel();
  if (options.only_if(is_duel, "a game for two that hides nothing",
                      {"minimax", "transpositions", "revisit"})) {
    read_value_in_duel(options, settings);
  }
  if (options.only_if(!is_duel, "a game for more than two, or one with hidden information",
                      {"ahead"})) {
    options.read("ahead", settings.value.ahead, 0, 1000, "random moves before a leaf is valued");
  }
  options.read("mix", settings.value.mix, 0, 1, "a playout's share of a leaf's reward");
  options.read("expand", settings.value.expand, 1, 1000, "the visits that expand a node");
  if (settings.reward.kind != RewardSettings::Kind::Result) {
    options.refuse("reward", "must be result with a learnt value, which estimates the result");
  }
  if (settings.selection.fpu != std::numeric_limits<double>::infinity()) {
    options.refuse("fpu", "has no use with a learnt value, which leaves no move untried");
  }
  const bool judges_playouts = settings.bonus.kind != BonusSettings::Kind::None;
  if (!settings.plays_out() && (judges_playouts || settings.cutoff > 0)) {
    options.refuse(judges_playouts ? "bonus" : "cutoff", "needs playouts: set mix above 0");
  }
}

void refuse_what_needs_a_duel(const Options& options, const SearchSettings& settings) {
  if (settings.selection.ranks_moves()) {
    options.refuse(settings.selection.prior > 0 ? "prior" : "widening",
                   "needs a game for two that hides nothing");
  }
  if (settings.contest.hidden && settings.leaves > 1) {
    options.refuse("leaves",
                   "must be 1 with hidden information, where each descent reorders the tree");
  }
  const bool by_margin = settings.reward.kind != RewardSettings::Kind::Result;
  if (settings.contest.players > 2 &&
      (by_margin || settings.bonus.kind != BonusSettings::Kind::None)) {
    options.refuse(by_margin ? "reward" : "bonus",
                   "sets one side against one other, so it needs a game for two");
  }
}

void require_one_bound(const Options& options, const SearchSettings& settings) {
  const SelectionSettings& selection = settings.selection;
  if (settings.es.is_safe() && selection.formula) {
    options.refuse("formula", "clashes with es=safe, which starts from UCT's bound");
  }
  const bool shaped = selection.shape != SelectionSettings::Shape::None;
  const bool tuned = selection.bound == SelectionSettings::Bound::Tuned;
  if (int{shaped} + int{tuned} + int{selection.formula || settings.es.on()} > 1) {
    options.refuse(options.given("shape")   ? "shape"
                   : options.given("bound") ? "bound"
                   : options.given("es")    ? "es"
                                            : "formula",
                   "clashes: only one of shape, bound=tuned and a formula or es can set the bound");
  }
}

}  // namespace

void SearchSettings::read(Options options) {
  constexpr int kMostPlayouts = 1'000'000'000;
  options.read("seconds", seconds, 0, 1e6, "a time limit for each move, not repeatable; 0 is none");
  options.read("nodes", nodes,
               "positions for each move, in the tree and in playouts; 0 is no limit");
  const bool only_timed = (seconds > 0 || nodes > 0) && !options.given("playouts");
  const char* limit = seconds > 0 ? "seconds" : "nodes";
  if (only_timed) playouts = kMostPlayouts;
  options.read("playouts", playouts, 1, kMostPlayouts, "playouts for each move");
  options.read("reuse", reuse, "keep the tree from one move to the next");
  options.read("final", final_move, {"visits", "mean"}, "what picks the move that is played");
  options.read("cutoff", cutoff, 0, 1'000'000, "plies after which a playout stops; 0 is never");
  options.read("memory", memory, 0.01, 100'000, "megabytes at which a tree stops growing");
  options.read("scalar", scalar, "do without the game's vector code; the games stay the same");
  options.read("leaves", leaves, 1, kMaxLanes, "playouts of one search that run side by side");
  if (value.network) {
    solver = true;
    selection.c = 0.07;
  }
  options.read("solver", solver, "prove wins and losses, and never miss one that is a move away");
  if (options.only_if(solver && !value.network, "solver=true and no learnt value", {"lookout"})) {
    options.read("lookout", lookout, "look for a win in one at every node, not only at the root");
  }
  options.read("random_moves", random_moves, 0, 1, "how often a random move is played instead");
  selection.read(options);
  reward.read(options);
  bonus.read(options);
  feedback.read(options);
  es.read(options);
  read_value(options, *this);
  if (!contest.is_duel()) refuse_what_needs_a_duel(options, *this);
  if (options.only_if(has_overlap(), "prior or widening beside formula, es, root or rave_k",
                      {"combine"})) {
    options.read("combine", selection.combine, "prior and widening count in those parts too");
  }

  if (only_timed && feedback.segments > 1) {
    options.refuse(limit, "needs playouts beside it: FAP divides a budget known in advance");
  }
  if (es.makes_rollouts() && options.given("leaves") && leaves > 1) {
    options.refuse("leaves", "must be 1 with es, which judges a formula one playout at a time");
  }
  if (es.makes_rollouts()) leaves = 1;
  if (selection.shape != SelectionSettings::Shape::None && only_timed && selection.reference == 0) {
    options.refuse(limit, "needs playouts or reference beside it, to set the tree's shape");
  }
  require_one_bound(options, *this);
}

PlayoutNeeds SearchSettings::needs() const {
  return {.cutoff = cutoff,
          .length = bonus.uses_length(),
          .margin = reward.kind != RewardSettings::Kind::Result || bonus.uses_quality(),
          .moves = selection.uses_amaf() || uses_mast(),
          .margins_on_the_way = reward.kind == RewardSettings::Kind::Wp,
          // Vector code does not count its plies.
          .scalar = scalar || nodes > 0,
          .results = contest.is_duel() ? 0 : contest.players};
}

bool SearchSettings::uses_mast() const {
  return std::ranges::count(policies, PlayoutPolicy::Kind::Mast, &PlayoutPolicy::kind) > 0;
}

bool SearchSettings::has_overlap() const {
  return selection.ranks_moves() && (selection.formula || es.on() || selection.uses_amaf() ||
                                     selection.root != SelectionSettings::Root::Same);
}

}  // namespace evomcts::mcts
