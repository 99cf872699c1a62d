#include "games/rules/checker/parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "base/text.hpp"

namespace evomcts::checker {
namespace {

Slots slots_of(std::span<const Feature> features) {
  Slots slots;
  for (const Feature& feature : features) slots.add(feature);
  return slots;
}

}  // namespace

std::string place_after(std::span<const std::string> moves) {
  return moves.empty() ? "at the start" : fmt::format("after '{}'", fmt::join(moves, " "));
}

std::vector<std::string> play_and_name(Position& position, std::span<const Move> moves) {
  std::vector<std::string> names;
  names.reserve(moves.size());
  for (const Move move : moves) {
    names.push_back(position.notation(move));
    position.play(move);
  }
  return names;
}

std::vector<Move> sorted_moves(const Position& position) {
  std::vector<Move> moves;
  position.list_moves(moves);
  std::ranges::sort(moves);
  return moves;
}

bool same_turn(const Position& one, const Position& other) {
  if (one.over() || other.over()) return one.over() == other.over();
  return one.chance_to_move() ? other.chance_to_move()
                              : !other.chance_to_move() && one.to_move() == other.to_move();
}

void require_distinct_words(std::string_view kind, std::vector<std::string> names) {
  for (std::string& name : names) {
    if (name.empty() || name.find_first_of(kWhiteSpace) != std::string::npos) {
      throw std::logic_error(fmt::format("the {} '{}' is not one word", kind, name));
    }
    name = lower_case(name);
  }
  std::ranges::sort(names);
  if (const auto twin = std::ranges::adjacent_find(names); twin != names.end()) {
    throw std::logic_error(fmt::format("more than one {} is called '{}'", kind, *twin));
  }
}

void refuse_endless(std::vector<std::string>& moves) {
  constexpr std::size_t kMostTold = 40;
  const std::size_t plies = moves.size();
  if (plies > kMostTold) {
    moves.resize(kMostTold);
    moves.emplace_back("...");
  }
  throw std::logic_error(
      fmt::format("the game does not end: moves() still gives moves after {} plies. A game in C "
                  "can be cut off by the option evomcts.max_plies=N",
                  plies));
}

void require_sound(std::span<const Feature> features, bool has_numbers, bool has_planes) {
  std::vector<std::string> names;
  for (const Feature& feature : features) {
    const bool provided = feature.kind == Feature::Kind::Number ? has_numbers : has_planes;
    if (!provided || feature.slot < 0 || feature.slot >= kMaxSlots || feature.bit < 0 ||
        feature.bit >= std::numeric_limits<std::uint64_t>::digits) {
      throw std::logic_error(fmt::format("the feature {} has no valid slot", feature.name));
    }
    names.push_back(feature.name);
  }
  require_distinct_words("feature", std::move(names));
}

std::vector<Move> listed(std::uint32_t size, const std::function<Move(std::uint32_t)>& move_at,
                         std::uint32_t limit) {
  std::vector<Move> moves(std::min(size, limit));
  for (std::uint64_t i = 0; i < moves.size(); ++i) moves[i] = move_at(i * size / moves.size());
  std::ranges::sort(moves);
  return moves;
}

Observer::Observer(std::vector<Feature> features, int rows)
    : features_(std::move(features)), columns_(slots_of(features_), rows) {}

Sight Observer::read(int row) const {
  Sight sight;
  sight.reserve(features_.size() + 1);
  for (const Feature& feature : features_) {
    sight.push_back(columns_.value(feature, row));
    if (!std::isfinite(sight.back())) {
      throw std::logic_error(fmt::format("the feature {} is not finite", feature.name));
    }
  }
  return sight;
}

void Observer::require_same(std::vector<Sight> left, std::vector<Sight> right,
                            std::string_view where) const {
  if (left == right) return;
  std::ranges::sort(left);
  std::ranges::sort(right);
  if (left == right) return;
  if (left.size() != right.size()) {
    throw std::logic_error(fmt::format("the number of views differs {}", where));
  }
  const auto [one, other] = std::ranges::mismatch(left, right);
  const std::size_t index = std::ranges::mismatch(*one, *other).in1 - one->begin();
  const std::string name = index < features_.size() ? features_[index].name : "the side to move";
  throw std::logic_error(fmt::format("{} differs {}", name, where));
}

float Observer::arbitrary_value(int row) const {
  using Limits = std::numeric_limits<float>;
  static constexpr std::array kValues{
      Limits::quiet_NaN(), -Limits::infinity(), -1.5F, -0.0F, 0.0F, 1.0F, 2.0F, Limits::infinity()};
  std::uint64_t digest = 0;
  for (const Feature& feature : features_) {
    // Adding 0 turns -0 into 0, which no formula can tell apart.
    digest = digest * 31 + std::bit_cast<std::uint32_t>(columns_.value(feature, row) + 0.0F);
  }
  return kValues[mix(digest) % kValues.size()];
}

}  // namespace evomcts::checker
