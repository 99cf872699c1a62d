#pragma once

#include <string>
#include <vector>

#include "arena/catalogue/catalogue.hpp"
#include "arena/fixture.hpp"

namespace evomcts {

/// The openings in a file of games or positions, in any form that `replay` reads.
class BookFile {
 public:
  /// Games are cut to `plies` moves, unless that is 0. Entries that are bad, that end the game or
  /// that come twice are left out. Throws an InputError if none remains.
  BookFile(const std::string& path, int plies, const Domain& domain);

  /// At most so many, in a random order whose beginning does not depend on the count.
  [[nodiscard]] Book drawn(int count, Random random) const;
  /// Changes with the openings, but not with the way in which they are written.
  [[nodiscard]] std::uint64_t digest() const { return digest_; }
  /// Lines that tell what was read, and what was left out and why.
  [[nodiscard]] const std::string& report() const { return report_; }

 private:
  Book openings_;
  std::uint64_t digest_ = 0;
  std::string report_;
};

}  // namespace evomcts
