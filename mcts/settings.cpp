#include "mcts/settings.hpp"

namespace evomcts::mcts {

void SearchSettings::read(Options options) {
  constexpr int kMostPlayouts = 1'000'000'000;
  options.read("seconds", seconds, 0, 1e6, "a time limit for each move, not repeatable; 0 is none");
  const bool only_timed = seconds > 0 && !options.given("playouts");
  if (only_timed) playouts = kMostPlayouts;
  options.read("playouts", playouts, 1, kMostPlayouts, "playouts for each move");
  options.read("reuse", reuse, "keep the tree from one move to the next");
  options.read("final", final_move, {"visits", "mean"}, "what picks the move that is played");
  options.read("cutoff", cutoff, 0, 1'000'000, "plies after which a playout stops; 0 is never");
  options.read("memory", memory, 0.01, 100'000, "megabytes at which a tree stops growing");
  options.read("scalar", scalar, "do without the game's vector code; the games stay the same");
  options.read("leaves", leaves, 1, kMaxLanes, "playouts of one search that run side by side");
  selection.read(options);
  reward.read(options);
  bonus.read(options);
  feedback.read(options);
  es.read(options);

  if (only_timed && feedback.segments > 1) {
    options.refuse("seconds", "needs playouts beside it: FAP divides a budget known in advance");
  }
  if (es.on() && options.given("leaves") && leaves > 1) {
    options.refuse("leaves", "must be 1 with es, which judges a formula one playout at a time");
  }
  if (es.on()) leaves = 1;
  const bool shaped = selection.shape != SelectionSettings::Shape::None;
  if (shaped && only_timed && selection.reference == 0) {
    options.refuse("seconds", "needs playouts or reference beside it, to set the tree's shape");
  }
  const bool tuned = selection.bound == SelectionSettings::Bound::Tuned;
  if (int{shaped} + int{tuned} + int{selection.formula || es.on()} > 1) {
    options.refuse(options.given("shape")   ? "shape"
                   : options.given("bound") ? "bound"
                   : options.given("es")    ? "es"
                                            : "formula",
                   "clashes: only one of shape, bound=tuned and a formula or es can set the bound");
  }
}

PlayoutNeeds SearchSettings::needs() const {
  return {.cutoff = cutoff,
          .length = bonus.uses_length(),
          .margin = reward.kind != RewardSettings::Kind::Result || bonus.uses_quality(),
          .moves = selection.rave_k > 0,
          .margins_on_the_way = reward.kind == RewardSettings::Kind::Wp,
          .scalar = scalar};
}

}  // namespace evomcts::mcts
