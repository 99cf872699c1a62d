#include "mcts/value/network.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace evomcts::value {
namespace {

/// The table that a count or an amount stands for.
std::vector<std::int16_t> weights_from_factor(const Layout& layout, const FeatureSet& feature_set) {
  const Term& term = layout.term;
  std::vector<std::int16_t> weights(layout.entries);
  if (term.kind == Term::Kind::Amount) {
    const std::vector<float>& amounts = feature_set.levels_of(term.inputs[0]).starts;
    for (int level = 0; level < layout.entries; ++level) {
      weights[level] = to_weight(term.factor * amounts[level]);
    }
  } else {
    weights[std::inner_product(term.wanted.begin(), term.wanted.end(), layout.strides.begin(), 0)] =
        to_weight(term.factor);
  }
  return weights;
}

Network::Dial dial_of(Input input, const FeatureSet& feature_set) {
  Network::Dial dial{input.source - feature_set.cells(), {}, {}};
  const Levels& levels = feature_set.levels_of(input);
  for (int level = 0; level < levels.count(); ++level)
    dial.bands[level] = feature_set.digit(input, level);
  for (int small = INT8_MIN; small <= INT8_MAX; ++small) {
    dial.bands_of_small[small - INT8_MIN] = dial.bands[levels.level_of(small)];
  }
  return dial;
}

Row row_in(const Network::Part& part, int number) {
  Row row;
  std::copy_n(part.weights.begin() + number * kNeurons, kNeurons, row.begin());
  return row;
}

Network::Layer layer_of(const Network::Part& part, int place) {
  Network::Layer layer{row_in(part, 0), {}, place};
  for (int entry = 0; entry < part.layout->entries; ++entry) {
    layer.outputs.push_back(row_in(part, part.layout->rows + entry));
  }
  return layer;
}

/// The sum of a layer's activations times this row of its outputs.
std::uint32_t products_of(const Network::Part& layer, int entry, const Wiring& wiring,
                          const FeatureSet& feature_set, std::span<const std::uint8_t> sources) {
  Row charges = row_in(layer, 0);
  for (std::size_t i = 0; i < wiring.inputs.size(); ++i) {
    const int digit = feature_set.digit(wiring.inputs[i], sources[wiring.inputs[i].source]);
    if (digit == 0) continue;
    const Row row = row_in(layer, wiring.first_rows[i] + digit - 1);
    for (int n = 0; n < kNeurons; ++n) charges[n] = static_cast<std::int16_t>(charges[n] + row[n]);
  }
  const Row outputs = row_in(layer, wiring.rows() + entry);
  std::uint32_t sum = 0;
  for (int n = 0; n < kNeurons; ++n) sum += activation(charges[n]) * outputs[n];
  return sum;
}

}  // namespace

std::int16_t to_weight(float units) {
  const float weight = std::clamp<float>(units * kWeightUnit, -INT16_MAX, INT16_MAX);
  return static_cast<std::int16_t>(weight + std::copysign(0.5F, weight));
}

Network::Network(std::shared_ptr<const FeatureSet> feature_set, std::vector<Part> parts)
    : feature_set_(std::move(feature_set)), parts_(std::move(parts)), wiring_(*feature_set_) {
  for (Part& part : parts_) add_part(part);
  make_slots();
  rows_.resize(layers_.size());
  for (int row = 1; !layers_.empty() && row < wiring_.rows(); ++row) {
    for (const Part& part : parts_) {
      if (part.layout->term.is_layer()) rows_.push_back(row_in(part, row));
    }
  }
}

void Network::add_part(Part& part) {
  const Layout& layout = *part.layout;
  if (!layout.term.is_fitted()) part.weights = weights_from_factor(layout, *feature_set_);
  if (layout.term.is_layer()) layers_.push_back(layer_of(part, static_cast<int>(tables_.size())));
  for (const int table : layout.table_at)
    tables_.push_back(weights_.size() + table * layout.entries);
  if (layout.term.is_layer()) {
    weights_.resize(weights_.size() + layout.entries);
  } else {
    weights_.insert(weights_.end(), part.weights.begin(), part.weights.end());
  }
}

