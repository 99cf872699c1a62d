#include "evolution/selfplay/deep/quick_games.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/clock.hpp"
#include "mcts/value/trial_games.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::learning {
namespace {

namespace kernel = value::kernel;
using BySeat = std::array<float, kernel::MostPlayers>;

/// Each seat's score less the mean of all, or on one side the score itself, times the factor.
BySeat leads_in(const Position& position, int players, bool is_one_side, float factor) {
  BySeat leads{};
  if (factor == 0) return leads;
  float total = 0;
  for (int seat = 0; seat < players; ++seat)
    total += leads[seat] = position.plain_score(side_of(seat));
  if (!std::isfinite(total)) return {};
  if (is_one_side) total = 0;
  for (int seat = 0; seat < players; ++seat)
    leads[seat] = factor * (leads[seat] - total / static_cast<float>(players));
  return leads;
}

float per_spread_of(const value::Network& network, const SelfPlaySettings& settings) {
  const std::optional<value::Payoff>& payoff = network.feature_set().payoff;
  const double spread = payoff ? payoff->unit : settings.perceptron.score_spread;
  return spread > 0 ? static_cast<float>(1 / spread) : 0;
}

std::size_t drawn_by(std::span<const float> odds, Random& random) {
  double left = random.uniform();
  for (std::size_t i = 0; i < odds.size(); ++i) {
    left -= odds[i];
    if (left < 0) return i;
  }
  return std::ranges::max_element(odds) - odds.begin();
}

/// How a game is expected to end for each seat: its result from -1 to 1, and its lead in spreads.
struct Prospect {
  BySeat results{};
  BySeat leads{};

  void add(const Prospect& other, float factor) {
    for (std::size_t seat = 0; seat < results.size(); ++seat) {
      results[seat] += factor * other.results[seat];
      leads[seat] += factor * other.leads[seat];
    }
  }
};

/// A ply, as far as the targets of the positions before it depend on it.
struct Ply {
  /// The mean prospect of the moves that a player would choose, and that of the one it made.
  Prospect expected{};
  Prospect chosen{};
  /// The share of what followed that counts for the position before it; 1 for chance.
  float trace = 1;
  /// Whether the position after it is an example, with whose view, and the leads there.
  bool teaches = false;
  Side viewer{};
  BySeat leads{};
};

class QuickPlayer {
 public:
  QuickPlayer(const Position& start, const value::Network& network,
              const SelfPlaySettings& settings)
      : start_(start),
        settings_(settings),
        shape_(*network.shape()),
        contest_(start.contest()),
        players_(start.players()),
        has_policy_(start.can_guess()),
        plays_for_points_(network.feature_set().payoff.has_value()),
        per_spread_(per_spread_of(network, settings)),
        temperature_(static_cast<float>(settings.perceptron.temperature)),
        valuer_(network),
        position_(start.clone()),
        child_(start.clone()) {}

  void play(int game, Random random) {
    // Players who have learnt little may never end a game.
    constexpr std::size_t kMostPlies = 4000;
    plies_.clear();
    position_->assign(start_);
    Side chooser = position_->to_move();
    while (plies_.size() < kMostPlies && !position_->over()) {
      chooser = position_->to_move();
      const bool is_chance = position_->chance_to_move();
      Ply& ply = plies_.emplace_back();
      position_->play(is_chance ? position_->pick(random).move : choose(ply, random));
      if (position_->over() || !is_worth_learning(is_chance, random)) continue;
      const bool is_other = random.chance(kOtherViewers);
      add_example(ply, is_other ? side_of(random.below(players_)) : chooser, game);
    }
    experience.counts.add_ending(*position_);
    if (plays_for_points_ && position_->over())
      experience.endings.push_back({position_->plain_score(Side::First), position_->result_of(0)});
    add_targets(prospect_of(*position_, chooser));
  }

  Experience experience;

 private:
  /// Searches ask about a few positions that self-play does not, so some of those are learnt too.
  static constexpr double kOtherViewers = 1.0 / 32;

