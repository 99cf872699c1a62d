#include "evolution/selfplay/points/point_games.hpp"

#include <algorithm>
#include <ranges>

#include "base/clock.hpp"
#include "mcts/value/reader.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::learning {
namespace {

class PointPlayer {
 public:
  PointPlayer(const Position& start, const value::kernel::Network& network, PointPlay settings)
      : start_(start),
        settings_(settings),
        unit_(network.level_starts[network.payoff]),
        valuer_(network),
        position_(start.clone()),
        child_(start.clone()),
        best_(start.clone()),
        entries_(network.places) {
    if (settings.reads != nullptr) reader_.emplace(*settings.reads);
  }

  void play(Random random) {
    // A good player may never lose, and its positions must fit the memory.
    constexpr std::size_t kMostEntries = 1 << 23;
    steps_.clear();
    position_->assign(start_);
    while (!position_->over() && (steps_.size() + 1) * entries_.size() < kMostEntries) {
      if (position_->chance_to_move()) {
        position_->play(position_->pick(random).move);
      } else {
        choose(random);
      }
    }
    games.counts.add_ending(*position_);
    const float score = position_->plain_score(Side::First);
    if (position_->over()) games.endings.push_back({score, position_->result_of(0)});
    add_targets(position_->over() || steps_.empty() ? score : steps_.back().best);
  }

  PointGames games;

 private:
  /// A move, with the score after it, and the final score that the best move promised.
  struct Step {
    float score;
    float best;
    bool is_random;
    /// Unless it has ended the game.
    bool teaches;
  };

  /// Leaves the child after the move.
  float promise_of(Move move) {
    ++games.counts.nodes;
    child_->assign(*position_);
    child_->play(move);
    const std::uint32_t moves = child_->move_count();
    if (moves == 0) return child_->plain_score(Side::First);
    const std::int32_t sum = valuer_.sum(*child_, moves, child_->to_move());
    return view().seen.tallies[value::kernel::TallyScoreLead] +
           unit_ * static_cast<float>(sum) / value::kWeightUnit;
  }

  value::kernel::View& view() { return valuer_.get()->views[index_of(child_->to_move())]; }

  void keep_child() {
    const value::kernel::View& seen = view();
    for (int place = 0; place < std::ssize(entries_); ++place)
      entries_[place] = folded_entry(&valuer_.network(), &seen, place);
    std::swap(best_, child_);
  }

  void choose(Random& random) {
    constexpr std::size_t kMostValued = 256;
    ++games.counts.moves;
    position_->list_moves(moves_);
    if (moves_.size() > kMostValued) {
      random.shuffle(moves_);
      moves_.resize(kMostValued);
    }
    // Ties fall at random.
    std::ranges::rotate(moves_, moves_.begin() + random.below(moves_.size()));
    float best = -INFINITY;
    for (const Move move : moves_) {
      const float promise = promise_of(move);
      if (promise <= best) continue;
      best = promise;
      keep_child();
    }
    const bool is_random = random.chance(settings_.random_moves);
    if (is_random) {
      promise_of(moves_.front());
      keep_child();
    }
    std::swap(position_, best_);
    steps_.push_back({position_->plain_score(Side::First), best, is_random, !position_->over()});
    if (steps_.back().teaches) add_position();
  }

  void add_position() {
    Samples& samples = games.samples;
    samples.targets.emplace_back();
    if (!reader_) {
      games.entries.insert(games.entries.end(), entries_.begin(), entries_.end());
      return;
    }
    const std::size_t width = settings_.reads->sources();
    samples.sources.resize(samples.sources.size() + width);
    reader_->read(*position_, Side::First, std::span(samples.sources).last(width));
  }

  /// Lambda-returns. What follows a random move says nothing of the position before it.
  void add_targets(double last) {
    auto target = games.samples.targets.end();
    for (const Step& step : std::views::reverse(steps_)) {
      if (step.teaches) *--target = static_cast<float>((last - step.score) / unit_);
      last = step.best + (step.is_random ? 0 : settings_.lambda * (last - step.best));
    }
  }

  const Position& start_;
  PointPlay settings_;
  float unit_;
  value::Valuer valuer_;
  std::optional<value::Reader> reader_;
  std::unique_ptr<Position> position_;
  std::unique_ptr<Position> child_;
  /// The best child so far, and its entries.
  std::unique_ptr<Position> best_;
  std::vector<std::uint32_t> entries_;
  std::vector<Move> moves_;
  std::vector<Step> steps_;
};

}  // namespace

PointGames play_for_points(int games, const Position& start, const value::kernel::Network& network,
                           PointPlay settings, Random random) {
  const double began = thread_cpu_seconds();
  PointPlayer player(start, network, settings);
  for (int game = 0; game < games; ++game) player.play(random.at(game));
  player.games.counts.cpu_seconds = thread_cpu_seconds() - began;
  player.games.games = games;
  return std::move(player.games);
}

}  // namespace evomcts::learning
