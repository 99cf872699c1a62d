#include "evolution/selfplay/policy/lessons.hpp"

#include <algorithm>

namespace evomcts::learning {

void Lessons::add(const Position& position, const GameDescription& description,
                  value::kernel::Trail trail, Move best, float weight) {
  constexpr std::size_t kMostMoves = 4096;
  position.list_moves(listed_);
  const auto found = std::ranges::find(listed_, best);
  if (listed_.size() < 2 || listed_.size() > kMostMoves || found == listed_.end()) return;
  heads_.push_back({position.to_move(), trail, static_cast<std::uint32_t>(listed_.size()),
                    static_cast<std::uint32_t>(found - listed_.begin()), weight});
  for (const Move move : listed_) moves_.push_back(value::kernel::locate(&position, move));
  const std::size_t cells = cells_.size();
  const std::size_t numbers = numbers_.size();
  cells_.resize(cells + description.cells() + value::kernel::CellsAtOnce);
  numbers_.resize(numbers + description.numbers);
  position.observe(description, position.to_move(), &cells_[cells], numbers_.data() + numbers);
  cells_.resize(cells + description.cells());
}

void Lessons::clear() {
  heads_.clear();
  cells_.clear();
  numbers_.clear();
  moves_.clear();
}

void Lessons::append_to(std::vector<Lesson>& all) const {
  std::size_t first = 0;
  for (std::size_t i = 0; i < heads_.size(); first += heads_[i++].moves) {
    const std::size_t cells = cells_.size() / heads_.size();
    const std::size_t numbers = numbers_.size() / heads_.size();
    all.push_back({heads_[i].side, heads_[i].trail, std::span(cells_).subspan(i * cells, cells),
                   std::span(numbers_).subspan(i * numbers, numbers),
                   std::span(moves_).subspan(first, heads_[i].moves), heads_[i].best,
                   heads_[i].weight});
  }
}

}  // namespace evomcts::learning
