#include "value/valuer.hpp"

namespace evomcts::value {

Valuer::View::View(const Network& network)
    : reader(network.senses()), entries(network.tables()), bands(network.dials().size()) {
  for (const std::int32_t entry : entries) sum += network.weights()[entry];
}

Valuer::Valuer(const Network& network) : network_(&network), views_{View(network), View(network)} {}

std::int32_t Valuer::sum(const Position& position, std::uint32_t moves) {
  const Side side = position.to_move();
  View& view = views_[index_of(side)];
  const std::int16_t* weights = network_->weights().data();
  std::int32_t* entries = view.entries.data();
  std::int32_t sum = view.sum;
  const auto change = [&](int slot, int by) {
    for (const auto [place, stride] : network_->links(slot)) {
      const std::int32_t before = entries[place];
      const std::int32_t after = before + by * stride;
      entries[place] = after;
      sum += weights[after] - weights[before];
    }
  };

  view.reader.look(position, side, moves, change);
  int slot = network_->senses().cells();
  int* band = view.bands.data();
  int gauge = -1;
  int level = 0;
  for (const Network::Dial& dial : network_->dials()) {
    if (dial.gauge != gauge) level = view.reader.level(gauge = dial.gauge);
    if (dial.bands[level] != *band) change(slot, dial.bands[level] - *band);
    *band++ = dial.bands[level];
    ++slot;
  }
  return view.sum = sum;
}

}  // namespace evomcts::value
