#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "evolution/selfplay/episodes.hpp"

namespace evomcts::learning {

/// The games of the last generations, to learn from again. They lie in memory until they are given
/// a folder, and then in a file for each generation.
class Window {
 public:
  struct Part {
    int generation = 0;
    std::uint64_t events = 0;
    /// The size and the hash of its bytes.
    std::uint64_t size = 0;
    std::uint64_t digest = 0;
    /// Null once they are in its file.
    std::shared_ptr<const std::string> bytes{};
  };

  void add(int generation, std::span<const Event> episodes);
  /// Drops the games from before that generation, and then the oldest of those beyond so many
  /// bytes.
  void trim(int generation, double bytes);
  /// About so many times the games of the newest part, from random parts, of which none is taken
  /// twice. A part whose file is missing or damaged leaves the window, and adds to `lost`.
  Episodes recall(double times, Random random, int& lost);

  /// Writes the parts that are in memory there. Removes the files that neither this call nor the
  /// `spared` before it have had use for.
  void keep_in(const std::filesystem::path& folder, std::size_t spared);
  [[nodiscard]] std::uint64_t bytes() const;

  /// The oldest first.
  std::vector<Part> parts;

 private:
  [[nodiscard]] std::filesystem::path file_of(const Part& part) const;
  /// Throws an InputError.
  [[nodiscard]] Episodes read(const Part& part) const;

  std::filesystem::path folder_;
  /// The generations from which on the last calls of keep_in() had use for files.
  std::vector<int> firsts_;
};

}  // namespace evomcts::learning
