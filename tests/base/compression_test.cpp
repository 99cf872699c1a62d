#include "base/compression.hpp"

#include "base/random.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

TEST(Compression, GivesNumbersBackAndMakesSmallOnesShort) {
  Random random(1);
  for (const std::size_t count : {0, 1, 1000}) {
    std::vector<std::uint64_t> numbers(count);
    for (std::uint64_t& number : numbers) number = random.next();
    EXPECT_EQ(decompressed<std::uint64_t>(compressed<std::uint64_t>(numbers), count), numbers);
  }
  std::vector<std::uint16_t> nibbles(100'000);
  for (std::uint16_t& number : nibbles) number = random.below(16);
  EXPECT_LT(compressed<std::uint16_t>(nibbles).size(), 55'000U);
  const std::vector<std::uint16_t> zeros(3'000'000);
  EXPECT_TRUE(decompressed<std::uint16_t>(compressed<std::uint16_t>(zeros), SIZE_MAX) == zeros);
}

TEST(Compression, RefusesBytesThatAreCutChangedOrTooMany) {
  const std::string whole = compressed<std::uint16_t>(std::vector<std::uint16_t>{1, 2, 300, 4});
  const auto refused = [](const std::string& bytes, std::size_t most = 4) {
    return refusal([&] { decompressed<std::uint16_t>(bytes, most); });
  };
  EXPECT_THAT(refused(whole, 3), testing::HasSubstr("too many"));
  EXPECT_THAT(refused(whole + "x"), testing::HasSubstr("is damaged"));
  for (std::size_t i = 0; i < whole.size(); ++i) {
    std::string changed = whole;
    changed[i] ^= 1;
    EXPECT_THAT(refused(changed), testing::HasSubstr("is damaged")) << i;
    EXPECT_THAT(refused(whole.substr(0, i)), testing::HasSubstr("is damaged")) << i;
  }
}

}  // namespace
}  // namespace evomcts
