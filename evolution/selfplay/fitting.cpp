#include "evolution/selfplay/fitting.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arena/runner.hpp"
#include "base/error.hpp"
#include "base/stats/moments.hpp"
#include "evolution/selfplay/trend.hpp"

namespace evomcts::learning {
namespace {

/// Errors are whole numbers of this many to the unit, which are quicker to add up in memory.
constexpr float kErrorUnit = 1 << 10;
/// Keeps a weight's first steps from being all of one size, however small the error.
constexpr float kDamping = 0.5F;

constexpr int kGroups = 8;

struct BatchErrors {
  Column<float> in_units;
  /// The error in the high half and 1 in the low, so that one addition sums and counts.
  Column<std::int64_t> packed;
};

/// One term's part in a step. It works on a copy, made by the thread that will use it: tables that
/// lie side by side in memory would slow each other's threads down.
class TermFitter {
 public:
  TermFitter(const WeightTable& table, const value::FeatureSet& feature_set, FitSettings settings)
      : table_(table),
        share_(has_trend(table.term(), feature_set) ? settings.numbers_share
                                                    : settings.board_share) {
    if (table.term().is_layer()) return;
    gradients_.reserve(table.squares.size());
    for (const float squares : table.squares) gradients_.push_back({0, squares});
    read_.resize(1 + std::min(table.layout->weights(), kBatch * table.layout->places()));
    common_read_.resize(table.is_tiled() ? 1 + table.layout->entries : 0);
  }

  WeightTable result() && {
    std::ranges::transform(gradients_, table_.squares.begin(), &Gradient::squares);
    return std::move(table_);
  }

  void predict(const value::FeatureSet& feature_set, const Minibatch& batch,
               std::span<const int> image, Column<float>& sums) {
    table_.add_values(feature_set, batch, image, activations_, sums);
  }

  /// Of the batch that it last predicted.
  void learn(const BatchErrors& errors, float rate, float rate_factor) {
    rate_factor *= share_;
    rate *= rate_factor;
    if (table_.term().is_layer()) {
      return activations_.neurons->learn(errors.in_units, rate_factor, table_.weights,
                                         table_.squares);
    }
    const std::span read = gather(errors);
    if (table_.is_tiled()) step(gather_common(read), rate);
    step(read, rate);
  }

 private:
  /// What a batch has to say of one weight, beside what is needed to act on it.
  struct alignas(16) Gradient {
    /// The sum of the errors' BatchErrors::packed.
    std::int64_t packed;
    float squares;

    [[nodiscard]] float in_units() const {
      return static_cast<float>(packed >> 32) * (1 / kErrorUnit);
    }
  };
  /// A weight that the batch has read, and its entry in its own table.
  struct Read {
    std::uint32_t weight;
    std::uint32_t entry;
  };

  std::span<const Read> gather(const BatchErrors& errors) {
    const value::Layout& layout = *table_.layout;
    Read* next = read_.data();
    for (int place = 0; place < layout.places(); ++place) {
      const std::uint32_t first = layout.table_at[place] * layout.entries;
      Gradient* own = &gradients_[first];
      const Column<std::uint16_t>& entries = activations_.entries[place];
      for (int row = 0; row < kBatch; ++row) {
        // Free of branches: a weight that is listed already is written over.
        *next = {first + entries[row], entries[row]};
        std::int64_t& packed = own[entries[row]].packed;
        next += packed == 0 ? 1 : 0;
        packed += errors.packed[row];
      }
    }
    return {read_.data(), next};
  }

  std::span<const Read> gather_common(std::span<const Read> read) {
    const std::uint32_t first = table_.layout->weights();
    Read* next = common_read_.data();
    for (const auto [weight, entry] : read) {
      *next = {first + entry, entry};
      std::int64_t& packed = gradients_[first + entry].packed;
      next += packed == 0 ? 1 : 0;
      packed += gradients_[weight].packed;
    }
    return {common_read_.data(), next};
  }

  void step(std::span<const Read> read, float rate) {
    float* weights = table_.weights.data();
    for (const auto [weight, entry] : read) {
      Gradient& own = gradients_[weight];
      const float gradient = own.in_units();
      // A weight that each position reads many times, like that of an empty line, moves the sum as
      // many times as far.
      const auto reads = static_cast<float>(std::max(static_cast<int>(own.packed), kBatch));
      own = {0, own.squares + gradient * gradient};
      weights[weight] += rate * kBatch * gradient / (reads * std::sqrt(own.squares + kDamping));
    }
  }

  WeightTable table_;
  float share_;
  Activations activations_;
  std::vector<Gradient> gradients_;
  std::vector<Read> read_;
  std::vector<Read> common_read_;
};

/// The tables that one thread takes at a time, and their share of each position's sum.
struct alignas(64) TermGroup {
  Column<float> sums{};
  std::vector<WeightTable*> tables;
  std::vector<TermFitter> fitters;
  int work = 0;

