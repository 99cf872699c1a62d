#pragma once

#include <array>
#include <cstdint>

#include "base/options.hpp"
#include "evolution/selfplay/contenders.hpp"
#include "evolution/selfplay/final_reward.hpp"
#include "evolution/selfplay/programs/population.hpp"
#include "games/rules/description.hpp"

namespace evomcts::learning {

/// The matches of a finale, in their order.
enum class FinaleMatch : std::uint8_t { Title, Baseline, Half, Quarter, Verdict };

struct MatchKeys {
  /// Under `costs`, and under `finale`.
  std::string_view name;
  std::string_view games;
  std::string_view help;
};

inline constexpr auto kFinaleMatches = std::to_array<MatchKeys>({
    {"title", "title_games", "the most in which the latest value plays the champion for the title"},
    {"baseline", "baseline_games", "the most in which the winner plays the baseline for it"},
    {"half", "half_games", "the most against the value of half the time, to see if it improves"},
    {"quarter", "quarter_games", "the same for a quarter of the time"},
    {"verdict", "games", "the champion's fresh games against the baseline"},
});

/// The settings of a run that learns by self-play. Every budget in it is a count, so the run
/// repeats exactly. What depends on the machine or on the time allowed is measured and written
/// here.
struct SelfPlaySettings {
  std::uint64_t seed = 1;
  /// Seconds for a move.
  double think = 0.01;
  /// Random moves at the start of the games that compare players.
  int opening = 2;

  enum class Use : std::uint8_t { Auto, Always, Never };

  struct Training {
    /// The positions that the first generation's searches look at; 0 until it is measured.
    std::uint64_t nodes = 0;
    /// 0 until it is chosen by how many moves the game has.
    int simulations = 0;
    double c = 0.1;
    /// Only where each seat has a value of its own.
    int ahead = 0;
    double random_moves = 0.04;
    double lambda = 0.8;
    /// As for a perceptron.
    double reach = 0.11;
    FinalReward reward{};
    /// For the baselines that play for points, as usual_lead() gives it; 0 until it is measured.
    double usual_lead = 0;
    /// A factor on the steps of the tables that read only numbers.
    float numbers_share = 1;
    double rate = 1;
    int opening = 6;
    double warm_up = 10;
    /// The generations that a run counts as done before its first, for what it has started from.
    int head_start = 0;
    /// The most megabytes of past games.
    double window = 512;
    /// Nanoseconds for a position, without its value; 0 until it is measured.
    double position_cost = 0;
  } selfplay;

  struct PerceptronTraining {
    /// Whether the value is one, in place of tables. Auto until it is chosen by the game.
    Use use = Use::Auto;
    /// With hidden hands, the moves that follow one that is tried for the policy's sake.
    int ahead = 3;
    /// With hidden hands, a move whose merit is so much lower is e times less likely in self-play.
    double temperature = 0.03;
    double lambda = 0.4;
    /// The least share of a game's length that a target looks ahead, by a greater lambda.
    double reach = 0.04;
    double rate = 0.0015;
    /// The unit in which it learns scores, as score_spread() gives it; 0 until it is measured.
    double score_spread = 0;
    /// What a lead of one such unit adds to a move's worth in self-play.
    double lead_weight = 0.05;
  } perceptron;

  struct PointTraining {
    /// Whether the value is the score still to come. Auto until it is chosen by the game.
    Use use = Use::Auto;
    double lambda = 0.5;
    double rate = 1;
  } points;

  struct Structure {
    /// Of the time for self-play; 0 keeps the first tree.
    double share = 0.15;
    double cost_penalty = 0.1;
  } structure;

  struct Programs {
    ProgramChoice choice = ProgramChoice::Evolved;
    /// Of the time for self-play.
    double share = 0.1;
    double charge = 0.1;
  } programs;

