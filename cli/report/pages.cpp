#include "cli/report/pages.hpp"

#include <fmt/format.h>

#include "games/rules/view.hpp"

namespace evomcts::cli {

GameRecord sample_game(const Experiment& experiment, const Player& champion,
                       const Player& opponent) {
  std::vector<Fixture> fixtures;
  add_rotations(fixtures, experiment.domain().start->players(), 0, 1, 1,
                Random(experiment.seed).at("sample game"));
  return play_games(experiment.domain(), std::array{&champion, &opponent}, fixtures).front();
}

Json frames_json(const GameRecord& game, const Domain& domain) {
  const std::unique_ptr<Position> position = domain.start->clone();
  const auto picture = [&] {
    return position->can_guess() ? picture_for(*position, Side::First) : position->picture();
  };
  Json frames = Json::array({{{"caption", "The start"}, {"picture", picture()}}});
  for (const Move move : game.moves) {
    const int seat = index_of(position->to_move());
    const std::string who = position->chance_to_move() ? "Chance"
                            : seat == 0                ? "The champion"
                            : game.seats() == 2        ? "Its opponent"
                                                       : fmt::format("Player {}", seat + 1);
    const std::string caption = fmt::format("{} plays {}", who, position->notation(move));
    position->play(move);
    frames.push_back({{"caption", caption}, {"picture", picture()}});
  }
  return {{"frames", frames}, {"points", game.points(Side::First)}};
}

Json statistics_json(const RunState& state) {
  Json rows = Json::array();
  for (const Generation& generation : state.history)
    rows.push_back(Json::parse(generation.statistics));
  return rows;
}

}  // namespace evomcts::cli
