#include <tbb/task_arena.h>

#include <atomic>
#include <cmath>

#include "arena/calibration.hpp"
#include "arena/live_match.hpp"
#include "tests/arena/support.hpp"
#include "tests/c_games/draft.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Does to each seat what it is told.
class Scripted final : public Player {
 public:
  using Script = std::function<void(Seat&, int batch)>;

  explicit Scripted(Script script, int batch = 1) : script_(std::move(script)), batch_(batch) {}

  void choose(std::span<Seat* const> seats, const std::stop_token& /*stop*/) const override {
    for (Seat* seat : seats) script_(*seat, std::ssize(seats));
  }
  [[nodiscard]] int batch_size() const override { return batch_; }

 private:
  Script script_;
  int batch_;
};

void play_first(Seat& seat, int /*batch*/) { seat.choice = seat.position->move_at(0); }
void play_last(Seat& seat, int /*batch*/) {
  seat.choice = seat.position->move_at(seat.position->move_count() - 1);
}
void play_any(Seat& seat, int /*batch*/) { seat.choice = seat.position->pick(seat.random).move; }

std::vector<GameRecord> rotations_of(const Domain& domain, const Player& one, const Player& other,
                                     int games) {
  return play_games(domain, std::array{&one, &other},
                    MatchSettings().fixtures(domain.start->players(), games));
}

TEST(ManySeats, ThePlayerTakesEachSeatInTurn) {
  // Only the first player keeps any card.
  const Scripted keeper(play_last);
  const Scripted idler(play_first);
  const Domain domain = game(kDraft);
  const std::vector<GameRecord> games = rotations_of(domain, keeper, idler, 6);
  for (int i = 0; i < 18; ++i) {
    EXPECT_EQ(games[i / 3].points(side_of(i % 3)) > 0, i % 3 == i / 3 % 3) << i;
  }

  const MatchResult result = play_match(domain, keeper, idler, {100});
  EXPECT_EQ(result.tally.games(), 102);
  EXPECT_NEAR(result.tally.times_fair_share().value, 3, 1e-9);
  EXPECT_NEAR(result.tally.fair_share(), result.tally.score().value / 3, 1e-9);
  EXPECT_EQ(result.efforts[0].moves, 3 * 102);
  EXPECT_EQ(result.efforts[1].moves, 6 * 102);
  EXPECT_EQ(verdict(result.tally, "a", "b"), "a is stronger than b.");
}

TEST(ManySeats, ChanceKeepsItsWeightsAndDrawsAlikeWhateverIsPlayed) {
  constexpr int kGames = 900;
  const Scripted anyhow(play_any);
  const std::vector<GameRecord> games = rotations_of(game(kDraft), anyhow, anyhow, kGames);
  double odd = 0;
  for (int first = 0; first < kGames; first += 3) {
    const std::array both{games[first].moves, games[first + 1].moves};
    odd += both[0][0] % 2;
    for (int ply = 0; ply < std::ssize(both[0]); ply += 2) {
      // Cards may differ only if one of them has come before in the other game, and may be gone.
      const auto came_in = [&](int side) {
        return std::ranges::count(std::span(both[side]).first(ply), both[1 - side][ply]) > 0;
      };
      ASSERT_TRUE(both[0][ply] == both[1][ply] || came_in(0) || came_in(1));
    }
  }
  EXPECT_NEAR(odd / (kGames / 3.0), 0.75, 0.08);
}

TEST(ManySeats, AForfeitGivesTheOthersTheWinToShare) {
  const Scripted broken([](Seat& seat, int) { seat.forfeit = "died"; });
  const std::vector<GameRecord> games = rotations_of(game(kDraft), broken, Scripted(play_any), 3);
  EXPECT_THAT(games[2].results, testing::ElementsAre(0.5, 0.5, 0));
}

TEST(ManySeats, AFixtureMustFillThem) {
  std::vector<Fixture> fixtures;
  add_series(fixtures, 0, 0, 1, Random());
  const Scripted anyhow(play_any);
  EXPECT_THROW(play_games(game(kDraft), std::array<const Player*, 1>{&anyhow}, fixtures),
               std::invalid_argument);
}

TEST(LiveMatch, GivesTheResultOfAPlainOneOnAnyThreads) {
  const Scripted anyhow(play_any);
  for (const char* spec : {"hex:size=6", kDraft}) {
    const Domain domain = game(spec);
    LiveMatch match(domain, {21});
    std::vector<int> numbers;
    match.play(anyhow, anyhow, {},
               [&](int number, const GameRecord&) { numbers.push_back(number); });
    EXPECT_EQ(match.result().tally, tbb::task_arena(1).execute([&] {
      return play_match(domain, anyhow, anyhow, {21}).tally;
    }));
    EXPECT_EQ(numbers.size(), 21);
    EXPECT_TRUE(std::ranges::is_sorted(numbers));
  }
}

