#include "evolution/export/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "gp/export/c_source.hpp"
#include "mcts/value/letters.hpp"

namespace evomcts::exporting {
namespace {

constexpr std::size_t kPackedWidth = 120;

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
int best_order(std::span<const std::int16_t> weights) {
  std::vector<std::int64_t> counts(1 << 16);
  for (const std::int16_t weight : weights) ++counts[value::zigzag(weight)];
  std::vector<std::int64_t> bits(16);
  for (std::uint32_t number = 1; number < counts.size(); ++number) {
    for (int order = 0; counts[number] > 0 && order < std::ssize(bits); ++order) {
      bits[order] += counts[number] * bits_for(number, order);
    }
  }
  return std::ranges::min_element(bits) - bits.begin();
}

/// Each number by its difference from the same one of the item before.
template <class Item>
void pack_structs(const std::vector<Item>& items, Packer& packer) {
  using Numbers = std::array<std::int32_t, sizeof(Item) / 4>;
  packer.add(items.size());
  Numbers last{};
  for (const Item& item : items) {
    const auto numbers = std::bit_cast<Numbers>(item);
    for (std::size_t i = 0; i < last.size(); ++i) packer.add(value::zigzag(numbers[i] - last[i]));
    last = numbers;
  }
}

void pack_weights(std::span<const std::int16_t> weights, Packer& packer) {
  const int order = best_order(weights);
  packer.add(weights.size());
  packer.add(order);
  std::uint32_t zeros = 0;
  for (const std::int16_t weight : weights) {
    if (weight == 0) {
      ++zeros;
      continue;
    }
    packer.add(std::exchange(zeros, 0));
    packer.add(value::zigzag(weight), order);
  }
  packer.add(zeros);
}

void pack_program(const value::SetProgram& program, Packer& packer) {
  packer.add(program.numbers);
  pack_structs(program.instructions, packer);
  pack_structs(program.summands, packer);
  pack_structs(program.marks, packer);
}

void pack_policy(const value::Policy& policy, Packer& packer) {
  pack_program(policy.shape().program, packer);
  packer.add(policy.shape().ends);
  pack_structs(policy.shape().other_view, packer);
  pack_weights(policy.combined(), packer);
}

}  // namespace

void fill_tables(const value::Network& network, bool with_policy, Blanks& blanks) {
  const value::Network::Arrays& arrays = network.arrays();
  const mcts::kernel::Network whole = network.for_kernel();
  Packer packer;
  packer.add(whole.game.wanted);
  pack_program(network.feature_set().program, packer);
  pack_structs(arrays.tables, packer);
  pack_structs(arrays.fanouts, packer);
  pack_structs(arrays.links, packer);
  pack_structs(arrays.binned, packer);
  pack_structs(std::vector<std::int32_t>(arrays.bands.begin(), arrays.bands.end()), packer);
  pack_structs(arrays.digit_rows, packer);
  pack_structs(arrays.layers, packer);
  pack_weights(arrays.weights, packer);
  pack_weights({whole.rows, arrays.rows.size() * value::kNeurons}, packer);
  pack_structs(arrays.perceptrons, packer);
  packer.add(whole.secret_features);
  for (const int number : {whole.fold, whole.knots, whole.payoff, whole.book_entries})
    packer.add(number);
  pack_weights(network.feature_set().book, packer);
  if (with_policy) pack_policy(*network.policy(), packer);
  blanks.constants["SET_WORDS"] = std::to_string(whole.program.words);
  blanks.constants["GAME_HEXES"] = std::to_string(whole.program.hexes);
  blanks.passages["packed"] = std::move(packer).lines();
  blanks.constants["PACKED_WIDTH"] = std::to_string(kPackedWidth);

  std::vector<std::string> starts(arrays.level_starts.size());
  std::ranges::transform(arrays.level_starts, starts.begin(), gp::literal);
  blanks.passages["level_starts"] = listed(starts);
}

}  // namespace evomcts::exporting
