#include "learning/fitting.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"

namespace evomcts::learning {
namespace {

/// Errors are whole numbers of this many to the unit, which are quicker to add up in memory.
constexpr float kErrorUnit = 1 << 10;
/// Keeps a weight's first steps from being all of one size, however small the error.
constexpr float kDamping = 0.5F;

using Errors = Column<std::int32_t>;

/// What a block has to say of one weight.
struct Gradient {
  std::int32_t errors = 0;
  std::int32_t reads = 0;

  void operator+=(Gradient other) {
    errors += other.errors;
    reads += other.reads;
  }
};

/// One table's part in a step. It works on a copy, made by the thread that will use it: tables that
/// lie side by side in memory would slow each other's threads down.
class GroupFitter {
 public:
  explicit GroupFitter(const Table& table)
      : table_(table), entries_(table.layout->places()), gradients_(table.weights.size()) {}

  Table result() && { return std::move(table_); }

  void predict(const value::Senses& senses, const Block& block, std::span<const int> image,
               Column<float>& sums) {
    find_entries(*table_.layout, senses, block, image, entries_);
    table_.add_values(entries_, sums);
  }

  /// Of the block that it last predicted.
  void learn(const Errors& errors, float rate) {
    const value::Layout& layout = *table_.layout;
    for (int place = 0; place < layout.places(); ++place) {
      Gradient* own = &gradients_[layout.table_at[place] * layout.entries];
      for (int row = 0; row < kBlock; ++row) own[entries_[place][row]] += {errors[row], 1};
    }
    // Whichever is less work: going through all the weights, or through those that were read.
    if (layout.weights() <= 2 * kBlock * layout.places()) {
      step_all(rate);
    } else {
      step_those_read(rate);
    }
    if (table_.is_tiled()) step(layout.weights(), layout.entries, rate);
  }

 private:
  void step(int first, int count, float rate) {
    float* __restrict weights = &table_.weights[first];
    float* __restrict squares = &table_.squares[first];
    Gradient* __restrict gradients = &gradients_[first];
    for (int i = 0; i < count; ++i) {
      const float gradient = static_cast<float>(gradients[i].errors) * (1 / kErrorUnit);
      // A weight that each position reads many times, like that of an empty line, moves the sum as
      // many times as far.
      const float reach =
          static_cast<float>(std::max(gradients[i].reads, kBlock)) * (1.0F / kBlock);
      gradients[i] = {};
      squares[i] += gradient * gradient;
      weights[i] += rate * gradient / (reach * std::sqrt(squares[i] + kDamping));
    }
  }

  void step_all(float rate) {
    const value::Layout& layout = *table_.layout;
    for (int first = 0; table_.is_tiled() && first < layout.weights(); first += layout.entries) {
      Gradient* __restrict common = &gradients_[layout.weights()];
      const Gradient* __restrict own = &gradients_[first];
      for (int entry = 0, count = layout.entries; entry < count; ++entry)
        common[entry] += own[entry];
    }
    step(0, layout.weights(), rate);
  }

  void step_those_read(float rate) {
    const value::Layout& layout = *table_.layout;
    for (int place = 0; place < layout.places(); ++place) {
      const int first = layout.table_at[place] * layout.entries;
      for (const int entry : entries_[place]) {
        if (gradients_[first + entry].reads == 0) continue;
        if (table_.is_tiled()) gradients_[layout.weights() + entry] += gradients_[first + entry];
        step(first + entry, 1, rate);
      }
    }
  }

  Table table_;
  std::vector<Column<std::uint16_t>> entries_;
  std::vector<Gradient> gradients_;
};

/// The tables that one thread takes at a time, and their share of each position's sum.
struct alignas(64) Group {
  Column<float> sums{};
  std::vector<Table*> tables;
  std::vector<GroupFitter> fitters;
  int work = 0;

  void begin() {
    fitters.reserve(tables.size());
    for (const Table* table : tables) fitters.emplace_back(*table);
  }
  void end() {
    for (std::size_t i = 0; i < tables.size(); ++i) *tables[i] = std::move(fitters[i]).result();
  }
};

Errors errors_in(const Block& block, std::span<const Group> groups) {
  Errors errors;
  for (int row = 0; row < kBlock; ++row) {
    float sum = 0;
    for (const Group& group : groups) sum += group.sums[row];
    errors[row] = static_cast<int>(kErrorUnit * (block.targets[row] - value::squashed(sum)));
  }
  return errors;
}

/// They depend on the model alone, so that sums are added up in one order on any threads. The
/// first half and the second have about equal work, and so have their halves.
std::vector<Group> groups_of(Model& model) {
  constexpr std::size_t kGroups = 8;
  const auto work_of = [](const Table* table) { return table->layout->places() + 2; };
  std::vector<Table*> largest_first;
  largest_first.reserve(model.tables.size());
  for (Table& table : model.tables) largest_first.push_back(&table);
  std::ranges::stable_sort(largest_first, std::greater(), work_of);

  std::vector<Group> groups(kGroups);
  const auto total = [](std::span<Group> some) {
    return std::accumulate(some.begin(), some.end(), 0,
                           [](int sum, const Group& group) { return sum + group.work; });
  };
  for (Table* table : largest_first) {
    std::span<Group> open = groups;
    while (open.size() > 1) {
      const std::size_t half = open.size() / 2;
      open = total(open.first(half)) <= total(open.last(half)) ? open.first(half) : open.last(half);
    }
    open[0].tables.push_back(table);
    open[0].work += work_of(table);
  }
  return groups;
}

std::vector<std::vector<int>> images_of(const GameDescription& game) {
  std::vector<std::vector<int>> images;
  for (const Symmetry& map : game.maps()) {
    std::vector<int>& image = images.emplace_back(game.cells());
    for (int cell = 0; cell < game.cells(); ++cell) image[cell] = value::mapped(cell, map, game);
  }
  return images;
}

}  // namespace

void fit(Model& model, std::span<const Block* const> blocks, float rate, Random random,
         const std::stop_token& stop) {
  const auto images = images_of(model.senses->game);
  std::vector<Group> groups = groups_of(model);
  Errors errors{};
  // Threads meet once for each block: a group learns from one block and predicts the next.
  for (std::size_t step = 0; step <= blocks.size(); ++step) {
    throw_if_stopped(stop);
    const std::vector<int>& image = images[random.below(images.size())];
    const Block* next = step < blocks.size() ? blocks[step] : nullptr;
    const auto advance = [&](std::size_t number) {
      Group& group = groups[number];
      if (step == 0) group.begin();
      group.sums = {};
      for (GroupFitter& fitter : group.fitters) {
        if (step > 0) fitter.learn(errors, rate);
        if (next != nullptr) fitter.predict(*model.senses, *next, image, group.sums);
      }
    };
    tbb::parallel_for(std::size_t{0}, groups.size(), advance, tbb::static_partitioner());
    if (next != nullptr) errors = errors_in(*next, groups);
  }
  for (Group& group : groups) group.end();
}

double error_of(const Model& model, std::span<const Block> blocks) {
  std::vector<double> squares(blocks.size());
  tbb::parallel_for(std::size_t{0}, blocks.size(), [&](std::size_t i) {
    const Column<float> sums = model.sums(blocks[i]);
    for (int row = 0; row < kBlock; ++row) {
      const double error = blocks[i].targets[row] - value::squashed(sums[row]);
      squares[i] += error * error;
    }
  });
  return std::accumulate(squares.begin(), squares.end(), 0.0) /
         static_cast<double>(std::max<std::size_t>(1, kBlock * blocks.size()));
}

}  // namespace evomcts::learning
