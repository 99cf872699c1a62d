#include "evolution/selfplay/series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "arena/cluster/cluster.hpp"
#include "arena/repeats.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "evolution/method/time_budget.hpp"
#include "evolution/selfplay/costs.hpp"

namespace evomcts::learning {
namespace {

/// Steers one side's mean time for a move towards the aim.
class Pacer {
 public:
  Pacer(double think, double cost) : think_(think), first_cost_(cost) {}

  void add(const Effort& effort, double cost) {
    // Time is not quite proportional to the budget, so the later stretches count for more.
    constexpr double kKept = 0.6;
    const auto moves = static_cast<double>(effort.moves);
    seconds_ = kKept * seconds_ + effort.cpu_seconds;
    nodes_ = kKept * nodes_ + moves * static_cast<double>(nodes_within(think_, cost));
    moves_ += moves;
    owed_ += think_ * moves - effort.cpu_seconds;
  }

  /// For a stretch that is so many times as long as all before it, and makes up for their error.
  [[nodiscard]] double next_cost(double length) const {
    if (nodes_ == 0) return first_cost_;
    const double extra = std::clamp(owed_ / (think_ * moves_ * length), -0.5, 0.7);
    // A search that soon proves the result has no use for more.
    constexpr double kLeastShare = 1.0 / 6;
    return rounded(std::clamp(1e9 * seconds_ / nodes_ / (1 + extra),
                              std::max(0.1, kLeastShare * first_cost_), 1e9));
  }

 private:
  double think_;
  double first_cost_;
  double seconds_ = 0;
  double nodes_ = 0;
  double moves_ = 0;
  double owed_ = 0;
};

/// A series under way.
class Scorer {
 public:
  Scorer(const Series& series, const Domain& domain) : series_(series), domain_(domain) {}

  [[nodiscard]] int games() const { return result.tally.games(); }
  [[nodiscard]] bool is_settled() const {
    return series_.test && series_.test->verdict(result.tally) != Sprt::Verdict::Open;
  }

  /// Games beyond the test's verdict do not count. Gives the efforts in all.
  std::array<Effort, 2> play(const Stretch& stretch, const Control& control) {
    const int seats = rotation_of(domain_.start->contest());
    const auto player = [&](int side) {
      const Entrant& one = series_.sides[side];
      return player_with(one.search.with_nodes(nodes_within(series_.think, stretch.costs[side])),
                         one.network, domain_, control.cluster != nullptr);
    };
    const std::array owned{player(0), player(1)};
    std::vector<Fixture> fixtures;
    add_rotations(fixtures, domain_.start->contest(), 0, 1, stretch.games, series_.random, games());
    const std::vector<GameRecord> records =
        play_games(domain_, std::array<const Player*, 2>{owned[0].get(), owned[1].get()}, fixtures,
                   {series_.opening, 0, false, {}}, control);
    for (std::span left = records; !left.empty() && !is_settled(); left = left.subspan(seats)) {
      for (int seat = 0; seat < seats; ++seat) repeats_.add(digest_of("", left[seat].moves), seat);
      result.add(left.first(seats));
      result.tally.repeats = repeats_.count();
    }
    MatchResult all;
    all.add(records);
    return all.efforts;
  }

  MatchResult result;

 private:
  const Series& series_;
  const Domain& domain_;
  Repeats repeats_;
};

/// Short at first, to learn the costs, and again at the end, to make up for what is left over.
int next_length(int played, double left, int seats, const Control& control) {
  const int ranks = control.cluster != nullptr ? control.cluster->size() : 1;
  const double busy = static_cast<double>(runner_threads()) * ranks;
  const double games =
      std::min(left, std::max({busy, 1.0 * seats, std::min(played / 2.0, left / 2)}));
  return static_cast<int>(games) / seats * seats;
}

}  // namespace

std::string text_of(std::span<const Stretch> stretches) {
  std::string text;
  for (const auto& [games, costs] : stretches)
    text += fmt::format("{}{} {} {}", text.empty() ? "" : ", ", games, costs[0], costs[1]);
  return text;
}

std::vector<Stretch> stretches_in(std::string_view text) {
  std::vector<Stretch> stretches;
  for (const std::string& item : split(text, ",")) {
    auto& [games, costs] = stretches.emplace_back();
    std::istringstream words(item);
    if (!(words >> games >> costs[0] >> costs[1]) || !words.eof() || games < 1 ||
        games > 1'000'000 || std::ranges::min(costs) <= 0)
      throw InputError(fmt::format("expected a count of games and two costs, not '{:.40}'", item));
  }
  return stretches;
}

std::uint64_t nodes_within(double seconds, double cost) {
  return static_cast<std::uint64_t>(1 + 1e9 * seconds / std::max(0.1, cost));
}

MatchResult Series::play(int& games, std::vector<Stretch>& stretches, const Domain& domain,
                         const Control& control) {
  const int seats = rotation_of(domain.start->contest());
  const auto whole = [&](int count) { return (count + seats - 1) / seats * seats; };
  const int most = whole(games);
  const bool is_timed = reads_clock && stretches.empty();
  const auto start = TimeBudget::Clock::now();
  std::array pacers{Pacer(think, sides[0].cost), Pacer(think, sides[1].cost)};
  Scorer scorer(*this, domain);
  for (std::size_t number = 0; scorer.games() < most && !scorer.is_settled(); ++number) {
    const int played = scorer.games();
    const double fitting =
        played > 0 ? due.seconds_left() * played / TimeBudget::since(start) : INFINITY;
    Stretch next{next_length(played, std::min<double>(most - played, fitting), seats, control),
                 {sides[0].cost, sides[1].cost}};
    if (is_timed && played > 0) {
      for (int side = 0; side < 2; ++side)
        next.costs[side] = pacers[side].next_cost(std::max(1.0, 1.0 * next.games) / played);
    } else if (number < stretches.size()) {
      next = {std::min(whole(stretches[number].games), most - played), stretches[number].costs};
    }
    const auto play_next = [&](const Control& limited) {
      const std::array<Effort, 2> efforts = scorer.play(next, limited);
      for (int side = 0; side < 2; ++side) {
        pacers[side].add(efforts[side], next.costs[side]);
        sides[side].cost = next.costs[side];
      }
    };
    if (next.games == 0 ||
        !last_moment.allows(control.part(1.0 * played / most, 1.0 * next.games / most),
                            play_next)) {
      games = played;
      break;
    }
    if (is_timed) stretches.push_back(next);
  }
  return std::move(scorer.result);
}

}  // namespace evomcts::learning
