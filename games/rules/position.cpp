#include "games/rules/position.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

struct Ply {
  std::unique_ptr<Position> position;
  std::vector<Move> moves;
};

std::uint64_t count_sequences(std::span<Ply> plies) {
  Ply& ply = plies.front();
  if (plies.size() == 1) return ply.position->move_count();
  ply.position->list_moves(ply.moves);
  std::uint64_t total = 0;
  for (const Move move : ply.moves) {
    plies[1].position->assign(*ply.position);
    plies[1].position->play(move);
    total += count_sequences(plies.subspan(1));
  }
  return total;
}

}  // namespace

std::string legal_moves_text(const Position& position) {
  constexpr std::uint32_t kMostListed = 128;
  const std::uint32_t count = position.move_count();
  std::string text;
  for (std::uint32_t i = 0; i < std::min(count, kMostListed); ++i) {
    text += fmt::format(" {}", position.notation(position.move_at(i)));
  }
  return text + (count > kMostListed ? " ..." : "");
}

Move move_named(const Position& position, std::string_view text, std::string_view place) {
  if (const std::optional<Move> move = position.parse(trim(text))) return *move;
  if (position.over())
    throw InputError(place, fmt::format("'{:.80}' comes after the game's end", text));
  throw InputError(place, fmt::format("'{:.80}' is not a legal move; legal are{}", text,
                                      legal_moves_text(position)));
}

void play_text(Position& position, std::string_view text, std::string_view place) {
  position.play(move_named(position, text, place));
}

std::uint64_t perft(const Position& position, int depth) {
  if (depth == 0) return 1;
  std::vector<Ply> plies(depth);
  for (Ply& ply : plies) ply.position = position.clone();
  return count_sequences(plies);
}

}  // namespace evomcts