  /// Of the position after a ply.
  [[nodiscard]] bool is_worth_learning(bool was_chance, Random& random) const {
    if (!was_chance) return true;
    return random.chance(position_->chance_to_move() && !has_policy_ ? 0.5 : 1.0 / 16);
  }

  Prospect prospect_of(const Position& position, Side viewer) {
    constexpr float kUnit = 1.0F / (+kernel::NeuronUnit * +kernel::NeuronUnit);
    ++experience.counts.nodes;
    Prospect prospect{{}, leads_in(position, players_, contest_.is_one_side(), per_spread_)};
    const std::uint32_t moves = position.move_count();
    if (moves > 0) valuer_.sum(position, moves, viewer);
    for (int on = 0, seat = index_of(viewer); on < players_; ++on) {
      if (moves == 0) {
        prospect.results[seat] = 2 * position.result_of(seat) - 1;
      } else {
        const auto output = [&](int number) {
          return kUnit * static_cast<float>(output_of(valuer_.get(), kernel::ForValue, number));
        };
        prospect.results[seat] = value::squashed(output(on));
        prospect.leads[seat] += output(players_ + on);
      }
      seat = seat + 1 < players_ ? seat + 1 : 0;
    }
    return prospect;
  }

  /// The lead guides a player where the result hardly depends on its move.
  [[nodiscard]] float worth_of(const Prospect& prospect, Side side) const {
    if (plays_for_points_) return prospect.leads[index_of(side)];
    return prospect.results[index_of(side)] +
           static_cast<float>(settings_.perceptron.lead_weight) * prospect.leads[index_of(side)];
  }

  Move choose(Ply& ply, Random& random) {
    constexpr std::size_t kMostValued = 256;
    constexpr double kLessons = 0.6;
    const Side mover = position_->to_move();
    ++experience.counts.moves;
    position_->list_moves(moves_);
    if (moves_.size() > kMostValued) {
      random.shuffle(moves_);
      moves_.resize(kMostValued);
    }
    const std::size_t count = moves_.size();
    const bool asks_policy = has_policy_ && count > 1;
    odds_.assign(count, 0);
    if (asks_policy) {
      rate_by_policy();
      if (random.chance(kLessons)) add_lesson(random);
      odds_of(merits_, temperature_, odds_);
    }
    const double wayward = count > 1 ? settings_.selfplay.random_moves : 0;
    prospects_.resize(count);
    const auto value_move = [&](std::size_t i) {
      child_->assign(*position_);
      child_->play(moves_[i]);
      prospects_[i] = prospect_of(*child_, mover);
    };
    if (!asks_policy) {
      for (std::size_t i = 0; i < count; ++i) value_move(i);
      odds_[first_best(count, [&](std::size_t i) { return worth_of(prospects_[i], mover); })] = 1;
    }
    const std::size_t choice =
        random.chance(wayward) ? random.below(count) : drawn_by(odds_, random);
    // A rare move's share of the mean is not worth valuing it for.
    constexpr float kRare = 0.05F;
    float total = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (odds_[i] < kRare && i != choice) continue;
      if (asks_policy) value_move(i);
      total += odds_[i];
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (odds_[i] >= kRare || i == choice) ply.expected.add(prospects_[i], odds_[i] / total);
    }
    ply.chosen = prospects_[choice];
    const double usual = odds_[choice];
    const double played = usual + wayward * (1.0 / static_cast<double>(count) - usual);
    ply.trace = static_cast<float>(settings_.perceptron.lambda * std::min(1.0, usual / played));
    return moves_[choice];
  }

  void rate_by_policy() {
    ++experience.counts.nodes;
    perceive_for_policy(valuer_.get(), position_.get(), moves_.size());
    merits_.clear();
    for (const Move move : moves_)
      merits_.push_back(deep_merit(valuer_.get(), position_.get(), move));
  }

