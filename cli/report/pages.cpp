#include "cli/report/pages.hpp"

#include <fmt/format.h>

#include "games/rules/view.hpp"

namespace evomcts::cli {
namespace {

/// A picture and a caption for each of its positions, and the result.
Json frames_json(const GameRecord& game, const Domain& domain) {
  const std::unique_ptr<Position> position = domain.start->clone();
  const auto picture = [&] {
    return position->can_guess() ? picture_for(*position, Side::First) : position->picture();
  };
  Json frames = Json::array({{{"caption", "The start"}, {"picture", picture()}}});
  for (const Move move : game.moves) {
    const int seat = index_of(position->to_move());
    const std::string who = position->chance_to_move()      ? "Chance"
                            : seat == 0 || game.is_one_side ? "The champion"
                            : game.seats() == 2             ? "Its opponent"
                                                            : fmt::format("Player {}", seat + 1);
    const std::string caption = fmt::format("{} plays {}", who, position->notation(move));
    position->play(move);
    frames.push_back({{"caption", caption}, {"picture", picture()}});
  }
  return {{"frames", frames}, {"points", game.points(Side::First)}, {"one_side", game.is_one_side}};
}

}  // namespace

GameRecord sample_game(const Domain& domain, std::uint64_t seed, const Player& champion,
                       const Player& opponent) {
  std::vector<Fixture> fixtures;
  add_rotations(fixtures, domain.start->contest(), 0, 1, 1, Random(seed).at("sample game"));
  return play_games(domain, std::array{&champion, &opponent}, fixtures).front();
}

Json run_json(const Method& run, const GameRecord& game) {
  const Overview words = run.overview();
  Json rows = Json::array();
  for (int i = 0; i < run.generation(); ++i) rows.push_back(Json::parse(run.statistics(i)));
  return {{"game", run.config().game},
          {"generations", run.config().generations},
          {"finished", run.finale().has_value()},
          {"opponent", words.baseline},
          {"about", words.champion},
          {"statistics", rows},
          {"sample", frames_json(game, run.config().domain())},
          {"config", run.config().resolved()}};
}

}  // namespace evomcts::cli
