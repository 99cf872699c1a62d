#pragma once

#include "arena/players/players.hpp"
#include "arena/runner.hpp"
#include "base/text.hpp"
#include "tests/support.hpp"

namespace evomcts {

inline Domain game(std::string_view spec) { return make_game(builtin_games(), spec); }

inline std::unique_ptr<Position> after(const Domain& domain, std::string_view moves) {
  auto position = domain.start->clone();
  for (const std::string& move : split(moves)) play_text(*position, move, "test");
  return position;
}

/// After so many random moves, and any chance events; the game may be over.
inline std::unique_ptr<Position> random_position(const Domain& domain, int moves, Random random) {
  auto position = domain.start->clone();
  while (!position->over() && (position->chance_to_move() || moves-- > 0)) {
    position->play(position->pick(random).move);
  }
  return position;
}

/// One player's decision in one position.
struct Decision {
  Decision(const Domain& domain, std::string_view spec, const Position& position,
           FormulaFiles files = {}, std::uint64_t seed = 1) {
    seat.position = &position;
    seat.random = Random(seed);
    seat.appraisals = &moves;
    take_turns(*make_player(spec, domain, files), std::array{&seat}, {});
    move = position.notation(seat.choice);
  }

  [[nodiscard]] double visits() const {
    double total = 0;
    for (const Appraisal& appraisal : moves) total += appraisal.visits;
    return total;
  }

  Seat seat;
  std::vector<Appraisal> moves;
  std::string move;
};

/// The moves of a series between two players.
inline std::vector<std::vector<Move>> games_of(const Domain& domain, std::string_view one,
                                               std::string_view other, int count,
                                               FormulaFiles files = {},
                                               const RunnerSettings& settings = {}) {
  const std::array owned{make_player(one, domain, files), make_player(other, domain, files)};
  std::vector<Fixture> fixtures;
  add_series(fixtures, 0, 1, count, Random(1));
  std::vector<std::vector<Move>> games;
  for (const GameRecord& record :
       play_games(domain, std::array<const Player*, 2>{owned[0].get(), owned[1].get()}, fixtures,
                  settings)) {
    games.push_back(record.moves);
  }
  return games;
}

/// A file "f" with a formula over the game's first and last terminals.
inline FormulaFiles some_formula(const Domain& domain) {
  const std::vector<Feature> features = domain.start->features();
  const Feature& last = features.back();
  const std::string term =
      last.kind == Feature::Kind::Flag ? "IfT(" + last.name + ", 2.5, 0)" : last.name;
  return {{"f", "Minus(" + features.front().name + ", " + term + ")"}};
}

}  // namespace evomcts
