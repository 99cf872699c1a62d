#include "arena/records/replay.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace evomcts {
namespace {

/// A JSON list of one number for each player.
template <class NumberOf>
std::string for_each_player(const Position& position, NumberOf number_of) {
  std::vector<float> numbers(position.players());
  for (int player = 0; player < position.players(); ++player) numbers[player] = number_of(player);
  return fmt::format("[{}]", fmt::join(numbers, ","));
}

std::string outcome_field(const Position& end) {
  const std::string_view name = end.players() != 2 ? "results" : "winner";
  if (!end.over()) return fmt::format(R"("{}":null)", name);
  if (end.players() == 2) return fmt::format(R"("{}":"{}")", name, winner_name(end.winner()));
  return fmt::format(R"("{}":{})", name,
                     for_each_player(end, [&](int player) { return end.result_of(player); }));
}

}  // namespace

std::string_view winner_name(Winner winner) {
  constexpr std::array kNames{"first", "second", "draw"};
  return kNames.at(static_cast<int>(winner));
}

std::string replay_answer(const RecordedGame& game) {
  const std::unique_ptr<Position> position = game.start();
  std::vector<std::uint32_t> legal;
  legal.reserve(game.moves.size());
  for (const Move move : game.moves) {
    position->play_on();
    legal.push_back(position->move_count());
    position->play(move);
  }
  const auto score_of = [&](int player) { return position->score(side_of(player)).value_or(0); };
  return fmt::format(R"({{"legal":[{}],{},"score":{}}})", fmt::join(legal, ","),
                     outcome_field(*position),
                     position->score(Side::First) ? for_each_player(*position, score_of) : "null");
}

}  // namespace evomcts
