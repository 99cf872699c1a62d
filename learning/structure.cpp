#include "learning/structure.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "gp/breeding/selection.hpp"
#include "learning/residuals.hpp"

namespace evomcts::learning {
namespace {

using value::Layout;
using value::Term;

constexpr int kBrood = 24;
constexpr int kMostAdded = 8;
constexpr std::size_t kMostTerms = 600;
constexpr std::size_t kMostInputsBred = 14;
constexpr int kMostEntriesBred = 20'000;
/// Of hundreds of offspring, a few show less than this by chance.
constexpr double kLeastEvidence = 9;

struct Candidate {
  std::shared_ptr<const Layout> layout;
  Operator made_by;
  /// The model's term that it extends by its last input, and would take the place of.
  std::shared_ptr<const Layout> replaces;
  double fitness = 0;
};

class Evolver {
 public:
  Evolver(Model& model, std::span<const Block> known, std::span<const Block> fresh,
          const Prices& prices, const StructureSettings& settings)
      : model_(model),
        senses_(*model.senses),
        prices_(prices),
        settings_(settings),
        known_(model, known),
        fresh_(model, fresh),
        charge_(settings.charge / prices.in_all(model)) {
    for (const Table& table : model.tables) tried_.insert(value::canonical(table.term(), senses_));
  }

  void breed(Random random, const std::stop_token& stop) {
    for (double lookups = 0; lookups < settings_.lookups;) {
      throw_if_stopped(stop);
      const std::size_t first = population_.size();
      add_brood(random.at(first));
      if (population_.size() == first) break;
      tbb::parallel_for(first, population_.size(), [&](std::size_t i) {
        Candidate& candidate = population_[i];
        candidate.fitness = fitness_of(candidate, Verdict(fresh_values(fitted(candidate)), fresh_));
      });
      for (const Candidate& candidate : std::span(population_).subspan(first)) {
        const Layout& layout = *candidate.layout;
        lookups +=
            4.0 * layout.weights() + 1.0 * kBlock * (layout.places() + 4) *
                                         (blocks_for(layout, known_) + blocks_for(layout, fresh_));
      }
    }
    changes.judged = static_cast<int>(population_.size());
  }

  /// Each is judged again, on what those before it have left to explain.
  void admit_the_fittest() {
    std::ranges::stable_sort(population_, std::greater(), &Candidate::fitness);
    population_.resize(std::min<std::size_t>(population_.size(), 2 * kMostAdded));
    std::erase_if(population_, [](const Candidate& one) { return one.fitness <= 0; });
    std::vector<std::optional<Table>> tables(population_.size());
    std::vector<std::vector<Column<float>>> values(population_.size());
    tbb::parallel_for(std::size_t{0}, population_.size(), [&](std::size_t i) {
      values[i] = fresh_values(tables[i].emplace(fitted(population_[i])));
    });
    for (std::size_t i = 0; i < population_.size() && changes.added.size() < kMostAdded; ++i) {
      const Verdict verdict(values[i], fresh_);
      if (fitness_of(population_[i], verdict) <= 0 || verdict.evidence < kLeastEvidence) continue;
      if (!admit(std::move(*tables[i]), verdict.scale, population_[i].replaces)) continue;
      explain(values[i], verdict.scale, fresh_);
      changes.added.push_back(population_[i].made_by);
    }
  }

  void drop_the_idle() {
    std::vector<double> worth(model_.tables.size());
    tbb::parallel_for(std::size_t{0}, worth.size(), [&](std::size_t i) {
      const Table& table = model_.tables[i];
      worth[i] = Verdict(fresh_values(table), fresh_).loss_without -
                 charge_ * prices_.of(*table.layout, senses_);
    });
    // Few at a time, since two terms can each be idle only because of the other.
    for (std::size_t left = 1 + worth.size() / 20; left > 0 && worth.size() > 1; --left) {
      const auto worst = std::ranges::min_element(worth);
      if (*worst >= 0) break;
      model_.tables.erase(model_.tables.begin() + (worst - worth.begin()));
      worth.erase(worst);
      ++changes.dropped;
    }
  }

  Changes changes;

 private:
  /// A term with many places learns from fewer positions, and takes longer over each.
  [[nodiscard]] int blocks_for(const Layout& layout, const Residuals& residuals) const {
    const double lookups = std::max(settings_.lookups / (4 * kBrood), 2e5);
    return static_cast<int>(
        std::min<double>(residuals.blocks.size(), 8 + lookups / kBlock / layout.places()));
  }

