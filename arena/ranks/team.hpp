#pragma once

#include <tbb/parallel_for.h>

#include <stop_token>
#include <vector>

#include "arena/cluster/cluster.hpp"
#include "base/packing.hpp"

namespace evomcts {

/// Ranks that all take the same steps, and share out only the loops. A loop's tasks do not depend
/// on the number of ranks, so a team of any size works out what one process does.
///
/// Where a function takes `fields`, fields(task) ties the variables that belong to a task.
class Team {
 public:
  /// Tasks with neighbouring numbers.
  struct Range {
    std::size_t begin;
    std::size_t end;
  };

  /// This process on its own.
  explicit Team(std::stop_token stop = {}) : stop_(std::move(stop)) {}
  /// All ranks.
  Team(Cluster& cluster, std::stop_token stop)
      : stop_(std::move(stop)),
        cluster_(&cluster),
        member_(cluster.rank()),
        size_(cluster.size()) {}

  [[nodiscard]] const std::stop_token& stop() const { return stop_; }
  [[nodiscard]] bool leads() const { return member_ == 0; }
  /// This member's part of so many tasks.
  [[nodiscard]] Range own(std::size_t tasks) const { return range_of(member_, tasks); }

  /// Has one thread of one member call work(task) for each task.
  void for_own(std::size_t tasks, auto work) const {
    tbb::parallel_for(own(tasks).begin, own(tasks).end, work);
  }
  /// The same for tasks that any member can do, and then shares the results. It deals them round,
  /// since neighbours tend to take about as long.
  void for_each(std::size_t tasks, auto work, auto fields) const {
    std::vector<std::size_t> dealt;
    for (std::size_t member = 0; member < size_; ++member) {
      for (std::size_t task = member; task < tasks; task += size_) dealt.push_back(task);
    }
    for_own(tasks, [&](std::size_t place) { work(dealt[place]); });
    share(tasks, [&](std::size_t place) { return fields(dealt[place]); });
  }

  /// From each task's member to all.
  void share(std::size_t tasks, auto fields) const {
    if (size_ > 1) unpack_all({0, tasks}, fields, all_gather(packed(own(tasks), fields)));
  }
  /// From each task's member to the leader.
  void collect(std::size_t tasks, auto fields) const {
    if (size_ > 1) unpack_all({0, leads() ? tasks : 0}, fields, gather(packed(own(tasks), fields)));
  }
  /// From the leader to each task's member.
  void deal(std::size_t tasks, auto fields) const {
    if (size_ == 1) return;
    std::vector<std::string> parts(leads() ? size_ : 0);
    for (std::size_t member = 0; member < parts.size(); ++member)
      parts[member] = packed(range_of(member, tasks), fields);
    unpack_all(own(tasks), fields, scatter(parts));
  }
  /// From the leader to all.
  void broadcast(std::string& bytes) const;

  // In these two, each task has an equal part of the array.

  /// Gives the parts of this member's tasks their sums over all members, which wrap around.
  void sum_parts(std::span<std::uint32_t> all, std::size_t tasks) const;
  template <PlainData T>
  void share_parts(std::span<T> all, std::size_t tasks) const {
    if (size_ == 1) return;
    cluster_->all_gather(bytes_in(all), counts_of(all.size_bytes(), tasks));
  }

 private:
  template <class T>
  static std::span<char> bytes_in(std::span<T> items) {
    return {reinterpret_cast<char*>(items.data()), items.size_bytes()};
  }
  [[nodiscard]] Range range_of(std::size_t member, std::size_t tasks) const {
    return {member * tasks / size_, (member + 1) * tasks / size_};
  }
  static std::string packed(Range tasks, auto fields) {
    std::string bytes;
    for (std::size_t task = tasks.begin; task < tasks.end; ++task) pack(fields(task), bytes);
    return bytes;
  }
  static void unpack_all(Range tasks, auto fields, std::string_view bytes) {
    for (std::size_t task = tasks.begin; task < tasks.end; ++task) unpack(fields(task), bytes);
  }

  [[nodiscard]] std::vector<int> counts_of(std::size_t whole, std::size_t tasks) const;
  /// Of each member's bytes.
  [[nodiscard]] std::vector<int> sizes_with(const std::string& own) const;
  // The first two give the members' bytes end to end.
  [[nodiscard]] std::string all_gather(const std::string& own) const;
  [[nodiscard]] std::string gather(const std::string& own) const;
  [[nodiscard]] std::string scatter(std::span<const std::string> parts) const;

  std::stop_token stop_;
  Cluster* cluster_ = nullptr;
  std::size_t member_ = 0;
  std::size_t size_ = 1;
};

}  // namespace evomcts
