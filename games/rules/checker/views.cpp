#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "games/rules/checker/parts.hpp"
#include "games/rules/checker/warnings.hpp"
#include "games/rules/random_games.hpp"
#include "games/rules/view.hpp"

// The warnings about what observe() shows.
namespace evomcts::checker {
namespace {

/// Two games that differ in one ply, and then go on with the same moves.
class Twins {
 public:
  Twins(const Position& position, std::array<Move, 2> moves, const GameDescription& description)
      : description_(description),
        one_(position_after(position, moves[0])),
        other_(position_after(position, moves[1])) {}

  /// A seat that is to choose with the same view in both games, although another has seen the
  /// difference, or it will itself. Only chance's outcomes count for a seat that plays alone.
  std::optional<int> blind_seat(int chooser, Random& random) {
    constexpr int kMostPlies = 200;
    std::vector<bool> knows(one_->players());
    if (chooser >= 0) knows[chooser] = true;
    std::optional<int> blind;
    for (int ply = 0; ply < kMostPlies && same_turn(*one_, *other_); ++ply) {
      const bool views_differ = note_views(knows);
      if (blind && (views_differ || has_other_result(*blind))) return blind;
      if (one_->over()) break;
      const int mover = index_of(one_->to_move());
      const std::vector<Move> moves = sorted_moves(*one_);
      const std::vector<Move> other_moves = sorted_moves(*other_);
      if (!one_->chance_to_move() && !knows[mover] && moves == other_moves && moves.size() > 1) {
        if (views_differ) return mover;
        if (knows.size() == 1) blind = mover;
      }
      const Move move = one_->pick(random).move;
      knows[mover] = knows[mover] || (!one_->chance_to_move() && moves != other_moves);
      if (!std::ranges::binary_search(other_moves, move)) break;
      one_->play(move);
      other_->play(move);
      if (std::ranges::count(knows, false) == 0) break;
    }
    return std::nullopt;
  }

 private:
  /// Marks the seats that see a difference, and says whether any does.
  bool note_views(std::vector<bool>& knows) const {
    const std::vector<std::uint64_t> here = views_of(*one_, description_);
    const std::vector<std::uint64_t> there = views_of(*other_, description_);
    for (std::size_t seat = 0; seat < knows.size(); ++seat)
      knows[seat] = knows[seat] || here[seat] != there[seat];
    return here != there;
  }

  [[nodiscard]] bool has_other_result(int seat) const {
    return one_->over() && one_->result_of(seat) != other_->result_of(seat);
  }

  const GameDescription& description_;
  std::unique_ptr<Position> one_;
  std::unique_ptr<Position> other_;
};

/// What a move does to a view, in words.
std::set<std::string> changes_in(const PlayerView& before, const PlayerView& after,
                                 const GameDescription& description) {
  std::set<std::string> changes;
  for (int cell = 0; cell < description.cells(); ++cell) {
    if (after.cells[cell] != before.cells[cell] && after.cells[cell] != 0)
      changes.insert(fmt::format("put '{}' in a cell", description.kind_name(after.cells[cell])));
  }
  for (int i = 0; i < description.numbers; ++i) {
    if (after.numbers[i] != before.numbers[i])
      changes.insert(fmt::format("changed '{}'", description.number_name(i)));
  }
  return changes;
}

}  // namespace

std::string warn_of_peeking(const Position& start, const GameDescription& description) {
  constexpr int kPlies = 1500;
  if (start.seen_by_mover()) return "";
  Random random = Random().at("peeking");
  std::string warning;
  const auto look = [&](const Position& position, std::span<const Move> played) {
    const std::array moves{position.pick(random).move, position.pick(random).move};
    const bool by_chance = position.chance_to_move();
    if (moves[0] == moves[1]) return true;
    const std::optional<int> blind =
        Twins(position, moves, description)
            .blind_seat(by_chance ? -1 : index_of(position.to_move()), random);
    if (!blind) return true;
    warning = fmt::format(
        "the game hides something, but has no guess(): {}, observe() does not show player {} "
        "whether {} '{}' or '{}'. A search is given the true state, so it will cheat. Add guess(), "
        "or show it if it is no secret.",
        place_after(play_and_name(*start.clone(), played)), *blind,
        by_chance ? "chance gives" : fmt::format("player {} plays", index_of(position.to_move())),
        position.notation(moves[0]), position.notation(moves[1]));
    return false;
  };
  visit_random_games(start, kPlies, random.fork(), look);
  return warning;
}

std::string warn_of_one_view(const Position& start, const GameDescription& description) {
  constexpr int kPlies = 1000;
  constexpr int kFewestMoves = 20;
  if (start.contest().is_one_side()) return "";
  Random random = Random().at("one view");
  bool is_one_view = true;
  std::array<int, 2> moves{};
  std::map<std::string, std::array<int, 2>> changes;
  const auto look = [&](const Position& position, auto /*played*/) {
    const PlayerView view = view_of(position, description, Side::First);
    is_one_view = view == view_of(position, description, Side::Second);
    const int mover = index_of(position.to_move());
    if (position.over() || position.chance_to_move() || mover > 1) return is_one_view;
    ++moves[mover];
    const std::unique_ptr<Position> next = position_after(position, position.pick(random).move);
    for (const std::string& change :
         changes_in(view, view_of(*next, description, Side::First), description))
      ++changes[change][mover];
    return is_one_view;
  };
  visit_random_games(start, kPlies, random.fork(), look);
  if (!is_one_view || std::ranges::min(moves) < kFewestMoves) return "";
  // Where both play with the same pieces, as in Nim, one view is right.
  for (const auto& [change, counts] : changes) {
    for (const int seat : {0, 1}) {
      // A seat may change the other's numbers too, but not nearly as often.
      if (5 * counts[seat] < moves[seat] ||
          2.0 * counts[1 - seat] * moves[seat] > 1.0 * counts[seat] * moves[1 - seat])
        continue;
      return fmt::format(
          "observe() gives players 0 and 1 the same view in every position, although their moves "
          "differ: {} of {} by player {} {}, and {} of {} by the other. Show each player its own "
          "pieces and numbers in the same places, so that one value serves every seat.",
          counts[seat], moves[seat], seat, change, counts[1 - seat], moves[1 - seat]);
    }
  }
  return "";
}

}  // namespace evomcts::checker
