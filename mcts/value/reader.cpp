#include "mcts/value/reader.hpp"

#include <numeric>

#include "base/hash.hpp"

namespace evomcts::value {
namespace {

std::vector<int> all_numerics(const FeatureSet& feature_set) {
  std::vector<int> numerics(feature_set.numerics.size());
  std::iota(numerics.begin(), numerics.end(), 0);
  return numerics;
}

constexpr std::uint64_t bit_of(NumericFeature::Kind kind) { return bit(static_cast<int>(kind)); }

}  // namespace

Reader::Reader(const FeatureSet& feature_set) : Reader(feature_set, all_numerics(feature_set)) {}

Reader::Reader(const FeatureSet& feature_set, std::span<const int> numerics)
    : feature_set_(&feature_set),
      cell_count_(feature_set.cells()),
      cells_(round_up(cell_count_, kGroup)),
      fresh_(cells_.size()),
      pieces_(std::max(1, feature_set.game.kinds)),
      first_number_(kFirstPieces + std::ssize(pieces_)),
      tallies_(first_number_ + feature_set.game.numbers),
      differences_(feature_set.numerics.size(), {kZero, kZero}) {
  using enum NumericFeature::Kind;
  pieces_[0] = cell_count_;
  for (const int numeric : numerics) {
    const auto [kind, index] = feature_set.numerics[numeric];
    const int first = kind == Pieces || kind == PieceLead    ? kFirstPieces
                      : kind == Number || kind == NumberLead ? first_number_
                                                             : static_cast<int>(kind);
    const bool is_lead = kind == PieceLead || kind == NumberLead;
    differences_[numeric] = {first + index,
                             is_lead ? first + feature_set.levels[numeric].twin : kZero};
    asks_ |= bit_of(kind) & (bit_of(Chance) | bit_of(ScoreLead) | bit_of(Turn));
  }
}

void Reader::ask(const Position& position, Side side) {
  using enum NumericFeature::Kind;
  const int players = feature_set_->game.contest.players;
  if ((asks_ & bit_of(Chance)) != 0) tally_of(Chance) = position.chance_to_move() ? 1 : 0;
  if ((asks_ & bit_of(ScoreLead)) != 0) {
    tally_of(ScoreLead) =
        lead_of(side, players, [&](Side one) { return position.score(one).value_or(0); });
  }
  if ((asks_ & bit_of(Turn)) != 0) {
    tally_of(Turn) = (index_of(position.to_move()) + players - index_of(side)) % players;
  }
}

std::uint64_t Reader::key(std::uint64_t seed) const {
  std::uint64_t key = mix(seed);
  // Each word is mixed by itself, with a salt for its place, so that none waits for another.
  std::uint64_t salt = 0;
  const auto add = [&](std::uint64_t word) { key += mix(word + (salt += 0x9e3779b97f4a7c15)); };
  for (int first = 0; first < cell_count_; first += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, fresh_.data() + first, sizeof word);
    add(word);
  }
  for (const float number : std::span(tallies_).subspan(first_number_)) {
    add(std::bit_cast<std::uint32_t>(number));
  }
  add(std::bit_cast<std::uint32_t>(tallies_[static_cast<int>(NumericFeature::Kind::ScoreLead)]));
  return key;
}

void Reader::read(const Position& position, Side side, std::span<std::uint8_t> sources) {
  look(position, feature_set_->viewer(position, side), position.move_count(), [](int, int, int) {});
  const auto last_kind = static_cast<std::uint8_t>(pieces_.size() - 1);
  std::transform(cells_.begin(), cells_.begin() + cell_count_, sources.begin(),
                 [&](std::uint8_t kind) { return std::min(kind, last_kind); });
  for (std::size_t numeric = 0; numeric < feature_set_->numerics.size(); ++numeric) {
    sources[cell_count_ + numeric] = level(numeric);
  }
}

}  // namespace evomcts::value