  /// Compares a few moves, mostly those that the policy has just rated best. What follows a move at
  /// once is what a value learns last, so each is played out a little, with the same luck.
  void add_lesson(Random& random) {
    constexpr float kCuriosity = 0.1F;
    const Side mover = position_->to_move();
    const kernel::View& view = valuer_.get()->policy_views[index_of(mover)];
    ExampleList& lessons = experience.examples[kernel::ForPolicy];
    add_rows(view, lessons.rows);
    std::copy_n(view.seen.cells, valuer_.network().game.cells, std::back_inserter(lessons.cells));
    const Random same_luck = random.fork();
    untried_ = merits_;
    for (std::size_t left = std::min(kMostCompared, moves_.size()); left > 0; --left) {
      odds_of(untried_, std::max(kCuriosity, 2 * temperature_), odds_);
      const std::size_t drawn = drawn_by(odds_, random);
      untried_[drawn] = std::numeric_limits<float>::lowest();
      child_->assign(*position_);
      child_->play(moves_[drawn]);
      const Side chooser = play_ahead(mover, same_luck);
      lessons.moves.push_back(kernel::locate(position_.get(), moves_[drawn]));
      lessons.targets.push_back(worth_of(prospect_of(*child_, chooser), mover));
    }
    lessons.end_example();
  }

  /// Gives the side that chose last.
  Side play_ahead(Side chooser, Random luck) {
    for (int left = settings_.perceptron.ahead; left > 0 && !child_->over();) {
      if (child_->chance_to_move()) {
        child_->play(child_->pick(luck).move);
        continue;
      }
      --left;
      ++experience.counts.nodes;
      chooser = child_->to_move();
      child_->list_moves(replies_);
      child_->play(contest_.has_secret_moves() ? drawn_reply(luck)
                                               : likeliest_move(valuer_.get(), child_.get(),
                                                                replies_.data(), replies_.size()));
    }
    return chooser;
  }

  /// A secret move must do well against all that the others may play, not just their likeliest.
  Move drawn_reply(Random& luck) {
    perceive_for_policy(valuer_.get(), child_.get(), replies_.size());
    reply_odds_.clear();
    for (const Move move : replies_)
      reply_odds_.push_back(deep_merit(valuer_.get(), child_.get(), move));
    odds_of(reply_odds_, temperature_, reply_odds_);
    return replies_[drawn_by(reply_odds_, luck)];
  }

  /// The rows of the view's cells, which begin with this input. Gives the input after them.
  int add_cells(const kernel::View& view, int input, std::vector<std::uint16_t>& rows) const {
    const kernel::Network& network = valuer_.network();
    const int last_kind = network.game.kinds - 1;
    const std::size_t before = rows.size();
    rows.resize(before + network.game.cells);
    std::uint16_t* end = rows.data() + before;
    for (int cell = 0; cell < network.game.cells; ++cell, ++input) {
      *end = shape_.digit_rows[input][std::min<int>(view.seen.cells[cell], last_kind)];
      end += *end != 0 ? 1 : 0;
    }
    rows.resize(end - rows.data());
    return input;
  }

  /// Of the viewer's own inputs.
  void add_rows(const kernel::View& view, std::vector<std::uint16_t>& rows) const {
    const value::FeatureSet& feature_set = *shape_.feature_set;
    rows.push_back(value::PerceptronShape::kBiases);
    int input = add_cells(view, 0, rows);
    for (const int mark : feature_set.program.marks) {
      const std::uint64_t* set = register_at(&view.machine, mark);
      for (int cell = 0; cell < feature_set.cells(); ++cell, ++input) {
        if (value::has_cell(set, cell)) rows.push_back(shape_.digit_rows[input][1]);
      }
    }
    for (int i = 0; i < own_binned(&valuer_.network()); ++i)
      rows.push_back(shape_.digit_rows[input++][view.bands[i]]);
  }

