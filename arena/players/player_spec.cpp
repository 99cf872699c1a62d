#include "arena/players/player_spec.hpp"

#include <array>

#include "base/error.hpp"

namespace evomcts {

std::span<const Preset> presets() {
  using enum Preset::Family;
  static constexpr auto kPresets = std::to_array<Preset>({
      {"random", Random, "", "any legal move"},
      {"greedy", Minimax, "depth=1", "the move with the best evaluation, without search"},
      {"alphabeta", Minimax, "", "alpha-beta with iterative deepening"},
      {"star1", Minimax, "depth=2,deepening=false,bound=100", "*-minimax (Ballard)"},
      {"star2", Minimax, "depth=2,deepening=false,bound=100,probes=1", "Star1 with probing"},
      {"star2.5", Minimax, "depth=2,deepening=false,bound=100,probes=4", "with wider probing"},
      {"uct", Mcts, "", "UCT with random playouts (Kocsis & Szepesvari)"},
      {"evo", Mcts, "", "a run's champion, given by from= (Benbassat & Sipper)", "uct"},
      {"es", Mcts, "es=copy,final=mean,reuse=false",
       "an ES evolves the selection formula at each move (Galvan & Simpson)"},
      {"es-p", Mcts, "es=nowhere,final=mean,reuse=false",
       "the same with fitness rollouts that update no statistics"},
      {"es-safe", Mcts, "es=safe",
       "an ES adapts the selection formula to the game, without rollouts"},
      {"rave", Mcts, "rave_k=1000,c=0.1", "rapid action value estimation (Gelly & Silver)"},
      {"grave", Mcts, "grave=true,c=0", "generalized RAVE (Cazenave)"},
      {"mast", Mcts, "playout=mast",
       "playouts that favour moves that did well (Finnsson & Bjornsson)"},
      {"guided", Mcts, "playout=evaluation", "playouts led by a heuristic (Mandziuk & Walczak)"},
      {"switching", Mcts, "playout=all", "a bandit over playout policies (Mandziuk & Walczak)"},
      {"tsc", Mcts, "shape=wdc", "tree shape control (Marchenko & Marchenko)"},
      {"sr-cr", Mcts, "root=epsilon,final=mean", "simple regret at the root (Tolpin & Shimony)"},
      {"voi", Mcts, "root=voi,final=mean", "value of information at the root (Tolpin & Shimony)"},
      {"ucb1-tuned", Mcts, "bound=tuned", "a bound from each move's variance (Auer et al.)"},
      {"sigmoid", Mcts, "reward=sigmoid", "a sigmoid of the score as reward (Shibahara & Kotani)"},
      {"rb", Mcts, "bonus=relative", "a bonus for quick wins (Pepels et al.)"},
      {"qb", Mcts, "bonus=qualitative", "a bonus for wide wins (Pepels et al.)"},
      {"rqb", Mcts, "bonus=both", "both bonuses (Pepels et al.)"},
      {"hp", Mcts, "reward=hp", "the score as a share of the strength left (MCTS-HP)"},
      {"fap", Mcts, "segments=5,reuse=false", "later playouts count for more (Xie & Liu)"},
      {"wp", Mcts, "reward=wp,cutoff=100,reuse=false", "weighted propagation (Guba & Gemrot)"},
      {"engine", Engine, "", "another program, given by command=, over GTP or UCI"},
      {"bot", Bot, "", "your own player in C, given by file="},
  });
  return kPresets;
}

void PlayerSpec::parse() {
  const Spec parsed = parse_spec("player", text_);
  preset_ = &find_by_name(presets(), parsed.name, "player", parsed.place);
  settings_ = parsed.options.settings();
  first_change_ = settings_.size();
}

PlayerSpec PlayerSpec::changed(Setting setting) const {
  PlayerSpec spec = *this;
  spec.settings_.push_back(std::move(setting));
  return spec;
}

Options PlayerSpec::options() const {
  std::vector<Setting> settings = settings_;
  // A change may be a user's text, with spaces or quotes, and must read here as on other ranks.
  for (Setting& change : std::span(settings).subspan(first_change_)) {
    change = parse_setting(change.key + "=" + change.text, {});
  }
  for (Setting& setting : settings) setting.place = place();
  return Options(std::move(settings));
}

std::string PlayerSpec::text() const {
  std::string text = text_;
  for (const Setting& change : std::span(settings_).subspan(first_change_)) {
    text = with_setting(text, change.key, change.text);
  }
  return text;
}

}  // namespace evomcts
