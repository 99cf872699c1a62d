// Odd paths and special files.
#include <sys/stat.h>

#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Paths, ThatAConfigCannotHoldAreRefusedBeforeAnyWork) {
  const ScratchFolder folder;
  const std::string latin = folder / "caf\xE9.txt";
  write_file(latin, "Mobility\n");
  for (const char* key : {"start_from=", "guides.1.player=greedy:from=", "search.playout="}) {
    EXPECT_THAT(complaint(evolve(folder / "run", key + latin)), HasSubstr("is not UTF-8")) << key;
    EXPECT_FALSE(fs::exists(folder / "run"));
  }
}

TEST(Paths, OfAnyOtherKindLeaveARunThatOpens) {
  const ScratchFolder folder;
  const std::string start = folder / "caf\xC3\xA9 'a\" \\ #\n.txt";
  const fs::path out = folder / "r\xFCn, one";
  write_file(start, "Mobility\n");
  run(evolve(out) + Words{"--set", "start_from=" + start});
  run({"resume", out, "--set", "generations=4"});
  EXPECT_EQ(status_of(out)["generation"], 4);
}

TEST(Paths, AReportIsWrittenThroughLinksFifosAndDevices) {
  const ScratchFolder folder;
  run(evolve(folder / "run"));
  const Words report{"report", folder / "run", "--out"};
  const auto is_page = AllOf(StartsWith("<!DOCTYPE html>"), EndsWith("</html>\n"));

  fs::create_symlink(folder / "target", folder / "link");
  run(report + Words{folder / "link"});
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_THAT(read_file(folder / "target"), is_page);

  ASSERT_EQ(mkfifo((folder / "fifo").c_str(), 0600), 0);
  Process writer(report + Words{folder / "fifo"});
  EXPECT_THAT(read_file(folder / "fifo"), is_page);
  EXPECT_EQ(writer.wait().status, 0);
  EXPECT_TRUE(fs::is_fifo(folder / "fifo"));

  // What /dev/stdout is, in a place where a mistake would do no harm.
  fs::create_symlink("/proc/self/fd/1", folder / "stdout");
  EXPECT_THAT(run(report + Words{folder / "stdout"}).out, is_page);
}

}  // namespace
}  // namespace evomcts
