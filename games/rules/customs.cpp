#include "games/rules/customs.hpp"

#include <charconv>

#include "base/text.hpp"

namespace evomcts {

std::optional<NamedSquare> square_named(std::string_view text) {
  if (text.size() < 2 || text[1] < '1' || text[1] > '9') return std::nullopt;
  const char letter = lower_case(text.substr(0, 1)).front();
  int number = 0;
  const char* end = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(&text[1], end, number);
  if (letter < 'a' || letter > 'z' || error != std::errc() || stop != end) return std::nullopt;
  return NamedSquare{number - 1, letter - 'a'};
}

}  // namespace evomcts
