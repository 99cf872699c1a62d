#include "arena/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace evomcts {
namespace {

std::map<std::string, std::uint64_t> faults_of(const Effort& effort) {
  auto faults = effort.forfeits;
  faults.erase("resigned");
  return faults;
}

/// `gifts` are the games that each was given by the other's forfeit.
std::string lead_text(const Tally& tally, std::string_view one, std::string_view other,
                      std::array<int, 2> gifts) {
  if (tally.games() == 0) return "No games were counted.";
  const Estimate lead = tally.lead();
  if (std::abs(lead.value - 1) < kRounding) return fmt::format("{} and {} are level.", one, other);
  std::array earned{tally.wins - gifts[0], tally.losses - gifts[1]};
  if (lead.value < 1) {
    std::swap(one, other);
    std::swap(gifts[0], gifts[1]);
    std::swap(earned[0], earned[1]);
  }
  if (gifts[0] > 0 && earned[0] <= 0) {
    return fmt::format("Every win of {} is a forfeit by {}, which says nothing of their strength.",
                       one, other);
  }
  if (gifts[0] > 0 && earned[0] <= earned[1]) {
    return fmt::format("{} leads {} only through forfeits.", one, other);
  }
  if (lead.low > 1 || lead.high < 1) {
    return gifts[0] > 0 ? fmt::format("{} scores more than {}, with forfeits as wins.", one, other)
                        : fmt::format("{} is stronger than {}.", one, other);
  }
  return fmt::format("{} is ahead of {}, but by less than these games can tell from luck.", one,
                     other);
}

std::string test_text(const Tally& tally, std::string_view one, std::string_view other,
                      const Sprt& test) {
  switch (test.verdict(tally)) {
    case Sprt::Verdict::H1:
      return test.elo0 >= 0 ? fmt::format("{} is stronger than {}.", one, other)
                            : fmt::format("{} trails {} by less than {:g} Elo, if at all.", one,
                                          other, -test.elo0);
    case Sprt::Verdict::H0:
      return test.elo1 <= 0 ? fmt::format("{} is stronger than {}.", other, one)
                            : fmt::format("{} leads {} by less than {:g} Elo, if at all.", one,
                                          other, test.elo1);
    case Sprt::Verdict::Open: break;
  }
  return fmt::format("The test has not decided between {} and {}.", one, other);
}

std::string notes_on(const Tally& tally, std::string_view one, std::string_view other,
                     std::span<const Effort, 2> efforts) {
  return forfeits_note(one, efforts[0], tally.games()) +
         forfeits_note(other, efforts[1], tally.games()) +
         repeats_note(tally.repeats, tally.games());
}

}  // namespace

std::string verdict(const Tally& tally, std::string_view one, std::string_view other) {
  return verdict(tally, one, other, std::array<Effort, 2>{});
}

std::string verdict(const Tally& tally, std::string_view one, std::string_view other,
                    std::span<const Effort, 2> efforts) {
  return lead_text(tally, one, other, {forfeited(efforts[1]), forfeited(efforts[0])}) +
         notes_on(tally, one, other, efforts);
}

std::string verdict(const Tally& tally, std::string_view one, std::string_view other,
                    std::span<const Effort, 2> efforts, const Sprt& test) {
  if (tally.games() == 0 || forfeited(efforts[0]) + forfeited(efforts[1]) > 0)
    return verdict(tally, one, other, efforts);
  return test_text(tally, one, other, test) + notes_on(tally, one, other, efforts);
}

int forfeited(const Effort& effort) {
  std::uint64_t games = 0;
  for (const auto& [cause, count] : faults_of(effort)) games += count;
  return static_cast<int>(games);
}

std::string forfeits_note(std::string_view name, const Effort& effort, int games) {
  const auto faults = faults_of(effort);
  if (faults.empty()) return {};
  const auto& [cause, count] =
      *std::ranges::max_element(faults, {}, [](const auto& fault) { return fault.second; });
  return fmt::format(" {} forfeited {} of {} games: {}it {}.", name, forfeited(effort), games,
                     faults.size() > 1 ? fmt::format("in {} of them ", count) : "", cause);
}

std::string repeats_note(int repeats, int games) {
  if (repeats == 0) return {};
  return fmt::format(
      " Of the {} games, {} repeated another move for move, so the intervals count only the {} "
      "different ones{}.",
      games, repeats, games - repeats,
      2 * repeats >= games ? "; more openings, random or from a book, would vary them" : "");
}

}  // namespace evomcts
