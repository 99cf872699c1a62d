#include "games/rules/checker/guesses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "games/rules/checker/parts.hpp"
#include "games/rules/picture/painter.hpp"
#include "games/rules/soundness.hpp"
#include "games/rules/view.hpp"

namespace evomcts::checker {
namespace {

std::unique_ptr<Position> guessed(const Position& position, Side side, std::uint64_t seed) {
  std::unique_ptr<Position> guess = position.clone();
  guess->guess(side, seed);
  return guess;
}

bool has_turn(const Position& position, Side side) {
  return !position.over() && !position.chance_to_move() && position.to_move() == side;
}

/// Of a view's cells and then its numbers.
std::string name_of(int index, const GameDescription& description) {
  return index < description.cells()
             ? fmt::format("cell {}", index)
             : fmt::format("'{}'", description.number_name(index - description.cells()));
}

/// Of two views that differ.
std::string first_change(const PlayerView& before, const PlayerView& after,
                         const GameDescription& description) {
  if (const auto [old, now] = std::ranges::mismatch(before.cells, after.cells);
      old != before.cells.end()) {
    return fmt::format("cell {} from '{}' to '{}'", old - before.cells.begin(),
                       description.kind_name(*old), description.kind_name(*now));
  }
  const auto [old, now] = std::ranges::mismatch(before.numbers, after.numbers);
  const auto number = static_cast<int>(old - before.numbers.begin());
  return fmt::format("'{}' from {} to {}", description.number_name(number), *old, *now);
}

void require_same_knowledge(const Position& truth, const Position& guess,
                            const GameDescription& description, Side side) {
  require(!guess.over(), "guess() ends the game: moves() gives none");
  require(same_turn(truth, guess), "guess() changes whose turn it is, by to_move()");
  const PlayerView before = view_of(truth, description, side);
  if (const PlayerView after = view_of(guess, description, side); after != before) {
    throw BrokenRule(
        fmt::format("guess() changes what observe() shows player {}, {}: either guess() replaces "
                    "something that the player knows, or observe() shows something hidden",
                    index_of(side), first_change(before, after, description)));
  }
  require(!has_turn(truth, side) || sorted_moves(truth) == sorted_moves(guess),
          "guess() changes what moves() allows the player");
}

/// What all players observe, one after the other.
std::vector<float> all_views(const Position& position, const GameDescription& description) {
  std::vector<float> seen;
  for (int player = 0; player < position.players(); ++player) {
    const PlayerView view = view_of(position, description, side_of(player));
    seen.insert(seen.end(), view.cells.begin(), view.cells.end());
    seen.insert(seen.end(), view.numbers.begin(), view.numbers.end());
  }
  return seen;
}

/// Throws if the side's guesses tell apart two states that it cannot. A guess that shuffles the
/// hidden cards where they lie gives each state another outcome for one seed, so only the odds
/// count: how often each cell and number comes out as it is in the first state.
void require_same_odds(const Position& one, const Position& other, std::string_view other_is,
                       const GameDescription& description, Side side, Random& random) {
  constexpr int kGuesses = 256;
  const auto guess_in = [&](const Position& position, std::uint64_t seed) {
    return all_views(*guessed(position, side, seed), description);
  };
  if (const std::uint64_t seed = random.next(); guess_in(one, seed) == guess_in(other, seed))
    return;

  const std::vector<float> truth = all_views(one, description);
  const auto hits_in = [&](const Position& position) {
    std::vector<int> hits(truth.size());
    for (int n = 0; n < kGuesses; ++n) {
      const std::vector<float> seen = guess_in(position, random.next());
      for (std::size_t i = 0; i < hits.size(); ++i) hits[i] += int{seen[i] == truth[i]};
    }
    return hits;
  };
  const std::vector<int> here = hits_in(one);
  const std::vector<int> there = hits_in(other);
  const int size = description.cells() + description.numbers;
  for (int i = 0; i < std::ssize(truth); ++i) {
    // By Hoeffding's bound, equal odds get past this less than once in 10^12 times.
    if ((here[i] - there[i]) * (here[i] - there[i]) <= 60 * (here[i] + there[i])) continue;
    throw BrokenRule(fmt::format(
        "guess() leaks to player {}: {} of {} guesses get {} of player {}'s view right, but {} do "
        "{}",
        index_of(side), here[i], kGuesses, name_of(i % size, description), i / size, there[i],
        other_is));
  }
}

void play_on(Position& guess, const GameDescription& description, int plies, Random& random,
             std::vector<std::string>& played) {
  for (int ply = 0; ply < plies && !guess.over(); ++ply) {
    const Move move = guess.pick(random).move;
    played.push_back(guess.notation(move));
    guess.play(move);
  }
  check_answers(guess, description, {});
}

/// A game, and beside it one in which chance has given the others something else. It finds what a
/// guess never replaces, which no comparison of guesses can.
class Redeal {
 public:
  Redeal(const Position& start, Side side)
      : description_(start.description()),
        side_(side),
        real_(start.clone()),
        other_(start.clone()) {}

