#include "players/mcts_player.hpp"

#include <algorithm>

#include "mcts/lockstep.hpp"

namespace evomcts {

MctsPlayer::MctsPlayer(mcts::SearchSettings settings, mcts::Domain domain)
    : settings_(std::move(settings)),
      domain_(std::move(domain)),
      batch_size_(mcts::best_batch_size(settings_, domain_)) {}

double MctsPlayer::seat_bytes() const {
  // A playout takes up to four slots for children, or under RAVE one for each move.
  const mcts::SelectionSettings& selection = settings_.selection;
  const double slots =
      selection.rave_k > 0 ? std::clamp(domain_.start->move_count(), 16U, 512U) : 4;
  const double node = sizeof(mcts::Node) + (selection.keeps_extras() ? sizeof(mcts::Extra) : 0);
  return std::min(settings_.memory * (1 << 20),
                  settings_.playouts * slots * node * (settings_.reuse ? 2 : 1));
}

bool MctsPlayer::gains_from_leaves() const {
  return !settings_.es.on() && mcts::gains_from_batches(settings_, domain_);
}

void MctsPlayer::choose(std::span<Seat* const> seats, const std::stop_token& stop) const {
  std::vector<mcts::Search> searches;
  searches.reserve(seats.size());
  for (Seat* seat : seats) {
    seat->tree.follow(seat->unseen);
    searches.emplace_back(settings_, *seat->position, seat->tree, seat->random);
  }
  mcts::run_in_lockstep(searches, settings_, domain_, stop, seats.front()->hurry);

  for (std::size_t i = 0; i < seats.size(); ++i) {
    Seat& seat = *seats[i];
    const mcts::Search& search = searches[i];
    seat.choice = search.best_move();
    seat.effort.playouts += search.playouts();
    for (int n = 0; settings_.policies.size() > 1 && n < std::ssize(settings_.policies); ++n) {
      seat.effort.strategies[settings_.policies[n].name] += search.switching().uses(n);
    }
    if (const gp::Tree* formula = search.evolved_formula()) {
      ++seat.effort.formulas[mcts::formula_text(*formula)];
    }
    if (seat.appraisals != nullptr) {
      for (const mcts::Node& child : seat.tree.children(mcts::Tree::kRoot)) {
        if (child.visits == 0) continue;
        seat.appraisals->push_back(
            {child.move, child.visits, settings_.reward.scale()(child.mean)});
      }
    }
    if (settings_.reuse) {
      seat.tree.follow({&seat.choice, 1});
    } else {
      seat.tree.clear();
    }
  }
}

}  // namespace evomcts
