#include "evolution/selfplay/readable.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.hpp"
#include "evolution/selfplay/contenders.hpp"
#include "evolution/selfplay/fitting/fitting.hpp"
#include "evolution/selfplay/own_games.hpp"
#include "evolution/selfplay/programs/reshape.hpp"
#include "evolution/selfplay/stepwise.hpp"
#include "evolution/selfplay/variation.hpp"
#include "mcts/value/reader.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::learning {
namespace {

using value::Input;
using value::Layout;
using value::Term;

constexpr std::size_t kMostInputs = 6;
constexpr int kMostEntries = 20'000;
/// A few terms must hold all the points that many tables share, so their unit is greater.
constexpr float kCoarser = 16;

/// Positions of quick games, and beside each a move that was not played: a value must tell them
/// apart. Their targets are the model's sums.
struct Examples {
  Examples(const Model& model, int wanted, const Domain& domain, Random random,
           const Control& control)
      : feature_set_(*model.feature_set),
        reader_(feature_set_),
        network_(model.network()),
        valuer_(*network_) {
    constexpr int kOpening = 8;
    const auto player = player_with("uct:playouts=2,random_moves=0.1", network_, domain);
    OwnGames own(*player, *domain.start, {kOpening});
    GameCounts counts;
    add(*domain.start, Side::First);
    for (int number = 0; number < wanted && std::ssize(samples_.targets) < wanted; ++number) {
      const GameRecord game = own.play(random.at(number), counts, control.stop);
      add(game, *domain.start, random);
      if (model.policy)
        std::ranges::copy(episode_of(game, *domain.start, {.choices = 1}),
                          std::back_inserter(episodes));
    }
    batches = to_batches({&samples_, 1}, feature_set_.sources(), random);
    batches.resize(std::min<std::size_t>(batches.size(), (wanted + kBatch - 1) / kBatch));
  }

  std::vector<Minibatch> batches;
  /// Of the same games, if the model has a policy.
  Episodes episodes;

 private:
  void add(const Position& position, Side side) {
    if (position.over()) return;
    samples_.sources.resize(samples_.sources.size() + feature_set_.sources());
    reader_.read(position, side, std::span(samples_.sources).last(feature_set_.sources()));
    const Side viewer = feature_set_.viewer(position, side);
    const Side asked = network_->shape() ? side : viewer;
    const std::int32_t sum = valuer_.sum(position, position.move_count(), asked);
    samples_.targets.push_back(static_cast<float>(sum * feature_set_.sign(position, asked)) /
                               value::kWeightUnit);
  }

  void add(const GameRecord& game, const Position& start, Random& random) {
    const std::unique_ptr<Position> position = start.clone();
    for (const Move move : game.moves) {
      const Side mover = position->to_move();
      const bool is_valued =
          feature_set_.game.contest.has_one_value() || !position->chance_to_move();
      const std::unique_ptr<Position> other = position->clone();
      other->play(other->pick(random).move);
      position->play(move);
      if (!is_valued) continue;
      add(*other, mover);
      add(*position, mover);
      if (feature_set_.viewer(*position, mover) != position->to_move())
        add(*position, position->to_move());
    }
  }

