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

Row row_in(const Network::Part& part, int number) {
  Row row;
  std::copy_n(part.weights.begin() + number * kNeurons, kNeurons, row.begin());
  return row;
}

/// The sum of a layer's activations times this row of its outputs.
std::uint32_t products_of(const Network::Part& layer, int entry, const LayerInputs& layer_inputs,
                          const FeatureSet& feature_set, std::span<const std::uint8_t> sources) {
  Row accumulator = row_in(layer, 0);
  for (std::size_t i = 0; i < layer_inputs.inputs.size(); ++i) {
    const int digit =
        feature_set.digit(layer_inputs.inputs[i], sources[layer_inputs.inputs[i].source]);
    if (digit == 0) continue;
    const Row row = row_in(layer, layer_inputs.first_rows[i] + digit - 1);
    for (int n = 0; n < kNeurons; ++n)
      accumulator[n] = static_cast<std::int16_t>(accumulator[n] + row[n]);
  }
  const Row outputs = row_in(layer, layer_inputs.rows() + entry);
  std::uint32_t sum = 0;
  for (int n = 0; n < kNeurons; ++n) sum += activation(accumulator[n]) * outputs[n];
  return sum;
}

}  // namespace

Network::Network(std::shared_ptr<const FeatureSet> feature_set, std::vector<Part> parts,
                 std::shared_ptr<const Policy> policy)
    : feature_set_(std::move(feature_set)),
      parts_(std::move(parts)),
      policy_(std::move(policy)),
      layer_inputs_(*feature_set_) {
  for (Part& part : parts_) add_part(part);
  add_inputs();
  if (!arrays_.layers.empty()) add_rows();
  add_payoff();
}

Network::Network(std::shared_ptr<const PerceptronShape> shape,
                 std::span<const std::vector<std::int16_t>> weights)
    : feature_set_(shape->feature_set), shape_(std::move(shape)), layer_inputs_(*feature_set_) {
  for (const std::vector<int>& rows : shape_->digit_rows) {
    arrays_.fanouts.push_back({0, 0, static_cast<int>(arrays_.digit_rows.size())});
    for (const int row : rows) arrays_.digit_rows.push_back(row * (kernel::FirstLayer / kNeurons));
  }
  for (const Input input : shape_->numerics) add_binned(input);
  add_payoff();
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const PerceptronShape::Size size = shape_->sizes()[i];
    const int first = static_cast<int>(arrays_.rows.size()) * kNeurons;
    arrays_.perceptrons.push_back(
        {first, first + size.second_layer(), first + size.first_output()});
    arrays_.rows.resize((first + size.weights()) / kNeurons);
    std::ranges::copy(weights[i], reinterpret_cast<std::int16_t*>(arrays_.rows.data()) + first);
  }
}

std::span<const std::int16_t> Network::perceptron(std::size_t which) const {
  return {
      reinterpret_cast<const std::int16_t*>(arrays_.rows.data()) + arrays_.perceptrons[which].first,
      static_cast<std::size_t>(shape_->sizes()[which].weights())};
}

void Network::add_payoff() {
  const std::optional<Payoff>& payoff = feature_set_->payoff;
  if (!payoff) return;
  std::vector<float>& numbers = arrays_.level_starts;
  numbers.push_back(payoff->unit);
  for (const auto& [score, result] : payoff->knots) numbers.push_back(score);
  for (const auto& [score, result] : payoff->knots) numbers.push_back(result);
}

void Network::add_part(Part& part) {
  const Layout& layout = *part.layout;
  std::vector<std::int16_t>& weights = arrays_.weights;
  if (!layout.term.is_fitted()) part.weights = weights_from_factor(layout, *feature_set_);
  if (layout.term.is_layer())
    arrays_.layers.push_back({static_cast<int>(arrays_.tables.size()), 0});
  for (const int table : layout.table_at)
    arrays_.tables.push_back(weights.size() + table * layout.entries);
  if (layout.term.is_layer()) {
    weights.resize(weights.size() + layout.entries);
  } else {
    weights.insert(weights.end(), part.weights.begin(), part.weights.end());
  }
}

void Network::add_inputs() {
  struct Uses {
    std::vector<kernel::Link> links;
    int first_row = 0;
  };
  // Cells come first in this order.
  std::map<Input, Uses> inputs;
  for (int cell = 0; cell < feature_set_->first_numeric(); ++cell) inputs[{cell}] = {};
  const auto uses_of = [&](Input input) -> Uses& { return inputs[simplest(input, *feature_set_)]; };
  int place = 0;
  for (const auto& [layout, weights] : parts_) {
    for (int own = 0; own < layout->places(); ++own, ++place) {
      for (std::size_t i = 0; i < layout->strides.size(); ++i) {
        uses_of({layout->sources_at(own)[i], layout->term.inputs[i].bands})
            .links.push_back({place, layout->strides[i]});
      }
    }
  }
  for (std::size_t i = 0; !arrays_.layers.empty() && i < layer_inputs_.inputs.size(); ++i) {
    uses_of(layer_inputs_.inputs[i]).first_row = layer_inputs_.first_rows[i];
  }
  for (auto& [input, uses] : inputs) add_input(input, std::move(uses.links), uses.first_row);
}