  /// Changes the outcome at this ply, and goes on to the side's next turn. False if the side could
  /// tell the two games apart, or if no other player is shown the change.
  bool follow(const Trace& trace, std::size_t changed, Random& random,
              std::vector<std::string>& played) {
    for (std::size_t ply = 0; ply < changed; ++ply) real_->play(trace.moves[ply]);
    other_->assign(*real_);
    played.assign(trace.names.begin(), trace.names.begin() + changed);
    const Move outcome = trace.moves[changed];
    const Move stand_in = real_->pick(random).move;
    if (!is_private(outcome, stand_in)) return false;
    names_ = {trace.names[changed], real_->notation(stand_in)};

    for (std::size_t ply = changed; ply < trace.moves.size(); ++ply) {
      if (has_turn(*real_, side_)) return sorted_moves(*real_) == sorted_moves(*other_);
      const Move move = trace.moves[ply];
      Move twin = ply == changed ? stand_in : move;
      // If the card that was dealt early is wanted now, the two change places.
      if (twin == stand_in && !is_legal(*other_, twin) && is_private(move)) twin = outcome;
      if (!is_legal(*other_, twin)) return false;
      played.push_back(trace.names[ply]);
      real_->play(move);
      other_->play(twin);
      if (!look_alike(*real_, *other_)) return false;
    }
    return false;
  }

  void check(Random& random) const {
    require_same_odds(
        *real_, *other_,
        fmt::format(
            "if chance gives '{}' in place of '{}', which observe() does not show player {}",
            names_.second, names_.first, index_of(side_)),
        description_, side_, random);
  }

 private:
  static bool is_legal(const Position& position, Move move) {
    return std::ranges::binary_search(sorted_moves(position), move);
  }

  [[nodiscard]] bool look_alike(const Position& one, const Position& two) const {
    return same_turn(one, two) &&
           view_of(one, description_, side_) == view_of(two, description_, side_);
  }

  /// Whether some other player can tell these two outcomes apart, and the side cannot. What nobody
  /// observes may be public all the same.
  [[nodiscard]] bool is_private(Move outcome, Move other) const {
    const std::unique_ptr<Position> one = real_->clone();
    const std::unique_ptr<Position> two = real_->clone();
    one->play(outcome);
    two->play(other);
    return look_alike(*one, *two) && all_views(*one, description_) != all_views(*two, description_);
  }

  [[nodiscard]] bool is_private(Move outcome) const {
    return real_->chance_to_move() && std::ranges::any_of(sorted_moves(*real_), [&](Move other) {
             return is_private(outcome, other);
           });
  }

  GameDescription description_;
  Side side_;
  std::unique_ptr<Position> real_;
  std::unique_ptr<Position> other_;
  /// Of the real outcome and of its stand-in.
  std::pair<std::string, std::string> names_;
};

void check_guesses_in(const Position& position, const GameDescription& description, int max_plies,
                      Random& random, std::vector<std::string>& played) {
  const std::size_t ply = played.size();
  for (int player = 0; player < position.players(); ++player) {
    const Side side = side_of(player);
    // Every search begins with the seed 0, at which some generators stand still.
    const std::uint64_t seed = random.below(8) == 0 ? 0 : random.next();
    played.push_back(fmt::format("guess({},{})", player, seed));
    const std::unique_ptr<Position> guess = guessed(position, side, seed);
    check_answers(*guess, description, {});
    require_same_knowledge(position, *guess, description, side);

    require(
        all_views(*guess, description) == all_views(*guessed(position, side, seed), description),
        "guess() gives another state each time for one seed: take all chance from the seed, "
        "and none from rand() or a static variable");

    // Only a few guesses of each game get the dear checks, however long the game is.
    const bool in_full = random.below(position.players() * (16 + ply)) < 4;
    if (in_full) {
      require(guess->picture_for(side) == position.picture_for(side),
              "guess() changes the player's picture_for(), which so shows something hidden");
      require(are_alike(own_drawing(*guess, side), own_drawing(position, side)),
              "guess() changes what draw() gives the player, which so shows something hidden");
      require_same_odds(position, *guess, "if they start from this guess", description, side,
                        random);
    }
    play_on(*guess, description, in_full ? max_plies : 1, random, played);
    if (in_full && !guess->over()) {
      played.resize(ply + 1);
      throw BrokenRule(fmt::format(
          "the game does not end: moves() still gives moves {} plies after guess()", max_plies));
    }
    played.resize(ply);
  }
}

}  // namespace

void check_guesses(const Position& start, const Trace& trace, int max_plies, Random random,
                   std::vector<std::string>& played) {
  const GameDescription description = start.description();
  const std::unique_ptr<Position> position = start.clone();
  std::vector<std::size_t> chances;
  played.clear();
  for (std::size_t ply = 0; ply + 1 < trace.answers.size(); ++ply) {
    check_guesses_in(*position, description, max_plies, random, played);
    if (position->chance_to_move()) chances.push_back(ply);
    played.push_back(trace.names[ply]);
    position->play(trace.moves[ply]);
  }

  constexpr int kRedealsForAPlayer = 4;
  for (int i = 0; !chances.empty() && i < kRedealsForAPlayer * start.players(); ++i) {
    Redeal redeal(start, side_of(i % start.players()));
    if (redeal.follow(trace, chances[random.below(chances.size())], random, played))
      redeal.check(random);
  }
}

}  // namespace evomcts::checker
