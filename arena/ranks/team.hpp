#pragma once

#include <tbb/parallel_for.h>

#include <deque>
#include <memory>
#include <stop_token>
#include <vector>

#include "arena/cluster/cluster.hpp"
#include "base/packing.hpp"

namespace evomcts {

/// Ranks that all take the same steps on copies of the same data, and share out only the loops.
/// After each loop all have its results, so a team of any size works out what one process does.
class Team {
 public:
  /// Tasks with neighbouring numbers.
  struct Range {
    std::size_t begin;
    std::size_t end;
  };

  /// This process on its own.
  explicit Team(std::stop_token stop = {}) : stop_(std::move(stop)) {}
  /// All ranks. `threads` is that of rank 0, and `early` are messages that came before the job.
  Team(Cluster& cluster, int threads, std::stop_token stop, std::deque<std::string> early = {});

  [[nodiscard]] const std::stop_token& stop() const { return stop_; }
  /// This member's part of so many tasks.
  [[nodiscard]] Range own(std::size_t tasks) const { return range_of(member_, tasks); }

  /// Splits the team into as many as possible that each have so many threads, and gives this
  /// member's. That suits work which would gain less from more threads than its messages cost.
  [[nodiscard]] Team subteam(int threads) const;

  /// Has one thread of one member call work(task) for each task, and then shares the results.
  template <class Work, class Result>
  void for_each(std::size_t tasks, Work work, Result result) const {
    tbb::parallel_for(own(tasks).begin, own(tasks).end, work);
    share(tasks, result);
  }

  /// result(task) ties the variables that a task writes. Those of this member's tasks are sent, and
  /// the others are filled in.
  template <class Result>
  void share(std::size_t tasks, Result result) const {
    if (ranks_.size() == 1) return;
    std::string bytes;
    for (auto [task, end] = own(tasks); task < end; ++task) pack(result(task), bytes);
    broadcast(std::move(bytes));
    for (std::size_t member = 0; member < ranks_.size(); ++member) {
      if (member == member_) continue;
      bytes = receive(ranks_[member]);
      std::string_view left = bytes;
      for (auto [task, end] = range_of(member, tasks); task < end; ++task)
        unpack(result(task), left);
    }
  }

  /// Rank 0 returns once all have called it, and may then hand out other jobs.
  void join() const;

 private:
  struct Inbox;

  [[nodiscard]] Range range_of(std::size_t member, std::size_t tasks) const {
    return {member * tasks / ranks_.size(), (member + 1) * tasks / ranks_.size()};
  }
  void broadcast(std::string bytes) const;
  /// Waits for its next message.
  [[nodiscard]] std::string receive(int rank) const;

  std::stop_token stop_;
  std::shared_ptr<Inbox> inbox_;
  /// Of each member.
  std::vector<int> ranks_{0};
  std::size_t member_ = 0;
  int threads_ = 1;
};

}  // namespace evomcts
