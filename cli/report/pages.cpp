#include "cli/report/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arena/live_match.hpp"
#include "cli/balance_output.hpp"
#include "games/rules/picture/painter.hpp"
#include "games/rules/view.hpp"

namespace evomcts::cli {
namespace {

/// The pictures of a game as its first seat sees them. Each shape is listed once.
class Film {
 public:
  explicit Film(const Position& start) : painter_(start, Side::First) {}

  void add(const Position& position, int ply, const std::string& caption) {
    Json frame{{"ply", ply}, {"caption", caption}, {"shapes", Json::array()}};
    for (const evomcts_shape& shape : painter_.drawing(position)) {
      Json json = shape_json(shape);
      const auto [known, is_new] = numbers_.try_emplace(to_line(json), shapes.size());
      if (is_new) shapes.push_back(std::move(json));
      frame["shapes"].push_back(known->second);
    }
    if (frame["shapes"].empty()) frame["text"] = painter_.text(position);
    frames.push_back(std::move(frame));
  }

  Json shapes = Json::array();
  Json frames = Json::array();

 private:
  Painter painter_;
  std::map<std::string, std::size_t> numbers_;
};

/// A deal is one step.
Json sample_json(const GameRecord& game, const Domain& domain) {
  const std::unique_ptr<Position> position = domain.start->clone();
  Film film(*domain.start);
  int ply = 0;
  while (ply < std::ssize(game.moves) && position->chance_to_move())
    position->play(game.moves[ply++]);
  film.add(*position, ply, "The start");
  for (const Move move : std::span(game.moves).subspan(ply)) {
    const std::string who = position->chance_to_move()
                                ? "Chance"
                                : fmt::format("Player {}", 1 + index_of(position->to_move()));
    const bool is_own = !position->chance_to_move() && position->to_move() == Side::First;
    const bool is_told =
        is_own || !position->can_guess() || !is_secret(*position, move, Side::First);
    const std::string caption =
        fmt::format("{}: {}", who, is_told ? position->notation(move) : "a secret");
    position->play(move);
    film.add(*position, ++ply, caption);
  }
  return {{"shapes", film.shapes},
          {"frames", film.frames},
          {"points", game.points(Side::First)},
          {"one_side", game.is_one_side}};
}

}  // namespace

Json shape_json(const evomcts_shape& shape) {
  const auto rounded = [](float number) { return std::round(1000.0 * number) / 1000; };
  return {{"kind", shape.kind},
          {"colour", shape.colour},
          {"x", rounded(shape.x)},
          {"y", rounded(shape.y)},
          {"width", rounded(shape.width)},
          {"height", rounded(shape.height)},
          {"text", shape.text},
          {"name", shape.name}};
}

Json self_match_json(const Domain& domain, std::uint64_t seed, const Player& player,
                     double affordable, const Control& control) {
  constexpr double kFewestGames = 8;
  constexpr double kMostGames = 400;
  const int games = 2 * static_cast<int>(std::clamp(affordable, kFewestGames, kMostGames) / 2);
  Balance balance(domain.start);
  LiveMatch(domain, {games, 0, Random(seed).at("balance")})
      .play(player, player, control,
            [&](int number, const GameRecord& game) { balance.add(number, game); });
  Json json = balance_json(balance);
  json.update({{"games", balance.games()}, {"fairness", fairness_text(balance)}});
  return json;
}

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
          {"sample", sample_json(game, run.config().domain())},
          {"config", run.config().resolved()}};
}

}  // namespace evomcts::cli
