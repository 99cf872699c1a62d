#include "value/valuer.hpp"

#include <cmath>
#include <utility>

namespace evomcts::value {

Valuer::View::View(const Network& network)
    : reader(network.senses()), entries(network.tables()), bands(network.dials().size()) {
  for (const std::int32_t entry : entries) sum += network.weights()[entry];
  entries.resize(network.row_width());
}

Valuer::Valuer(const Network& network)
    : network_(&network),
      views_(network.senses().game.contest.players, View(network)),
      changes_(network.senses().cells() + network.dials().size()) {}

std::int32_t Valuer::sum(const Position& position, std::uint32_t moves, Side viewer) {
  View& view = views_[index_of(viewer)];
  Change* next = changes_.data();
  std::size_t links = 0;
  // Free of branches: a slot that is as it was is written too, and then written over.
  const auto note = [&](int slot, int by) {
    *next = {slot, by};
    next += by != 0 ? 1 : 0;
    links += network_->links(slot).size() * (by != 0 ? 1 : 0);
  };

  view.reader.look(position, viewer, moves, note);
  const Senses& senses = network_->senses();
  int slot = senses.cells();
  int* band = view.bands.data();
  int gauge = -1;
  float amount = 0;
  for (const Network::Dial& dial : network_->dials()) {
    if (dial.gauge != gauge) amount = view.reader.amount(gauge = dial.gauge);
    const int small = std::abs(amount) <= INT8_MAX ? static_cast<int>(amount) : 0;
    const int now = static_cast<float>(small) == amount
                        ? dial.bands_of_small[small - INT8_MIN]
                        : dial.bands[senses.levels[gauge].level_of(amount)];
    note(slot++, now - std::exchange(*band++, now));
  }

  // Following a link takes about as long as reading four places in a row.
  const std::span changes(changes_.data(), next);
  if (4 * links > network_->tables().size() && !network_->rows().empty()) {
    return view.sum = apply_densely(*network_, changes, view.entries.data());
  }
  return view.sum += apply_sparsely(*network_, changes, view.entries.data());
}

}  // namespace evomcts::value
