#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace evomcts::cli {

/// A thread that does jobs in the order in which they come. It does them all before it is
/// destroyed.
class WorkQueue {
 public:
  /// The job must not throw.
  void post(std::function<void()> job) {
    const std::scoped_lock lock(mutex_);
    jobs_.push_back(std::move(job));
    posted_.notify_one();
  }

 private:
  /// Empty once there is none and no more will come.
  std::function<void()> next(const std::stop_token& closed) {
    std::unique_lock lock(mutex_);
    if (!posted_.wait(lock, closed, [&] { return !jobs_.empty(); })) return {};
    std::function<void()> job = std::move(jobs_.front());
    jobs_.pop_front();
    return job;
  }

  std::mutex mutex_;
  std::condition_variable_any posted_;
  std::deque<std::function<void()>> jobs_;
  std::jthread thread_{[this](const std::stop_token& closed) {
    while (const std::function<void()> job = next(closed)) job();
  }};
};

}  // namespace evomcts::cli
