#include "mcts/value/valuer.hpp"

#include <cmath>
#include <utility>

namespace evomcts::value {
namespace {

/// Steps are written so many at a time, whether or not a slot has that many bundles.
constexpr std::uint32_t kStepsAtOnce = 12;

std::vector<int> numerics_read_by(const Network& network) {
  std::vector<int> numerics(network.dials().size());
  std::ranges::transform(network.dials(), numerics.begin(), &Network::Dial::numeric);
  return numerics;
}

}  // namespace

Valuer::View::View(const Network& network)
    : reader(network.feature_set(), numerics_read_by(network)),
      entries(network.tables()),
      bands(network.dials().size()) {
  for (const std::int32_t entry : entries) sum += network.weights()[entry];
  entries.resize(entries.size() + Network::kBundle);
  charges.reserve(network.layers().size());
  for (const Network::Layer& layer : network.layers()) charges.push_back(layer.charges);
}

Valuer::Valuer(const Network& network)
    : network_(&network),
      views_(network.feature_set().game.contest.players, View(network)),
      changes_(network.slots().size() + 1),
      steps_(network.bundles().size() + kStepsAtOnce),
      row_changes_(changes_.size()),
      outputs_(network.layers().size()) {}

std::int32_t Valuer::sum(const Position& position, std::uint32_t moves, Side viewer) {
  View& view = views_[index_of(viewer)];
  view.reader.observe(position, viewer);
  return sum_in(view, moves);
}

Valuer::Glance Valuer::glance(const Position& position, std::uint32_t moves, Side side) {
  const Side viewer = network_->feature_set().viewer(position, side);
  Reader& reader = views_[index_of(viewer)].reader;
  reader.observe(position, viewer);
  const std::uint64_t turn = 2 * index_of(viewer) + (position.chance_to_move() ? 1 : 0);
  return {reader.key(turn << 32 | moves), moves, viewer};
}

float Valuer::value(const Glance& glance, Side side) {
  return value_of(sum_in(views_[index_of(glance.viewer)], glance.moves), glance.viewer, side);
}

[[gnu::flatten]] std::int32_t Valuer::sum_in(View& view, std::uint32_t moves) {
  const std::span<const Change> changes = compare(view, moves);
  move_entries(view, changes);
  return view.charges.empty() ? view.sum : view.sum + fire_layers(view, changes);
}

std::span<const Valuer::Change> Valuer::compare(View& view, std::uint32_t moves) {
  Change* next = changes_.data();
  const auto change = [](int slot, int before, int after) {
    return Change{slot, static_cast<std::int16_t>(before), static_cast<std::int16_t>(after)};
  };
  view.reader.compare(
      moves, [&](int cell, int before, int after) { *next++ = change(cell, before, after); });
  int slot = network_->feature_set().cells();
  int* band = view.bands.data();
  for (const Network::Dial& dial : network_->dials()) {
    const float amount = view.reader.amount(dial.numeric);
    const int small = std::abs(amount) <= INT8_MAX ? static_cast<int>(amount) : 0;
    const int now = static_cast<float>(small) == amount
                        ? dial.bands_of_small[small - INT8_MIN]
                        : dial.bands[view.reader.level(dial.numeric)];
    // Free of branches: a dial that is as it was is written too, and then written over.
    *next = change(slot++, *band, now);
    next += std::exchange(*band++, now) != now ? 1 : 0;
  }
  return {changes_.data(), next};
}

void Valuer::move_entries(View& view, std::span<const Change> changes) {
  // A loop over each slot's links would end where the CPU does not expect it. So they are all
  // listed first, for one long loop.
  std::uint64_t* end = steps_.data();
  for (const auto [number, before, after] : changes) {
    const Network::Slot slot = network_->slots()[number];
    const std::uint64_t first =
        static_cast<std::uint64_t>(after - before) << 32 | slot.first_bundle;
    for (std::size_t i = 0; i < kStepsAtOnce; ++i) end[i] = first + i;
    for (std::size_t i = kStepsAtOnce; i < slot.bundles; ++i) end[i] = first + i;
    end += slot.bundles;
  }

  const std::int16_t* weights = network_->weights().data();
  const Network::Bundle* bundles = network_->bundles().data();
  std::int32_t* entries = view.entries.data();
  std::int32_t gained = 0;
  std::int32_t lost = 0;
  for (const std::uint64_t step : std::span(steps_.data(), end)) {
    const auto by = static_cast<std::uint32_t>(step >> 32);
    for (const auto [place, stride] : bundles[static_cast<std::uint32_t>(step)]) {
      const auto before = static_cast<std::uint32_t>(entries[place]);
      const std::uint32_t after = before + by * stride;
      entries[place] = static_cast<std::int32_t>(after);
      gained += weights[after];
      lost += weights[before];
    }
  }
  view.sum += gained - lost;
}

std::int32_t Valuer::fire_layers(View& view, std::span<const Change> changes) {
  const Row* all_rows = network_->rows().data();
  RowChange* next = row_changes_.data();
  for (const auto [slot, before, after] : changes) {
    const std::uint32_t* rows = &network_->digit_rows()[network_->slots()[slot].first_digit];
    *next = {all_rows + rows[after], all_rows + rows[before]};
    next += rows[after] != rows[before] ? 1 : 0;
  }
  const Row** outputs = outputs_.data();
  for (const Network::Layer& layer : network_->layers()) {
    *outputs++ = &layer.outputs[view.entries[layer.place] - network_->tables()[layer.place]];
  }
  return fire(view.charges, {row_changes_.data(), next}, outputs_);
}

}  // namespace evomcts::value