  const value::FeatureSet& feature_set_;
  value::Reader reader_;
  NetworkPtr network_;
  value::Valuer valuer_;
  Samples samples_;
};

/// The count or amount in each position, with a factor of 1.
std::vector<float> column_of(const Term& term, const value::FeatureSet& feature_set,
                             std::span<const Minibatch> batches) {
  const Layout layout(term, feature_set);
  int wanted = 0;
  for (std::size_t i = 0; i < term.wanted.size(); ++i) wanted += term.wanted[i] * layout.strides[i];
  std::vector<float> column;
  std::vector<Column<std::uint16_t>> entries(layout.places());
  for (const Minibatch& batch : batches) {
    find_entries(layout, feature_set, batch, {}, entries);
    if (term.kind == Term::Kind::Amount) {
      for (const int level : entries[0])
        column.push_back(feature_set.levels_of(term.inputs[0]).starts[level]);
      continue;
    }
    Column<std::uint16_t> counts{};
    for (const Column<std::uint16_t>& at : entries) {
      for (int row = 0; row < kBatch; ++row)
        counts[row] += at[row] == static_cast<std::uint16_t>(wanted);
    }
    column.insert(column.end(), counts.begin(), counts.end());
  }
  return column;
}

/// Each numeric feature, each kind anywhere, and the entries that weigh most in the model's tables.
std::vector<Term> first_candidates(const Model& model) {
  constexpr std::size_t kFromTables = 250;
  const value::FeatureSet& feature_set = *model.feature_set;
  std::vector<Term> terms;
  for (const Input input : feature_set.varying_numerics())
    terms.push_back({Term::Kind::Amount, {input}});
  for (int kind = 1; feature_set.cells() > 0 && kind < feature_set.game.kinds; ++kind) {
    terms.push_back({Term::Kind::CountAnywhere, {{0}}, {kind}});
  }

  // Without small tables to take patterns from, they grow from single cells.
  const int singles =
      model.deep || feature_set.payoff ? feature_set.cells() * (feature_set.game.kinds - 1) : 0;
  for (int i = 0; i < singles; i += 1 + singles / static_cast<int>(2 * kFromTables))
    terms.push_back(
        {Term::Kind::Count, {{i % feature_set.cells()}}, {1 + i / feature_set.cells()}});

  struct RankedWeight {
    float importance;
    const WeightTable* table;
    int index;
  };
  std::vector<RankedWeight> entries;
  for (const WeightTable& table : model.tables) {
    if (table.term().is_layer()) continue;
    const std::size_t inputs = table.term().inputs.size();
    for (int i = 0; inputs <= kMostInputs && i < std::ssize(table.squares); ++i) {
      // The squares grow with how often an entry is read. Short patterns read better.
      const float importance = std::abs(table.weights[i]) * std::sqrt(table.squares[i]) / inputs;
      if (importance > 0) entries.push_back({importance, &table, i});
    }
  }
  std::ranges::stable_sort(entries, std::greater(), &RankedWeight::importance);
  for (const auto [importance, table, index] :
       std::span(entries).first(std::min(entries.size(), kFromTables))) {
    const Layout& layout = *table->layout;
    const int number = index / layout.entries;
    const bool anywhere = number == layout.tables || layout.term.kind == Term::Kind::Shared;
    Term term = term_at(
        layout,
        anywhere ? 0 : std::ranges::find(layout.table_at, number) - layout.table_at.begin());
    term.kind = anywhere ? Term::Kind::CountAnywhere : Term::Kind::Count;
    for (std::size_t i = 0; i < term.inputs.size(); ++i) {
      term.wanted.push_back(layout.digit_in(index % layout.entries, i));
    }
    terms.push_back(std::move(term));
  }
  return terms;
}

/// A count with one condition fewer, or with one more: on a cell beside its own, or on a numeric
/// feature.
std::vector<Term> relatives(const Term& term, const value::FeatureSet& feature_set,
                            Random& random) {
  constexpr int kGrown = 20;
  std::vector<Term> terms;
  if (term.kind == Term::Kind::Amount) return terms;
  for (std::size_t i = 0; term.inputs.size() > 1 && i < term.inputs.size(); ++i) {
    Term& shorter = terms.emplace_back(term);
    shorter.inputs.erase(shorter.inputs.begin() + i);
    shorter.wanted.erase(shorter.wanted.begin() + i);
  }
  const Layout layout(term, feature_set);
  const std::vector<Input> numerics = feature_set.varying_numerics();
  for (int i = 0; i < kGrown && term.inputs.size() < kMostInputs; ++i) {
    Term longer = term_at(layout, random.below(layout.places()));
    const Input from = longer.inputs[random.below(longer.inputs.size())];
    const std::vector<int> cells = feature_set.is_cell(from) && random.chance(0.85)
                                       ? neighbours(from.source, feature_set.game)
                                       : std::vector<int>();
    if (cells.empty() && numerics.empty()) continue;
    const Input input = cells.empty() ? Input{numerics[random.below(numerics.size())].source, 3}
                                      : Input{cells[random.below(cells.size())]};
    longer.inputs.push_back(input);
    longer.wanted.push_back(random.below(feature_set.base(input)));
    terms.push_back(std::move(longer));
  }
  return terms;
}

Stepwise regression_on(std::span<const Minibatch> batches, bool are_points) {
  // Positions that are all but decided count little, and ask for no exact sum.
  constexpr float kDecided = 4;
  std::vector<float> targets;
  std::vector<float> weights;
  for (const Minibatch& batch : batches) {
    for (const float sum : batch.targets) {
      const float value = value::squashed(sum);
      targets.push_back(are_points ? sum / kCoarser : std::clamp(sum, -kDecided, kDecided));
      weights.push_back(are_points ? 1 : 1.3F - value * value);
    }
  }
  return {targets, weights};
}

/// A policy without tables, whose sets are fitted to do their work too.
std::shared_ptr<const value::Policy> sets_alone(const Model& model, const Episodes& games,
                                                const Position& start, Random random) {
  constexpr float kRate = 0.5F;
  Model alone{model.feature_set, {}, PolicyModel(*model.policy.value().shape)};
  PolicyModel& policy = alone.policy.value();
  // AdaGrad does not move such weights.
  std::fill_n(policy.squares.begin(), policy.ties->weights, INFINITY);
  fit(alone, Shards({games}, Team()), start, {.policy_rate = kRate}, random);
  return policy.rounded();
}

}  // namespace

