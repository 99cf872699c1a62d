#include "evolution/selfplay/structure.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "evolution/selfplay/residuals.hpp"
#include "gp/breeding/selection.hpp"

namespace evomcts::learning {
namespace {

using value::Layout;
using value::Term;

constexpr int kUsualBroods = 8;
constexpr int kMostAdded = 8;
constexpr std::size_t kMostTerms = 600;
constexpr std::size_t kMostInputsBred = 14;
/// Of hundreds of offspring, a few show less than this by chance.
constexpr double kLeastEvidence = 9;

struct CandidateTerm {
  std::shared_ptr<const Layout> layout;
  Variation made_by;
  /// The model's term that it extends by its last input, and would take the place of.
  std::shared_ptr<const Layout> replaces;
  /// The model's term, or the fresh one, that it descends from.
  const Layout* founder;
  double fitness = 0;
};

/// Once each offspring has all the positions that there is room for, more time goes to more of
/// them.
int brood_for(double lookups) {
  constexpr double kAnOffspring = 1.5e7;
  return static_cast<int>(std::clamp(lookups / kUsualBroods / kAnOffspring, 24.0, 2048.0));
}

class Evolver {
 public:
  Evolver(Model& model, std::span<const Minibatch> known, std::span<const Minibatch> fresh,
          const CostModel& costs, const StructureSettings& settings, const Team& team)
      : model_(model),
        feature_set_(*model.feature_set),
        costs_(costs),
        settings_(settings),
        team_(team),
        brood_(brood_for(settings.lookups)),
        known_(model, known, team),
        fresh_(model, fresh, team),
        penalty_(settings.cost_penalty / costs.in_all(model)) {
    for (const WeightTable& table : model.tables)
      tried_.insert(value::canonical(table.term(), feature_set_));
  }

  void breed(Random random) {
    for (double lookups = 0; lookups < settings_.lookups;) {
      throw_if_stopped(team_.stop());
      const std::size_t first = population_.size();
      add_brood(random.at(first));
      if (population_.size() == first) break;
      const std::span brood = std::span(population_).subspan(first);
      const auto judge = [&](std::size_t i) {
        brood[i].fitness = fitness_of(brood[i], TermScore(fresh_values(fitted(brood[i])), fresh_));
      };
      team_.for_each(brood.size(), judge,
                     [&](std::size_t i) { return std::tie(brood[i].fitness); });
      for (const CandidateTerm& candidate : brood) {
        const Layout& layout = *candidate.layout;
        lookups += 4.0 * layout.weights() +
                   1.0 * kBatch * (layout.places() + 4) *
                       (batches_for(layout, known_) + batches_for(layout, fresh_));
      }
    }
    changes.judged += static_cast<int>(population_.size());
  }

  /// Each is judged again, on what those before it have left to explain.
  void admit_the_fittest() {
    std::ranges::stable_sort(population_, std::greater(), &CandidateTerm::fitness);
    // Close relatives explain the same errors, so only the best two of a family get a hearing.
    std::map<const Layout*, int> heard;
    std::erase_if(population_, [&](const CandidateTerm& one) { return ++heard[one.founder] > 2; });
    population_.resize(std::min<std::size_t>(population_.size(), 2 * kMostAdded));
    std::erase_if(population_, [](const CandidateTerm& one) { return one.fitness <= 0; });
    std::vector<WeightTable> tables;
    tables.reserve(population_.size());
    for (const CandidateTerm& candidate : population_) tables.emplace_back(candidate.layout);
    std::vector<std::vector<Column<float>>> values(tables.size());
    team_.for_each(
        tables.size(),
        [&](std::size_t i) { values[i] = fresh_values(tables[i] = fitted(population_[i])); },
        [&](std::size_t i) { return std::tuple_cat(std::tie(values[i]), tables[i].numbers()); });
    for (std::size_t i = 0; i < population_.size() && changes.added.size() < kMostAdded; ++i) {
      const TermScore score(values[i], fresh_);
      if (fitness_of(population_[i], score) <= 0 || score.evidence < kLeastEvidence) continue;
      if (!admit(std::move(tables[i]), score.scale, population_[i].replaces)) continue;
      model_.raise(-score.scale * score.mean);
      explain(values[i], score, fresh_);
      changes.added.push_back(population_[i].made_by);
    }
  }

