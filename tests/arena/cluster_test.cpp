#include <set>

#include "tests/arena/ranks.hpp"
#include "tests/c_games/draft.hpp"

namespace evomcts {
namespace {

struct League {
  explicit League(const std::string& name, int size) : domain(game(name)) {
    FormulaFiles files = some_formula(domain);
    for (int i = 0; i < size; ++i) {
      owned.push_back(make_player("evo:from=f,playouts=" + std::to_string(2 + i), domain, files));
      players.push_back(owned.back().get());
      for (int other = 0; other < i; ++other)
        add_rotations(fixtures, domain.start->players(), i, other, 2, Random(i).at(other));
    }
    fixtures.back().opening = std::make_shared<Opening>(Opening{"", {domain.start->move_at(1)}});
  }

  /// All that the records hold but the times.
  [[nodiscard]] std::string play(const RunnerSettings& settings, const Control& control) const {
    std::string text;
    for (const GameRecord& record : play_games(domain, players, fixtures, settings, control)) {
      text += testing::PrintToString(std::tuple(record.moves, record.winner, record.margin,
                                                record.efforts[0].playouts,
                                                record.total_effort().playouts, record.results));
      for (const auto& [ply, moves] : record.opinions)
        text += testing::PrintToString(std::pair(ply, moves.back().value));
    }
    return text;
  }

  Domain domain;
  std::vector<std::unique_ptr<Player>> owned;
  std::vector<const Player*> players;
  std::vector<Fixture> fixtures;
};

TEST(Cluster, AnyNumberOfRanksPlaysTheGamesOfOne) {
  for (const auto& [name, ranks] :
       {std::pair{"reversi-plus", 3}, {"microrts:units=4", 2}, {"hex:size=3", 7}, {kDraft, 3}}) {
    const League league(name, 4);
    Ranks all(ranks);
    for (const int wave : {0, 100}) {
      const RunnerSettings settings{2, wave, true, {}};
      EXPECT_EQ(league.play(settings, {{}, {}, 1, &all.first}), league.play(settings, {})) << name;
    }
  }
}

/// The argument's letter, as often as each of four tasks' numbers says.
void pass_letters(std::string_view arguments, const Domain& /*domain*/, const Team& team,
                  const Control& /*control*/) {
  std::vector<std::string> results(4);
  const auto fields = [&](std::size_t i) { return std::tie(results[i]); };
  const auto write = [&](std::size_t i) { results[i] += std::string(i, arguments.at(0)); };
  team.for_each(results.size(), write, fields);
  EXPECT_THAT(results, testing::ElementsAre("", "x", "xx", "xxx"));

  results.assign(4, team.leads() ? "dealt" : "");
  team.deal(results.size(), fields);
  team.for_own(results.size(), write);
  team.collect(results.size(), fields);
  if (team.leads()) {
    EXPECT_THAT(results, testing::ElementsAre("dealt", "dealtx", "dealtxx", "dealtxxx"));
  }

  std::vector<std::uint32_t> sums(6, team.leads() ? 7 : 0);
  for (auto [task, end] = team.own(4); task < end; ++task) sums[task] += 1, sums[5] += UINT32_MAX;
  team.sum_parts(sums, 3);
  team.share_parts(std::span(sums), 3);
  EXPECT_THAT(sums, testing::ElementsAre(8, 8, 8, 8, 7, 3));
}

TEST(Team, OfAnySizePassesTheResultsOfAllTasksOn) {
  const League league("hex:size=3", 2);
  pass_letters("x", league.domain, Team(), {});
  for (const int ranks : {2, 5}) {
    Ranks all(ranks, pass_letters);
    pass_letters("x", league.domain, start_team(all.first, league.domain, "x", {}), {});
    EXPECT_EQ(league.play({}, {{}, {}, 1, &all.first}), league.play({}, {}));
  }
}

TEST(Cluster, KeepsEachPlayersSeatsTogetherAndTheRanksLevel) {
  const League league("reversi", 12);
  std::vector<std::set<int>> homes(12);
  std::vector<int> loads(4);
  for (const auto& [game, ranks] :
       deal_seats(league.players, league.fixtures, {0, 1000, false, {}}, 4)) {
    for (const int side : {0, 1}) {
      homes[league.fixtures[game].players[side]].insert(ranks[side]);
      ++loads[ranks[side]];
    }
  }
  EXPECT_THAT(homes, testing::Each(testing::SizeIs(1)));
  EXPECT_THAT(loads, testing::Each(3 * 22));

  league.owned[5]->load = 11;
  int alone = 0;
  for (const auto& seating : deal_seats(league.players, league.fixtures, {0, 1000, false, {}}, 2)) {
    alone += std::ranges::count(seating.ranks, 0);
  }
  EXPECT_EQ(alone, 22);
}

/// Notes the most games that it has had at once.
class Glutton final : public Player {
 public:
  void choose(std::span<Seat* const> seats, const std::stop_token& /*stop*/) const override {
    most = std::max<int>(most, seats.size());
    for (Seat* seat : seats) seat->choice = seat->position->pick(seat->random).move;
  }
  [[nodiscard]] int batch_size() const override { return 64; }
  [[nodiscard]] double seat_bytes() const override { return 10 << 20; }

  mutable int most = 0;
};

TEST(Runner, TheMemoryBoundsTheGamesUnderWay) {
  for (const auto& [memory, games] : {std::pair{1.0, 1}, {110.0, 5}, {1e4, 40}}) {
    const Glutton glutton;
    std::vector<Fixture> fixtures;
    add_series(fixtures, 0, 0, 40, Random(1));
    const Control control{{}, {}, memory};
    tbb::task_arena(1).execute([&] {
      play_games(game("connect4"), std::array<const Player*, 1>{&glutton}, fixtures, {}, control);
    });
    EXPECT_EQ(glutton.most, games);
  }
}

}  // namespace
}  // namespace evomcts
