#include "evolution/selfplay/fitting/optimizer.hpp"

#include <algorithm>

namespace evomcts::learning {
namespace {

/// Calls work(first, count) for parts of so many chunks, on this rank's threads.
void for_chunks(std::size_t chunks, auto work) {
  constexpr std::size_t kFewestInATask = 128;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, chunks, kFewestInATask),
                    [&](const auto& some) { work(some.begin(), some.size()); });
}

template <class T>
void add_to(T* __restrict sums, const T* __restrict added, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) sums[i] += added[i];
}

}  // namespace

Optimizer::Optimizer(std::vector<Block> blocks, const Team& team)
    : blocks_(std::move(blocks)),
      team_(team),
      gradients_([this] { return std::vector<std::uint32_t>(firsts_.back()); }) {
  for (const Block& block : blocks_)
    firsts_.push_back(firsts_.back() +
                      (block.parameters->weights.size() + kChunk - 1) / kChunk * kChunk);
  rounded_.resize(chunk_count());
  const auto [first, end] = team_.own(chunk_count());
  own_.resize(end - first);
  for_parts({first, end},
            [&](const Block& block, std::size_t chunk, std::size_t at, std::size_t count) {
              Chunk& own = own_[chunk - first];
              std::copy_n(&block.parameters->weights[at], count, own.weights.begin());
              std::copy_n(&block.parameters->squares[at], count, own.squares.begin());
              std::copy_n(&block.parameters->leads[at], count, own.leads.begin());
              own.rates.fill(block.rate * (at >= block.tail ? block.tail_factor : 1));
              own.damping = block.damping;
              own.unit = static_cast<float>(value::kWeightUnit * block.fineness);
            });
  step_own_slice(gradients_.local().data(), {0, 0});
}

void Optimizer::step(std::size_t shards, const Gradients& add_gradients, Step step) {
  step_own_slice(sum_over(shards, add_gradients).data(), step);
}

void Optimizer::slow_down(std::size_t shards, const Gradients& add_reads, float usual) {
  const std::span reads =
      sum_over(shards, add_reads).subspan(team_.own(chunk_count()).begin * kChunk);
  for_chunks(own_.size(), [&](std::size_t first, std::size_t count) {
    for (std::size_t i = first * kChunk; i < (first + count) * kChunk; ++i) {
      const auto own = static_cast<float>(std::exchange(reads[i], 0));
      own_[i / kChunk].rates[i % kChunk] *= usual / std::max(usual, own);
    }
  });
}

std::span<std::uint32_t> Optimizer::sum_over(std::size_t shards, const Gradients& add_gradients) {
  team_.for_own(shards,
                [&](std::size_t shard) { add_gradients(shard, gradients_.local().data()); });
  const std::span sums = sum_of_threads();
  for_common([&](std::size_t own, std::size_t common, std::size_t count) {
    add_to(&sums[common], &sums[own], count);
  });
  team_.sum_parts(sums, chunk_count());
  const auto [first, end] = team_.own(chunk_count());
  std::ranges::fill(sums.first(first * kChunk), 0);
  std::ranges::fill(sums.subspan(end * kChunk), 0);
  return sums;
}

void Optimizer::finish() {
  const auto [first, end] = team_.own(chunk_count());
  std::vector<std::array<float, kChunk>> all(chunk_count());
  const auto write = [&](auto list, auto numbers_in) {
    std::ranges::transform(own_, all.begin() + first, numbers_in);
    team_.share_parts(std::span(all), chunk_count());
    for_parts({0, chunk_count()},
              [&](const Block& block, std::size_t chunk, std::size_t at, std::size_t count) {
                std::copy_n(all[chunk].begin(), count, &(block.parameters->*list)[at]);
              });
  };
  write(&Parameters::weights, &Chunk::weights);
  write(&Parameters::squares, &Chunk::squares);
  // What momentum still owes is paid at once, so that it need not be kept.
  write(&Parameters::leads, [](Chunk chunk) {
    add_to(chunk.leads.data(), chunk.momenta.data(), kChunk);
    return chunk.leads;
  });
}

void Optimizer::for_parts(Team::Range chunks, auto visit) const {
  tbb::parallel_for(std::size_t{0}, blocks_.size(), [&](std::size_t number) {
    const std::size_t first = firsts_[number] / kChunk;
    const std::size_t end = std::min(chunks.end, firsts_[number + 1] / kChunk);
    const std::size_t size = blocks_[number].parameters->weights.size();
    for (std::size_t chunk = std::max(first, chunks.begin); chunk < end; ++chunk) {
      const std::size_t at = (chunk - first) * kChunk;
      visit(blocks_[number], chunk, at, std::min(kChunk, size - at));
    }
  });
}

void Optimizer::for_common(auto visit) const {
  tbb::parallel_for(std::size_t{0}, blocks_.size(), [&](std::size_t number) {
    const std::size_t count = blocks_[number].common;
    const std::size_t common = firsts_[number] + blocks_[number].parameters->weights.size() - count;
    for (std::size_t own = firsts_[number]; count > 0 && own < common; own += count)
      visit(own, common, count);
  });
}

std::span<std::uint32_t> Optimizer::sum_of_threads() {
  std::vector<std::uint32_t>& sums = gradients_.local();
  if (gradients_.size() == 1) return sums;
  for_chunks(chunk_count(), [&](std::size_t first, std::size_t count) {
    for (std::vector<std::uint32_t>& other : gradients_) {
      if (&other == &sums) continue;
      add_to(&sums[first * kChunk], &other[first * kChunk], count * kChunk);
      std::fill_n(&other[first * kChunk], count * kChunk, 0);
    }
  });
  return sums;
}

void Optimizer::step_own_slice(std::uint32_t* gradients, Step step) {
  const std::size_t begin = team_.own(chunk_count()).begin;
  for_chunks(own_.size(), [&](std::size_t first, std::size_t count) {
    step_chunks(std::span(own_).subspan(first, count), gradients + (begin + first) * kChunk, step,
                &rounded_[begin + first]);
  });
  team_.share_parts(std::span(rounded_), chunk_count());
  auto* weights = reinterpret_cast<std::int16_t*>(rounded_.data());
  for_common([&](std::size_t own, std::size_t common, std::size_t count) {
    add_to(weights + own, weights + common, count);
  });
}

}  // namespace evomcts::learning