NetworkPtr readable_value(const Model& model, int positions, const Domain& domain, Random random,
                          const Control& control) {
  const value::FeatureSet& feature_set = *model.feature_set;
  const Examples examples(model, positions, domain, random.at("positions"), control.part(0, 0));
  const std::span<const Minibatch> batches = examples.batches;
  Stepwise regression = regression_on(batches, feature_set.payoff.has_value());
  std::vector<Term> candidates;
  std::set<Term> tried;
  const auto offer = [&](const std::vector<Term>& terms) {
    const std::size_t first = candidates.size();
    for (const Term& raw : terms) {
      const Term term = value::canonical(raw, feature_set);
      if (value::entries_of(term, feature_set) <= kMostEntries && tried.insert(term).second) {
        candidates.push_back(term);
      }
    }
    regression.offer(candidates.size() - first, [&](std::size_t i) {
      return column_of(candidates[first + i], feature_set, batches);
    });
  };

  offer({{Term::Kind::Count, {}}});
  regression.choose(0);
  offer(first_candidates(model));
  for (int terms = 1; terms < kMostReadableTerms; ++terms) {
    throw_if_stopped(control.stop);
    // The best candidate gets offspring before it is taken, in case one of them is better.
    if (const auto best = regression.best())
      offer(relatives(candidates[*best], feature_set, random));
    const std::optional<std::size_t> best = regression.best();
    if (!best) break;
    regression.choose(*best);
  }

  const auto coarser = std::make_shared<value::FeatureSet>(feature_set);
  if (coarser->payoff) coarser->payoff->unit *= kCoarser;
  Model readable{coarser, {}};
  for (const auto& [candidate, factor] : regression.factors()) {
    Term term = candidates[candidate];
    term.factor = std::stof(fmt::format("{:.3g}", std::abs(factor) < 1e-9 ? 0 : factor));
    readable.tables.emplace_back(std::make_shared<Layout>(std::move(term), feature_set));
  }
  remove_unread_programs(readable);
  std::vector<value::Network::Part> parts;
  parts.reserve(readable.tables.size());
  for (const WeightTable& table : readable.tables) parts.push_back({table.layout});
  return std::make_shared<value::Network>(
      readable.feature_set, std::move(parts),
      model.policy ? sets_alone(model, examples.episodes, *domain.start, random.at("policy"))
                   : nullptr);
}

}  // namespace evomcts::learning
