#include "value/reader.hpp"

#include <numeric>

#include "base/hash.hpp"

namespace evomcts::value {
namespace {

std::vector<int> all_gauges(const Senses& senses) {
  std::vector<int> gauges(senses.gauges.size());
  std::iota(gauges.begin(), gauges.end(), 0);
  return gauges;
}

constexpr std::uint64_t bit_of(Gauge::Kind kind) { return bit(static_cast<int>(kind)); }

}  // namespace

Reader::Reader(const Senses& senses) : Reader(senses, all_gauges(senses)) {}

Reader::Reader(const Senses& senses, std::span<const int> gauges)
    : senses_(&senses),
      cell_count_(senses.cells()),
      cells_(round_up(cell_count_, kGroup)),
      fresh_(cells_.size()),
      pieces_(std::max(1, senses.game.kinds)),
      first_number_(kFirstPieces + std::ssize(pieces_)),
      tallies_(first_number_ + senses.game.numbers),
      differences_(senses.gauges.size(), {kZero, kZero}) {
  using enum Gauge::Kind;
  pieces_[0] = cell_count_;
  for (const int gauge : gauges) {
    const auto [kind, index] = senses.gauges[gauge];
    const int first = kind == Pieces || kind == PieceLead    ? kFirstPieces
                      : kind == Number || kind == NumberLead ? first_number_
                                                             : static_cast<int>(kind);
    const bool is_lead = kind == PieceLead || kind == NumberLead;
    differences_[gauge] = {first + index, is_lead ? first + senses.levels[gauge].twin : kZero};
    asks_ |= bit_of(kind) & (bit_of(Chance) | bit_of(ScoreLead) | bit_of(Turn));
  }
}

void Reader::ask(const Position& position, Side side) {
  using enum Gauge::Kind;
  const int players = senses_->game.contest.players;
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
  add(std::bit_cast<std::uint32_t>(tallies_[static_cast<int>(Gauge::Kind::ScoreLead)]));
  return key;
}

void Reader::read(const Position& position, Side side, std::span<std::uint8_t> sources) {
  look(position, senses_->viewer(position, side), position.move_count(), [](int, int, int) {});
  const auto last_kind = static_cast<std::uint8_t>(pieces_.size() - 1);
  std::transform(cells_.begin(), cells_.begin() + cell_count_, sources.begin(),
                 [&](std::uint8_t kind) { return std::min(kind, last_kind); });
  for (std::size_t gauge = 0; gauge < senses_->gauges.size(); ++gauge) {
    sources[cell_count_ + gauge] = level(gauge);
  }
}

}  // namespace evomcts::value
