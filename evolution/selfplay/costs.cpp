#include "evolution/selfplay/costs.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "base/clock.hpp"
#include "evolution/selfplay/deep/quick_games.hpp"
#include "evolution/selfplay/points/point_games.hpp"
#include "evolution/selfplay/points/point_model.hpp"
#include "evolution/selfplay/policy/suitability.hpp"
#include "evolution/selfplay/search_races.hpp"
#include "mcts/value/reader.hpp"

namespace evomcts::learning {
namespace {

using Positions = std::vector<std::unique_ptr<Position>>;

/// So many with a side to move, spread evenly over a few games of this player against itself.
Positions typical_positions(const Player& player, std::size_t count, const Domain& domain,
                            const std::stop_token& stop) {
  constexpr int kGames = 4;
  std::vector<Fixture> fixtures;
  add_rotations(fixtures, domain.start->players(), 0, 0, kGames, Random().at("costs"));
  const std::vector<GameRecord> games =
      play_games(domain, std::array{&player}, fixtures, {}, {stop, {}, Control().memory, nullptr});
  std::size_t total = 0;
  for (const GameRecord& game : games) total += game.total_effort().moves;

  Positions some;
  std::size_t seen = 0;
  for (const GameRecord& game : games) {
    const std::unique_ptr<Position> position = domain.start->clone();
    for (const Move move : game.moves) {
      if (!position->chance_to_move()) {
        ++seen;
        while (some.size() < count && (2 * some.size() + 1) * total < 2 * seen * count) {
          some.push_back(position->clone());
        }
      }
      position->play(move);
    }
  }
  return some;
}

/// Many games teach more than deep searches do. But a move has a cost beside its search, and one
/// simulation would never see a reply.
int first_simulations(const Positions& positions, Contest contest) {
  double moves = 1;
  for (const auto& position : positions) moves += position->move_count();
  moves /= std::max<double>(1, positions.size());
  // Without one value, a search's values are means over chance and guesses, which take longer to
  // settle.
  if (!contest.has_one_value()) return static_cast<int>(std::clamp(60 / moves, 4.0, 12.0));
  return static_cast<int>(std::clamp(17 / moves, 2.0, 8.0));
}

void measure_endings(SelfPlaySettings::Training& selfplay, const Position& start) {
  if (selfplay.usual_lead == 0) selfplay.usual_lead = rounded(usual_lead(start));
  if (selfplay.reward.patience != 0) return;
  const FinalReward distant = for_distance(start);
  selfplay.reward.patience = rounded(distant.patience);
  if (selfplay.reward.drawn_lead == 0) selfplay.reward.drawn_lead = rounded(distant.drawn_lead);
}

bool has_own_evaluation(const Positions& positions) {
  return std::ranges::any_of(positions, [](const auto& position) {
    return position->value(Heuristic::Evaluation, Side::First) !=
           position->value(Heuristic::Material, Side::First);
  });
}

/// Nanoseconds for a node. The seat is kept from one position to the next, as in a game.
double cost_of(const Player& player, const Positions& positions, const std::stop_token& stop) {
  Seat seat;
  double seconds = 1e-12;
  double weighted = 0;
  for (const auto& position : positions) {
    seat.position = position.get();
    seat.tree.clear();
    take_turns(player, std::array{&seat}, stop);
    // Each position spends the whole budget, however dear its nodes are, unless a proof comes
    // first.
    const Effort effort = std::exchange(seat.effort, {});
    weighted +=
        effort.cpu_seconds * 1e9 * effort.cpu_seconds / static_cast<double>(effort.nodes + 1);
    seconds += effort.cpu_seconds;
  }
  return weighted / seconds;
}

/// Nanoseconds for a node.
double cost_of_quick_games(const value::Network& network, const SelfPlaySettings& settings,
                           const Domain& domain) {
  constexpr double kSeconds = 0.02;
  double seconds = 0;
  double nodes = 1;
  for (int games = 1; seconds < kSeconds; games *= 2) {
    const Position& start = *domain.start;
    const GameCounts counts =
        settings.is_deep()
            ? play_quick_games(games, start, network, settings, Random(games)).counts
            : play_for_points(games, start, network.for_kernel(), {}, Random(games)).counts;
    seconds += counts.cpu_seconds;
    nodes += static_cast<double>(counts.nodes);
  }
  return 1e9 * seconds / nodes;
}

void choose_what_to_learn(SelfPlaySettings& settings, const Position& start) {
  using enum SelfPlaySettings::Use;
  if (settings.points.use == Auto) settings.points.use = survey_payoff(start) ? Always : Never;
  if (settings.perceptron.use == Auto) {
    const GameDescription game = start.description();
    const bool suits_tables = settings.learns_points() && std::min(game.rows, game.columns) >= 3;
    settings.perceptron.use = !suits_tables && suits_quick_games(start) ? Always : Never;
  }
  if (settings.is_deep() && settings.perceptron.score_spread == 0)
    settings.perceptron.score_spread = rounded(score_spread(start));
  if (settings.policy.use == Auto) settings.policy.use = has_many_moves(start) ? Always : Never;
  if (settings.policy.thorough == Auto)
    settings.policy.thorough = has_rare_defences(start) ? Always : Never;
}

}  // namespace

double rounded(double number) { return std::stod(fmt::format("{:.3g}", number)); }

void measure_selfplay(SelfPlaySettings& settings, const Domain& domain) {
  measure_endings(settings.selfplay, *domain.start);
  choose_what_to_learn(settings, *domain.start);
  if (settings.selfplay.simulations > 0 && settings.selfplay.nodes > 0 &&
      settings.selfplay.position_cost > 0)
    return;
  constexpr std::size_t kPositions = 24;
  const Positions positions =
      typical_positions(*make_player("random", domain), kPositions, domain, {});
  if (settings.selfplay.simulations == 0)
    settings.selfplay.simulations = first_simulations(positions, domain.start->contest());
  const Learner learner = first_learner(domain, settings);
  if (settings.selfplay.position_cost == 0) {
    value::Reader reader(*learner.model.feature_set);
    const std::unique_ptr<Position> child = domain.start->clone();
    std::vector<Move> moves;
    double count = 1;
    const double start = thread_cpu_seconds();
    for (const auto& position : positions) {
      position->list_moves(moves);
      moves.resize(std::min<std::size_t>(moves.size(), 256));
      for (const Move move : moves) {
        child->assign(*position);
        child->play(move);
        reader.look(*child, child->to_move(), child->move_count());
        ++count;
      }
    }
    // The tree's own work for a position comes on top.
    constexpr double kTree = 40;
    settings.selfplay.position_cost = rounded(kTree + 1e9 * (thread_cpu_seconds() - start) / count);
  }
  if (settings.selfplay.nodes == 0) {
    const NetworkPtr network = learner.model.network();
    const PlayerSpec search = PlayerSpec("uct").with_playouts(settings.selfplay.simulations);
    const double cost =
        std::max(20.0, settings.plays_quickly()
                           ? cost_of_quick_games(*network, settings, domain)
                           : cost_of(*player_with(search, network, domain), positions, {}));
    settings.selfplay.nodes =
        static_cast<std::uint64_t>(1 + rounded(1e9 * kFirstGenerationSeconds / cost));
  }
}

void measure_searches(SelfPlaySettings& settings, const Learner& learner, const Domain& domain,
                      double seconds, const std::stop_token& stop) {
  const NetworkPtr network = learner.model.network();
  const double for_each = seconds / static_cast<double>(settings.costs.size());
  const auto count = static_cast<std::size_t>(std::clamp(for_each / settings.think, 12.0, 200.0));
  const Positions positions = typical_positions(
      *player_with("uct:playouts=2,random_moves=0.1", network, domain), count, domain, stop);

  const std::vector<Contender> all = all_searches(settings, *domain.start);
  tbb::parallel_for(std::size_t{0}, settings.costs.size(), [&](std::size_t i) {
    const auto found = std::ranges::find(all, static_cast<SearchKind>(i), &Contender::kind);
    if (found == all.end()) return;
    const Contender& contender = *found;
    if (contender.spec.sets("breadth") && !network->policy()) return;
    if (contender.kind == SearchKind::Evaluation && !has_own_evaluation(positions)) return;
    const double limit = std::min(settings.think, for_each / static_cast<double>(count));
    // With a budget in nodes too, or a search would not count those of its playouts.
    const PlayerSpec spec = contender.spec.with_seconds(limit).with("nodes", 1e14);
    const auto player =
        player_with(spec, contender.traits().uses_value ? network : nullptr, domain);
    settings.costs[i] = rounded(std::clamp(cost_of(*player, positions, stop), 0.1, 1e9));
  });
}

}  // namespace evomcts::learning
