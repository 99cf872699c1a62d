#include "evolution/selfplay/fitting/fitting.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/stats/moments.hpp"
#include "evolution/selfplay/fitting/feeder.hpp"
#include "evolution/selfplay/fitting/gradients.hpp"
#include "evolution/selfplay/policy/student.hpp"
#include "evolution/selfplay/trend.hpp"

namespace evomcts::learning {
namespace {

/// For the positions that all shards have replayed and not yet fitted.
constexpr std::size_t kReplayedBytes = 48 << 20;

/// Without it, steps of thousands of positions would overshoot.
constexpr float kMomentum = 0.6F;
/// Weights that more than this share of the positions read, like that of an empty line, all move
/// the same sums at once.
constexpr double kUsualReads = 1.0 / 6;

/// What rounding does to a weight that hundreds of places read would drown all else. But 16 bits
/// must still hold the heaviest, with room to grow.
int fineness_for(const WeightTable& table) {
  float heaviest = 0;
  for (std::size_t i = 0; i < table.weights.size(); ++i)
    heaviest = std::max(heaviest, std::abs(table.weights[i] + table.leads[i]));
  const auto most = static_cast<int>(INT16_MAX / value::kWeightUnit / (2 + 2 * heaviest));
  return std::max(1, std::min(table.layout->places() / 16, most));
}

Optimizer::Block block_of(WeightTable& table, const value::FeatureSet& feature_set,
                          const FitSettings& settings) {
  constexpr float kLayerRate = 0.03F;
  constexpr float kOutputsFactor = 3.3F;
  const value::Layout& layout = *table.layout;
  const float share =
      has_trend(table.term(), feature_set) ? settings.numbers_share : settings.board_share;
  if (table.term().is_layer()) {
    return {&table, kLayerRate * share, 1, std::size_t{value::kNeurons} * layout.rows,
            kOutputsFactor};
  }
  return {.parameters = &table,
          .rate = settings.rate * share,
          .damping = 0.5F,
          .common = table.is_tiled() ? static_cast<std::size_t>(layout.entries) : 0,
          .fineness = fineness_for(table)};
}

std::vector<Optimizer::Block> blocks_of(Model& model, const FitSettings& settings) {
  std::vector<Optimizer::Block> blocks;
  blocks.reserve(model.tables.size() + 1);
  for (WeightTable& table : model.tables)
    blocks.push_back(block_of(table, *model.feature_set, settings));
  if (model.policy) blocks.push_back({&*model.policy, settings.policy_rate, 1});
  return blocks;
}

/// One thread's.
struct Desk {
  Desk(const Model& model, const Optimizer& optimizer) : value(model, optimizer) {
    batch.sources.resize(model.feature_set->sources());
    if (model.policy) student.emplace(*model.policy);
  }

  Minibatch batch;
  ValueGradients value;
  std::optional<Student> student;
};

struct alignas(64) Shard {
  std::optional<Feeder> feeder;
  Moments foresight;
};

}  // namespace

double fit(Model& model, const Shards& games, const Position& start, const FitSettings& settings,
           Random random, const Team& team) {
  const value::FeatureSet& feature_set = *model.feature_set;
  const std::size_t room =
      kReplayedBytes / games.size() / (4 * sizeof(float) + feature_set.sources());
  std::vector<Shard> shards(games.size());
  team.for_own(shards.size(), [&](std::size_t i) {
    shards[i].feeder.emplace(games[i], start, feature_set, model.policy.has_value(), room + 1,
                             random.at(i));
  });
  const auto a_step = static_cast<double>(kBatch * shards.size());
  const auto steps = static_cast<std::size_t>(std::ceil(games.positions() / a_step));

  Optimizer optimizer(blocks_of(model, settings), team);
  tbb::enumerable_thread_specific<Desk> desks(std::cref(model), std::cref(optimizer));
  const auto images = images_of(feature_set);
  const auto averaging =
      static_cast<float>(1 / (1 + settings.averaged * static_cast<double>(steps)));
  const auto add_reads = [&](std::size_t shard, std::uint32_t* counts) {
    Desk& desk = desks.local();
    std::optional<Feeder>& feeder = shards[shard].feeder;
    if (feeder && feeder->peek(desk.batch)) desk.value.add_reads(desk.batch, counts);
  };
  optimizer.slow_down(shards.size(), add_reads, static_cast<float>(kUsualReads * a_step));
  for (std::size_t step = 0; step < steps; ++step) {
    throw_if_stopped(team.stop());
    const auto add_gradients = [&](std::size_t number, std::uint32_t* gradients) {
      Shard& shard = shards[number];
      Desk& desk = desks.local();
      const auto learn = [&](const Lesson& lesson) {
        const std::size_t block = model.tables.size();
        shard.foresight.add(desk.student->learn(lesson, optimizer.weights_of(block),
                                                gradients + optimizer.first_of(block)));
      };
      if (shard.feeder && shard.feeder->fill(desk.batch, std::cref(learn)))
        desk.value.add(desk.batch, images[(step + number) % images.size()], gradients);
    };
    optimizer.step(shards.size(), add_gradients, {averaging, kMomentum});
  }
  optimizer.finish();
  model.align();
  team.share(shards.size(), [&](std::size_t i) { return std::tie(shards[i].foresight); });
  double foresight = 0;
  for (const Shard& shard : shards)
    foresight += shard.foresight.mean() / static_cast<double>(shards.size());
  return foresight;
}

}  // namespace evomcts::learning
