#include "evolution/selfplay/episodes.hpp"

#include <algorithm>
#include <cmath>

#include "base/math.hpp"
#include "base/stats/moments.hpp"

namespace evomcts::learning {
namespace {

/// What the mover's search makes of a move, from -1 to 1 for this side.
double for_side(const Appraisal& move, Side mover, Side side, Contest contest) {
  return (2 * move.value - 1) * contest.sign(index_of(mover), index_of(side));
}

/// Null if the search has looked into no move.
const Appraisal* favourite_of(std::span<const Appraisal> moves, bool by_visits) {
  const auto best = std::ranges::max_element(moves, {}, [&](const Appraisal& move) {
    return std::tuple(move.value == 1, move.value > 0, by_visits ? move.visits : 0, move.value);
  });
  return best == moves.end() ? nullptr : &*best;
}

/// The sides that targets are worked out for.
int judged_sides(Contest contest) { return contest.has_one_value() ? 1 : contest.players; }

/// The target of the position after each move, for this side. Only where there is one value do the
/// others' searches tell anything of that.
std::vector<double> returns_of(const GameRecord& game, std::span<const Side> movers, Side side,
                               Contest contest, const TargetSettings& settings, double last) {
  const double lambda = settings.lambda;
  double discount = settings.reward.discount();
  // One side has nothing to gain by putting off a poor result, unless it can go round for ever.
  const double limit = contest.is_one_side() ? -1 : 0;
  if (contest.is_one_side() && contest.max_plies == 0) discount = 1;
  std::vector<double> returns(game.moves.size());
  double later = last;
  auto opinion = game.opinions.rbegin();
  for (int ply = static_cast<int>(game.moves.size()) - 1; ply >= 0; --ply) {
    returns[ply] = later;
    if (opinion == game.opinions.rend() || opinion->ply != ply) continue;
    const std::vector<Appraisal>& moves = (opinion++)->moves;
    if (moves.empty() || (!contest.has_one_value() && movers[ply] != side)) continue;
    const auto played = std::ranges::find(moves, game.moves[ply], &Appraisal::move);
    if (played != moves.end()) {
      returns[ply] = lambda * later + (1 - lambda) * for_side(*played, movers[ply], side, contest);
    }
    const Appraisal& best = *favourite_of(moves, settings.by_visits);
    // What follows a random move says nothing about the position before it.
    const bool is_greedy =
        played != moves.end() &&
        (played->value >= best.value ||
         (settings.by_visits && played->visits == best.visits && best.visits > 0));
    later = limit +
            discount *
                ((is_greedy ? returns[ply] : for_side(best, movers[ply], side, contest)) - limit);
  }
  return returns;
}

/// Of a finished game, for each judged side.
void find_targets(const Position& end, FinalReward reward, std::span<double> targets) {
  const bool is_duel = end.contest().is_duel();
  for (int side = 0; side < std::ssize(targets); ++side) {
    const double result = is_duel ? 0.5 * (1 + end.outcome(Side::First)) : end.result_of(side);
    targets[side] = reward.target(end, side_of(side), result);
  }
}

/// By how much the best move beats the mean of the others, in the logarithm of the odds of winning.
/// Nothing if the search has looked at no other.
std::optional<float> stake_of(std::span<const Appraisal> moves, const Appraisal& best) {
  const auto log_odds = [](const Appraisal& move) {
    constexpr double kSure = 0.98;
    const double chance = std::clamp(move.value, 1 - kSure, +kSure);
    return portable::log(chance / (1 - chance));
  };
  if (moves.size() < 2) return std::nullopt;
  Moments others;
  for (const Appraisal& move : moves) {
    if (&move != &best) others.add(log_odds(move));
  }
  return std::max(0.0, log_odds(best) - others.mean());
}

/// For each of the game's opinions, the weight of its choice if that is to be noted: its stake over
/// the mean of those.
std::vector<std::optional<double>> weights_of_choices(const GameRecord& game, double share,
                                                      Random random) {
  constexpr double kHeaviest = 6;
  std::vector<std::optional<double>> weights(game.opinions.size());
  std::vector<std::size_t> staked;
  Moments stakes;
  for (std::size_t i = 0; share > 0 && i < weights.size(); ++i) {
    const Appraisal* best = favourite_of(game.opinions[i].moves, true);
    if (best == nullptr || best->value <= 0 || !random.chance(share)) continue;
    const std::optional<float> stake = stake_of(game.opinions[i].moves, *best);
    weights[i] = stake.value_or(1);
    if (!stake) continue;
    stakes.add(*stake);
    staked.push_back(i);
  }
  for (const std::size_t i : staked)
    weights[i] = std::min(kHeaviest, weights[i].value_or(1) / (stakes.mean() + 1e-9));
  return weights;
}

/// A move that had few visits has little more for a target than the value itself.
void add_siblings(std::span<const Appraisal> moves, Move played, Side mover, Side side,
                  Contest contest, Random& random, Episodes& events) {
  double most = 1;
  for (const Appraisal& move : moves) most = std::max(most, move.visits);
  for (const Appraisal& move : moves) {
    if (move.move == played || move.visits == 0 || !random.chance(move.visits / most)) continue;
    events.push_back(
        Event::of(Event::Kind::Sibling, move.move, side, for_side(move, mover, side, contest)));
  }
}

/// To the end. Notes the moves, and whether a search values the position before each: without one
/// value, it never does the outcomes of chance.
void play_at_random(Position& position, Random& random, std::vector<Move>& moves,
                    std::vector<bool>& is_valued) {
  const bool one_value = position.contest().has_one_value();
  moves.clear();
  is_valued.assign(1, one_value);
  for (Position::Pick pick; (pick = position.pick(random)).count > 0; position.play(pick.move)) {
    moves.push_back(pick.move);
    is_valued.push_back(one_value || !position.chance_to_move());
  }
}

}  // namespace

Event Event::of(Kind kind, Move move, Side side, double target) {
  return {move, static_cast<std::int16_t>(target * kUnit + std::copysign(0.5, target)), kind, side};
}

std::vector<Episode> games_in(std::span<const Event> episodes) {
  std::vector<Episode> games;
  for (auto first = episodes.begin(); first != episodes.end(); first += std::ssize(games.back())) {
    games.emplace_back(
        first, std::ranges::find(first + 1, episodes.end(), Event::Kind::Start, &Event::kind));
  }
  return games;
}

std::size_t positions_in(std::span<const Event> episodes) {
  return std::ranges::count_if(episodes, &Event::judges);
}

Episodes episode_of(const GameRecord& game, const Position& start, const TargetSettings& settings,
                    Random random) {
  using enum Event::Kind;
  const std::unique_ptr<Position> position = start.clone();
  std::vector<Side> movers;
  movers.reserve(game.moves.size());
  for (const evomcts::Move move : game.moves) {
    movers.push_back(position->to_move());
    position->play(move);
  }
  const Contest contest = start.contest();
  const bool one_value = contest.has_one_value();
  std::vector<double> last(judged_sides(contest));
  if (position->over()) find_targets(*position, settings.reward, last);
  std::vector<std::vector<double>> returns(last.size());
  for (int side = 0; side < std::ssize(returns); ++side) {
    returns[side] = returns_of(game, movers, side_of(side), contest, settings, last[side]);
  }
  const auto weights = weights_of_choices(game, settings.choices, random.fork());

  Episodes events{Event()};
  std::size_t searches = 0;
  for (int ply = 0; ply < std::ssize(game.moves); ++ply) {
    const Side side = one_value ? Side::First : movers[ply];
    const bool is_searched = searches < game.opinions.size() && game.opinions[searches].ply == ply;
    if (is_searched) {
      const std::span moves = game.opinions[searches].moves;
      if (const std::optional<double> weight = weights[searches++])
        events.push_back(Event::of(Choice, favourite_of(moves, true)->move, movers[ply], *weight));
      add_siblings(moves, game.moves[ply], movers[ply], side, contest, random, events);
    }
    // The random moves of the opening have no search to give them a value. Without one value, a
    // search never values the outcomes of chance either.
    if (one_value ? searches == 0 : !is_searched) {
      events.push_back(Event::of(Move, game.moves[ply]));
      continue;
    }
    events.push_back(Event::of(JudgedMove, game.moves[ply], side, returns[index_of(side)][ply]));
    if (returns.size() == 1) continue;
    // The others take turns, since all views of each position would be dear to fit.
    const int seats_on = 1 + ply / contest.players % (contest.players - 1);
    const int other = (index_of(side) + seats_on) % contest.players;
    events.push_back(Event::of(Judgement, 0, side_of(other), returns[other][ply]));
  }
  return events;
}

Episodes random_episodes(int games, const Position& start, FinalReward reward, Random random,
                         std::uint64_t& plies) {
  constexpr int kFromAGame = 4;
  constexpr int kRarity = 8;
  const Contest contest = start.contest();
  const std::unique_ptr<Position> position = start.clone();
  std::vector<Move> moves;
  std::vector<bool> is_valued;
  std::vector<double> results(judged_sides(contest));
  Episodes events;
  for (int game = 0; game < games; ++game) {
    position->assign(start);
    play_at_random(*position, random, moves, is_valued);
    plies += moves.size() + 1;
    find_targets(*position, reward, results);
    // The few games that reach a distant goal must not drown among those that tell nothing.
    const bool is_rare = reward.is_distant() && position->winner() != Winner::Draw;
    if (reward.is_distant() && results[0] == 0 && random.below(kRarity) > 0) continue;
    double worth = 1;
    const double discount = is_rare ? reward.discount() : 1;
    for (std::size_t i = 0; i < moves.size(); ++i) worth *= discount;
    events.emplace_back();
    for (std::size_t ply = 0; ply < moves.size(); ++ply) {
      const double taken = (is_rare ? kRarity * worth : 1) * kFromAGame;
      for (int side = 0; is_valued[ply] && side < std::ssize(results); ++side) {
        if (random.below(moves.size()) < taken)
          events.push_back(
              Event::of(Event::Kind::Judgement, 0, side_of(side), worth * results[side]));
      }
      worth = std::min(1.0, worth / discount);
      events.push_back(Event::of(Event::Kind::Move, moves[ply]));
    }
    while (events.back().kind == Event::Kind::Move) events.pop_back();
  }
  return events;
}

}  // namespace evomcts::learning
