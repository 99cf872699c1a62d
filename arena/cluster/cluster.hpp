#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>

namespace evomcts {

/// Processes, numbered by rank, that can write to each other. The messages from one to another
/// arrive in order.
class Cluster {
 public:
  /// For each rank, the length of its part of a whole. The parts lie end to end.
  using Counts = std::span<const int>;

  /// What working together has cost so far.
  struct Costs {
    /// That this rank has sent and received.
    std::uint64_t bytes = 0;
    std::uint64_t collectives = 0;
    /// The CPU time of the busiest rank before each of those, summed. Ranks of one thread, each
    /// with a core of its own and with no wait for the network, would have taken so long.
    double span_seconds = 0;
  };

  virtual ~Cluster() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  /// Neither waits. Any thread may call them.
  virtual void send(int to, std::string message) = 0;
  virtual std::optional<std::string> receive() = 0;

  // MPI's collectives, with rank 0 as the root, which alone needs `all` for the middle two. All
  // ranks call them in the same order, and none goes on before all have come. They throw
  // Interrupted if one has left instead.
  virtual void broadcast(std::span<char> bytes) = 0;
  virtual void all_gather(std::span<char> all, Counts counts) = 0;
  virtual void gather(std::span<const char> own, std::span<char> all, Counts counts) = 0;
  virtual void scatter(std::span<const char> all, std::span<char> own, Counts counts) = 0;
  /// Leaves the sums over all ranks in this rank's part.
  virtual void reduce_scatter(std::span<std::uint32_t> all, Counts counts) = 0;

  [[nodiscard]] virtual Costs costs() const = 0;

  /// True only the first time for a key, so that something large is sent once. For one thread at a
  /// time.
  bool is_news(std::uint64_t key) { return told_.insert(key).second; }

 private:
  std::set<std::uint64_t> told_;
};

}  // namespace evomcts
