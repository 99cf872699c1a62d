#include "cli/report/pages.hpp"

#include <fmt/format.h>

namespace evomcts::cli {

GameRecord sample_game(const Experiment& experiment, const Player& champion,
                       const Player& opponent) {
  std::vector<Fixture> fixtures;
  add_series(fixtures, 0, 1, 1, Random(experiment.seed).at("sample game"));
  return play_games(experiment.domain(), std::array{&champion, &opponent}, fixtures).front();
}

Json frames_json(const GameRecord& game, const Domain& domain) {
  const std::unique_ptr<Position> position = domain.start->clone();
  Json frames = Json::array({{{"caption", "The start"}, {"picture", position->picture()}}});
  for (const Move move : game.moves) {
    const char* who = position->chance_to_move()           ? "Chance"
                      : position->to_move() == Side::First ? "The champion"
                                                           : "Its opponent";
    const std::string caption = fmt::format("{} plays {}", who, position->notation(move));
    position->play(move);
    frames.push_back({{"caption", caption}, {"picture", position->picture()}});
  }
  return {{"frames", frames}, {"result", result_for(Side::First, game.winner)}};
}

Json statistics_json(const RunState& state) {
  Json rows = Json::array();
  for (const Generation& generation : state.history)
    rows.push_back(Json::parse(generation.statistics));
  return rows;
}

}  // namespace evomcts::cli
