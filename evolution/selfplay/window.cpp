#include "evolution/selfplay/window.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <climits>
#include <numeric>

#include "base/compression.hpp"
#include "base/error.hpp"
#include "base/files.hpp"

namespace evomcts::learning {
namespace {

constexpr std::string_view kGamesExtension = ".games";

/// From the lowest bit on: the move in 32, the target's units in 16, the kind in 3 and the side.
std::uint64_t number_of(Event event) {
  return event.move | std::uint64_t{static_cast<std::uint16_t>(event.units)} << 32 |
         static_cast<std::uint64_t>(event.kind) << 48 |
         static_cast<std::uint64_t>(event.side) << 51;
}

Event event_of(std::uint64_t number) {
  return {static_cast<Move>(number), static_cast<std::int16_t>(number >> 32),
          static_cast<Event::Kind>(number >> 48 & 7), static_cast<Side>(number >> 51 & 7)};
}

}  // namespace

void Window::add(int generation, std::span<const Event> episodes) {
  std::vector<std::uint64_t> numbers(episodes.size());
  std::ranges::transform(episodes, numbers.begin(), number_of);
  const auto bytes = std::make_shared<std::string>(compressed<std::uint64_t>(numbers));
  parts.push_back({generation, numbers.size(), bytes->size(), hash(*bytes), bytes});
}

void Window::trim(int generation, double most_bytes) {
  while (!parts.empty() &&
         (parts.front().generation < generation || static_cast<double>(bytes()) > most_bytes))
    parts.erase(parts.begin());
}

Episodes Window::recall(double times, Random random, int& lost) {
  Episodes recalled;
  std::vector<Part> order = parts;
  random.shuffle(order);
  double wanted = parts.empty() ? 0 : times * static_cast<double>(parts.back().events);
  for (auto part = order.begin(); part != order.end() && wanted > 0; ++part) {
    try {
      const Episodes episodes = read(*part);
      for (const Episode game : games_in(episodes)) {
        if (random.chance(wanted / static_cast<double>(part->events)))
          recalled.insert(recalled.end(), game.begin(), game.end());
      }
      wanted -= static_cast<double>(part->events);
    } catch (const InputError&) {
      lost += static_cast<int>(std::erase_if(
          parts, [&](const Part& one) { return one.generation == part->generation; }));
    }
  }
  return recalled;
}

void Window::keep_in(const std::filesystem::path& folder, std::size_t spared) {
  folder_ = folder;
  for (Part& part : parts) {
    if (!part.bytes) continue;
    make_folder(folder);
    write_file(file_of(part), *part.bytes);
    part.bytes.reset();
  }
  firsts_.push_back(parts.empty() ? INT_MAX : parts.front().generation);
  if (firsts_.size() <= spared) return;
  const int first = std::ranges::min(firsts_);
  firsts_.erase(firsts_.begin());
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    int generation = INT_MAX;
    const char* end = std::from_chars(name.data(), name.data() + name.size(), generation).ptr;
    if (end == kGamesExtension && generation < first) std::filesystem::remove(entry, ignored);
  }
}

std::uint64_t Window::bytes() const {
  return std::transform_reduce(parts.begin(), parts.end(), std::uint64_t{0}, std::plus(),
                               [](const Part& part) { return part.size; });
}

std::filesystem::path Window::file_of(const Part& part) const {
  return folder_ / fmt::format("{}{}", part.generation, kGamesExtension);
}

Episodes Window::read(const Part& part) const {
  const std::string bytes = part.bytes ? *part.bytes : read_file(file_of(part), part.size);
  if (hash(bytes) != part.digest) throw InputError("is not of this run");
  const std::vector numbers = decompressed<std::uint64_t>(bytes, part.events);
  Episodes episodes(numbers.size());
  std::ranges::transform(numbers, episodes.begin(), event_of);
  return episodes;
}

}  // namespace evomcts::learning
