#include "evolution/export/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "gp/export/c_source.hpp"

namespace evomcts::exporting {
namespace {

constexpr std::size_t kPackedWidth = 120;

std::uint32_t folded(std::int32_t number) { return number < 0 ? -2 * number - 1 : 2 * number; }

/// Of the exponential Golomb code of this order.
int bits_for(std::uint32_t number, int order) {
  return 2 * static_cast<int>(std::bit_width(number + (1U << order))) - 1 - order;
}

/// Numbers as letters of six bits each. A compiler reads strings far faster than lists of numbers.
class Packer {
 public:
  void add(std::uint32_t number, int order = 0) {
    const std::uint64_t code = number + (1U << order);
    for (int bit = bits_for(number, order); bit-- > 0;) add_bit(code >> bit & 1);
  }

  std::string lines() && {
    while (count_ > 0) add_bit(0);
    std::string text;
    for (std::size_t at = 0; at < letters_.size(); at += kPackedWidth) {
      text += fmt::format("\"{}\",\n", letters_.substr(at, kPackedWidth));
    }
    return text;
  }

 private:
  void add_bit(std::uint64_t bit) {
    bits_ = 2 * bits_ + static_cast<int>(bit);
    if (++count_ < 6) return;
    // A question mark could begin a trigraph, and a backslash an escape.
    int letter = '#' + std::exchange(bits_, 0);
    if (letter >= '?') ++letter;
    if (letter >= '\\') ++letter;
    letters_ += static_cast<char>(letter);
    count_ = 0;
  }

  std::string letters_;
  int bits_ = 0;
  int count_ = 0;
};

/// The order that packs the weights smallest.
int best_order(const std::vector<std::int16_t>& weights) {
  std::map<std::uint32_t, std::int64_t> counts;
  for (const std::int16_t weight : weights) {
    if (weight != 0) ++counts[folded(weight)];
  }
  std::vector<std::int64_t> bits(16);
  for (const auto& [number, count] : counts) {
    for (int order = 0; order < std::ssize(bits); ++order) {
      bits[order] += count * bits_for(number, order);
    }
  }
  return std::ranges::min_element(bits) - bits.begin();
}

/// Returns how many there are.
std::size_t pack_links(const value::Network& network, Packer& packer) {
  std::size_t count = 0;
  for (int slot = 0; slot < std::ssize(network.slots()); ++slot) {
    packer.add(network.links(slot).size());
    std::uint32_t last = 0;
    for (const auto [place, stride] : network.links(slot)) {
      packer.add(place - std::exchange(last, place));
      packer.add(stride);
      ++count;
    }
  }
  return count;
}

void pack_weights(const std::vector<std::int16_t>& weights, int order, Packer& packer) {
  std::uint32_t zeros = 0;
  for (const std::int16_t weight : weights) {
    if (weight == 0) {
      ++zeros;
      continue;
    }
    packer.add(std::exchange(zeros, 0));
    packer.add(folded(weight), order);
  }
  packer.add(zeros);
}

/// Adds their numbers to the weights.
void pack_layers(const value::Network& network, std::vector<std::int16_t>& weights, Packer& packer,
                 Blanks& blanks) {
  const auto& layers = network.layers();
  for (int slot = 0; slot < std::ssize(network.slots()); ++slot)
    packer.add(network.first_row(slot));
  blanks.include("LAYERS", true);
  blanks.constants.insert({{"LAYERS", std::to_string(layers.size())},
                           {"FIRST_ROW", std::to_string(weights.size())},
                           {"ROWS", std::to_string(network.rows().size() / layers.size())}});
  const auto append = [&](const value::Row& row) {
    weights.insert(weights.end(), row.begin(), row.end());
  };
  std::ranges::for_each(network.rows(), append);
  std::ranges::for_each(layers, append, &value::Network::Layer::charges);
  std::vector<std::string> items;
  for (const value::Network::Layer& layer : layers) {
    items.push_back(fmt::format("{{{}, {}}}", layer.place, weights.size()));
    std::ranges::for_each(layer.outputs, append);
  }
  blanks.passages["layers"] = listed(items);
}

void fill_numerics(const value::Network& network, Blanks& blanks) {
  const value::FeatureSet& feature_set = network.feature_set();
  std::vector<std::string> numerics;
  std::vector<std::string> starts;
  for (int i = 0; i < std::ssize(feature_set.numerics); ++i) {
    const auto dials = std::ranges::count(network.dials(), i, &value::Network::Dial::numeric);
    if (dials == 0) continue;
    const std::string name = feature_set.numerics[i].name();
    const value::Levels& levels = feature_set.levels[i];
    numerics.push_back(fmt::format("{{{}, {}, {}, {}, {}}}", name.substr(0, name.find('(')),
                                   feature_set.numerics[i].index, levels.twin, levels.count(),
                                   dials));
    std::ranges::transform(levels.starts, std::back_inserter(starts), gp::literal);
  }
  blanks.passages["gauges"] = listed(numerics);
  blanks.passages["level_starts"] = listed(starts);
}

}  // namespace

void fill_tables(const value::Network& network, Blanks& blanks) {
  Packer packer;
  std::int32_t last = 0;
  for (const std::int32_t table : network.tables()) {
    packer.add(folded(table - std::exchange(last, table)));
  }
  const std::size_t links = pack_links(network, packer);
  for (const auto& [numeric, bands, shortcut] : network.dials()) {
    for (int level = 0; level < network.feature_set().levels[numeric].count(); ++level) {
      packer.add(bands[level]);
    }
  }
  std::vector<std::int16_t> weights = network.weights();
  if (!network.layers().empty()) pack_layers(network, weights, packer, blanks);
  const int order = best_order(weights);
  pack_weights(weights, order, packer);

  fill_numerics(network, blanks);
  blanks.passages["packed"] = std::move(packer).lines();
  blanks.constants.insert({{"PLACES", std::to_string(network.tables().size())},
                           {"WEIGHTS", std::to_string(weights.size())},
                           {"DIALS", std::to_string(network.dials().size())},
                           {"LINKS", std::to_string(links)},
                           {"PACKED_WIDTH", std::to_string(kPackedWidth)},
                           {"WEIGHT_ORDER", std::to_string(order)}});
}

}  // namespace evomcts::exporting
