#include "arena/players/minimax_player.hpp"

#include "mcts/settings.hpp"

namespace evomcts {

void MinimaxPlayer::choose(std::span<Seat* const> seats, const std::stop_token& stop) const {
  for (Seat* seat : seats) {
    Minimax minimax(settings_, *seat->position, stop, seat->hurry, seat->inquiry);
    std::vector<Appraisal> moves = minimax.search(seat->random);
    seat->choice = moves.front().move;
    seat->effort.nodes += minimax.nodes();
    seat->effort.depths += minimax.depth();
    if (seat->appraisals != nullptr) *seat->appraisals = std::move(moves);
  }
}

Options as_minimax(Options options) {
  int playouts = options.given("seconds") ? 0 : mcts::SearchSettings().playouts;
  options.read("playouts", playouts, 1, 1'000'000'000, "the budget, at 16 positions each");
  bool solver = true;
  options.read("solver", solver, "alpha-beta always has one");
  if (!solver) options.refuse("solver", "cannot be turned off: this champion is alpha-beta");
  if (options.given("playouts") && options.given("nodes")) {
    options.refuse("nodes", "and playouts are the same budget to this champion, an alpha-beta");
  }
  return options.with_defaults({{"nodes", std::to_string(playouts * kNodesForASimulation), ""}});
}

}  // namespace evomcts
