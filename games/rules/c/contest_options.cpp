#include "games/rules/c/contest_options.hpp"

#include <fmt/ranges.h>

#include "base/options.hpp"
#include "games/rules/c/c_game.hpp"
#include "games/rules/nature.hpp"
#include "games/rules/position_of.hpp"

namespace evomcts {
namespace {

constexpr std::string_view kContestPrefix = "evomcts.";

/// The items that have the prefix, or the others, each as it was written.
std::string items_of(std::string_view options, bool with_prefix) {
  std::vector<std::string_view> items;
  for (std::size_t end = 0; end != std::string_view::npos; options.remove_prefix(end + 1)) {
    end = options.find(',');
    const std::string_view item = options.substr(0, end);
    if (lower_case(trim(item)).starts_with(kContestPrefix) == with_prefix) items.push_back(item);
  }
  return fmt::to_string(fmt::join(items, ","));
}

}  // namespace

std::string without_contest_options(const std::string& options) { return items_of(options, false); }

Contest contest_under(const std::string& options, const std::shared_ptr<const CRules>& rules) {
  const Options all(parse_settings(items_of(options, true), "its options"));
  Options given = all.table("evomcts");
  Contest contest = rules->outline.description.contest;
  try {
    const PositionOf start{CGame(rules)};
    if (!given.given("stakes")) contest.stakes = stakes_of(start);
    if (!given.given("hiding") && contest.hidden) contest.hiding = hiding_of(start);
    if (!given.given("max_plies"))
      contest.max_plies = find_loop(start).value_or(Loop()).suitable_limit;
  } catch (const InputError&) {
    // The checker, or whatever plays the game, will meet the fault too, and can tell more of it.
    contest = rules->outline.description.contest;
  }
  given.read("stakes", contest.stakes, {"winner", "opposed", "shared", "separate"},
             "how the players' results hang together");
  given.read("hiding", contest.hiding, {"deals", "moves", "both"}, "what guess() replaces");
  given.read("max_plies", contest.max_plies, 0, CGame::kMostPlies,
             "after so many a game is drawn; 0 is never");
  all.refuse_unknown();
  return contest;
}

}  // namespace evomcts
