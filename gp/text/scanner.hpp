#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/error.hpp"
#include "base/text.hpp"

namespace evomcts::gp {

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool starts_number(char letter) {
  return is_digit(letter) || letter == '-' || letter == '+' || letter == '.';
}
inline bool is_name_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_' ||
         is_digit(letter);
}

/// Reads tokens. Between calls it stands at the start of one, or at the end.
class Scanner {
 public:
  Scanner(std::string_view text, std::string_view place) : text_(text), place_(place) {
    advance(0);
  }

  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  [[nodiscard]] char peek() const { return at_end() ? '\0' : text_[offset_]; }

  bool accept(char mark) {
    if (peek() != mark) return false;
    advance(1);
    return true;
  }

  /// In any letter case.
  bool accept_word(std::string_view word) {
    if (lower_case(next_word()) != word) return false;
    advance(word.size());
    return true;
  }

  /// Empty if no name comes next.
  std::string name() {
    std::string word(next_word());
    advance(word.size());
    return word;
  }

  template <class Number>
  Number number(std::string_view description) {
    if (!starts_number(peek())) expected(description);
    const char* start = text_.data() + offset_;
    const bool has_plus = peek() == '+' && !text_.substr(offset_).starts_with("+-");
    Number value{};
    const auto [stop, error] =
        std::from_chars(start + (has_plus ? 1 : 0), text_.data() + text_.size(), value);
    if (error == std::errc::invalid_argument) expected(description);
    if (error != std::errc() || !std::isfinite(value)) fail(offset_, "the number is out of range");
    advance(stop - start);
    return value;
  }

  [[noreturn]] void expected(std::string_view what) const {
    fail(offset_, fmt::format("expected {}, not {}", what, describe_next()));
  }

  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const {
    const std::string_view before = text_.substr(0, offset);
    const std::size_t line_start = before.rfind('\n') + 1;
    throw InputError(fmt::format("{}:{}:{}", place_, std::ranges::count(before, '\n') + 1,
                                 offset - line_start + 1),
                     cause);
  }

 private:
  void advance(std::size_t length) {
    offset_ += length;
    while (true) {
      offset_ = std::min(text_.find_first_not_of(kWhiteSpace, offset_), text_.size());
      if (peek() != '#') return;
      offset_ = text_.find('\n', offset_);
    }
  }

  [[nodiscard]] std::string_view next_word() const {
    const std::string_view rest = text_.substr(offset_);
    return {rest.begin(), std::ranges::find_if_not(rest, is_name_letter)};
  }

  [[nodiscard]] std::string describe_next() const {
    constexpr std::size_t kLongestQuote = 40;
    if (at_end()) return "the end of the text";
    if (is_name_letter(peek())) return fmt::format("'{}'", next_word().substr(0, kLongestQuote));
    if (peek() > ' ' && peek() <= '~') return fmt::format("'{}'", peek());
    return fmt::format("the byte {:#04x}", static_cast<unsigned char>(peek()));
  }

  std::string_view text_;
  std::string_view place_;
  std::size_t offset_ = 0;
};

}  // namespace evomcts::gp
