// Finds each numeric feature's levels and twin, from trial games.
#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

#include "mcts/value/feature_set.hpp"
#include "mcts/value/reader.hpp"
#include "mcts/value/trial_games.hpp"

namespace evomcts::value {
namespace {

using Kind = NumericFeature::Kind;

constexpr int kRandomPositions = 3000;

/// For each numeric feature.
using Amounts = std::vector<std::vector<float>>;

/// The other kind or number whose amounts, as the second side sees them, are always this one's as
/// the first side sees them. Only the earlier of two twins gets the lead; the rest keep themselves.
void find_twins(FeatureSet& feature_set, const Position& start, Random random) {
  // For each side and feature, a hash of all its amounts.
  std::array<std::vector<std::uint64_t>, 2> seen;
  Reader reader(feature_set);
  for (const Side side : {Side::First, Side::Second}) {
    auto& hashes = seen[index_of(side)];
    hashes.resize(feature_set.numerics.size());
    play_trial_games(start, Style::Random, kRandomPositions, random, [&](const Position& position) {
      if (position.over()) return;
      reader.look(position, side, 0);
      for (std::size_t i = 0; i < hashes.size(); ++i) {
        const Kind kind = feature_set.numerics[i].kind;
        // Adding 0 makes -0 the same as 0.
        if (kind == Kind::Pieces || kind == Kind::Number)
          hashes[i] = mix(hashes[i] + Random::kGamma + kernel::bits_of(reader.amount(i) + 0.0F));
      }
    });
  }
  // A lead follows its numeric feature directly.
  for (std::size_t own = 0; own < feature_set.numerics.size(); ++own) {
    if (seen[0][own] == seen[1][own]) continue;
    for (std::size_t other = own + 1; other < feature_set.numerics.size(); ++other) {
      if (feature_set.numerics[other].kind == feature_set.numerics[own].kind &&
          seen[0][own] == seen[1][other]) {
        feature_set.levels[own + 1].twin = feature_set.numerics[other].index;
        break;
      }
    }
  }
}

Amounts amounts_in(const FeatureSet& feature_set, const Position& start, Style style, int positions,
                   bool every_view, Random random) {
  // Of long games with very many numbers, only a fair sample of the positions is kept.
  constexpr std::size_t kMostAmounts = 4 << 20;
  Amounts amounts(feature_set.numerics.size());
  const std::size_t room = 256 + kMostAmounts / amounts.size();
  std::size_t seen = 0;
  Random slots = random.at("slots");
  Reader reader(feature_set);
  const Contest contest = feature_set.game.contest;
  Random viewers = random.at("viewers");
  play_trial_games(start, style, positions, random, [&](const Position& position) {
    if (position.over()) return;
    const Side viewer = every_view ? side_of(viewers.below(contest.players)) : position.to_move();
    const std::size_t slot = ++seen <= room ? seen - 1 : slots.below(seen);
    if (slot >= room) return;
    reader.look(position, viewer, position.move_count());
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      amounts[i].resize(std::min(seen, room));
      amounts[i][slot] = reader.amount(i);
    }
  });
  return amounts;
}

/// Whether so many of these amounts lie beyond all of those that their levels would hide too much.
bool outruns(std::span<const float> amounts, std::span<const float> known) {
  constexpr double kMostBeyond = 0.02;
  if (known.empty()) return false;
  const auto range = std::ranges::minmax(known);
  const auto is_beyond = [&](float amount) { return amount < range.min || amount > range.max; };
  return static_cast<double>(std::ranges::count_if(amounts, is_beyond)) >
         kMostBeyond * static_cast<double>(amounts.size());
}

/// For each numeric feature of points that greedy players take well beyond the amounts of random
/// ones, their amounts. The other numeric features get none.
Amounts greedy_amounts(const FeatureSet& feature_set, const Position& start, const Amounts& known,
                       bool every_view, Random random) {
  // They spread wider, so it takes more games to find the range.
  constexpr int kPositions = 12'000;
  const auto beyond = [&](int positions) {
    Amounts amounts = amounts_in(feature_set, start, Style::Greedy, positions, every_view, random);
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      const Kind kind = feature_set.numerics[i].kind;
      const bool may_be_points =
          kind == Kind::ScoreLead || kind == Kind::Number || kind == Kind::NumberLead;
      if (!may_be_points || !outruns(amounts[i], known[i])) amounts[i].clear();
    }
    return amounts;
  };
  // A few games show whether more are needed.
  const Amounts none(known.size());
  return start.score(Side::First) && beyond(0) != none ? beyond(kPositions) : none;
}

