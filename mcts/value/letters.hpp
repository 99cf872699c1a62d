#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Many weights as one word, in less than half the room that their digits would take. The numbers
// 0, 1, 2, 3 stand for the weights 0, -1, 1, -2. A number is written five bits at a time, the
// lowest first: its last five as a letter from '0' on, and the others from 'P' on. After a 'z' the
// number counts zeros.
namespace evomcts::value {

/// The number that stands for a weight, and back.
constexpr std::uint32_t zigzag(std::int32_t weight) {
  return weight < 0 ? -2 * weight - 1 : 2 * weight;
}
constexpr std::int32_t from_zigzag(std::int32_t number) {
  return number % 2 == 0 ? number / 2 : -number / 2 - 1;
}

std::string to_letters(std::span<const std::int16_t> weights);

/// Stops as soon as it has more than `most`. Throws an InputError.
std::vector<std::int16_t> from_letters(std::string_view letters, std::size_t most);

}  // namespace evomcts::value
