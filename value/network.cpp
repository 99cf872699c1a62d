#include "value/network.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace evomcts::value {
namespace {

/// The table that a count or an amount stands for.
std::vector<std::int16_t> weights_from_factor(const Layout& layout, const Senses& senses) {
  const Term& term = layout.term;
  std::vector<std::int16_t> weights(layout.entries);
  if (term.kind == Term::Kind::Amount) {
    const std::vector<float>& amounts = senses.levels_of(term.inputs[0]).starts;
    for (int level = 0; level < layout.entries; ++level) {
      weights[level] = to_weight(term.factor * amounts[level]);
    }
  } else {
    weights[std::inner_product(term.wanted.begin(), term.wanted.end(), layout.strides.begin(), 0)] =
        to_weight(term.factor);
  }
  return weights;
}

}  // namespace

std::int16_t to_weight(float units) {
  const float weight = std::clamp<float>(units * kWeightUnit, -INT16_MAX, INT16_MAX);
  return static_cast<std::int16_t>(weight + std::copysign(0.5F, weight));
}

Network::Network(std::shared_ptr<const Senses> senses, std::vector<Part> parts)
    : senses_(std::move(senses)), parts_(std::move(parts)) {
  std::vector<std::vector<Link>> of_cells(senses_->cells());
  std::map<Input, std::vector<Link>> of_gauges;
  for (auto& [layout, weights] : parts_) {
    if (!layout->term.is_table()) weights = weights_from_factor(*layout, *senses_);
    for (int place = 0; place < layout->places(); ++place) {
      for (std::size_t i = 0; i < layout->strides.size(); ++i) {
        const Input input{layout->sources_at(place)[i], layout->term.inputs[i].bands};
        (senses_->is_cell(input) ? of_cells[input.source] : of_gauges[input])
            .push_back({static_cast<std::uint32_t>(tables_.size()), layout->strides[i]});
      }
      tables_.push_back(weights_.size() + layout->table_at[place] * layout->entries);
    }
    weights_.insert(weights_.end(), weights.begin(), weights.end());
  }

  first_link_.push_back(0);
  const auto add_slot = [&](const std::vector<Link>& links) {
    links_.insert(links_.end(), links.begin(), links.end());
    first_link_.push_back(links_.size());
  };
  std::ranges::for_each(of_cells, add_slot);
  for (const auto& [input, links] : of_gauges) {
    add_slot(links);
    Dial& dial = dials_.emplace_back(Dial{input.source - senses_->cells(), {}, {}});
    for (int level = 0; level < senses_->levels_of(input).count(); ++level) {
      dial.bands[level] = senses_->digit(input, level);
    }
    for (int small = INT8_MIN; small <= INT8_MAX; ++small) {
      dial.bands_of_small[small - INT8_MIN] = dial.bands[senses_->levels_of(input).level_of(small)];
    }
  }
  make_rows();
}

void Network::make_rows() {
  constexpr std::size_t kMostStrides = 1 << 19;
  const std::size_t slots = first_link_.size() - 1;
  const auto is_large = [](const Part& part) { return part.layout->entries > INT16_MAX; };
  if (slots * row_width() > kMostStrides || std::ranges::any_of(parts_, is_large)) return;
  rows_.resize(slots * row_width());
  for (std::size_t slot = 0; slot < slots; ++slot) {
    for (const auto [place, stride] : links(static_cast<int>(slot)))
      rows_[slot * row_width() + place] += stride;
  }
}

std::vector<Term> Network::terms() const {
  std::vector<Term> terms;
  terms.reserve(parts_.size());
  for (const Part& part : parts_) terms.push_back(part.layout->term);
  return terms;
}

std::int32_t Network::sum_of(std::span<const std::uint8_t> sources) const {
  std::int32_t sum = 0;
  for (const auto& [layout, weights] : parts_) {
    for (int place = 0; place < layout->places(); ++place) {
      int entry = layout->table_at[place] * layout->entries;
      for (std::size_t i = 0; i < layout->strides.size(); ++i) {
        const int level = sources[layout->sources_at(place)[i]];
        entry += layout->strides[i] * senses_->digit(layout->term.inputs[i], level);
      }
      sum += weights[entry];
    }
  }
  return sum;
}

}  // namespace evomcts::value