  void add_example(Ply& ply, Side viewer, int game) {
    const kernel::Network& network = valuer_.network();
    ExampleList& examples = experience.examples[kernel::ForValue];
    valuer_.sum(*position_, position_->move_count(), viewer);
    const std::int32_t sum = deep_sum(valuer_.get(), 0);
    add_rows(valuer_.get()->views[index_of(viewer)], examples.rows);
    for (int input = own_inputs(&network), on = 0; input < all_inputs(&network); ++on) {
      const kernel::View& view = others_of(valuer_.get(), viewer)[on];
      input = add_cells(view, input, examples.rows);
      for (int i = own_binned(&network); i < network.binned_features; ++i)
        examples.rows.push_back(shape_.digit_rows[input++][view.bands[i]]);
    }
    examples.targets.resize(examples.targets.size() + 2 * players_);
    examples.end_example();
    experience.games.push_back(game);
    experience.values.push_back(value::squashed(static_cast<float>(sum) / value::kWeightUnit));
    ply.teaches = true;
    ply.viewer = viewer;
    ply.leads = leads_in(*position_, players_, contest_.is_one_side(), per_spread_);
  }

  /// Lambda-returns. Of each choice only what the value did not foresee is passed back, which takes
  /// the players' own randomness out of them (Munos et al.).
  void add_targets(Prospect later) {
    std::vector<float>& all = experience.examples[kernel::ForValue].targets;
    float* targets = all.data() + all.size();
    for (std::size_t i = plies_.size(); i-- > 0;) {
      Ply& ply = plies_[i];
      targets -= ply.teaches ? 2 * players_ : 0;
      for (int on = 0; ply.teaches && on < players_; ++on) {
        const int seat = (index_of(ply.viewer) + on) % players_;
        targets[on] = later.results[seat];
        targets[players_ + on] = later.leads[seat] - ply.leads[seat];
      }
      later.add(ply.chosen, -1);
      ply.expected.add(later, ply.trace);
      later = ply.expected;
    }
  }

  const Position& start_;
  const SelfPlaySettings& settings_;
  const value::PerceptronShape& shape_;
  Contest contest_;
  int players_;
  bool has_policy_;
  bool plays_for_points_;
  float per_spread_;
  float temperature_;
  value::Valuer valuer_;
  std::unique_ptr<Position> position_;
  std::unique_ptr<Position> child_;
  std::vector<Ply> plies_;
  /// Of the choice at hand.
  std::vector<Move> moves_;
  std::vector<float> merits_;
  std::vector<float> untried_;
  std::vector<float> odds_;
  std::vector<Prospect> prospects_;
  std::vector<Move> replies_;
  std::vector<float> reply_odds_;
};

}  // namespace

Experience play_quick_games(int games, const Position& start, const value::Network& network,
                            const SelfPlaySettings& settings, Random random) {
  const double began = thread_cpu_seconds();
  QuickPlayer player(start, network, settings);
  for (int game = 0; game < games; ++game) player.play(game, random.at(game));
  player.experience.counts.cpu_seconds = thread_cpu_seconds() - began;
  return std::move(player.experience);
}

bool suits_quick_games(const Position& start) {
  const bool has_crowd = start.players() > 2 && !start.contest().is_one_side();
  return start.can_guess() || (has_crowd && start.description().cells() == 0) ||
         has_lasting_luck(start);
}

bool has_lasting_luck(const Position& start) {
  constexpr int kPositions = 4000;
  constexpr int kChoicesForAnEvent = 8;
  int choices = 0;
  int events = 0;
  bool follows_a_choice = false;
  value::play_trial_games(start, value::Style::Random, kPositions, Random().at("luck"),
                          [&](const Position& position) {
                            const bool is_chance = !position.over() && position.chance_to_move();
                            events += is_chance && follows_a_choice ? 1 : 0;
                            follows_a_choice = !position.over() && !is_chance;
                            choices += follows_a_choice ? 1 : 0;
                          });
  return kChoicesForAnEvent * events > choices;
}

double score_spread(const Position& start) {
  constexpr int kPositions = 3000;
  if (!start.score(Side::First)) return 0;
  double squares = 0;
  double count = 1e-9;
  const auto add_if_over = [&](const Position& position) {
    if (!position.over()) return;
    for (const float lead : leads_in(position, start.players(), start.contest().is_one_side(), 1))
      squares += lead * lead;
    count += start.players();
  };
  value::play_trial_games(start, value::Style::Greedy, kPositions, Random().at("spread"),
                          add_if_over);
  return std::sqrt(squares / count);
}

}  // namespace evomcts::learning
