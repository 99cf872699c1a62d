#include "base/files.hpp"
#include "tests/fuzz/readers.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

// Files named "good-..." are the fuzzer's seeds, and the others are what it has found.
TEST(Corpus, IsReadOrRefusedWithoutAFault) {
  int files = 0;
  for (const std::filesystem::path& file :
       std::filesystem::recursive_directory_iterator(EVOMCTS_ROOT "/tests/fuzz/corpus")) {
    if (is_directory(file)) continue;
    SCOPED_TRACE(file);
    const bool accepted = feed_reader(file.parent_path().filename().string(), read_file(file));
    EXPECT_TRUE(accepted || !file.filename().string().starts_with("good-"));
    ++files;
  }
  EXPECT_GT(files, 20);
}

}  // namespace
}  // namespace evomcts
