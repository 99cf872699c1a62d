#include "base/overrides.hpp"

#include "base/toml.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

std::string overridden(const std::string& text) {
  std::vector<Setting> settings = parse_toml("names = ['a', 'b', 'c']", "f");
  apply_overrides({&text, 1}, settings);
  std::string all;
  for (const Setting& setting : settings) all += setting.key + '=' + setting.text + ' ';
  return all;
}

TEST(Overrides, AListTakesThePlaceOfTheWholeList) {
  for (const char* text : {R"(names=["x y","z"])", "Names = [ 'x y', 'z', ]", "names=[x y, z]"})
    EXPECT_EQ(overridden(text), "names.1=x y names.2=z ");
  EXPECT_EQ(overridden("names=[]"), "");
  EXPECT_EQ(overridden("names=[{a = 1, b = 'c,d'}]"), "names.1.a=1 names.1.b=c,d ");
  EXPECT_THAT(overridden(R"(title="[x]")"), testing::EndsWith("names.3=c title=[x] "));
  EXPECT_THAT(refusal([] { overridden(R"(names=["x])"); }), testing::StartsWith("--set names="));
}

}  // namespace
}  // namespace evomcts
