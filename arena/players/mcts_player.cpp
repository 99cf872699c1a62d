#include "arena/players/mcts_player.hpp"

#include <algorithm>
#include <chrono>

#include "arena/players/tree_inquiry.hpp"
#include "mcts/lockstep.hpp"

namespace evomcts {
namespace {

/// What serves a seat for the whole game.
struct Kept final : Seat::Memory {
  /// The valuer needs it.
  std::shared_ptr<const value::Network> network;
  std::unique_ptr<value::Valuer> valuer;
  std::unique_ptr<mcts::SafeEs> es;
};

Kept& kept_by(Seat& seat, const mcts::SearchSettings& settings) {
  if (dynamic_cast<Kept*>(seat.memory.get()) == nullptr) seat.memory = std::make_unique<Kept>();
  auto& kept = static_cast<Kept&>(*seat.memory);
  if (const auto& network = settings.network; network && kept.network != network) {
    kept.valuer = std::make_unique<value::Valuer>(*network);
    kept.network = network;
  }
  if (settings.es.is_safe() && !kept.es)
    kept.es = std::make_unique<mcts::SafeEs>(settings.selection.c);
  return kept;
}

/// The moves that the search has looked into, or has proved, or has chosen.
void appraise(const mcts::Search& search, const mcts::Tree& tree, Move choice,
              MctsPlayer::Appraises appraises, std::vector<Appraisal>& appraisals) {
  const mcts::Node& root = tree[mcts::Tree::kRoot];
  for (std::uint32_t child = root.first_child; child < root.first_child + root.children; ++child) {
    if (tree[child].visits == 0) continue;
    const Appraisal move = search.appraisal_of(child);
    if (move.visits > 0 || appraises != MctsPlayer::Appraises::Searched || move.move == choice) {
      appraisals.push_back(move);
    }
  }
}

}  // namespace

MctsPlayer::MctsPlayer(mcts::SearchSettings settings, mcts::Domain domain, Appraises appraises)
    : settings_(std::move(settings)),
      domain_(std::move(domain)),
      batch_size_(mcts::best_batch_size(settings_, domain_)),
      appraises_(appraises) {}

double MctsPlayer::seat_bytes() const { return settings_.tree_bytes(domain_.start->move_count()); }

bool MctsPlayer::gains_from_leaves() const {
  return !settings_.contest.hidden && !settings_.es.makes_rollouts() &&
         mcts::gains_from_batches(settings_, domain_);
}

void MctsPlayer::answer_inquiry(mcts::Search& search, Seat& seat,
                                const std::stop_token& stop) const {
  using Clock = std::chrono::steady_clock;
  Inquiry& inquiry = *seat.inquiry;
  if (!inquiry.moves.empty()) narrow_root(seat.tree, settings_, *seat.position, inquiry.moves);
  const Clock::time_point start = Clock::now();
  const auto spent = [&] { return std::chrono::duration<double>(Clock::now() - start).count(); };
  const double limit = settings_.seconds > 0 ? settings_.seconds : INFINITY;

  // The search pauses for each report: soon at first, and then once a second.
  mcts::SearchSettings stretch = settings_;
  while (true) {
    if (inquiry.on_progress) {
      stretch.seconds = std::max(1e-6, std::min(limit - spent(), std::clamp(spent(), 0.1, 1.0)));
    }
    mcts::run_in_lockstep({&search, 1}, stretch, domain_, stop, seat.hurry);
    inquiry.findings = findings_of(search, seat.tree, settings_, *seat.position);
    if (search.done() || seat.hurry.stop_requested() || spent() >= limit) return;
    if (inquiry.on_progress) inquiry.on_progress(inquiry.findings);
  }
}

void MctsPlayer::choose(std::span<Seat* const> seats, const std::stop_token& stop) const {
  std::vector<mcts::Search> searches;
  searches.reserve(seats.size());
  for (Seat* seat : seats) {
    seat->tree.follow(seat->unseen, true);
    const Kept& kept = kept_by(*seat, settings_);
    searches.emplace_back(settings_, *seat->position, seat->tree, seat->random, kept.valuer.get(),
                          kept.es.get());
  }
  if (seats.front()->inquiry != nullptr) {
    answer_inquiry(searches.front(), *seats.front(), stop);
  } else {
    mcts::run_in_lockstep(searches, settings_, domain_, stop, seats.front()->hurry);
  }

  for (std::size_t i = 0; i < seats.size(); ++i) {
    Seat& seat = *seats[i];
    const mcts::Search& search = searches[i];
    seat.choice = search.best_move();
    seat.effort.playouts += search.playouts();
    if (settings_.nodes > 0 || settings_.network) seat.effort.nodes += search.nodes();
    for (int n = 0; settings_.policies.size() > 1 && n < std::ssize(settings_.policies); ++n) {
      seat.effort.strategies[settings_.policies[n].name] += search.switching().uses(n);
    }
    if (const gp::Tree* formula = search.evolved_formula()) {
      ++seat.effort.formulas[mcts::formula_text(*formula)];
    }
    if (seat.appraisals != nullptr) {
      appraise(search, seat.tree, seat.choice, appraises_, *seat.appraisals);
    }
    if (settings_.random_moves > 0 && seat.random.chance(settings_.random_moves)) {
      seat.choice = seat.position->pick(seat.random).move;
    }
    if (appraises_ == Appraises::ForCaller) continue;
    if (!settings_.reuse || settings_.contest.hidden) {
      seat.tree.clear();
    } else if (batch_size_ > 1) {
      // Many such seats wait at once, so each gives its memory back.
      seat.tree.follow({&seat.choice, 1});
    } else {
      seat.tree.skip_to(seat.choice);
    }
  }
}

}  // namespace evomcts