TEST(LiveMatch, WhenStoppedHoldsWholeRotations) {
  const std::stop_source stop;
  std::atomic<int> moves = 0;
  const Scripted stopper([&](Seat& seat, int batch) {
    if (++moves == 9 * 20) stop.request_stop();
    play_any(seat, batch);
  });
  LiveMatch match(game(kDraft), {3000});
  tbb::task_arena(1).execute(
      [&] { EXPECT_THROW(match.play(stopper, stopper, {stop.get_token(), {}}), Interrupted); });
  EXPECT_EQ(match.result().tally.games(), 18);
}

TEST(LiveMatch, NoticesRepeatsAndEndsATestThatTheyCannotDecide) {
  LiveMatch match(game("connect4"), {20'000}, Sprt());
  match.play(Scripted(play_first), Scripted(play_last));
  const Tally& tally = match.result().tally;
  EXPECT_EQ(tally.games(), 102);
  EXPECT_EQ(tally.repeats, 100);
  EXPECT_EQ(Sprt().verdict(tally), Sprt::Verdict::Open);
  EXPECT_THAT(verdict(tally, "a", "b"), HasSubstr("only the 2 different"));
}

TEST(Verdict, OwnsUpToForfeits) {
  const auto words = [](int won, int lost, std::map<std::string, std::uint64_t> forfeits) {
    Tally tally;
    for (int i = 0; i < won + lost; ++i) tally.add_single(i < won ? 1 : 0);
    std::array<Effort, 2> efforts;
    efforts[1].forfeits = std::move(forfeits);
    const std::string text = verdict(tally, "a", "b", efforts);
    std::swap(efforts[0], efforts[1]);
    EXPECT_EQ(verdict(tally.reversed(), "b", "a", efforts), text);
    return text;
  };
  EXPECT_THAT(words(40, 0, {{"died", 10}, {"made the illegal move 'z9'", 30}}),
              AllOf(HasSubstr("Every win of a is a forfeit by b"),
                    HasSubstr("40 of 40 games: in 30 of them it made the illegal move 'z9'")));
  EXPECT_THAT(words(40, 10, {{"died", 35}}), HasSubstr("a leads b only through forfeits"));
  EXPECT_EQ(words(40, 10, {{"died", 1}}),
            "a scores more than b, with forfeits as wins. b forfeited 1 of 50 games: it died.");
  EXPECT_EQ(words(40, 10, {{"resigned", 40}}), "a is stronger than b.");
}

/// The players charge themselves made-up seconds, beside which the real ones are nothing. Like real
/// costs, those fall as the game goes on and as a batch grows, and not alike for the two.
TEST(EqualTime, EvensOutTheMatchAtASmallShareOfItsCost) {
  const Domain domain = game("reversi");
  std::atomic<double> charged = 0;
  const auto charging = [&](double playouts, double early, int lanes) {
    const auto script = [&charged, playouts, early, lanes](Seat& seat, int batch) {
      const Position& position = *seat.position;
      const double empty = 64 - *position.score(Side::First) - *position.score(Side::Second);
      const double idle = lanes > 1 ? 0.1 + 1.0 / batch : 1;
      const double seconds = (20 + playouts) * (1 + early * empty) * idle;
      seat.effort.cpu_seconds += seconds;
      charged += seconds;
      play_any(seat, batch);
    };
    return std::make_unique<Scripted>(script, lanes);
  };

  for (const auto& [games, own_lanes, other_lanes] : {std::tuple{100, 1, 1},
                                                      {20, 1, 1},
                                                      {100, 64, 1},
                                                      {100, 1, 64},
                                                      {100, 64, 64},
                                                      {1700, 64, 64}}) {
    SCOPED_TRACE(testing::Message() << games << " " << own_lanes << " " << other_lanes);
    tbb::task_arena(1).execute([&, count = games, lanes = own_lanes, others = other_lanes] {
      const auto search = [&](int budget) { return charging(budget, 0.2, lanes); };
      const auto opponent = charging(50'000, 0, others);
      charged = 0;
      const int budget = budget_for_equal_time(domain, search, 32, *opponent, {count});
      const double timing = charged.exchange(0);
      const auto [own, other] = play_match(domain, *search(budget), *opponent, {count}).efforts;
      EXPECT_NEAR(own.seconds_a_move() / other.seconds_a_move(), 1, 0.1);
      EXPECT_LT(timing / charged, 0.2);
    });
  }
}

}  // namespace
}  // namespace evomcts
