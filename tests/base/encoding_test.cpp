#include "base/encoding.hpp"

#include "base/files.hpp"
#include "base/toml.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

TEST(Encoding, AllFormsOfOneTextAreDecodedAlike) {
  for (const std::string& bytes :
       {"a\né\n"s, "\xEF\xBB\xBF"s + "a\r\né\r\n\x1A", "a\ré\r"s, "a\n\xEF\xBB\xBFé\n"s,
        "\xFF\xFE"s + "a\0\r\0\n\0\xE9\0\n\0"s, "a\0\n\0\xE9\0\n\0"s, "\xFE\xFF\0a\0\n\0\xE9\0\n"s,
        "\xFF\xFE\0\0a\0\0\0\n\0\0\0\xE9\0\0\0\n\0\0\0"s}) {
    EXPECT_EQ(decode_text(bytes), "a\né\n") << testing::PrintToString(bytes);
  }
  EXPECT_EQ(decode_text(""), "");
  EXPECT_THAT(refusal([] { decode_text("a\0\n\0b"s); }), HasSubstr("line 2 is not valid UTF-16LE"));
}

TEST(Encoding, ALegacyLetterIsHarmlessInACommentAndRefusedInAValue) {
  EXPECT_EQ(parse_toml(decode_text("# caf\xE9 \xF5\xA1\xB2\xA3\na\xC2\xA0= 1"), "f").at(0).text,
            "1");
  EXPECT_EQ(refusal([] { parse_toml(decode_text("\na = 'caf\xE9'"), "f"); }),
            "f:2: a has a letter of an unknown code page; save the file as UTF-8");
}

TEST(Files, LinesComeWithTheirPlacesInAnyEncoding) {
  const ScratchFolder folder;
  for (const std::string& bytes : {"\na\r\n \r\nb"s, "\ra\r\rb\r"s, "\n\0a\0\n\0\n\0b\0"s}) {
    write_file(folder / "f", bytes);
    std::string seen;
    read_lines(folder / "f", [&](std::string_view line, const std::string& place) {
      seen += place.substr(place.size() - 3) + std::string(line);
    });
    EXPECT_EQ(seen, "f:2af:4b");
  }
}

}  // namespace
}  // namespace evomcts
