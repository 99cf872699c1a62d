#include "evolution/selfplay/samples.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "mcts/value/reader.hpp"

namespace evomcts::learning {
namespace {

/// What the mover's search makes of a move, from -1 to 1 for this side.
double for_side(const Appraisal& move, Side mover, Side side, Contest contest) {
  return (2 * move.value - 1) * contest.sign(index_of(mover), index_of(side));
}

/// The sides that targets are worked out for.
int judged_sides(Contest contest) { return contest.has_one_value() ? 1 : contest.players; }

/// The target of the position after each move, for this side. Only where there is one value do the
/// others' searches tell anything of that.
std::vector<double> returns_of(const GameRecord& game, std::span<const Side> movers, Side side,
                               Contest contest, double lambda, double discount, double last) {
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
    const Appraisal& best = *favourite_of(moves);
    // What follows a random move says nothing about the position before it.
    const bool is_greedy =
        played != moves.end() &&
        ((played->visits == best.visits && best.visits > 0) || played->value >= best.value);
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

class Gatherer {
 public:
  explicit Gatherer(const value::FeatureSet& feature_set)
      : feature_set_(feature_set), reader_(feature_set), width_(feature_set.sources()) {
    samples.changes.resize(width_);
  }

  /// The target is for this side. A finished game needs no value.
  void add(const Position& position, Side side, double target) {
    if (position.over()) return;
    samples.sources.resize(samples.sources.size() + width_);
    reader_.read(position, side, std::span(samples.sources).last(width_));
    samples.targets.push_back(target * feature_set_.sign(position, side));
  }

  /// The same for one of the positions after a move, which is compared with the one before it.
  void add_sibling(const Position& position, Side side, double target) {
    if (position.over()) return;
    add(position, side, target);
    const Side viewer = feature_set_.viewer(position, side);
    if (std::exchange(last_viewer_, viewer) != viewer) return;
    const std::span last = std::span(samples.sources).last(2 * width_);
    for (std::size_t i = 0; i < width_; ++i) samples.changes[i] += last[i] != last[width_ + i];
    ++samples.siblings;
  }
  void begin_siblings() { last_viewer_.reset(); }

  Samples samples;

 private:
  const value::FeatureSet& feature_set_;
  value::Reader reader_;
  std::size_t width_;
  std::optional<Side> last_viewer_;
};

}  // namespace

const Appraisal* favourite_of(std::span<const Appraisal> moves) {
  const auto best = std::ranges::max_element(moves, {}, [](const Appraisal& move) {
    return std::tuple(move.value == 1, move.value > 0, move.visits, move.value);
  });
  return best == moves.end() ? nullptr : &*best;
}

Samples samples_of(const GameRecord& game, const Position& start,
                   const value::FeatureSet& feature_set, double lambda, FinalReward reward) {
  const std::unique_ptr<Position> position = start.clone();
  std::vector<Side> movers;
  for (const Move move : game.moves) {
    movers.push_back(position->to_move());
    position->play(move);
  }
  const Contest contest = feature_set.game.contest;
  const bool one_value = contest.has_one_value();
  std::vector<std::vector<double>> returns(judged_sides(contest));
  for (int side = 0; side < std::ssize(returns); ++side) {
    const double last = reward.target(*position, side_of(side), game.points(side_of(side)));
    returns[side] =
        returns_of(game, movers, side_of(side), contest, lambda, reward.discount(), last);
  }

  Gatherer gatherer(feature_set);
  const std::unique_ptr<Position> child = start.clone();
  position->assign(start);
  auto opinion = game.opinions.begin();
  for (int ply = 0; ply < std::ssize(game.moves); ++ply) {
    const Side side = one_value ? Side::First : movers[ply];
    const bool is_searched = opinion != game.opinions.end() && opinion->ply == ply;
    gatherer.begin_siblings();
    for (const Appraisal& move :
         is_searched ? std::span((opinion++)->moves) : std::span<const Appraisal>()) {
      if (move.move == game.moves[ply] || move.visits == 0) continue;
      child->assign(*position);
      child->play(move.move);
      gatherer.add_sibling(*child, side, for_side(move, movers[ply], side, contest));
    }
    position->play(game.moves[ply]);
    // The random moves of the opening have no search to give them a value. Without one value, a
    // search never values the outcomes of chance either.
    if (one_value ? opinion == game.opinions.begin() : !is_searched) continue;
    gatherer.add_sibling(*position, side, returns[index_of(side)][ply]);
    if (returns.size() == 1) continue;
    // The others take turns, since all views of each position would be dear to fit.
    const int seats_on = 1 + ply / contest.players % (contest.players - 1);
    const int other = (index_of(side) + seats_on) % contest.players;
    gatherer.add(*position, side_of(other), returns[other][ply]);
  }
  return std::move(gatherer.samples);
}

Samples random_samples(int games, const Position& start, const value::FeatureSet& feature_set,
                       Random random, FinalReward reward) {
  constexpr int kFromAGame = 4;
  constexpr int kRarity = 8;
  const Contest contest = feature_set.game.contest;
  const bool one_value = contest.has_one_value();
  Gatherer gatherer(feature_set);
  const std::unique_ptr<Position> position = start.clone();
  std::vector<Move> moves;
  std::vector<double> results(judged_sides(contest));
  for (int game = 0; game < games; ++game) {
    position->assign(start);
    moves.clear();
    for (Position::Pick pick; (pick = position->pick(random)).count > 0;
         position->play(pick.move)) {
      moves.push_back(pick.move);
    }
    gatherer.samples.plies += moves.size() + 1;
    find_targets(*position, reward, results);
    // The few games that reach a distant goal must not drown among those that tell nothing.
    const bool is_rare = reward.is_distant() && position->winner() != Winner::Draw;
    if (reward.is_distant() && results[0] == 0 && random.below(kRarity) > 0) continue;
    position->assign(start);
    bool is_valued = one_value;
    double worth = 1;
    const double discount = is_rare ? reward.discount() : 1;
    for (std::size_t i = 0; i < moves.size(); ++i) worth *= discount;
    for (const Move move : moves) {
      const double taken = (is_rare ? kRarity * worth : 1) * kFromAGame;
      for (int side = 0; is_valued && side < std::ssize(results); ++side) {
        if (random.below(moves.size()) < taken)
          gatherer.add(*position, side_of(side), worth * results[side]);
      }
      worth = std::min(1.0, worth / discount);
      is_valued = one_value || !position->chance_to_move();
      position->play(move);
    }
  }
  return std::move(gatherer.samples);
}

std::vector<Minibatch> to_batches(std::span<const Samples> games, int sources, Random random) {
  std::vector<std::tuple<const std::uint8_t*, float, std::uint16_t>> all;
  for (const Samples& game : games) {
    for (std::size_t i = 0; i < game.targets.size(); ++i) {
      all.emplace_back(&game.sources[i * sources], game.targets[i], &game - games.data());
    }
  }
  random.shuffle(all);
  std::vector<Minibatch> batches((all.size() + kBatch - 1) / kBatch);
  tbb::parallel_for(std::size_t{0}, batches.size(), [&](std::size_t number) {
    Minibatch& batch = batches[number];
    batch.sources.resize(sources);
    for (int row = 0; row < kBatch; ++row) {
      const auto [levels, target, game] = all[(number * kBatch + row) % all.size()];
      for (int source = 0; source < sources; ++source) batch.sources[source][row] = levels[source];
      batch.targets[row] = target;
      batch.games[row] = game;
    }
  });
  return batches;
}

std::vector<float> change_rates(std::span<const Samples> games, int sources) {
  std::vector<float> rates(sources);
  float siblings = 1;
  for (const Samples& game : games) {
    siblings += game.siblings;
    for (int source = 0; source < sources; ++source) rates[source] += game.changes[source];
  }
  for (float& rate : rates) rate /= siblings;
  return rates;
}

}  // namespace evomcts::learning