  void begin(const value::FeatureSet& feature_set, FitSettings settings) {
    fitters.reserve(tables.size());
    for (const WeightTable* table : tables) fitters.emplace_back(*table, feature_set, settings);
  }
  void end() {
    for (std::size_t i = 0; i < tables.size(); ++i) *tables[i] = std::move(fitters[i]).result();
  }
  [[nodiscard]] auto numbers() const {
    std::vector<decltype(tables[0]->numbers())> numbers;
    numbers.reserve(tables.size());
    for (WeightTable* table : tables) numbers.push_back(table->numbers());
    return numbers;
  }
};

BatchErrors errors_in(const Minibatch& batch, std::span<const TermGroup> groups) {
  BatchErrors errors;
  for (int row = 0; row < kBatch; ++row) {
    float sum = 0;
    for (const TermGroup& group : groups) sum += group.sums[row];
    errors.in_units[row] = batch.targets[row] - value::squashed(sum);
    errors.packed[row] = static_cast<std::int64_t>(kErrorUnit * errors.in_units[row]) << 32 | 1;
  }
  return errors;
}

/// They depend on the model alone, so that sums are added up in one order on any threads. The
/// first half and the second have about equal work, and so have their halves.
std::vector<TermGroup> groups_of(Model& model) {
  const auto work_of = [](const WeightTable* table) {
    return table->layout->places() + 2 + (table->term().is_layer() ? 50 : 0);
  };
  std::vector<WeightTable*> largest_first;
  largest_first.reserve(model.tables.size());
  for (WeightTable& table : model.tables) largest_first.push_back(&table);
  std::ranges::stable_sort(largest_first, std::greater(), work_of);

  std::vector<TermGroup> groups(kGroups);
  const auto total = [](std::span<TermGroup> some) {
    return std::accumulate(some.begin(), some.end(), 0,
                           [](int sum, const TermGroup& group) { return sum + group.work; });
  };
  for (WeightTable* table : largest_first) {
    std::span<TermGroup> open = groups;
    while (open.size() > 1) {
      const std::size_t half = open.size() / 2;
      open = total(open.first(half)) <= total(open.last(half)) ? open.first(half) : open.last(half);
    }
    open[0].tables.push_back(table);
    open[0].work += work_of(table);
  }
  return groups;
}

void take_steps(Model& model, std::span<const Minibatch* const> batches, FitSettings settings,
                Random random, const Team& team) {
  const auto images = images_of(*model.feature_set);
  std::vector<TermGroup> groups = groups_of(model);
  const Team subteam = team.subteam(kGroups);
  const Team::Range own = subteam.own(kGroups);
  BatchErrors errors{};
  // Threads meet once for each batch: a group learns from one batch and predicts the next.
  for (std::size_t step = 0; step <= batches.size(); ++step) {
    throw_if_stopped(team.stop());
    const std::vector<int>& image = images[random.below(images.size())];
    const Minibatch* next = step < batches.size() ? batches[step] : nullptr;
    // The steps shrink to nothing, so that the weights end with little of the last batches' luck.
    const float rate_factor =
        2 - 2 * static_cast<float>(step) / static_cast<float>(batches.size() + 1);
    const auto advance = [&](std::size_t number) {
      TermGroup& group = groups[number];
      if (step == 0) group.begin(*model.feature_set, settings);
      group.sums = {};
      for (TermFitter& fitter : group.fitters) {
        if (step > 0) fitter.learn(errors, settings.rate, rate_factor);
        if (next != nullptr) fitter.predict(*model.feature_set, *next, image, group.sums);
      }
      if (next == nullptr) group.end();
    };
    tbb::parallel_for(own.begin, own.end, advance, tbb::static_partitioner());
    if (next == nullptr) break;
    subteam.share(kGroups, [&](std::size_t number) { return std::tie(groups[number].sums); });
    errors = errors_in(*next, groups);
  }
  subteam.share(kGroups, [&](std::size_t number) { return groups[number].numbers(); });
}

}  // namespace

void fit(Model& model, std::span<const Minibatch* const> batches, FitSettings settings,
         Random random, const Team& team) {
  // A static partitioner sends tasks to every slot of its arena, and those for a slot that has no
  // thread are freed only with the arena. Under --threads, the shared one would grow for ever.
  tbb::task_arena arena(std::min(static_cast<int>(runner_threads()), kGroups));
  arena.execute([&] { take_steps(model, batches, settings, random, team); });
}

double share_of_the_board(const Model& model, std::span<const Minibatch> batches) {
  Moments board;
  Moments whole;
  Activations activations;
  for (const Minibatch& batch : batches) {
    Column<float> of_board{};
    Column<float> of_numbers{};
    for (const WeightTable& table : model.tables) {
      table.add_values(*model.feature_set, batch, {}, activations,
                       has_trend(table.term(), *model.feature_set) ? of_numbers : of_board);
    }
    for (int row = 0; row < kBatch; ++row) {
      board.add(of_board[row]);
      whole.add(of_board[row] + of_numbers[row]);
    }
  }
  return board.variance() / std::max(1e-9, whole.variance());
}

double error_of(const Model& model, std::span<const Minibatch> batches, const Team& team) {
  std::vector<double> squares(batches.size());
  const auto measure = [&](std::size_t i) {
    const Column<float> sums = model.sums(batches[i]);
    for (int row = 0; row < kBatch; ++row) {
      const double error = batches[i].targets[row] - value::squashed(sums[row]);
      squares[i] += error * error;
    }
  };
  team.for_each(batches.size(), measure, [&](std::size_t i) { return std::tie(squares[i]); });
  return std::accumulate(squares.begin(), squares.end(), 0.0) /
         static_cast<double>(std::max<std::size_t>(1, kBatch * batches.size()));
}

}  // namespace evomcts::learning
