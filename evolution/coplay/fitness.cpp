#include "evolution/coplay/fitness.hpp"

#include <algorithm>
#include <numeric>

namespace evomcts {
namespace {

std::vector<int> first_numbers(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// Individuals who collect points, followed by opponents who do not.
class Scoreboard {
 public:
  /// `expected_games` only scales the progress.
  Scoreboard(const Experiment& experiment, const Control& control, std::size_t expected_games)
      : experiment_(experiment), control_(control), expected_games_(expected_games) {}

  [[nodiscard]] int seats() const { return experiment_.domain().start->players(); }

  void add_individual(const gp::Genome& genome) {
    add_opponent(experiment_.player(genome));
    fitness.points.push_back(0);
  }
  int add_opponent(std::shared_ptr<const Player> player) {
    players_.push_back(player.get());
    owned_.push_back(std::move(player));
    return static_cast<int>(players_.size()) - 1;
  }

  void play(std::span<const Fixture> fixtures, double points_for_a_win) {
    RunnerSettings settings;
    settings.opening = experiment_.opening;
    // All at once, so that each individual's games fill the lanes.
    settings.wave = static_cast<int>(fixtures.size());
    const Control part = control_.part(static_cast<double>(fitness.games) / expected_games_,
                                       static_cast<double>(fixtures.size()) / expected_games_);
    const auto records = play_games(experiment_.domain(), players_, fixtures, settings, part);
    for (std::size_t game = 0; game < records.size(); ++game) {
      for (int seat = 0; seat < seats(); ++seat) {
        fitness.effort += records[game].effort_of(seat);
        const int player = fixtures[game].player_at(seat);
        if (player >= std::ssize(fitness.points)) continue;
        fitness.points[player] += points_for_a_win * records[game].points(side_of(seat));
      }
    }
    fitness.games += records.size();
  }

  Fitness fitness;

 private:
  const Experiment& experiment_;
  const Control& control_;
  std::size_t expected_games_;
  std::vector<std::shared_ptr<const Player>> owned_;
  std::vector<const Player*> players_;
};

void play_guide(Scoreboard& board, const Guide& guide, Random random) {
  const int opponent = board.add_opponent(guide.player);
  const std::vector<double>& points = board.fitness.points;
  for (int round = 0; round < guide.rounds; ++round) {
    const double best = std::ranges::max(points);
    std::vector<Fixture> fixtures;
    for (int i = 0; i < std::ssize(points); ++i) {
      if (best - points[i] > guide.cutoff) continue;
      add_rotations(fixtures, board.seats(), i, opponent,
                    whole_rotations(guide.games, board.seats()),
                    random.at(round).at(guide.same_streams ? 0 : i));
    }
    board.play(fixtures, guide.points);
  }
}

/// Everyone meets the same members, so that the draw favours nobody.
void play_hall_of_fame(Scoreboard& board, const Experiment& experiment,
                       std::span<const Generation> history, Random random) {
  const HallOfFameSettings& settings = experiment.hall_of_fame;
  history = history.last(std::min<std::size_t>(history.size(), settings.size));
  std::vector<int> members = first_numbers(static_cast<int>(history.size()));
  random.at("members").shuffle(members);
  members.resize(std::min<std::size_t>(members.size(), settings.games));
  for (int& member : members) member = board.add_opponent(experiment.player(history[member].best));

  std::vector<Fixture> fixtures;
  for (int pair = 0; !members.empty() && pair < settings.games; ++pair) {
    for (int i = 0; i < std::ssize(board.fitness.points); ++i) {
      add_rotations(fixtures, board.seats(), i, members[pair % members.size()], board.seats(),
                    random.at(pair).at(i));
    }
  }
  board.play(fixtures, settings.points);
}

int survivors(int contenders) { return (contenders + 3) / 4; }

}  // namespace

std::vector<Fixture> coplay_fixtures(int players, int games, Random random, int seats) {
  // Standing in a random circle, everyone plays those who are so many places further on.
  std::vector<int> circle = first_numbers(players);
  std::vector<int> steps = first_numbers(players - 1);
  random.at("circle").shuffle(circle);
  random.at("steps").shuffle(steps);

  std::vector<Fixture> fixtures;
  std::vector<int> seated(seats);
  for (int round = 0; round < games; ++round) {
    for (int place = 0; place < players; ++place) {
      seated[0] = circle[place];
      for (int seat = 1; seat < seats; ++seat) {
        const int step = steps[(round * (seats - 1) + seat - 1) % steps.size()];
        seated[seat] = circle[(place + 1 + step) % players];
      }
      const Random game = random.at(round).at(place);
      fixtures.push_back(fixture_of(seated, game.at("chance").at(0), game.at("play").at(0)));
    }
  }
  return fixtures;
}

Fitness evaluate(const Experiment& experiment, std::span<const gp::Genome> population,
                 std::span<const Generation> history, Random random, const Control& control) {
  const std::size_t games = experiment.games_each() * population.size();
  if (games == 0) return {std::vector<double>(population.size()), 0, {}};
  Scoreboard board(experiment, control, games);
  for (const gp::Genome& genome : population) board.add_individual(genome);

  for (std::size_t i = 0; i < experiment.guides.size(); ++i) {
    play_guide(board, experiment.guides[i], random.at("guide").at(i));
  }
  play_hall_of_fame(board, experiment, history, random.at("hall of fame"));
  board.play(coplay_fixtures(std::ssize(population), experiment.coplay_games, random.at("co-play"),
                             board.seats()),
             experiment.coplay_points);
  return std::move(board.fitness);
}

int play_off(const Experiment& experiment, std::span<const gp::Genome> contenders, Random random,
             const Control& control) {
  std::vector<int> left;
  for (int i = 0; i < std::ssize(contenders); ++i) {
    if (std::ranges::count(contenders.first(i), contenders[i]) == 0) left.push_back(i);
  }
  int rounds = 0;
  for (int count = std::ssize(left); count > 1; count = survivors(count)) ++rounds;

  for (int round = 0; round < rounds; ++round) {
    const int count = std::ssize(left);
    const int games = (experiment.benchmark.playoff_games + count - 1) / count;
    const Control part = control.part(static_cast<double>(round) / rounds, 1.0 / rounds);
    Scoreboard board(experiment, part, count * games);
    for (const int place : left) board.add_individual(contenders[place]);
    board.play(coplay_fixtures(count, games, random.at(round), board.seats()), 1);

    std::vector<int> best = ranking(board.fitness.points);
    best.resize(survivors(count));
    for (int& place : best) place = left[place];
    left = std::move(best);
  }
  return left.front();
}

std::vector<int> ranking(std::span<const double> points) {
  std::vector<int> places = first_numbers(std::ssize(points));
  std::ranges::stable_sort(places, std::greater(), [&](int place) { return points[place]; });
  return places;
}

}  // namespace evomcts
