#include "base/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cstring>
#include <memory>

#include "base/error.hpp"

namespace evomcts {
namespace {

using namespace std::string_view_literals;

/// Without a mark, the zeros of the first letter tell: all of our formats start in ASCII.
const char* encoding_of(std::string_view bytes) {
  if (!is_wide_text(bytes)) return "UTF-8";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.substr(2).starts_with("\0\0"sv)) return "UTF-32LE";
  return bytes[0] == '\0' || bytes[0] == '\xFE' ? "UTF-16BE" : "UTF-16LE";
}

std::string to_utf8(std::string bytes) {
  const char* encoding = encoding_of(bytes);
  // glibc would let through sequences beyond the last code point.
  for (std::size_t i = 0; !is_wide_text(bytes) && i < bytes.size(); ++i) {
    if (std::string_view(bytes).substr(i, 2) >= "\xF4\x90") bytes[i] = '\x80';
  }
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw InputError(fmt::format("this system cannot read {}", encoding));
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

  std::string text(kUnknownLetter.size() * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  while (in_left > 0 &&
         iconv(opened, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
    if (is_wide_text(bytes)) {
      throw InputError(fmt::format("line {} is not valid {}; save the file as UTF-8",
                                   1 + std::count(text.data(), out, '\n'), encoding));
    }
    out = std::ranges::copy(kUnknownLetter, out).out;
    out_left -= kUnknownLetter.size();
    ++in, --in_left;
  }
  text.resize(out - text.data());
  return text;
}

}  // namespace

bool is_wide_text(std::string_view start) {
  return start.size() >= 2 && (start[0] == '\0' || start[1] == '\0' ||
                               start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF"));
}

std::string decode_text(std::string_view bytes) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  const std::string utf8 = to_utf8(std::string(bytes));
  std::string_view left = utf8;
  if (left.ends_with('\x1A')) left.remove_suffix(1);
  std::string text;
  while (!left.empty()) {
    const char* rest = &utf8[left.begin() - std::string_view(utf8).begin()];
    if (const std::size_t plain = std::min(std::strcspn(rest, "\r\xEF\xC2"), left.size())) {
      text += left.substr(0, plain);
      left.remove_prefix(plain);
    } else if (left.starts_with(kByteOrderMark)) {
      // Files that were joined have marks in the middle too.
      left.remove_prefix(kByteOrderMark.size());
    } else if (left.starts_with(kNoBreakSpace)) {
      text += ' ';
      left.remove_prefix(kNoBreakSpace.size());
    } else {
      text += left.front() == '\r' ? '\n' : left.front();
      left.remove_prefix(left.starts_with("\r\n") ? 2 : 1);
    }
  }
  return text;
}

}  // namespace evomcts
