#include "tests/cli/browser.hpp"

namespace evomcts::perceptron_test {
namespace {

using testing::HasSubstr;

class PerceptronRun : public testing::TestWithParam<std::string> {
 protected:
  ScratchFolder folder_;
};

TEST_P(PerceptronRun, EndsTheSameOnAnyThreadsAndRanksAndAfterKills) {
  const std::string small = "game=examples/" + GetParam() +
                            ".c selfplay.nodes=10000 costs.uct=1000 "
                            "costs.value=1000 costs.trials=1000 generations=8";
  EXPECT_THAT(run(learn(folder_ / "whole", small)).out, HasSubstr("at equal time"));
  Process(learn(folder_ / "run", small) + Words{"--threads", "1"})
      .stop(SIGKILL, folder_ / "run/statistics.jsonl", 2);
  run_on(2, {"resume", folder_ / "run"});
  EXPECT_EQ(status_of(folder_ / "run"), status_of(folder_ / "whole"));
  for (const char* file : {"champion.txt", "readable.txt"})
    EXPECT_EQ(read_file(folder_ / "run" / file), read_file(folder_ / "whole" / file));
  if (GetParam() != "schnapsen") return;

  run({"report", folder_ / "run", "--out", folder_ / "report.html"});
  EXPECT_THAT(browse(folder_ / "report.html"), HasSubstr("The value along the sample game"));
}

INSTANTIATE_TEST_SUITE_P(Examples, PerceptronRun, testing::Values("ur", "cant_stop", "schnapsen"),
                         [](const auto& one) { return one.param; });

}  // namespace
}  // namespace evomcts::perceptron_test
