#include "arena/players/minimax.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/error.hpp"

namespace evomcts {
namespace {

constexpr std::size_t kAllMoves = std::numeric_limits<std::size_t>::max();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// An outcome that is only put aside for another draw leaves the odds among the others as they
/// were. So before the last move of a search it can be left out, as long as something remains to be
/// drawn afterwards. Searching every order of such outcomes could take hours.
void drop_redraws(const Position& position, std::vector<Move>& outcomes) {
  const auto is_redrawn = [&](Move outcome) { return position.priority(outcome).value_or(0) < 0; };
  std::uint32_t others = 0;
  for (const Move outcome : outcomes) others += is_redrawn(outcome) ? 0 : position.weight(outcome);
  if (others > 1) std::erase_if(outcomes, is_redrawn);
}

}  // namespace

void MinimaxSettings::read(Options options) {
  constexpr int kDeepest = 100;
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

Minimax::Minimax(const MinimaxSettings& settings, const Position& root, std::stop_token stop,
                 std::stop_token hurry, Inquiry* inquiry)
    : settings_(settings),
      stop_(std::move(stop)),
      hurry_(std::move(hurry)),
      inquiry_(inquiry),
      exact_(inquiry != nullptr ? inquiry->lines : 1) {
  for (const std::uint64_t most : {settings.nodes, inquiry != nullptr ? inquiry->most_nodes : 0}) {
    if (most > 0) most_nodes_ = std::min(most_nodes_, most);
  }
  frames_.push_back({root.clone(), {}, 0});
  if (settings.network) valuer_.emplace(*settings.network);
  if (!settings.program) return;
  columns_.emplace(settings.program->slots(), 1);
  evaluator_.emplace(*settings.program, 1);
}

template <class Key>
void Minimax::sort_by(std::vector<Move>& moves, Key key) {
  keyed_.clear();
  for (const Move move : moves) keyed_.emplace_back(-key(move), keyed_.size(), move);
  std::ranges::sort(keyed_);
  for (std::size_t i = 0; i < moves.size(); ++i) moves[i] = std::get<2>(keyed_[i]);
}

std::vector<Appraisal> Minimax::root_moves(Random& random) {
  const Position& root = *frames_[0].position;
  std::vector<Move> moves = inquiry_ != nullptr ? inquiry_->moves : std::vector<Move>();
  if (moves.empty()) root.list_moves(moves);
  random.shuffle(moves);
  if (settings_.ordering && root.priority(moves[0])) {
    sort_by(moves, [&](Move move) { return *root.priority(move); });
  }
  std::vector<Appraisal> appraisals;
  appraisals.reserve(moves.size());
  for (const Move move : moves) appraisals.push_back({move, 0, 0});
  return appraisals;
}

std::vector<Appraisal> Minimax::search(Random& random) {
  std::vector<Appraisal> best_first = root_moves(random);
  exact_ = std::min(exact_, best_first.size());
  Lines lines;
  const auto is_decided = [&](const Appraisal& move) {
    return std::abs(move.value) > settings_.bound;
  };
  // A search that may be cut short needs a shallower one to fall back on.
  const bool deepens = settings_.deepening || hurry_.stop_possible() || exact_ > 1;
  for (int depth = deepens ? 1 : settings_.depth; depth <= settings_.depth; ++depth) {
    std::vector<Appraisal> deeper = best_first;
    Lines deeper_lines = lines;
    const std::size_t finished = search_root(deeper, deeper_lines, depth);
    // The best move so far is searched first, so one that is now ahead of it is better.
    const bool helps = settings_.thrifty && finished > 0 && deeper[0].value >= -settings_.bound;
    if (helps || !exhausted()) {
      best_first = std::move(deeper);
      lines = std::move(deeper_lines);
    }
    answer_inquiry(best_first, lines);
    if (exhausted()) break;
    depth_ = depth;
    if (!reached_horizon_ || std::ranges::all_of(std::span(best_first).first(exact_), is_decided))
      break;
    if (inquiry_ != nullptr && inquiry_->on_progress && depth < settings_.depth)
      inquiry_->on_progress(inquiry_->findings);
  }
  return best_first;
}

std::size_t Minimax::search_root(std::vector<Appraisal>& moves, Lines& lines, int depth) {
  target_depth_ = depth;
  reached_horizon_ = false;
  // The best values so far, the lowest first. A move must beat that one to need an exact value.
  std::vector<double> best(exact_, -kInfinity);
  std::size_t finished = 0;
  for (Appraisal& move : moves) {
    if (!search_move(move, best.front(), lines, depth)) break;
    ++finished;
    best.front() = std::max(best.front(), move.value);
    std::rotate(best.begin(), best.begin() + 1,
                std::lower_bound(best.begin() + 1, best.end(), best.front()));
  }
  std::ranges::stable_sort(std::span(moves).first(finished), std::greater(), &Appraisal::value);
  return finished;
}

bool Minimax::search_move(Appraisal& move, double alpha, Lines& lines, int depth) {
  const auto known = lines.find(move.move);
  if (exact_ > 1 && known != lines.end() && known->second.proof) return true;

  const std::uint64_t before = nodes_;
  const bool others_reached_horizon = std::exchange(reached_horizon_, false);
  const double value = value_of(0, move.move, depth, {alpha, kInfinity});
  if (exhausted()) return false;
  move.value = value;
  move.visits += static_cast<double>(nodes_ - before);
  lines.erase(move.move);
  if (inquiry_ != nullptr && value > alpha)
    lines.emplace(move.move, line_of(move, depth, reached_horizon_));
  reached_horizon_ |= others_reached_horizon;
  return true;
}

Line Minimax::line_of(const Appraisal& move, int depth, bool reached_horizon) const {
  Line line{.moves = frames_[1].line, .value = move.value, .depth = depth};
  line.moves.insert(line.moves.begin(), move.move);
  if (settings_.network) line.expectation = 0.5 + 0.5 * std::clamp(move.value, -1.0, 1.0);
  const bool decided = std::abs(move.value) > settings_.bound;
  if (!met_chance_ && (decided || !reached_horizon)) {
    const int sign = move.value > 0 ? 1 : -1;
    line.proof = {decided ? sign : 0, static_cast<int>(line.moves.size())};
  }
  return line;
}

void Minimax::answer_inquiry(std::span<const Appraisal> best_first, const Lines& lines) const {
  if (inquiry_ == nullptr) return;
  inquiry_->findings = {{}, nodes_};
  for (const Appraisal& move : best_first.first(exact_)) {
    const auto line = lines.find(move.move);
    if (line != lines.end()) inquiry_->findings.lines.push_back(line->second);
  }
}

bool Minimax::exhausted() const {
  // The first depth is always finished, so that there is a move to play.
  return depth_ > 0 && (nodes_ > most_nodes_ || out_of_time_ || hurry_.stop_requested());
}

const Position& Minimax::enter(std::size_t level, Move move) {
  if (++nodes_ % 1024 == 0) throw_if_stopped(stop_);
  if (nodes_ % 32 == 0 && settings_.seconds > 0) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    out_of_time_ = spent.count() >= settings_.seconds;
  }
  if (level + 1 == frames_.size()) frames_.push_back({frames_[level].position->clone(), {}, 0});
  Position& next = *frames_[level + 1].position;
  next.assign(*frames_[level].position);
  next.play(move);
  return next;
}

double Minimax::evaluate(std::size_t level, Move move) {
  const Position& position = *frames_[level].position;
  float value = 0;
  if (valuer_) {
    const Position& next = *frames_[level + 1].position;
    const std::uint32_t replies = next.move_count();
    value = replies > 0 ? valuer_->value(next, replies, position.to_move())
                        : static_cast<float>(result_for(position.to_move(), next.winner()));
  } else if (evaluator_) {
    float sign = 0;
    position.observe_moves({&move, 1}, *columns_, &sign);
    value = sign * *evaluator_->run(*columns_, 1);
  } else {
    value = frames_[level + 1].position->value(settings_.heuristic, position.to_move());
  }
  if (std::isnan(value)) return -settings_.bound;
  return std::clamp<double>(value, -settings_.bound, settings_.bound);
}

double Minimax::value_of(std::size_t level, Move move, int depth, Window window) {
  if (exhausted()) return 0;
  const Side side = frames_[level].position->to_move();
  if (!frames_[level].position->chance_to_move()) --depth;
  const Position& next = enter(level, move);
  frames_[level + 1].line.clear();
  if (next.over()) {
    return result_for(side, next.winner()) * (settings_.bound + 1.0 / (target_depth_ - depth));
  }
  if (depth == 0) {
    reached_horizon_ = true;
    return evaluate(level, move);
  }

  const bool same_side = next.to_move() == side;
  if (!same_side) window = {-window.beta, -window.alpha};
  const double value = next.chance_to_move() ? expect(level + 1, depth, window)
                                             : decide(level + 1, depth, window, 0, kAllMoves);
  return same_side ? value : -value;
}

void Minimax::order(std::size_t level, int depth) {
  // Out of the frame while it is sorted, as entering a level may move the frames.
  std::vector<Move> moves = std::move(frames_[level].moves);
  const Position& position = *frames_[level].position;
  position.list_moves(moves);
  if (settings_.ordering) {
    const bool has_priorities = position.priority(moves[0]).has_value();
    if (has_priorities) {
      sort_by(moves, [&](Move move) { return *position.priority(move); });
    } else if (depth > (settings_.thrifty ? 2 : 1)) {
      sort_by(moves, [&](Move move) { return enter(level, move), evaluate(level, move); });
    }
    // Not when probing, which needs the same order twice.
    if (settings_.probes == 0 && (settings_.thrifty || (depth == 1 && !has_priorities))) {
      const auto killer = std::ranges::find(moves, frames_[level].killer);
      if (killer != moves.end()) std::iter_swap(moves.begin(), killer);
    }
  }
  frames_[level].moves = std::move(moves);
}

double Minimax::decide(std::size_t level, int depth, Window window, std::size_t first,
                       std::size_t last) {
  order(level, depth);
  double best = -limit();
  for (std::size_t i = first; i < std::min(last, frames_[level].moves.size()); ++i) {
    const Move move = frames_[level].moves[i];
    const double value = value_of(level, move, depth, {std::max(best, window.alpha), window.beta});
    if (inquiry_ != nullptr && (value > best || i == first)) {
      std::vector<Move>& line = frames_[level].line;
      line.assign(1, move);
      line.insert(line.end(), frames_[level + 1].line.begin(), frames_[level + 1].line.end());
    }
    best = std::max(best, value);
    if (best >= window.beta) {
      frames_[level].killer = move;
      break;
    }
  }
  return best;
}

void Minimax::probe(std::size_t level, int depth, double beta, Outcome& outcome) {
  const Position& next = enter(level, outcome.move);
  if (next.chance_to_move() || next.to_move() != frames_[level].position->to_move() ||
      next.over()) {
    return;
  }
  outcome.low = decide(level + 1, depth, {-limit(), beta}, 0, settings_.probes);
  outcome.probed = true;
}

double Minimax::expect(std::size_t level, int depth, Window window) {
  met_chance_ = true;
  const Position& position = *frames_[level].position;
  position.list_moves(frames_[level].moves);
  if (depth == 1) drop_redraws(position, frames_[level].moves);
  std::vector<Outcome> outcomes;
  double total = 0;
  for (const Move move : frames_[level].moves) {
    outcomes.push_back(
        {move, static_cast<double>(position.weight(move)), -limit(), limit(), false});
    total += outcomes.back().weight;
  }
  std::ranges::stable_sort(outcomes, std::greater(), &Outcome::weight);

  // What one outcome must be worth for the mean to reach the target, with the others at a bound.
  const auto needed = [&](const Outcome& one, double target, double Outcome::* bound) {
    double others = 0;
    for (const Outcome& other : outcomes)
      others += &other == &one ? 0 : other.weight * other.*bound;
    return (target * total - others) / one.weight;
  };

  for (Outcome& outcome : outcomes) {
    if (settings_.probes == 0) break;
    const double enough = needed(outcome, window.beta, &Outcome::low);
    probe(level, depth, enough, outcome);
    if (outcome.low >= enough) return window.beta;
  }

  double sum = 0;
  for (Outcome& outcome : outcomes) {
    const double too_little = needed(outcome, window.alpha, &Outcome::high);
    const double enough = needed(outcome, window.beta, &Outcome::low);
    const Window inner{std::max(too_little, outcome.low), std::min(enough, outcome.high)};
    double value = outcome.low;
    if (outcome.probed) {
      enter(level, outcome.move);
      value = std::max(value, decide(level + 1, depth, inner, settings_.probes, kAllMoves));
    } else {
      value = value_of(level, outcome.move, depth, inner);
    }
    if (value <= too_little) return window.alpha;
    if (value >= enough) return window.beta;
    outcome.low = outcome.high = value;
    sum += outcome.weight * value;
  }
  return sum / total;
}

}  // namespace evomcts
