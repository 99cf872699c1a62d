#pragma once

#include <cstdint>
#include <optional>
#include <string>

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
};

}  // namespace evomcts
