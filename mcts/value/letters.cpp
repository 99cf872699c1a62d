#include "mcts/value/letters.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace evomcts::value {
namespace {

constexpr std::uint32_t kRadix = 32;
constexpr char kZeros = 'z';

void append_number(std::size_t number, std::string& letters) {
  for (; number >= kRadix; number /= kRadix)
    letters += static_cast<char>('0' + kRadix + number % kRadix);
  letters += static_cast<char>('0' + number);
}

std::uint32_t take_number(std::string_view& letters) {
  constexpr std::uint32_t kHighestPlace = 1 << 25;
  std::uint32_t number = 0;
  for (std::uint32_t place = 1; place <= kHighestPlace && !letters.empty(); place *= kRadix) {
    const auto digit = static_cast<std::uint32_t>(letters.front() - '0');
    if (digit >= 2 * kRadix) break;
    letters.remove_prefix(1);
    number += digit % kRadix * place;
    if (digit < kRadix) return number;
  }
  throw InputError("the letters are damaged: a weight is cut short or has a wrong letter");
}

}  // namespace

std::string to_letters(std::span<const std::int16_t> weights) {
  std::string letters;
  for (auto next = weights.begin(); next != weights.end();) {
    const auto zeros = std::find_if(next, weights.end(), [](int w) { return w != 0; }) - next;
    if (zeros > 2) {
      letters += kZeros;
      append_number(zeros, letters);
      next += zeros;
    } else {
      append_number(zigzag(*next++), letters);
    }
  }
  return letters;
}

std::vector<std::int16_t> from_letters(std::string_view letters, std::size_t most) {
  std::vector<std::int16_t> weights;
  while (!letters.empty() && weights.size() <= most) {
    if (letters.front() == kZeros) {
      letters.remove_prefix(1);
      weights.resize(std::min(weights.size() + take_number(letters), most + 1));
      continue;
    }
    const auto number = static_cast<int>(take_number(letters));
    if (number > 2 * INT16_MAX) throw InputError("the letters are damaged: a weight is too large");
    weights.push_back(static_cast<std::int16_t>(from_zigzag(number)));
  }
  return weights;
}

}  // namespace evomcts::value
