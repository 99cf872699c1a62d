#include "arena/ranks/team.hpp"

#include <algorithm>
#include <climits>
#include <numeric>

namespace evomcts {
namespace {

/// MPI counts in ints.
int as_count(std::size_t size) {
  if (size > INT_MAX) throw std::runtime_error("the ranks cannot exchange more than 2 GB at once");
  return static_cast<int>(size);
}

int total_of(Cluster::Counts counts) {
  return as_count(std::accumulate(counts.begin(), counts.end(), std::size_t{0}));
}

}  // namespace

void Team::broadcast(std::string& bytes) const {
  if (size_ == 1) return;
  int size = as_count(bytes.size());
  cluster_->broadcast(bytes_in(std::span(&size, 1)));
  bytes.resize(size);
  cluster_->broadcast(bytes);
}

void Team::sum_parts(std::span<std::uint32_t> all, std::size_t tasks) const {
  if (size_ > 1) cluster_->reduce_scatter(all, counts_of(all.size(), tasks));
}

std::vector<int> Team::counts_of(std::size_t whole, std::size_t tasks) const {
  std::vector<int> counts(size_);
  for (std::size_t member = 0; member < size_ && tasks > 0; ++member) {
    const auto [begin, end] = range_of(member, tasks);
    counts[member] = as_count(whole / tasks * (end - begin));
  }
  return counts;
}

std::vector<int> Team::sizes_with(const std::string& own) const {
  std::vector<int> sizes(size_, as_count(own.size()));
  share_parts(std::span(sizes), size_);
  return sizes;
}

std::string Team::all_gather(const std::string& own) const {
  const std::vector<int> sizes = sizes_with(own);
  std::string all(total_of(sizes), 0);
  std::ranges::copy(own, all.begin() + total_of(std::span(sizes).first(member_)));
  cluster_->all_gather(all, sizes);
  return all;
}

std::string Team::gather(const std::string& own) const {
  const std::vector<int> sizes = sizes_with(own);
  std::string all(leads() ? total_of(sizes) : 0, 0);
  cluster_->gather(own, all, sizes);
  return all;
}

std::string Team::scatter(std::span<const std::string> parts) const {
  std::vector<int> sizes(size_);
  std::string all;
  for (std::size_t member = 0; member < parts.size(); ++member) {
    all += parts[member];
    sizes[member] = as_count(parts[member].size());
  }
  as_count(all.size());
  cluster_->broadcast(bytes_in(std::span(sizes)));
  std::string own(sizes[member_], 0);
  cluster_->scatter(all, own, sizes);
  return own;
}

}  // namespace evomcts
