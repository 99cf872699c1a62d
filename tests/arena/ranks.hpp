#pragma once

#include <tbb/task_arena.h>

#include <barrier>
#include <deque>
#include <map>
#include <mutex>
#include <numeric>
#include <thread>

#include "arena/ranks/jobs.hpp"
#include "tests/arena/support.hpp"

namespace evomcts {

/// Ranks as threads, with plain twins of MPI's collectives. The latest sender is heard first.
class Rank final : public Cluster {
 public:
  struct Post {
    explicit Post(int size) : meeting(size), offers(size) {}

    std::mutex mutex;
    /// By receiver and sender.
    std::map<int, std::map<int, std::deque<std::string>, std::greater<>>> boxes;
    std::barrier<> meeting;
    /// By rank: what it has brought to the collective under way.
    std::vector<std::string> offers;
  };

  Rank(Post& post, int rank) : post_(post), rank_(rank) {}

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return static_cast<int>(post_.offers.size()); }
  [[nodiscard]] Costs costs() const override { return {}; }
  void send(int to, std::string message) override {
    const std::scoped_lock lock(post_.mutex);
    post_.boxes[to][rank_].push_back(std::move(message));
  }
  std::optional<std::string> receive() override {
    const std::scoped_lock lock(post_.mutex);
    for (auto& [sender, box] : post_.boxes[rank_]) {
      if (box.empty()) continue;
      std::string message = std::move(box.front());
      box.pop_front();
      return message;
    }
    return std::nullopt;
  }

  void broadcast(std::span<char> bytes) override {
    std::ranges::copy(meet(bytes)[0], bytes.begin());
  }
  void all_gather(std::span<char> all, Counts counts) override {
    join(meet(own_part(all, counts)), all);
  }
  void gather(std::span<const char> own, std::span<char> all, Counts /*counts*/) override {
    if (const std::vector offers = meet(own); rank_ == 0) join(offers, all);
  }
  void scatter(std::span<const char> all, std::span<char> own, Counts counts) override {
    std::ranges::copy(own_part(std::span<const char>(meet(all)[0]), counts), own.begin());
  }
  void reduce_scatter(std::span<std::uint32_t> all, Counts counts) override {
    const std::vector offers = meet({reinterpret_cast<char*>(all.data()), all.size_bytes()});
    // MPI leaves rubbish in the other parts.
    std::ranges::fill(all, 12345);
    for (std::uint32_t& sum : own_part(all, counts)) {
      sum = 0;
      for (const std::string& offer : offers) {
        std::uint32_t number = 0;
        std::memcpy(&number, &offer[(&sum - all.data()) * sizeof sum], sizeof sum);
        sum += number;
      }
    }
  }

 private:
  template <class T>
  [[nodiscard]] std::span<T> own_part(std::span<T> all, Counts counts) const {
    return all.subspan(std::accumulate(counts.begin(), counts.begin() + rank_, 0), counts[rank_]);
  }
  static void join(std::span<const std::string> offers, std::span<char> all) {
    auto next = all.begin();
    for (const std::string& offer : offers) next = std::ranges::copy(offer, next).out;
  }
  std::vector<std::string> meet(std::span<const char> offer) {
    post_.offers[rank_].assign(offer.begin(), offer.end());
    post_.meeting.arrive_and_wait();
    std::vector<std::string> offers = post_.offers;
    post_.meeting.arrive_and_wait();
    return offers;
  }

  Post& post_;
  int rank_;
};

/// So many, of which all but the first serve until this is gone.
struct Ranks {
  explicit Ranks(int size, const TeamWorker& worker = {}) : post(size) {
    for (int number = 1; number < size; ++number) {
      workers.emplace_back([=, this](const std::stop_token& stop) {
        Rank rank(post, number);
        tbb::task_arena(1).execute([&] {
          EXPECT_THROW(serve(rank, builtin_games(), {stop, {}, 0.01}, worker), Interrupted);
        });
      });
    }
  }

  Rank::Post post;
  Rank first{post, 0};
  std::vector<std::jthread> workers;
};

}  // namespace evomcts
