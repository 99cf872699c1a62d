#include "arena/ranks/team.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>
#include <thread>

#include "arena/ranks/messages.pb.h"
#include "base/error.hpp"

namespace evomcts {

/// A rank that is ahead may speak before its turn, so messages wait here by their sender.
struct Team::Inbox {
  Cluster& cluster;
  std::vector<std::deque<std::string>> unread;

  [[nodiscard]] std::string wrap(std::string bytes) const {
    wire::Message message;
    message.mutable_results()->set_rank(cluster.rank());
    message.mutable_results()->set_packed(std::move(bytes));
    return message.SerializeAsString();
  }
  void sort(const std::string& bytes) {
    wire::Message message;
    if (!message.ParseFromString(bytes) || !message.has_results())
      throw std::runtime_error("a rank sent nonsense");
    wire::Results& results = *message.mutable_results();
    unread.at(results.rank()).push_back(std::move(*results.mutable_packed()));
  }
};

Team::Team(Cluster& cluster, int threads, std::stop_token stop, std::deque<std::string> early)
    : stop_(std::move(stop)),
      inbox_(new Inbox{cluster, std::vector<std::deque<std::string>>(cluster.size())}),
      ranks_(cluster.size()),
      member_(cluster.rank()),
      threads_(threads) {
  std::iota(ranks_.begin(), ranks_.end(), 0);
  for (; !early.empty(); early.pop_front()) inbox_->sort(early.front());
}

Team Team::subteam(int threads) const {
  const std::size_t needed = (threads + threads_ - 1) / threads_;
  const std::size_t subteams = std::max<std::size_t>(1, ranks_.size() / needed);
  // Neighbouring ranks are the likeliest to be on one node.
  const auto subteam_of = [&](std::size_t member) { return member * subteams / ranks_.size(); };
  Team subteam = *this;
  subteam.ranks_.clear();
  for (std::size_t member = 0; member < ranks_.size(); ++member) {
    if (member == member_) subteam.member_ = subteam.ranks_.size();
    if (subteam_of(member) == subteam_of(member_)) subteam.ranks_.push_back(ranks_[member]);
  }
  return subteam;
}

void Team::join() const {
  if (member_ > 0) return inbox_->cluster.send(ranks_[0], inbox_->wrap(""));
  for (std::size_t member = 1; member < ranks_.size(); ++member)
    std::ignore = receive(ranks_[member]);
}

void Team::broadcast(std::string bytes) const {
  const std::string message = inbox_->wrap(std::move(bytes));
  for (const int rank : ranks_) {
    if (rank != ranks_[member_]) inbox_->cluster.send(rank, message);
  }
}

std::string Team::receive(int rank) const {
  using namespace std::chrono_literals;
  std::deque<std::string>& unread = inbox_->unread[rank];
  // Most waits are far shorter than a sleep.
  const auto spin_until = std::chrono::steady_clock::now() + 2ms;
  while (unread.empty()) {
    throw_if_stopped(stop_);
    if (const std::optional<std::string> bytes = inbox_->cluster.receive()) {
      inbox_->sort(*bytes);
    } else if (std::chrono::steady_clock::now() < spin_until) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(50us);
    }
  }
  std::string bytes = std::move(unread.front());
  unread.pop_front();
  return bytes;
}

}  // namespace evomcts