  /// Only in a duel.
  struct PolicyTraining {
    /// Auto until it is chosen by the game.
    Use use = Use::Auto;
    /// Of the time for self-play.
    double share = 0.05;
    double rate = 0.2;
    /// Of self-play's search.
    double breadth = 8;
    /// Without it, a policy that rules out a defence would never be shown that it works.
    double curiosity = 0.1;
    /// Whether self-play values all moves. Auto until it is chosen by the game.
    Use thorough = Use::Auto;
  } policy;

  struct FinaleSize {
    int race_games = 96;
    /// Of the time for a move.
    double race_think = 0.5;
    /// For the constants of the search that has won its race.
    int tuning_games = 192;
    double tuning_think = 0.1;
    /// Of a search with a learnt policy's playouts against the race's winner.
    int rematch_games = 0;
    double rematch_think = 1;
    /// Whether a champion keeps its title until a later value holds its own against it.
    bool guard = true;
    /// The lead in Elo, to either side, that the tests for the title tell apart.
    double margin = 90;
    /// Of the time for a move, in the matches with earlier values.
    double trend_think = 0.25;
    /// Of each FinaleMatch.
    std::array<int, kFinaleMatches.size()> games{50, 40, 100, 50, 200};
    int readable_positions = 8192;

    [[nodiscard]] int& games_of(FinaleMatch match) { return games.at(static_cast<int>(match)); }
    [[nodiscard]] double think_of(FinaleMatch match) const {
      return match == FinaleMatch::Half || match == FinaleMatch::Quarter ? trend_think : 1;
    }
    [[nodiscard]] double race_size() const { return race_games * race_think; }
    /// Baselines learn nothing, so only a much larger race can know better than one of that size.
    [[nodiscard]] bool outgrows(double last_race) const { return race_size() > 1.5 * last_race; }
    /// What a match, and all the games, come to in games at the full time for a move.
    [[nodiscard]] double whole_games_of(FinaleMatch match) const {
      return think_of(match) * games.at(static_cast<int>(match));
    }
    [[nodiscard]] double whole_games() const;
  } finale;

  /// Nanoseconds for each of a search's nodes; 0 until it is measured, and for a search that the
  /// game has no use for.
  std::array<double, kSearchKinds.size()> costs{};
  /// The generation whose value they were measured with; 0 if they were given, and hold for any.
  int costs_generation = 0;

  /// With the defaults for such a game.
  static SelfPlaySettings for_contest(Contest contest);
  void read(Options options, Contest contest, int& generations);

  /// For one population, after so many nanoseconds of play; nothing if the run has no programs.
  [[nodiscard]] std::optional<ProgramSettings> for_programs(int generation, double time,
                                                            const GameDescription& game) const;
  [[nodiscard]] double cost(SearchKind kind) const { return costs.at(static_cast<int>(kind)); }
  [[nodiscard]] bool is_deep() const { return perceptron.use == Use::Always; }
  [[nodiscard]] bool learns_points() const { return points.use == Use::Always; }
  /// Whether self-play makes no search.
  [[nodiscard]] bool plays_quickly() const { return is_deep() || learns_points(); }
  [[nodiscard]] bool learns_policy() const { return policy.use != Use::Never; }
  [[nodiscard]] bool is_thorough() const { return policy.thorough == Use::Always; }
  /// The positions that a generation's searches look at, counting generations from 0.
  [[nodiscard]] double nodes_in(int generation) const;
  /// Those of all the generations before it, with the head start.
  [[nodiscard]] double nodes_before(int generation) const;
  /// The same in first generations.
  [[nodiscard]] double age_in(int generation) const;
  [[nodiscard]] int simulations_in(int generation) const;
  /// Layers that come too early crowd out the tables, which learn sooner.
  [[nodiscard]] int layers_in(int generation) const;
  /// A factor on the charges for time. An old run's error is nearly all luck, so a small share of
  /// it is much of what there is to gain; and speed is worth less to a player who thinks for long.
  [[nodiscard]] double thrift_in(int generation) const;
};

}  // namespace evomcts::learning
