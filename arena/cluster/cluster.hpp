#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>

namespace evomcts {

/// Processes, numbered by rank, that can write to each other. The messages from one to another
/// arrive in order.
class Cluster {
 public:
  virtual ~Cluster() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  /// Neither waits. Any thread may call them.
  virtual void send(int to, std::string message) = 0;
  virtual std::optional<std::string> receive() = 0;
  /// The bytes that this rank has sent and received.
  [[nodiscard]] virtual std::uint64_t traffic() const = 0;

  /// True only the first time for a rank and a key, so that something large is sent once. For one
  /// thread at a time.
  bool is_news(int rank, std::uint64_t key) { return told_.emplace(rank, key).second; }

 private:
  std::set<std::pair<int, std::uint64_t>> told_;
};

}  // namespace evomcts
