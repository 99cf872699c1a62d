#include "mcts/kernel/hosted.hpp"

namespace evomcts::mcts::kernel {

constexpr std::array<double, 2048> kLogs = [] {
  std::array<double, 2048> logs{};
  for (std::size_t n = 1; n < logs.size(); ++n) logs[n] = portable::log(static_cast<double>(n));
  return logs;
}();

constexpr std::array<float, 2048> kRootLogs = [] {
  std::array<float, kLogs.size()> roots{};
  double root = 1;
  for (std::size_t n = 2; n < roots.size(); ++n) {
    // Newton's method, since std::sqrt is not constexpr.
    for (int step = 0; step < 6; ++step) root = (root + static_cast<float>(kLogs[n]) / root) / 2;
    roots[n] = static_cast<float>(root);
  }
  return roots;
}();

void sort_first(Keyed* items, std::uint32_t count, std::uint32_t wanted) {
  const auto before = [](Keyed one, Keyed other) { return comes_before(one, other); };
  if (wanted == count) return std::sort(items, items + count, before);
  std::partial_sort(items, items + wanted, items + count, before);
}

Host::Host(const Position& position, const gp::Program* formula) : game(position) {
  if (formula == nullptr) return;
  columns.emplace(formula->slots(), MostRated);
  evaluator.emplace(*formula, MostRated);
}

Sight sight_of(Host* host, const Position* position, Side side) {
  if (!host->description) host->description = host->game.description();
  const Description& game = *host->description;
  host->cells.resize(game.cells());
  host->numbers.resize(game.numbers);
  position->observe(game, side, host->cells.data(), host->numbers.data());
  return {host->cells.data(), host->numbers.data(), game.cells(), game.numbers};
}

void rate_moves(Host* host, const Position* position, const Move* moves, std::uint32_t count,
                float* merits) {
  if (!host->evaluator) return std::fill(merits, merits + count, 0.0F);
  position->observe_moves({moves, count}, *host->columns, merits);
  const float* values = host->evaluator->run(*host->columns, static_cast<int>(count));
  for (std::uint32_t i = 0; i < count; ++i) merits[i] *= values[i];
}

}  // namespace evomcts::mcts::kernel
