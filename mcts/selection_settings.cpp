#include "mcts/selection_settings.hpp"

#include "base/error.hpp"
#include "mcts/selection_formula.hpp"

namespace evomcts::mcts {

void SelectionSettings::read(Options options) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  options.read("bound", bound, {"uct", "tuned"}, "the confidence bound: UCT's, or UCB1-Tuned's");
  options.read("c", c, 0, 1000, "exploration: the score is Q + c * sqrt(ln N / n)");
  options.read("fpu", fpu, -kInfinity, kInfinity, "first-play urgency: an untried move's score");
  options.read("prior", prior, 0, 1000,
               "the formula's r-th best move scores prior / (r sqrt(n)) more; 0 is off");
  options.read("widening", widening, 0, 1000,
               "only the formula's best 1 + widening * sqrt(N) moves are tried; 0 is off");
  std::string text;
  options.read("formula", text, "a score in place of the bound's, such as Q + sqrt(log(N)/n)");
  if (!text.empty())
    formula = at_place(options.place("formula"), [&] { return parse_formula(text); });
  options.read("root", root, {"same", "epsilon", "sqrt", "voi"}, "selection at the root");
  if (options.only_if(root == Root::Epsilon, "root=epsilon", {"epsilon"})) {
    options.read("epsilon", epsilon, 0, 1, "how often the root takes its best child");
  }
  options.read("rave_k", rave_k, 0, 1e9, "RAVE: the visits at which it has half the say; 0 is off");
  options.read("shape", shape, {"none", "dwc", "wdc"}, "the criterion of tree shape control");
  if (options.only_if(shape != Shape::None, "shape=dwc or wdc", {"cr", "pb", "reference"})) {
    if (shape == Shape::Dwc) cr = 0.03;
    options.read("cr", cr, -1000, 1000, "how strongly the shape corrects the exploration");
    options.read("pb", pb, 0.001, 1, "the share of the budget at which UCT gives the reference");
    options.read("reference", reference, 0, 1e9,
                 "the reference width / depth; 0 measures it at pb");
  }
}

std::string_view SelectionSettings::variant() const {
  if (formula) return "formula";
  if (bound != Bound::Uct) return "bound";
  if (fpu != std::numeric_limits<double>::infinity()) return "fpu";
  if (root != Root::Same) return "root";
  return shape != Shape::None ? "shape" : "";
}

kernel::Settings SelectionSettings::for_kernel(Scale scale, kernel::Settings settings) const {
  settings.c = c;
  settings.q_offset = scale.offset;
  settings.q_slope = scale.slope;
  settings.rave_k = rave_k;
  settings.prior = prior;
  settings.widening = widening;
  settings.combine = combine;
  return settings;
}

}  // namespace evomcts::mcts