  void drop_the_idle() {
    std::vector<double> worth(model_.tables.size());
    std::vector<double> means(worth.size());
    const auto judge = [&](std::size_t i) {
      const WeightTable& table = model_.tables[i];
      if (table.term().is_layer()) return;
      const TermScore score(fresh_values(table), fresh_);
      worth[i] = score.loss_without - penalty_ * costs_.of(*table.layout, feature_set_);
      means[i] = score.mean;
    };
    team_.for_each(worth.size(), judge,
                   [&](std::size_t i) { return std::tie(worth[i], means[i]); });
    double lost = 0;
    // Few at a time, since two terms can each be idle only because of the other.
    for (std::size_t left = 1 + worth.size() / 20; left > 0 && worth.size() > 1; --left) {
      const auto worst = std::ranges::min_element(worth);
      if (*worst >= 0) break;
      const auto at = worst - worth.begin();
      lost += means[at];
      model_.tables.erase(model_.tables.begin() + at);
      means.erase(means.begin() + at);
      worth.erase(worst);
      ++changes.dropped;
    }
    model_.raise(lost);
  }

  Changes changes;

 private:
  /// A term with many places learns from fewer positions, and takes longer over each.
  [[nodiscard]] int batches_for(const Layout& layout, const Residuals& residuals) const {
    const double lookups = std::max(settings_.lookups / (kUsualBroods * brood_), 2e5);
    return static_cast<int>(
        std::min<double>(residuals.batches.size(), 8 + lookups / kBatch / layout.places()));
  }

  [[nodiscard]] WeightTable fitted(const CandidateTerm& candidate) const {
    WeightTable table(candidate.layout);
    estimate(table, feature_set_, known_, batches_for(*table.layout, known_));
    return table;
  }
  [[nodiscard]] std::vector<Column<float>> fresh_values(const WeightTable& table) const {
    return values_of(table, feature_set_, fresh_, batches_for(*table.layout, fresh_));
  }
  [[nodiscard]] double fitness_of(const CandidateTerm& candidate, const TermScore& score) const {
    const double saved = candidate.replaces ? costs_.of(*candidate.replaces, feature_set_) : 0;
    // What luck would give is taken off, or terms judged on few positions would win by it.
    const double gain = score.gain * (1 - 2 / std::max(score.evidence, 2.0));
    return gain - penalty_ * (costs_.of(*candidate.layout, feature_set_) - saved);
  }

  /// Half of the parents are terms of the model, the more likely the more places they have, and
  /// half are winners of tournaments among the offspring so far.
  std::vector<std::shared_ptr<const Layout>> parents(int count, Random random) const {
    std::vector<std::shared_ptr<const Layout>> chosen;
    std::vector<double> fitness;
    fitness.reserve(population_.size());
    for (const CandidateTerm& candidate : population_) fitness.push_back(candidate.fitness);
    if (!fitness.empty()) {
      const int size = std::max(4, static_cast<int>(fitness.size()) / 6);
      for (const int winner :
           gp::select_by_tournament(fitness, size, 1, count / 2, random.fork())) {
        chosen.push_back(population_[winner].layout);
      }
    }
    const auto any = [&] { return model_.tables[random.below(model_.tables.size())].layout; };
    while (std::ssize(chosen) < count) {
      const std::array three{any(), any(), any()};
      chosen.push_back(*std::ranges::max_element(three, {}, &Layout::places));
    }
    random.shuffle(chosen);
    return chosen;
  }

  void add_brood(Random random) {
    const std::size_t end = population_.size() + brood_;
    const auto mates = parents(8 * brood_, random.fork());
    for (std::size_t i = 0; i + 1 < mates.size() && population_.size() < end; ++i) {
      const Layout& parent = *mates[i];
      if (parent.term.is_layer() || mates[i + 1]->term.is_layer()) continue;
      std::optional<VariedTerm> child = vary(parent, *mates[i + 1], feature_set_, random);
      if (!child || child->term.inputs.size() > kMostInputsBred ||
          value::entries_of(child->term, feature_set_) > kMostEntriesBred ||
          !tried_.insert(value::canonical(child->term, feature_set_)).second) {
        continue;
      }
      const auto layout = std::make_shared<Layout>(std::move(child->term), feature_set_);
      if (layout->weights() > settings_.most_weights) continue;
      const bool extends = child->made_by == Variation::Switch ||
                           (child->made_by == Variation::AddCell && !parent.term.slides());
      const bool replaces = extends && layout->places() == parent.places() &&
                            layout->tables == parent.tables && find(mates[i]) != nullptr;
      if (!has_room_for(*layout, replaces ? &parent : nullptr)) continue;
      population_.push_back(
          {layout, child->made_by, replaces ? mates[i] : nullptr,
           child->made_by == Variation::Fresh ? layout.get() : founder_of(mates[i])});
    }
  }

  [[nodiscard]] const Layout* founder_of(const std::shared_ptr<const Layout>& layout) const {
    const auto found = std::ranges::find(population_, layout, &CandidateTerm::layout);
    return found == population_.end() ? layout.get() : found->founder;
  }

  [[nodiscard]] WeightTable* find(const std::shared_ptr<const Layout>& layout) const {
    const auto found = std::ranges::find(model_.tables, layout, &WeightTable::layout);
    return found == model_.tables.end() ? nullptr : &*found;
  }

