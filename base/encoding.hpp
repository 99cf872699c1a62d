#pragma once

#include <string>
#include <string_view>

namespace evomcts {

/// U+FFFD, which decode_text leaves where it cannot tell what a byte means.
inline constexpr std::string_view kUnknownLetter = "\xEF\xBF\xBD";

/// Whether a text that starts with these two bytes is UTF-16 or UTF-32.
bool is_wide_text(std::string_view start);

/// UTF-8 with lines that end in \n, from UTF-8, UTF-16 or UTF-32 with any line ends. Byte-order
/// marks and a closing Ctrl-Z go, and a no-break space becomes a plain one. The letters of a legacy
/// code page become kUnknownLetter, which does no harm in a comment. Throws an InputError if wide
/// text is broken.
std::string decode_text(std::string_view bytes);

}  // namespace evomcts