void Network::make_slots() {
  struct Uses {
    std::vector<Link> links;
    int first_row = 0;
  };
  // Cells come first in this order.
  std::map<Input, Uses> slots;
  for (int cell = 0; cell < feature_set_->cells(); ++cell) slots[{cell}] = {};
  const auto slot_of = [&](Input input) -> Uses& { return slots[simplest(input, *feature_set_)]; };
  std::uint32_t place = 0;
  for (const auto& [layout, weights] : parts_) {
    for (int own = 0; own < layout->places(); ++own, ++place) {
      for (std::size_t i = 0; i < layout->strides.size(); ++i) {
        slot_of({layout->sources_at(own)[i], layout->term.inputs[i].bands})
            .links.push_back({place, layout->strides[i]});
      }
    }
  }
  for (std::size_t i = 0; !layers_.empty() && i < wiring_.inputs.size(); ++i) {
    slot_of(wiring_.inputs[i]).first_row = wiring_.first_rows[i];
  }

  for (auto& [input, slot] : slots) add_slot(input, std::move(slot.links), slot.first_row);
}

void Network::add_slot(Input input, std::vector<Link> links, int first_row) {
  while (links.size() % kBundle != 0) {
    links.push_back({static_cast<std::uint32_t>(tables_.size() + links.size() % kBundle), 0});
  }
  slots_.push_back({static_cast<std::uint32_t>(bundles_.size()),
                    static_cast<std::uint32_t>(links.size() / kBundle),
                    static_cast<std::uint32_t>(digit_rows_.size())});
  for (std::size_t first = 0; first < links.size(); first += kBundle) {
    std::copy_n(&links[first], kBundle, bundles_.emplace_back().begin());
  }
  for (int digit = 0; digit < feature_set_->base(input); ++digit) {
    digit_rows_.push_back(digit > 0 && first_row > 0 ? (first_row + digit - 1) * layers_.size()
                                                     : 0);
  }
  if (!feature_set_->is_cell(input)) dials_.push_back(dial_of(input, *feature_set_));
}

std::vector<Network::Link> Network::links(int slot) const {
  std::vector<Link> links;
  for (const Bundle& bundle :
       std::span(bundles_).subspan(slots_[slot].first_bundle, slots_[slot].bundles)) {
    std::ranges::copy_if(bundle, std::back_inserter(links), &Link::stride);
  }
  return links;
}

int Network::first_row(int slot) const {
  const std::size_t digit = slots_[slot].first_digit + 1;
  // A slot with a single digit is followed by the next one's digit 0, which has no row either.
  if (layers_.empty() || digit == digit_rows_.size()) return 0;
  return static_cast<int>(digit_rows_[digit] / layers_.size());
}

std::vector<Term> Network::terms() const {
  std::vector<Term> terms;
  terms.reserve(parts_.size());
  for (const Part& part : parts_) terms.push_back(part.layout->term);
  return terms;
}

std::int32_t Network::sum_of(std::span<const std::uint8_t> sources) const {
  std::int32_t sum = 0;
  std::uint32_t products = 0;
  for (const Part& part : parts_) {
    const auto& [layout, weights] = part;
    for (int place = 0; place < layout->places(); ++place) {
      int entry = layout->table_at[place] * layout->entries;
      for (std::size_t i = 0; i < layout->strides.size(); ++i) {
        const int level = sources[layout->sources_at(place)[i]];
        entry += layout->strides[i] * feature_set_->digit(layout->term.inputs[i], level);
      }
      if (layout->term.is_layer()) {
        products += products_of(part, entry, wiring_, *feature_set_, sources);
      } else {
        sum += weights[entry];
      }
    }
  }
  return sum + static_cast<std::int32_t>(products) / kWeightUnit;
}

}  // namespace evomcts::value