  [[nodiscard]] Table fitted(const Candidate& candidate) const {
    Table table(candidate.layout);
    estimate(table, senses_, known_, blocks_for(*table.layout, known_));
    return table;
  }
  [[nodiscard]] std::vector<Column<float>> fresh_values(const Table& table) const {
    return values_of(table, senses_, fresh_, blocks_for(*table.layout, fresh_));
  }
  [[nodiscard]] double fitness_of(const Candidate& candidate, const Verdict& verdict) const {
    const double saved = candidate.replaces ? prices_.of(*candidate.replaces, senses_) : 0;
    // What luck would give is taken off, or terms judged on few positions would win by it.
    const double gain = verdict.gain * (1 - 2 / std::max(verdict.evidence, 2.0));
    return gain - charge_ * (prices_.of(*candidate.layout, senses_) - saved);
  }

  /// Half of the parents are terms of the model, the more likely the more places they have, and
  /// half are winners of tournaments among the offspring so far.
  std::vector<std::shared_ptr<const Layout>> parents(int count, Random random) const {
    std::vector<std::shared_ptr<const Layout>> chosen;
    std::vector<double> fitness;
    fitness.reserve(population_.size());
    for (const Candidate& candidate : population_) fitness.push_back(candidate.fitness);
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
    const std::size_t end = population_.size() + kBrood;
    const auto mates = parents(8 * kBrood, random.fork());
    for (std::size_t i = 0; i + 1 < mates.size() && population_.size() < end; ++i) {
      const Layout& parent = *mates[i];
      std::optional<Offspring> child = vary(parent, *mates[i + 1], senses_, random);
      if (!child || child->term.inputs.size() > kMostInputsBred ||
          value::entries_of(child->term, senses_) > kMostEntriesBred ||
          !tried_.insert(value::canonical(child->term, senses_)).second) {
        continue;
      }
      const auto layout = std::make_shared<Layout>(std::move(child->term), senses_);
      if (layout->weights() > settings_.most_weights) continue;
      const bool extends = child->made_by == Operator::Switch ||
                           (child->made_by == Operator::AddCell && !parent.term.slides());
      const bool replaces = extends && layout->places() == parent.places() &&
                            layout->tables == parent.tables && find(mates[i]) != nullptr;
      population_.push_back({layout, child->made_by, replaces ? mates[i] : nullptr});
    }
  }

  [[nodiscard]] Table* find(const std::shared_ptr<const Layout>& layout) const {
    const auto found = std::ranges::find(model_.tables, layout, &Table::layout);
    return found == model_.tables.end() ? nullptr : &*found;
  }

  bool admit(Table table, double scale, const std::shared_ptr<const Layout>& replaces) {
    Table* parent = replaces ? find(replaces) : nullptr;
    if (model_.weights() + table.layout->weights() > kMostWeights ||
        (replaces ? parent == nullptr : model_.tables.size() == kMostTerms)) {
      return false;
    }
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
      table.squares[i] = parent->squares[inherited] * before / after;
    }
    *parent = std::move(table);
    return true;
  }

  Model& model_;
  const value::Senses& senses_;
  const Prices& prices_;
  const StructureSettings& settings_;
  Residuals known_;
  Residuals fresh_;
  /// For each nanosecond.
  double charge_;
  std::set<Term> tried_;
  std::vector<Candidate> population_;
};

}  // namespace

double Prices::of(const Layout& layout, const value::Senses& senses) const {
  constexpr double kLookup = 1;
  constexpr double kDial = 0.5;
  constexpr double kScore = 10;
  double nanoseconds = 0;
  for (std::size_t i = 0; i < layout.term.inputs.size(); ++i) {
    const value::Input input = layout.term.inputs[i];
    double share = 1;
    if (!senses.is_cell(input)) {
      // Most steps of a gauge stay within a wide band.
      share = std::min(1.0, 3.0 * senses.base(input) / senses.levels_of(input).count());
      nanoseconds += senses.gauge_of(input).kind == value::Gauge::Kind::ScoreLead ? kScore : kDial;
    }
    for (int place = 0; place < layout.places(); ++place) {
      // Any input changes now and then, when the search turns to another part of its tree.
      nanoseconds += kLookup * (share * rates[layout.sources_at(place)[i]] + 0.002);
    }
  }
  return nanoseconds;
}

double Prices::in_all(const Model& model) const {
  double nanoseconds = position;
  for (const Table& table : model.tables) nanoseconds += of(*table.layout, *model.senses);
  return nanoseconds;
}

Changes evolve_structure(Model& model, std::span<const Block> known, std::span<const Block> fresh,
                         const Prices& prices, const StructureSettings& settings, Random random,
                         const std::stop_token& stop) {
  if (known.empty() || fresh.empty()) return {};
  Evolver evolver(model, known, fresh, prices, settings);
  evolver.drop_the_idle();
  evolver.breed(random, stop);
  evolver.admit_the_fittest();
  return evolver.changes;
}

}  // namespace evomcts::learning
