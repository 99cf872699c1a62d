#include "tests/cli/browser.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// What the page's scripts have made of it, less the scripts.
std::string rendered(const std::filesystem::path& page) {
  const std::string dom = browse(page);
  return dom.substr(dom.find("<body"), 40) + dom.substr(dom.rfind("</script>"));
}

int count(const std::string& text, const std::string& word) {
  int found = 0;
  for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++found;
  return found;
}

TEST(Report, OfARunDrawsEveryPart) {
  const ScratchFolder folder;
  write_file(folder / "f", "NullJ(Mobility, ManCount)");
  const std::string founders =
      " start_from.1=" + (folder / "f").string() + " start_from.2=" + (folder / "f").string();
  run(evolve(folder / "run", "population=2 breeding.mutation=0 breeding.crossover=0" + founders));
  run({"report", folder / "run"});
  const std::string page = rendered(folder / "run/report.html");
  EXPECT_THAT(page, AllOf(HasSubstr("data-drawn=\"run\""), HasSubstr("class=\"formula\">Mobility<"),
                          testing::ContainsRegex("class=\"intron\"[^>]*>ManCount<"),
                          HasSubstr("<td>first population</td>"), HasSubstr("The start")));
  EXPECT_EQ(count(page, "<canvas"), 6);
  EXPECT_EQ(count(page.substr(page.find("Its ancestry")), "<circle"),
            status_of(folder / "run")["champion_generation"]);
}

TEST(Report, OfSelfPlayDrawsWhatWasLearnt) {
  const ScratchFolder folder;
  run(learn(folder / "run"));
  run({"report", folder / "run"});
  const std::string page = rendered(folder / "run/report.html");
  EXPECT_THAT(
      page,
      AllOf(HasSubstr("data-drawn=\"learning\""), HasSubstr("The readable champion"),
            HasSubstr("<figcaption>own</figcaption>"), HasSubstr("class=\"key\""),
            HasSubstr("Is the game fair?"),
            testing::ContainsRegex(
                "Did it work.*Is it still improving.*What should I do next.*A sample game.*uct:")));
  EXPECT_EQ(count(page, "<canvas"), 4);
}

TEST(Report, OfAShortRunHasItsWarningsFirstAndNoEmptyChart) {
  const ScratchFolder folder;
  run(learn(folder / "run", "game=tests/c_games/drop.c:all=1 generations=1 finale.games=0"));
  run({"report", folder / "run"});
  const std::string page = rendered(folder / "run/report.html");
  EXPECT_THAT(page, testing::ContainsRegex("Not known yet.*Warning: [^<]*symmetr.*A sample game"));
  EXPECT_THAT(page, AllOf(HasSubstr(" resume "), Not(HasSubstr("The value tree"))));
}

TEST(Report, OfATournamentKeepsNamesAsText) {
  const ScratchFolder folder;
  run({"tournament", "example", "--out", folder / "t", "--set", "games=4", "--set",
       "players.2.name=</script><b>&<!--"});
  run({"report", folder / "t", "--out", folder / "new/t.html"});
  const std::string page = rendered(folder / "new/t.html");
  EXPECT_THAT(page, AllOf(HasSubstr("data-drawn=\"tournament\""), HasSubstr("Sweep of rave: c"),
                          HasSubstr("<td>&lt;/script&gt;&lt;b&gt;&amp;&lt;!--</td>"),
                          Not(HasSubstr("<b>"))));
  EXPECT_EQ(count(page, "<canvas"), 3);
  EXPECT_EQ(count(page, "class=\"heat\""), 25);
  EXPECT_THAT(complaint({"report", folder.path()}), HasSubstr("holds no run"));
}

}  // namespace
}  // namespace evomcts