void Network::add_input(Input input, std::vector<kernel::Link> links, int first_row) {
  const auto size = [](const auto& array) { return static_cast<int>(array.size()); };
  while (size(links) % kernel::Bundle != 0) {
    links.push_back({size(arrays_.tables) + size(links) % kernel::Bundle, 0});
  }
  arrays_.fanouts.push_back({size(arrays_.links) / kernel::Bundle, size(links) / kernel::Bundle,
                             size(arrays_.digit_rows)});
  arrays_.links.insert(arrays_.links.end(), links.begin(), links.end());
  for (int digit = 0; digit < feature_set_->base(input); ++digit) {
    // The zeros come before the rows of the layers' inputs.
    const bool counts = digit > 0 && first_row > 0;
    arrays_.digit_rows.push_back(counts ? (first_row + digit) * size(arrays_.layers) : 0);
  }
  if (!feature_set_->is_cell(input)) add_binned(input);
}

void Network::add_binned(Input input) {
  const Levels& levels = feature_set_->levels_of(input);
  std::vector<float>& starts = arrays_.level_starts;
  // The binned features of one numeric feature are neighbours, and share its levels.
  if (!std::ranges::equal(std::span(starts).last(std::min(starts.size(), levels.starts.size())),
                          levels.starts)) {
    starts.insert(starts.end(), levels.starts.begin(), levels.starts.end());
  }
  arrays_.binned.push_back(
      {feature_set_->difference_of(input.source - feature_set_->first_numeric()),
       static_cast<int>(starts.size()) - levels.count(), levels.count()});
  for (int level = 0; level < Levels::kMost; ++level) {
    arrays_.bands.push_back(feature_set_->digit(input, std::min(level, levels.count() - 1)));
  }
  for (int small = INT8_MIN; small <= INT8_MAX; ++small) {
    arrays_.bands.push_back(feature_set_->digit(input, levels.level_of(small)));
  }
}

void Network::add_rows() {
  std::vector<Row>& rows = arrays_.rows;
  std::vector<const Part*> layers;
  for (const Part& part : parts_) {
    if (part.layout->term.is_layer()) layers.push_back(&part);
  }
  rows.resize(layers.size());
  for (int row = 0; row < layer_inputs_.rows(); ++row) {
    for (const Part* layer : layers) rows.push_back(row_in(*layer, row));
  }
  for (std::size_t i = 0; i < layers.size(); ++i) {
    arrays_.layers[i].first_output = static_cast<int>(rows.size());
    for (int entry = 0; entry < layers[i]->layout->entries; ++entry) {
      rows.push_back(row_in(*layers[i], layer_inputs_.rows() + entry));
    }
  }
}

kernel::Network Network::for_kernel() const {
  std::uint32_t wanted = 0;
  for (const kernel::BinnedFeature& binned : arrays_.binned) {
    if (binned.feature.plus < kernel::TallyPieces) wanted |= bit(binned.feature.plus);
  }
  const std::optional<Payoff>& payoff = feature_set_->payoff;
  const int knots = payoff ? static_cast<int>(payoff->knots.size()) : 0;
  if (payoff) wanted |= bit(kernel::TallyScoreLead);
  const auto folding =
      std::ranges::find(parts_, true, [](const Part& part) { return part.layout->folds; });
  return {.game = feature_set_->observable(wanted),
          .has_one_value = feature_set_->game.contest.has_one_value(),
          .places = static_cast<int>(arrays_.tables.size()),
          .binned_features = static_cast<int>(arrays_.binned.size()),
          .bundles = static_cast<int>(arrays_.links.size()) / kernel::Bundle,
          .layer_count = static_cast<int>(arrays_.layers.size()),
          .weights = arrays_.weights.data(),
          .tables = arrays_.tables.data(),
          .fanouts = arrays_.fanouts.data(),
          .links = arrays_.links.data(),
          .binned = arrays_.binned.data(),
          .level_starts = arrays_.level_starts.data(),
          .bands = arrays_.bands.data(),
          .rows = reinterpret_cast<const std::int16_t*>(arrays_.rows.data()),
          .digit_rows = arrays_.digit_rows.data(),
          .layers = arrays_.layers.data(),
          .program = feature_set_->program.for_kernel(),
          .policy = policy_ ? policy_->for_kernel() : kernel::Policy{},
          .perceptrons = arrays_.perceptrons.data(),
          .perceptron_count = static_cast<int>(arrays_.perceptrons.size()),
          .secret_features = shape_ ? shape_->secret_features : 0,
          .fold = folding != parts_.end() ? folding->layout->entries - 1 : 0,
          .knots = knots,
          .payoff = payoff ? static_cast<int>(arrays_.level_starts.size()) - 1 - 2 * knots : 0,
          .book = feature_set_->book.data(),
          .book_entries = static_cast<int>(feature_set_->book.size()) / kernel::BookEntry};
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
      std::uint32_t digits = 0;
      for (std::size_t i = 0; i < layout->strides.size(); ++i) {
        const int level = sources[layout->sources_at(place)[i]];
        digits += 1U * layout->strides[i] * feature_set_->digit(layout->term.inputs[i], level);
      }
      const int entry = layout->table_at[place] * layout->entries + layout->entry_at(digits);
      if (layout->term.is_layer()) {
        products += products_of(part, entry, layer_inputs_, *feature_set_, sources);
      } else {
        sum += weights[entry];
      }
    }
  }
  return sum + static_cast<std::int32_t>(products) / kWeightUnit;
}

}  // namespace evomcts::value