  [[nodiscard]] bool has_room_for(const Layout& layout, const Layout* replaces = nullptr) const {
    if (replaces == nullptr && model_.tables.size() == kMostTerms) return false;
    int weights = layout.weights() - (replaces != nullptr ? replaces->weights() : 0);
    for (const WeightTable& table : model_.tables)
      weights += table.term().is_table() && !table.layout->folds ? table.layout->weights() : 0;
    return weights <= kMostWeights;
  }

  bool admit(WeightTable table, double scale, const std::shared_ptr<const Layout>& replaces) {
    WeightTable* parent = replaces ? find(replaces) : nullptr;
    if (!has_room_for(*table.layout, replaces.get()) || (replaces && parent == nullptr))
      return false;
    for (float& weight : table.weights) weight *= static_cast<float>(scale);
    if (parent == nullptr) {
      model_.tables.push_back(std::move(table));
      return true;
    }
    // The new input is the highest digit, so each of its values inherits a copy of a table.
    const std::size_t before = parent->layout->entries;
    const std::size_t after = table.layout->entries;
    for (std::size_t i = 0; i < table.weights.size(); ++i) {
      const std::size_t inherited = i / after * before + i % before;
      table.weights[i] += parent->weights[inherited];
      table.leads[i] = parent->leads[inherited];
      table.squares[i] = parent->squares[inherited] * before / after;
    }
    *parent = std::move(table);
    return true;
  }

  Model& model_;
  const value::FeatureSet& feature_set_;
  const CostModel& costs_;
  const StructureSettings& settings_;
  const Team& team_;
  int brood_;
  Residuals known_;
  Residuals fresh_;
  /// For each nanosecond.
  double penalty_;
  std::set<Term> tried_;
  std::vector<CandidateTerm> population_;
};

}  // namespace

double CostModel::of(const Layout& layout, const value::FeatureSet& feature_set) const {
  constexpr double kLookup = 1;
  constexpr double kNumeric = 0.5;
  constexpr double kScore = 10;
  constexpr double kLayer = 6;
  constexpr double kRow = 1.3;
  // Large tables push each other out of the cache.
  constexpr double kWeight = 5e-5;
  double nanoseconds = kWeight * layout.weights();
  if (layout.term.is_layer()) {
    nanoseconds += kLayer;
    for (const value::Input input : value::LayerInputs(feature_set).inputs)
      nanoseconds += kRow * rates[input.source];
  }
  for (std::size_t i = 0; i < layout.term.inputs.size(); ++i) {
    const value::Input input = layout.term.inputs[i];
    double share = 1;
    if (!feature_set.is_cell(input)) {
      // Most steps of a numeric feature stay within a wide band.
      share = std::min(1.0, 3.0 * feature_set.base(input) / feature_set.levels_of(input).count());
      nanoseconds += feature_set.numeric_of(input).kind == value::NumericFeature::Kind::ScoreLead
                         ? kScore
                         : kNumeric;
    }
    for (int place = 0; place < layout.places(); ++place) {
      // Any input changes now and then, when the search turns to another part of its tree.
      nanoseconds += kLookup * (share * rates[layout.sources_at(place)[i]] + 0.002);
    }
  }
  return nanoseconds;
}

double CostModel::in_all(const Model& model) const {
  double nanoseconds = position + programs;
  for (const WeightTable& table : model.tables)
    nanoseconds += of(*table.layout, *model.feature_set);
  return nanoseconds;
}

Changes add_layers(Model& model, int wanted, const CostModel& costs, Random random) {
  const value::FeatureSet& feature_set = *model.feature_set;
  Changes changes;
  for (auto layers = std::ranges::count_if(model.terms(), &Term::is_layer); layers < wanted;
       ++layers) {
    const auto layout = std::make_shared<Layout>(random_layer(feature_set, random), feature_set);
    const double cost = static_cast<double>(layers) * costs.of(*layout, feature_set);
    if (layout->weights() > kMostInALayer || model.weights() + layout->weights() > kMostWeights ||
        2 * cost > costs.in_all(model))
      break;
    model.tables.push_back(new_layer(layout, feature_set, random.fork()));
    changes.added.push_back(Variation::NewLayer);
  }
  return changes;
}

Changes evolve_structure(Model& model, std::span<const Minibatch> known,
                         std::span<const Minibatch> fresh, const CostModel& costs,
                         const StructureSettings& settings, Random random, const Team& team) {
  if (known.empty() || fresh.empty()) return {};
  Evolver evolver(model, known, fresh, costs, settings, team);
  evolver.drop_the_idle();
  evolver.breed(random);
  evolver.admit_the_fittest();
  return evolver.changes;
}

}  // namespace evomcts::learning
