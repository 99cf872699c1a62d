#include "games/rules/view.hpp"

#include <algorithm>
#include <bit>

#include "base/hash.hpp"

namespace evomcts {

std::uint64_t PlayerView::digest() const {
  std::uint64_t all = hash({reinterpret_cast<const char*>(cells.data()), cells.size()});
  // Adding 0 turns -0 into 0.
  for (const float number : numbers) all = mix(all + std::bit_cast<std::uint32_t>(number + 0.0F));
  return all;
}

PlayerView view_of(const Position& position, const GameDescription& description, Side side) {
  PlayerView view{std::vector<std::uint8_t>(description.cells()),
                  std::vector<float>(description.numbers)};
  position.observe(description, side, view.cells.data(), view.numbers.data());
  return view;
}

std::vector<std::uint64_t> views_of(const Position& position, const GameDescription& description) {
  std::vector<std::uint64_t> digests(position.players());
  for (int seat = 0; seat < std::ssize(digests); ++seat)
    digests[seat] = view_of(position, description, side_of(seat)).digest();
  return digests;
}

bool is_secret(const Position& position, Move move, Side side) {
  if (!position.can_guess()) return !position.chance_to_move() && position.seen_by_mover();
  const GameDescription description = position.description();
  const std::unique_ptr<Position> next = position.clone();
  const auto view_after = [&](const Position& from, Move played) {
    next->assign(from);
    next->play(played);
    return view_of(*next, description, side);
  };
  const PlayerView seen = view_after(position, move);

  // A forced move, like the last card of a deal, has its alternatives only in other guesses.
  constexpr int kGuesses = 32;
  const std::unique_ptr<Position> possible = position.clone();
  std::vector<Move> moves;
  for (int seed = 0; seed <= kGuesses; ++seed) {
    possible->list_moves(moves);
    if (std::ranges::any_of(moves, [&](Move other) {
          return other != move && view_after(*possible, other) == seen;
        }))
      return true;
    possible->guess(side, seed);
  }
  return false;
}

}  // namespace evomcts
