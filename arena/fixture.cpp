#include "arena/fixture.hpp"

namespace evomcts {

Fixture fixture_of(std::span<const int> players, Random chance, Random play) {
  return {{players[0], players[1]}, chance, play, {players.begin() + 2, players.end()}};
}

Fixture Rotations::game(int number) const {
  const int rotation = number / seats;
  std::vector<int> players(seats, other);
  players[number % seats] = one;
  Fixture fixture =
      fixture_of(players, starts.at("chance").at(rotation), play.at("play").at(number));
  if (!book.empty()) fixture.opening = book[rotation % book.size()];
  return fixture;
}

void add_rotations(std::vector<Fixture>& fixtures, int seats, int one, int other, int count,
                   Random random, int first) {
  const Rotations rotations{seats, one, other, random, random};
  for (int game = first; game < first + count; ++game) fixtures.push_back(rotations.game(game));
}

void add_series(std::vector<Fixture>& fixtures, int one, int other, int count, Random random,
                int first) {
  add_rotations(fixtures, 2, one, other, count, random, first);
}

int whole_rotations(int games, int seats) {
  return seats == 2 ? games : (games + seats - 1) / seats * seats;
}

}  // namespace evomcts
