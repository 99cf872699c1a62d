#include "evolution/selfplay/samples.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace evomcts::learning {

Samples Samples::split_off(std::size_t count) {
  const auto take_last = [](auto& items, std::size_t last) {
    std::vector taken(items.end() - last, items.end());
    items.resize(items.size() - last);
    return taken;
  };
  const std::size_t kept = targets.size() - count;
  Samples rest{take_last(sources, count > 0 ? sources.size() / targets.size() * count : 0),
               take_last(targets, count),
               take_last(starts, starts.end() - std::ranges::upper_bound(starts, kept)),
               std::move(changes), siblings};
  for (std::uint32_t& start : rest.starts) start -= kept;
  return rest;
}

std::vector<Minibatch> to_batches(std::span<const Samples> parts, int sources, Random random) {
  std::vector<std::tuple<const std::uint8_t*, float, std::uint16_t>> all;
  std::uint16_t game = 0;
  for (const Samples& part : parts) {
    auto start = part.starts.begin();
    for (std::size_t i = 0; i < part.targets.size(); ++i) {
      for (; start != part.starts.end() && *start == i; ++start) ++game;
      all.emplace_back(&part.sources[i * sources], part.targets[i], game);
    }
    ++game;
  }
  random.shuffle(all);
  std::vector<Minibatch> batches((all.size() + kBatch - 1) / kBatch);
  tbb::parallel_for(std::size_t{0}, batches.size(), [&](std::size_t number) {
    Minibatch& batch = batches[number];
    batch.sources.resize(sources);
    for (int row = 0; row < kBatch; ++row) {
      const auto [levels, target, its_game] = all[(number * kBatch + row) % all.size()];
      for (int source = 0; source < sources; ++source) batch.sources[source][row] = levels[source];
      batch.targets[row] = target;
      batch.games[row] = its_game;
    }
  });
  return batches;
}

std::vector<float> change_rates(std::span<const Samples> parts, int sources) {
  std::vector<float> rates(sources);
  float siblings = 1;
  for (const Samples& part : parts) {
    siblings += part.siblings;
    for (int source = 0; source < sources; ++source) rates[source] += part.changes[source];
  }
  for (float& rate : rates) rate /= siblings;
  return rates;
}

}  // namespace evomcts::learning
