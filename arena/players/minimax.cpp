#include "arena/players/minimax.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/error.hpp"
#include "mcts/settings.hpp"

namespace evomcts {

void MinimaxSettings::read(Options options) {
  constexpr int kDeepest = mcts::kernel::Deepest;
  options.read("seconds", seconds, 0, 1e6, "a time limit for each move, not repeatable; 0 is none");
  if (seconds > 0) {
    depth = kDeepest;
    thrifty = true;
  }
  options.read("depth", depth, 1, kDeepest, "moves to look ahead");
  options.read("deepening", deepening, "search depth 1, 2, ... in turn");
  if (seconds > 0 && !deepening) options.refuse("seconds", "applies only with deepening");
  if (options.only_if(deepening, "deepening", {"nodes", "thrifty"})) {
    options.read("nodes", nodes,
                 "positions for each move, which may lessen the depth; 0 is no limit");
    options.read("thrifty", thrifty,
                 "use an unfinished depth too, and killer moves at every depth");
  }
  if (network) bound = 1;
  options.read("ordering", ordering, "try the likeliest moves first");
  options.read("probes", probes, 0, 1000, "moves probed under each outcome of a chance event");
  options.read("bound", bound, 1, 1e9, "the greatest size of an evaluation");
  options.read("heuristic", heuristic, heuristic_names(), "the evaluation, if none is evolved");
}

mcts::kernel::Settings MinimaxSettings::for_kernel() const {
  mcts::kernel::Settings settings = mcts::with_contest(mcts::kernel::kUsualSettings, contest);
  settings.alpha_beta = true;
  settings.has_value = network != nullptr;
  settings.depth = depth;
  settings.bound = bound;
  settings.ordering = ordering;
  settings.thrifty = thrifty;
  settings.probes = probes;
  return settings;
}

Minimax::Minimax(const MinimaxSettings& settings, const Position& root, std::stop_token stop,
                 std::stop_token hurry, Inquiry* inquiry)
    : settings_(settings),
      stop_(std::move(stop)),
      hurry_(std::move(hurry)),
      inquiry_(inquiry),
      for_kernel_(settings.for_kernel()),
      root_(root.clone()),
      workspace_(std::make_unique<mcts::kernel::Workspace>(*root_, settings.program.get())),
      valuer_(settings.network ? std::make_unique<value::Valuer>(*settings.network) : nullptr) {
  for (const std::uint64_t most : {settings.nodes, inquiry != nullptr ? inquiry->most_nodes : 0}) {
    if (most > 0) most_nodes_ = std::min(most_nodes_, most);
  }
  workspace_->host.heuristic = settings.heuristic;
  search_.root = root_.get();
  search_.scratch = &workspace_->scratch;
  search_.valuer = valuer_ ? valuer_->get() : nullptr;
  search_.exact =
      std::clamp<std::size_t>(inquiry != nullptr ? inquiry->lines : 0, settings.exact, UINT32_MAX);
  search_.keeps_lines = inquiry != nullptr;
}

std::vector<Appraisal> Minimax::search(Random& random) {
  mcts::kernel::MoveList& moves = search_.scratch->list;
  list_into(search_.scratch, &moves, search_.root);
  if (inquiry_ != nullptr && !inquiry_->moves.empty()) {
    moves.count = std::ranges::copy(inquiry_->moves, moves.moves).out - moves.moves;
  }
  // A search that may be cut short needs a shallower one to fall back on.
  const bool deepens =
      settings_.deepening || hurry_.stop_possible() || std::min(search_.exact, moves.count) > 1;
  search_.settings = &for_kernel_;
  start_alpha_beta(&search_, &random, deepens ? 1 : settings_.depth);

  Lines settled;
  Lines deeper;
  while (!search_.ended && search_move(deeper)) {
    finish_move(&search_);
    if (search_.finished > 0) continue;
    depth_ = search_.depth - 1;
    answer_inquiry(settled = deeper);
    if (!search_.ended && inquiry_ != nullptr && inquiry_->on_progress)
      inquiry_->on_progress(inquiry_->findings);
  }
  const Appraisal* best = best_first(&search_);
  answer_inquiry(best == search_.deeper ? deeper : settled);
  return {best, best + search_.count};
}

[[gnu::flatten]] bool Minimax::search_move(Lines& lines) {
  const Appraisal move = search_.deeper[search_.finished];
  const auto known = lines.find(move.move);
  search_.result = move.value;
  if (search_.exact > 1 && known != lines.end() && known->second.proof) return true;

  const bool others_reached_horizon = std::exchange(search_.reached_horizon, false);
  while (!search_.has_result && !exhausted()) {
    step(&search_);
    if (search_.nodes >= next_look_at_clock_) watch_clock();
  }
  if (exhausted()) return false;
  lines.erase(move.move);
  const bool is_exact =
      search_.finished < search_.exact || search_.result > search_.deeper[search_.exact - 1].value;
  if (inquiry_ != nullptr && is_exact) lines.emplace(move.move, line_of(move.move));
  search_.reached_horizon |= others_reached_horizon;
  return true;
}

[[gnu::noinline]] Line Minimax::line_of(Move move) const {
  const double value = search_.result;
  const mcts::kernel::Frame& after = search_.frames[0];
  Line line{.moves = {move}, .value = value, .depth = search_.depth};
  line.moves.insert(line.moves.end(), after.line, after.line + after.line_length);
  const bool decided = std::abs(value) > settings_.bound;
  const bool is_exact = !search_.reached_horizon;
  if (settings_.network || (is_exact && !decided && value != 0))
    line.expectation = expected_result(&for_kernel_, value, is_exact);
  if (!search_.met_chance && (decided || (is_exact && value == 0 && !for_kernel_.one_side))) {
    const int sign = value > 0 ? 1 : -1;
    line.proof = {decided ? sign : 0, static_cast<int>(line.moves.size())};
  }
  return line;
}

void Minimax::answer_inquiry(const Lines& lines) const {
  if (inquiry_ == nullptr) return;
  inquiry_->findings = {{}, search_.nodes};
  for (const Appraisal& move : std::span(best_first(&search_), search_.exact)) {
    const auto line = lines.find(move.move);
    if (line != lines.end()) inquiry_->findings.lines.push_back(line->second);
  }
}

[[gnu::noinline]] void Minimax::watch_clock() {
  constexpr int kNodesBetweenLooks = 32;
  next_look_at_clock_ = search_.nodes + kNodesBetweenLooks;
  throw_if_stopped(stop_);
  if (settings_.seconds == 0) return;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  out_of_time_ = spent.count() >= settings_.seconds;
}

bool Minimax::exhausted() const {
  // The first depth is always finished, so that there is a move to play.
  return depth_ > 0 && (search_.nodes > most_nodes_ || out_of_time_ || hurry_.stop_requested());
}

}  // namespace evomcts
