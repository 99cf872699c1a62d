// libFuzzer's entry, for the reader that EVOMCTS_READER names. See scripts/fuzz.
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/readers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* reader = std::getenv("EVOMCTS_READER");
  evomcts::feed_reader(reader != nullptr ? reader : "",
                       {reinterpret_cast<const char*>(data), size});
  return 0;
}
