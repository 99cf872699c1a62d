#include "games/rules/checker/warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "games/rules/checker/parts.hpp"
#include "games/rules/nature.hpp"

namespace evomcts {
namespace {

std::string warn_of_loop(const Position& start) {
  const Contest contest = start.contest();
  const std::optional<Loop> loop = find_loop(start);
  if (!loop) return "";
  const std::unique_ptr<Position> position = start.clone();
  const std::string place = checker::place_after(checker::play_and_name(*position, loop->lead_in));
  return fmt::format(
      "the game can go round for ever: {}, the moves '{}' can be repeated without end. {}", place,
      fmt::join(checker::play_and_name(*position, loop->moves), " "),
      contest.max_plies > 0 ? describe_limit(contest)
                            : "Give it a rule that ends it, or a match may never end.");
}

/// Only a game in C++ can have other stakes than its results show, unless its user says so.
std::string warn_of_stakes(const Position& start) {
  if (!start.contest().is_duel() || start.contest().stakes == Stakes::Winner) return "";
  const Stakes stakes = stakes_of(start);
  if (stakes == Stakes::Opposed) return "";
  return fmt::format(
      "the game is played as a duel, but in random games its two results {}. A game in C++ states "
      "that by contest().",
      stakes == Stakes::Shared ? "were always equal" : "did not add up to 1");
}

std::string describe_kind(Contest contest) {
  if (contest.players > 1 && contest.is_one_side())
    return "The players are on one side, with equal results.";
  if (contest.has_secret_moves()) return "Moves are secret, so a search mixes its own.";
  if (contest.is_open_to_two() && !contest.is_duel())
    return "The two results do not add up to 1, so each player has a value of its own.";
  return "";
}

std::vector<std::string> warnings_of(const Position& start) {
  const GameDescription description = start.description();
  std::vector<std::string> warnings{warn_of_stakes(start)};
  // Features that stand in for a view are the mover's, and need not show much.
  if (description.features.empty() && description.cells() + description.numbers > 0) {
    warnings.insert(warnings.end(), {checker::warn_of_peeking(start, description),
                                     checker::warn_of_false_symmetry(start, description),
                                     checker::warn_of_one_view(start, description)});
  }
  warnings.push_back(warn_of_loop(start));
  std::erase(warnings, "");
  return warnings;
}

}  // namespace

std::string describe_limit(Contest contest) {
  return fmt::format("A game is {} after {} plies; the game's option evomcts.max_plies sets that.",
                     contest.is_one_side() ? "cut off" : "drawn", contest.max_plies);
}

std::vector<std::string> remarks_on(const Position& start) {
  std::vector<std::string> lines{describe_kind(start.contest())};
  std::erase(lines, "");
  for (const std::string& warning : warnings_of(start)) lines.push_back("Warning: " + warning);
  return lines;
}

}  // namespace evomcts
