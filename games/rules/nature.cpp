#include "games/rules/nature.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "games/rules/random_games.hpp"
#include "games/rules/view.hpp"

namespace evomcts {
namespace {

constexpr int kPliesSurveyed = 4000;

/// What all the finished games so far have in common.
struct Endings {
  void add(const Position& end) {
    const int players = end.players();
    const float first = end.result_of(0);
    float sum = 0;
    for (int seat = 0; seat < players; ++seat) {
      const float result = end.result_of(seat);
      sum += result;
      are_equal = are_equal && result == first;
      are_plain = are_plain && 2 * result == std::floor(2 * result);
    }
    const bool adds_up = std::abs(sum - 1) < kResultsRounding;
    add_up = add_up && adds_up;
    are_draws = are_draws && (adds_up || first == 0.5F);
  }

  [[nodiscard]] Stakes stakes() const {
    if (are_equal && !are_draws) return Stakes::Shared;
    return add_up || are_plain ? Stakes::Opposed : Stakes::Separate;
  }

  bool are_equal = true;
  bool are_draws = true;
  bool are_plain = true;
  bool add_up = true;
};

/// Of the moves or outcomes that had an alternative: how many some seat could not tell from it, and
/// how many of those another seat could.
struct Secrecy {
  void add(const Position& position, std::array<Move, 2> moves,
           const GameDescription& description) {
    ++compared;
    const std::unique_ptr<Position> next = position_after(position, moves[0]);
    if (next->over()) return;
    const std::vector<std::uint64_t> here = views_of(*next, description);
    const std::vector<std::uint64_t> there =
        views_of(*position_after(position, moves[1]), description);
    bool is_unseen = false;
    for (int seat = 0; seat < std::ssize(here); ++seat) {
      const bool is_own = !position.chance_to_move() && position.to_move() == side_of(seat);
      is_unseen = is_unseen || (!is_own && here[seat] == there[seat]);
    }
    unseen += is_unseen ? 1 : 0;
    seen_by_some += is_unseen && here != there ? 1 : 0;
  }

  int compared = 0;
  int unseen = 0;
  int seen_by_some = 0;
};

/// Whether a guess for the mover shows in any view or result, at once or after a move.
bool guess_matters(const Position& position, const GameDescription& description, Random& random) {
  const std::unique_ptr<Position> truth = position.clone();
  const std::unique_ptr<Position> guess = position.clone();
  guess->guess(position.to_move(), random.next());
  if (views_of(*truth, description) != views_of(*guess, description)) return true;
  Random same = random;
  const Position::Pick own = truth->pick(same);
  const Position::Pick other = guess->pick(random);
  if (own.move != other.move || other.count == 0) return true;
  truth->play(own.move);
  guess->play(own.move);
  return views_of(*truth, description) != views_of(*guess, description) ||
         truth->over() != guess->over() ||
         (truth->over() && truth->result_of(0) != guess->result_of(0));
}

/// From a position after so many plies.
bool goes_round(const Position& from, std::size_t played, std::span<const Move> moves) {
  // Longer than any rule for draws waits.
  constexpr std::size_t kLongEnough = 2000;
  const std::size_t limit = from.contest().max_plies;
  if (limit > 0 && 2 * played > limit) return false;
  const std::size_t plies = limit > 0 ? std::min(kLongEnough, limit - played) : kLongEnough;
  const std::unique_ptr<Position> position = from.clone();
  std::vector<Move> legal;
  for (std::size_t ply = 0; ply < plies; ++ply) {
    const Move move = moves[ply % moves.size()];
    position->list_moves(legal);
    if (std::ranges::count(legal, move) == 0 || (position->chance_to_move() && legal.size() > 1))
      return false;
    position->play(move);
  }
  return true;
}

/// The least of 200, 500, 1000 and so on that is five times as long as the random games that end.
/// It is 0 if none does.
int suitable_limit(const Position& start) {
  constexpr int kMostPlies = 200'000;
  constexpr int kEnoughGames = 20;
  std::size_t plies = 0;
  std::size_t ended = 0;
  visit_random_games(start, kMostPlies, Random().at("limit"),
                     [&](const Position& position, auto moves) {
                       plies += position.over() ? moves.size() : 0;
                       ended += position.over() ? 1 : 0;
                       return ended < kEnoughGames;
                     });
  int limit = ended > 0 ? 200 : 0;
  for (int step = 0; limit * ended < 5 * plies; ++step)
    limit = step % 3 == 0 ? limit / 2 * 5 : 2 * limit;
  return limit;
}

}  // namespace

Stakes stakes_of(const Position& start) {
  // A game of rare wins, whose draws give both players 0, must not pass for a shared one.
  constexpr int kPliesToBeSure = 200'000;
  if (start.players() == 1) return Stakes::Shared;
  Endings endings;
  int plies = 0;
  visit_random_games(
      start, kPliesToBeSure, Random().at("stakes"), [&](const Position& position, auto /*moves*/) {
        if (position.over()) endings.add(position);
        const bool is_in_doubt = endings.stakes() == Stakes::Shared && endings.are_plain;
        return ++plies < kPliesSurveyed || is_in_doubt;
      });
  return endings.stakes();
}

Hiding hiding_of(const Position& start) {
  const GameDescription description = start.description();
  Random random = Random().at("hiding");
  Secrecy deals;
  Secrecy moves;
  bool has_secrets = false;
  const auto compare = [&](const Position& position, auto /*moves*/) {
    if (position.over()) return true;
    has_secrets =
        has_secrets || (!position.chance_to_move() && guess_matters(position, description, random));
    const std::array two{position.pick(random).move, position.pick(random).move};
    if (two[0] != two[1])
      (position.chance_to_move() ? deals : moves).add(position, two, description);
    return true;
  };
  visit_random_games(start, kPliesSurveyed / 4, random.fork(), compare);
  if (!has_secrets) return Hiding::Deals;
  // Outcomes that nobody tells apart may just be the same roll of two dice.
  if (deals.seen_by_some > 0 || 3 * deals.unseen > deals.compared)
    return 3 * moves.unseen > moves.compared ? Hiding::Both : Hiding::Deals;
  return 10 * moves.unseen > moves.compared ? Hiding::Moves : Hiding::Deals;
}

std::optional<Loop> find_loop(const Position& start) {
  constexpr int kMostTries = 16;
  const GameDescription description = start.description();
  // The last ply of this game at which the mover had each view, since chance last had a say.
  std::unordered_map<std::uint64_t, std::size_t> seen;
  std::optional<Loop> shortest;
  int tries = 0;
  const auto look = [&](const Position& position, std::span<const Move> moves) {
    if (moves.empty() || (position.chance_to_move() && position.move_count() > 1)) seen.clear();
    if (position.over() || position.chance_to_move() || tries == kMostTries) return true;
    const Side mover = position.to_move();
    const std::uint64_t view = view_of(position, description, mover).digest() + index_of(mover);
    const std::size_t first =
        std::exchange(seen.try_emplace(view, moves.size()).first->second, moves.size());
    const std::span round = moves.subspan(first);
    if (round.empty() || (shortest && moves.size() >= shortest->lead_in.size())) return true;
    ++tries;
    if (goes_round(position, moves.size(), round))
      shortest = {{moves.begin(), moves.begin() + first}, {round.begin(), round.end()}};
    return true;
  };
  visit_random_games(start, kPliesSurveyed, Random().at("loops"), look);
  if (shortest) shortest->suitable_limit = suitable_limit(start);
  if (shortest && shortest->suitable_limit == 0) return std::nullopt;
  return shortest;
}

}  // namespace evomcts
