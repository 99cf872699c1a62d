#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Many small numbers in few bytes, the same on every machine: their count in 8 bytes, lowest first,
// and then a zlib stream of all their lowest bytes, all their second bytes, and so on.
namespace evomcts {

/// For 16 and 64 bits.
template <std::unsigned_integral Number>
std::string compressed(std::span<const Number> numbers);

/// Throws an InputError if the bytes are damaged, or hold more than `most` numbers.
template <std::unsigned_integral Number>
std::vector<Number> decompressed(std::string_view bytes, std::size_t most);

}  // namespace evomcts
