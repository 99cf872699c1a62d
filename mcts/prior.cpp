#include "mcts/prior.hpp"

#include <algorithm>

#include "base/math.hpp"

namespace evomcts::mcts {

Prior::Prior(const gp::Program& program)
    : columns_(program.slots(), kRows), evaluator_(program, kRows) {}

std::span<const Move> Prior::best_untried(const Position& position, std::span<const Node> children,
                                          std::size_t count, Random& random) {
  position.list_moves(moves_);
  for (const Node& child : children) {
    *std::ranges::find(moves_, child.move) = moves_.back();
    moves_.pop_back();
  }
  if (moves_.size() == 1) return moves_;

  ranked_.resize(moves_.size());
  for (std::size_t first = 0; first < moves_.size(); first += kRows) {
    const int rows = std::min<int>(kRows, moves_.size() - first);
    std::array<float, kRows> signs;
    position.observe_moves({&moves_[first], &moves_[first] + rows}, columns_, signs.data());
    const float* values = evaluator_.run(columns_, rows);
    for (int row = 0; row < rows; ++row) {
      const std::int64_t merit = rank(signs[row] * values[row]);
      ranked_[first + row] = {merit << 32 | random.next() >> 32, moves_[first + row]};
    }
  }
  moves_.resize(std::min(count, moves_.size()));
  std::ranges::partial_sort(ranked_, ranked_.begin() + moves_.size(), std::greater());
  for (std::size_t i = 0; i < moves_.size(); ++i) moves_[i] = ranked_[i].second;
  return moves_;
}

}  // namespace evomcts::mcts
