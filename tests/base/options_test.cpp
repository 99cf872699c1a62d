#include "base/options.hpp"

#include "base/files.hpp"
#include "base/folder_lock.hpp"
#include "base/toml.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

enum class Colour : std::uint8_t { Red, Green };

struct Sample {
  int count = 3;
  double rate = 0.5;
  std::uint64_t seed = 1;
  bool fast = false;
  Colour colour = Colour::Red;
  std::string label = "a \"b\" \\ é";
  std::vector<std::string> items;

  explicit Sample(Options options) {
    options.read("count", count, 1, 100'000, "");
    options.table("inner").read("rate", rate, 0, 1, "");
    options.read("seed", seed, "");
    options.read("fast", fast, "");
    options.read("colour", colour, {"red", "green"}, "");
    options.read("label", label, "");
    options.read("items", items, "");
    options.refuse_unknown();
  }
  bool operator==(const Sample&) const = default;
};

Sample from_toml(std::string_view text) { return Sample(Options(parse_toml(text, "f.toml"))); }

TEST(Options, TakeNumbersAndNamesAsPeopleWriteThem) {
  const Sample sample =
      from_toml("Count = 1e4\ncolour = 'GREEN'\nitems = [1, 'b']\ninner.rate = 1");
  EXPECT_EQ(sample.count, 10'000);
  EXPECT_EQ(sample.colour, Colour::Green);
  EXPECT_EQ(sample.rate, 1);
  EXPECT_THAT(sample.items, ElementsAre("1", "b"));
}

TEST(Options, RefusalsGiveThePlaceAndTheCause) {
  const auto refused = [](std::string_view text) { return refusal([&] { from_toml(text); }); };
  EXPECT_EQ(refused("\ncount = 0"),
            "f.toml:2: count must be a whole number from 1 to 100000, not '0'");
  EXPECT_THAT(refused("count = 2.5"), HasSubstr("whole number"));
  EXPECT_THAT(refused("inner.rate = nan"), HasSubstr("inner.rate must be a number from 0 to 1"));
  EXPECT_THAT(refused("seed = -1"), HasSubstr("seed must be"));
  EXPECT_THAT(refused("fast = 'maybe'"), HasSubstr("true or false"));
  EXPECT_THAT(refused("colour = 'gren'"), HasSubstr("did you mean 'green'?"));
  EXPECT_THAT(refused("cuont = 1"),
              HasSubstr("f.toml:1: unknown option 'cuont'; did you mean 'count'?"));
  EXPECT_THAT(refused("rate = 1"), HasSubstr("did you mean 'inner.rate'?"));
  EXPECT_THAT(refused("count = 1\nCOUNT = 2"), HasSubstr("given twice"));
  EXPECT_EQ(refused("items = 'a'"), "accepted");
  EXPECT_THAT(refused("count ="), HasSubstr("f.toml:1:"));
}

TEST(Options, ResolvedConfigReadsBack) {
  const Options options(
      parse_toml("seed = 9007199254740993\nitems = ['x']\ninner.rate = 1e-7", "f"));
  const Sample sample(options);
  EXPECT_EQ(sample.seed, 9007199254740993);
  EXPECT_TRUE(from_toml(to_toml(options.known())) == sample);
}

TEST(Spec, SplitsAtCommasOutsideQuotesAndBrackets) {
  Spec spec = parse_spec("player", with_setting("UCT: a = f(1,2)", "b", "x,y"));
  std::string a;
  std::string b;
  spec.options.read("a", a, "");
  spec.options.read("b", b, "");
  EXPECT_EQ(spec.name + " " + a + " " + b, "uct f(1,2) x,y");
  EXPECT_EQ(refusal([] { parse_spec("player", "uct:100"); }),
            "player 'uct:100': expected key=value, not '100'");
}

TEST(Files, AFailedWriteLeavesTheOldContents) {
  const ScratchFolder folder;
  write_file(folder / "f", "old");
  std::filesystem::create_directory(folder / "f.part");
  EXPECT_THROW(write_file(folder / "f", "new"), std::runtime_error);
  EXPECT_EQ(read_file(folder / "f"), "old");
}

TEST(Files, AFolderHasOneWorkerAtATime) {
  const ScratchFolder folder;
  const auto lock = [&] { const FolderLock second(folder.path()); };
  {
    const FolderLock first(folder.path());
    EXPECT_THAT(refusal(lock), HasSubstr("another process"));
  }
  EXPECT_EQ(refusal(lock), "accepted");
}

}  // namespace
}  // namespace evomcts
