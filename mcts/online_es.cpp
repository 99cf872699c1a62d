#include "mcts/online_es.hpp"

#include <algorithm>

#include "gp/breeding/operators.hpp"

namespace evomcts::mcts {

void EsSettings::read(Options options) {
  options.read("es", backup, {"off", "copy", "nowhere", "tree", "safe"},
               "evolve the formula at each move: by rollouts that are backed up there, or safely");
  if (!options.only_if(on(), "es", {"mu", "lambda", "generations", "rollouts", "survival"})) return;
  const bool by_rollouts =
      options.only_if(makes_rollouts(), "es=copy, nowhere or tree", {"mu", "rollouts", "survival"});
  if (by_rollouts) options.read("mu", mu, 1, 1000, "the ES's parents");
  options.read("lambda", lambda, by_rollouts ? 1 : 4, 1000, "its offspring in a generation");
  options.read("generations", generations, 0, 1000, "its generations at each move");
  if (!by_rollouts) return;
  options.read("rollouts", rollouts, 1, 1000, "rollouts for one formula's fitness");
  options.read("survival", survival, {"comma", "plus"}, "whether the parents compete too");
  if (survival == Survival::Comma && mu > lambda) {
    options.refuse("mu", "must not exceed lambda under survival=comma");
  }
}

OnlineEs::OnlineEs(const EsSettings& settings, const gp::Tree& seed, Random random)
    : settings_(settings), random_(random) {
  try_out(seed);
}

void OnlineEs::record(double reward) {
  offspring_.back().rewards += reward;
  if (++rollouts_ % settings_.rollouts != 0) return;

  if (generation_ == 0 || std::ssize(offspring_) == settings_.lambda) {
    select_parents();
    if (generation_++ == settings_.generations) return on_trial_.reset();
  }
  try_out(mutate_formula(parents_[random_.below(parents_.size())].formula, random_));
}

void OnlineEs::try_out(const gp::Tree& formula) {
  offspring_.push_back({formula});
  on_trial_ = std::make_unique<SelectionFormula>(formula);
}

void OnlineEs::select_parents() {
  // A parent keeps the fitness that it had, and wins ties.
  if (settings_.survival == EsSettings::Survival::Comma) parents_.clear();
  std::ranges::move(offspring_, std::back_inserter(parents_));
  offspring_.clear();
  std::ranges::stable_sort(parents_, std::greater(), &Individual::rewards);
  parents_.resize(std::min<std::size_t>(parents_.size(), settings_.mu));
}

gp::Tree mutate_formula(const gp::Tree& parent, Random& random) {
  constexpr int kDeepest = 8;
  const gp::Limits limits{.depth = std::max(kDeepest, parent.depth())};
  while (true) {
    const int at = static_cast<int>(random.below(parent.size()));
    const int depth = parent[at].arity == 0 ? 0 : 1 + static_cast<int>(random.below(3));
    auto child =
        gp::mutate_subtree(parent, at, formula_primitives(), depth, random, gp::Growth::Full);
    if (child && *child != parent && limits.allow(*child)) return std::move(*child);
  }
}

}  // namespace evomcts::mcts