/// The different amounts, as many as a numeric feature may have levels. It merges those that are
/// the rarest together, so that single points stay apart wherever play is usual.
std::vector<float> finest_starts(std::span<const float> sorted) {
  std::vector<std::size_t> firsts;
  // The bound keeps the merging quick where amounts are fractions.
  const std::size_t step = 1 + sorted.size() / 1024;
  for (std::size_t i = 0; i < sorted.size(); i += step) {
    const std::size_t first = std::ranges::lower_bound(sorted, sorted[i]) - sorted.begin();
    if (firsts.empty() || first != firsts.back()) firsts.push_back(first);
  }
  firsts.push_back(sorted.size());
  while (firsts.size() > Levels::kMost + 1) {
    const auto merged = [&](std::size_t level) { return firsts[level + 1] - firsts[level - 1]; };
    firsts.erase(firsts.begin() +
                 std::ranges::min(std::views::iota(std::size_t{1}, firsts.size() - 1), {}, merged));
  }
  std::vector<float> starts(firsts.size() - 1);
  for (std::size_t level = 0; level < starts.size(); ++level) starts[level] = sorted[firsts[level]];
  return starts;
}

/// A level for each different amount if they are few, and otherwise about equally many in each.
std::vector<float> even_starts(std::span<const float> sorted) {
  std::vector<float> starts;
  std::ranges::unique_copy(sorted, std::back_inserter(starts));
  if (starts.size() <= Levels::kMost) return starts;
  starts.resize(Levels::kMost);
  for (int i = 0; i < Levels::kMost; ++i) starts[i] = sorted[sorted.size() * i / Levels::kMost];
  starts.erase(std::ranges::unique(starts).begin(), starts.end());
  return starts;
}

void divide(std::vector<float> amounts, auto starts_of, Levels& levels) {
  std::erase_if(amounts, [](float amount) { return !std::isfinite(amount); });
  if (amounts.empty()) return;
  std::ranges::sort(amounts);
  levels.starts = starts_of(amounts);
  const auto below = [&](int level) -> std::size_t {
    if (level == levels.count()) return amounts.size();
    return std::ranges::lower_bound(amounts, levels.starts[level]) - amounts.begin();
  };
  levels.shares.clear();
  for (int level = 0; level < levels.count(); ++level) {
    levels.shares.push_back(128 * (below(level) + below(level + 1)) / amounts.size());
  }
}

}  // namespace

Levels Levels::of(std::vector<float> amounts) {
  Levels levels;
  divide(std::move(amounts), even_starts, levels);
  return levels;
}

FeatureSet survey(const Position& start, Random random, bool every_view) {
  every_view = every_view || !start.contest().has_one_value();
  FeatureSet feature_set(start.description());
  if (start.players() > 1) find_twins(feature_set, start, random);

  Amounts amounts =
      amounts_in(feature_set, start, Style::Random, kRandomPositions, every_view, random);
  const Amounts greedy =
      greedy_amounts(feature_set, start, amounts, every_view, random.at("greedy"));
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    amounts[i].insert(amounts[i].end(), greedy[i].begin(), greedy[i].end());
    divide(std::move(amounts[i]), greedy[i].empty() ? even_starts : finest_starts,
           feature_set.levels[i]);
  }
  return feature_set;
}

}  // namespace evomcts::value
