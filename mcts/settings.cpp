#include "mcts/settings.hpp"

#include <algorithm>

namespace evomcts::mcts {
namespace {

/// The groups of the kernel's table.
enum class When : std::uint8_t {
  Always,
  PlainSolver,
  Grave,
  Mast,
  Value,
  ValueInDuel,
  ValueBeyondDuel,
  Hidden,
  Policy
};

/// Reads the options of one group if they apply, and otherwise refuses them for the condition.
void read_group(Options options, kernel::Settings& settings, When group, bool applies = true,
                std::string_view condition = "") {
  using kernel::MostSampled;
  const auto read = [&]<class Type>(const char* key, Type& value, double low, double high,
                                    const char* help) {
    if (!options.only_if(applies, condition, {key})) return;
    if constexpr (std::same_as<Type, bool>) {
      options.read(key, value, help);
    } else {
      options.read(key, value, static_cast<Type>(low), static_cast<Type>(high), help);
    }
  };
#define READ_SETTING(Type, name, usual, low, high, when, help) \
  if (When::when == group) read(#name, settings.name, low, high, help);
  KERNEL_OPTIONS(READ_SETTING)
#undef READ_SETTING
}

/// Trials and afterstates each take whole simulations, and judge by the value alone.
void refuse_what_clashes_with_luck(const Options& options, const SearchSettings& settings) {
  const kernel::Settings& own = settings.kernel;
  if (own.trials == 0 && !own.afterstates) return;
  const char* key = own.afterstates ? "afterstates" : "trials";
  if (own.mix > 0) options.refuse("mix", std::string("clashes with ") + key);
  if (settings.leaves > 1 || settings.es.on()) options.refuse(key, "clashes with leaves and es");
  if (own.trials > 0 && settings.final_move != SearchSettings::FinalMove::Mean)
    options.refuse(key, "needs final=mean");
}

bool has_one_value(const SearchSettings& settings) {
  const kernel::Settings all = with_contest(settings.kernel, settings.contest);
  return kernel::has_one_value(&all);
}

void read_value(const Options& options, SearchSettings& settings) {
  kernel::Settings& own = settings.kernel;
  if (!settings.network) {
    for (const When group : {When::ValueInDuel, When::Value, When::ValueBeyondDuel}) {
      read_group(options, own, group, false, "a learnt value, given by from=");
    }
    return;
  }
  read_group(options, own, When::ValueBeyondDuel, !settings.contest.is_duel(),
             "a game that is no duel");
  if (has_one_value(settings)) own.minimax = 0.5;
  read_group(options, own, When::ValueInDuel, has_one_value(settings),
             "a duel, or a game for one side that hides nothing");
  const bool by_visits = settings.final_move != SearchSettings::FinalMove::Mean;
  // A champion's own revisit=false gives way to what its user asks for.
  if (by_visits && options.given("final") && !options.given("revisit")) own.revisit = true;
  if (!own.revisit && by_visits) {
    options.refuse("revisit", "needs final=mean, since the best move may get few visits");
  }
  if (!own.revisit && settings.selection.widening > 0) {
    options.refuse("revisit", "clashes with widening, which may leave no other move to visit");
  }
  read_group(options, own, When::Value);
  refuse_what_clashes_with_luck(options, settings);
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

void read_policy(const Options& options, SearchSettings& settings) {
  kernel::Settings& own = settings.kernel;
  read_group(options, own, When::Policy, settings.network && settings.network->policy(),
             "a learnt policy, given by from=");
  if (own.breadth > 0 && own.breadth < 1) options.refuse("breadth", "must be 0, or at least 1");
  if (own.breadth > 0 && settings.selection.ranks_moves()) {
    options.refuse("breadth", "clashes with prior and widening, which follow a formula");
  }
  if (own.breadth > 0 && own.afterstates) options.refuse("breadth", "clashes with afterstates");
  // A champion's own settings give way to what its user asks for.
  if (own.breadth == 0 && !options.given("puct")) own.puct = 0;
  if (own.mix == 0 && !options.given("sharpness")) own.sharpness = 0;
  if (own.puct > 0 && own.breadth == 0) options.refuse("puct", "needs breadth above 0");
  if (own.curiosity > 0 && own.breadth == 0) options.refuse("curiosity", "needs breadth above 0");
  if (own.sharpness > 0 && own.mix == 0)
    options.refuse("sharpness", "needs playouts: set mix above 0");
}

void refuse_what_needs_a_duel(const Options& options, const SearchSettings& settings) {
  if (settings.selection.ranks_moves() && !has_one_value(settings)) {
    options.refuse(settings.selection.prior > 0 ? "prior" : "widening",
                   "needs a game for two that hides nothing, with opposed results, or one side");
  }
  if (settings.contest.hidden && settings.leaves > 1) {
    options.refuse("leaves",
                   "must be 1 with hidden information, where each descent reorders the tree");
  }
  const bool by_margin = settings.reward.kind != RewardSettings::Kind::Result;
  if ((settings.contest.players > 2 || settings.contest.is_one_side()) &&
      (by_margin || settings.bonus.kind != BonusSettings::Kind::None)) {
    options.refuse(by_margin ? "reward" : "bonus",
                   "sets one side against one other, so it needs a game for two");
  }
}

bool keeps_extras(const SearchSettings& settings) {
  return settings.selection.keeps_extras() || settings.kernel.grave;
}

bool keeps_minimax(const SearchSettings& settings) {
  return (settings.kernel.solver || settings.network) && has_one_value(settings);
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

kernel::Settings with_contest(kernel::Settings settings, Contest contest) {
  settings.players = contest.players;
  settings.hidden = contest.hidden;
  settings.one_side = contest.is_one_side();
  settings.opposed = !settings.one_side && contest.stakes <= Stakes::Opposed;
  settings.by_winner = contest.stakes == Stakes::Winner;
  settings.hides_only_moves = contest.hidden && contest.hiding == Hiding::Moves;
  settings.max_plies = contest.max_plies;
  return settings;
}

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
  if (network) {
    kernel.solver = true;
    selection.c = 0.07;
  }
  read_group(options, kernel, When::Always);
  read_group(options, kernel, When::PlainSolver, kernel.solver && !network,
             "solver=true and no learnt value");
  options.read("random_moves", random_moves, 0, 1, "how often a random move is played instead");
  selection.read(options);
  read_group(options, kernel, When::Grave, kernel.grave, "grave=true");
  if (kernel.grave && selection.rave_k > 0) {
    options.refuse("rave_k", "clashes with grave, which has its own blend");
  }
  reward.read(options);
  bonus.read(options);
  feedback.read(options);
  es.read(options);
  read_value(options, *this);
  read_policy(options, *this);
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

void SearchSettings::read_mast(const Options& options) {
  read_group(options, kernel, When::Mast, uses_mast(), "playout=mast");
}

void SearchSettings::read_regret(const Options& options) {
  const bool is_plain = variant().empty() && !uses_amaf() && !uses_mast() && kernel.trials == 0;
  kernel.regret = contest.has_secret_moves() && is_plain && !network;
  read_group(options, kernel, When::Hidden, contest.hidden, "a game with hidden information");
  // A champion's own settings give way to what its user asks for.
  if (!is_plain && !options.given("regret")) kernel.regret = false;
  if (kernel.regret && !is_plain)
    options.refuse("regret", "clashes with RAVE, GRAVE, MAST, trials and the papers' variants");
}

kernel::Settings SearchSettings::for_kernel(const Position& game) const {
  auto all = with_contest(selection.for_kernel(reward.scale(), kernel), contest);
  all.has_value = network != nullptr;
  all.rewards_result = reward.kind == RewardSettings::Kind::Result;
  all.reuse = reuse;
  all.final_by_mean = final_move == FinalMove::Mean;
  const std::optional<Move> forced = game.forced_playouts();
  all.forces = forced.has_value();
  all.forced_move = forced.value_or(0);
  all.cutoff = cutoff;
  if (policies.front().kind == PlayoutPolicy::Kind::Evolved) {
    all.candidates = policies.front().candidates;
  }
  all.mast = uses_mast();
  return all;
}

std::string_view SearchSettings::variant() const {
  if (es.on()) return "es";
  if (reward.kind != RewardSettings::Kind::Result) return "reward";
  if (bonus.kind != BonusSettings::Kind::None) return "bonus";
  if (feedback.segments > 1) return "segments";
  if (policies.size() > 1 || policies.front().kind == PlayoutPolicy::Kind::Guided) return "playout";
  return selection.variant();
}

void SearchSettings::prepare(Tree& tree) const {
  constexpr std::uint64_t kMostReserved = 100'000;
  const std::uint64_t budget = nodes > 0 ? nodes / 3 : playouts;
  tree.prepare(keeps_extras(*this), 3 * std::min(budget, kMostReserved), memory_bytes(),
               keeps_minimax(*this), kernel.transpositions);
}

double SearchSettings::tree_bytes(std::uint32_t moves) const {
  // A playout takes up to four slots for children, or one for each move if all are made at once.
  const double slots = uses_amaf() || network || kernel.regret ? std::clamp(moves, 16U, 512U) : 4;
  const double budget = std::min<double>(playouts, nodes > 0 ? nodes : playouts);
  const auto node = mcts::kernel::bytes_of_a_node(keeps_extras(*this), keeps_minimax(*this),
                                                  kernel.transpositions);
  const std::size_t table = mcts::kernel::TranspositionSlots * sizeof(mcts::kernel::Transposition);
  return std::min<double>(memory_bytes(), budget * slots * node * (reuse ? 2 : 1)) +
         (kernel.transpositions ? table : 0);
}

PlayoutNeeds SearchSettings::needs() const {
  return {.cutoff = cutoff,
          .length = bonus.uses_length(),
          .margin = reward.kind != RewardSettings::Kind::Result || bonus.uses_quality(),
          .moves = uses_amaf() || uses_mast(),
          .margins_on_the_way = reward.kind == RewardSettings::Kind::Wp,
          // Vector code does not count its plies.
          .scalar = scalar || nodes > 0,
          .results = contest.is_duel() ? 0 : contest.players};
}

bool SearchSettings::uses_mast() const {
  return std::ranges::count(policies, PlayoutPolicy::Kind::Mast, &PlayoutPolicy::kind) > 0;
}

bool SearchSettings::has_overlap() const {
  return selection.ranks_moves() && (selection.formula || es.on() || uses_amaf() ||
                                     selection.root != SelectionSettings::Root::Same);
}

}  // namespace evomcts::mcts
