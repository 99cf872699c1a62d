#include "base/machine.hpp"
#include "base/system.hpp"

#include "base/files.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

std::optional<int> quota_with(std::initializer_list<std::array<const char*, 2>> files) {
  const ScratchFolder root;
  for (const auto& [name, text] : files) write_output(root / name, text);
  return core_quota(root.path());
}

TEST(CoreQuota, IsTheTightestOfAnyGroupThatHoldsTheProcess) {
  EXPECT_EQ(quota_with({}), std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}),
            std::nullopt);
  EXPECT_EQ(
      quota_with({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "150000 100000\n"}}),
      2);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/job/step\n"},
                        {"sys/fs/cgroup/job/cpu.max", "300000 100000\n"},
                        {"sys/fs/cgroup/job/step/cpu.max", "800000 100000\n"}}),
            3);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "400000\n"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"}}),
            4);
}

TEST(RunOnStack, PassesOnWhatTheWorkThrows) {
  EXPECT_EQ(refusal([] { run_on_stack(1 << 20, [] { throw InputError("here"); }); }), "here");
}

}  // namespace
}  // namespace evomcts
