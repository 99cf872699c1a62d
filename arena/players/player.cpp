#include "arena/players/player.hpp"

#include <algorithm>
#include <utility>

#include "base/clock.hpp"

namespace evomcts {

Effort& Effort::operator+=(const Effort& other) {
  moves += other.moves;
  playouts += other.playouts;
  nodes += other.nodes;
  depths += other.depths;
  cpu_seconds += other.cpu_seconds;
  for (const auto& [name, count] : other.strategies) strategies[name] += count;
  for (const auto& [formula, count] : other.formulas) formulas[formula] += count;
  for (const auto& [cause, count] : other.forfeits) forfeits[cause] += count;
  return *this;
}

std::uint64_t Effort::formulas_evolved() const {
  std::uint64_t total = 0;
  for (const auto& [formula, count] : formulas) total += count;
  return total;
}

std::vector<std::pair<std::string, std::uint64_t>> Effort::commonest_formulas() const {
  std::vector<std::pair<std::string, std::uint64_t>> counts(formulas.begin(), formulas.end());
  std::ranges::stable_sort(counts, std::greater(), [](const auto& entry) { return entry.second; });
  counts.resize(std::min<std::size_t>(counts.size(), 5));
  return counts;
}

void take_turns(const Player& player, std::span<Seat* const> seats, const std::stop_token& stop) {
  const double start = thread_cpu_seconds();
  take_untimed_turns(player, seats, stop);
  const double share = (thread_cpu_seconds() - start) / static_cast<double>(seats.size());
  for (Seat* seat : seats) seat->effort.cpu_seconds += share;
}

void take_untimed_turns(const Player& player, std::span<Seat* const> seats,
                        const std::stop_token& stop) {
  struct Hidden {
    Seat* seat;
    const Position* real;
    std::unique_ptr<Position> seen;
  };
  std::vector<Hidden> hidden;
  for (Seat* seat : seats) {
    if (auto seen = seat->position->seen_by_mover()) {
      // The real moves do not lead from one such view to the next.
      seat->tree.clear();
      seat->unseen.clear();
      hidden.push_back({seat, std::exchange(seat->position, seen.get()), std::move(seen)});
    }
  }

  player.choose(seats, stop);

  for (const Hidden& one : hidden) one.seat->position = one.real;
  for (Seat* seat : seats) {
    seat->unseen.clear();
    ++(seat->forfeit.empty() ? seat->effort.moves : seat->effort.forfeits[seat->forfeit]);
  }
}

}  // namespace evomcts
