#include "games/rules/c/features.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "base/text.hpp"
#include "games/rules/board.hpp"
#include "games/rules/c/c_game.hpp"
#include "games/rules/heuristics.hpp"

namespace evomcts {
namespace {

/// The game's numbers follow these, and then the count of each kind but the empty one.
enum NumberSlot : std::uint8_t { Mobility, ScoreLead, FirstNumber };

/// Each kind takes this many planes, of 64 cells each.
int planes_for_a_kind(const GameDescription& board) { return (board.cells() + 63) / 64; }

/// Turns a game's own names into identifiers that differ in any letter case.
class Namer {
 public:
  /// "own king" becomes "OwnKing", between the prefix and the suffix.
  std::string operator()(std::string prefix, std::string_view text, std::string_view suffix) {
    bool starts_word = true;
    for (const unsigned char letter : text) {
      const bool kept = letter < 128 && std::isalnum(letter) != 0;
      if (kept) prefix += static_cast<char>(starts_word ? std::toupper(letter) : letter);
      starts_word = !kept;
    }
    if (prefix.empty() || std::isdigit(prefix.front()) != 0) prefix.insert(0, "The");
    prefix += suffix;
    std::string name = prefix;
    for (int i = 2; !taken_.insert(lower_case(name)).second; ++i) name = prefix + std::to_string(i);
    return name;
  }

 private:
  std::set<std::string> taken_;
};

void add_flags(const GameDescription& board, Namer& name, std::vector<Feature>& all) {
  const int planes = planes_for_a_kind(board);
  int kind = 0;
  if (board.kinds == 3 && planes == 1) {
    std::ranges::move(square_flags(board.rows, board.columns, 1, 0), std::back_inserter(all));
    kind = 2;
  }
  for (; kind < board.kinds && kind * planes < kMaxSlots; ++kind) {
    const std::string family = name("Holds", board.kind_name(kind), "");
    const std::string predicate = "holds " + board.kind_name(kind);
    for (int cell = 0; cell < board.cells() && kind * planes + cell / 64 < kMaxSlots; ++cell) {
      all.push_back(square_flag(family, predicate, cell / board.columns, cell % board.columns,
                                kind * planes + cell / 64, cell % 64));
    }
  }
}

/// A bit for each of eight cells, set where it holds this kind.
std::uint64_t holding(const std::uint8_t* cells, int kind) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  constexpr std::uint64_t kLow = 0x7f * kOnes;
  std::uint64_t differences = 0;
  std::memcpy(&differences, cells, sizeof differences);
  differences ^= kind * kOnes;
  const std::uint64_t zeros = ~(((differences & kLow) + kLow) | differences) >> 7 & kOnes;
  // The product gathers the lowest bit of each byte in the highest byte.
  return zeros * 0x0102040810204080 >> 56;
}

}  // namespace

DerivedTerminal derived_terminal(const Feature& feature, const GameDescription& board) {
  using enum DerivedTerminal::Kind;
  if (feature.kind == Feature::Kind::Flag) {
    const int planes = planes_for_a_kind(board);
    return {Holds, feature.slot / planes, feature.slot % planes * 64 + feature.bit};
  }
  if (feature.slot < FirstNumber) return {feature.slot == ScoreLead ? Lead : MoveCount};
  const int number = feature.slot - FirstNumber;
  if (number < board.numbers) return {Number, number};
  return {KindCount, number - board.numbers + 1};
}

std::vector<Feature> CGame::features() const {
  const GameDescription& board = rules_->outline.description;
  std::vector<Feature> all{Feature::number("Mobility", "the moves of the side to move", Mobility)};
  if (has_score()) {
    all.push_back(Feature::number(
        "ScoreLead",
        board.contest.is_duel() ? "the score of the side to move less the opponent's"
        : board.contest.is_one_side()
            ? "the score"
            : "the score of the player who has just moved less the best of the others",
        ScoreLead));
  }
  // Each takes calls of its own into the game.
  for (Feature& feature : all) feature.cost = 14;

  Namer name;
  int slot = FirstNumber;
  for (int i = 0; i < board.numbers && slot < kMaxSlots; ++i) {
    all.push_back(Feature::number(name("", board.number_name(i), "Value"),
                                  fmt::format("the game's number {}", i), slot++));
  }
  for (int kind = 1; kind < board.kinds && board.cells() > 0 && slot < kMaxSlots; ++kind) {
    all.push_back(Feature::number(name("", board.kind_name(kind), "Count"),
                                  "the cells that hold " + board.kind_name(kind), slot++));
  }
  add_flags(board, name, all);
  return all;
}

void CGame::observe_for_features() const {
  if (!observed_) observe(viewer(), cells_, numbers_);
  observed_ = true;
}

float CGame::number(int slot) const {
  if (slot == Mobility) return moves().size();
  if (slot == ScoreLead) return margin(*this, viewer());
  observe_for_features();
  const GameDescription& board = rules_->outline.description;
  slot -= FirstNumber;
  if (slot < board.numbers) return numbers_[slot];
  const auto kind = static_cast<std::uint8_t>(slot - board.numbers + 1);
  return std::count(cells_, cells_ + board.cells(), kind);
}

std::uint64_t CGame::plane(int slot) const {
  observe_for_features();
  const GameDescription& board = rules_->outline.description;
  const int planes = planes_for_a_kind(board);
  const int first = slot % planes * 64;
  const int count = std::min(board.cells() - first, 64);
  std::uint64_t bits = 0;
  for (int i = 0; i < count; i += 8) bits |= holding(cells_ + first + i, slot / planes) << i;
  return bits & ~std::uint64_t{0} >> (64 - count);
}

}  // namespace evomcts
