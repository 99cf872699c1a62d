#include "arena/fixture.hpp"

namespace evomcts {

Fixture fixture_of(std::span<const int> players, Random chance, Random play) {
  if (players.size() == 1) return {{players[0], Fixture::kNobody}, chance, play};
  return {{players[0], players[1]}, chance, play, {players.begin() + 2, players.end()}};
}

std::vector<int> seating_of(int game, int seats, bool are_apart, std::array<int, 2> players) {
  std::vector<int> seated(seats, players[are_apart ? game % 2 : 1]);
  if (!are_apart) seated[game % seats] = players[0];
  return seated;
}

Fixture Rotations::game(int number) const {
  const int rotation = number / (are_apart ? 2 : seats);
  const std::vector<int> players = seating_of(number, seats, are_apart, {one, other});
  Fixture fixture =
      fixture_of(players, starts.at("chance").at(rotation), play.at("play").at(number));
  if (!book.empty()) fixture.opening = book[rotation % book.size()];
  return fixture;
}

void add_rotations(std::vector<Fixture>& fixtures, int seats, int one, int other, int count,
                   Random random, int first) {
  add_rotations(fixtures, Contest{seats}, one, other, count, random, first);
}

void add_rotations(std::vector<Fixture>& fixtures, Contest contest, int one, int other, int count,
                   Random random, int first) {
  const Rotations rotations{contest.players, one, other, random, random, {}, contest.is_one_side()};
  for (int game = first; game < first + count; ++game) fixtures.push_back(rotations.game(game));
}

void add_series(std::vector<Fixture>& fixtures, int one, int other, int count, Random random,
                int first) {
  add_rotations(fixtures, 2, one, other, count, random, first);
}

int whole_rotations(int games, int seats) {
  return seats == 2 ? games : (games + seats - 1) / seats * seats;
}

int whole_rotations(int games, Contest contest) {
  return contest.is_one_side() ? games + games % 2 : whole_rotations(games, contest.players);
}

}  // namespace evomcts
