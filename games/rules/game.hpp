#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/features.hpp"
#include "base/random.hpp"
#include "games/rules/customs.hpp"
#include "games/rules/description.hpp"
#include "games/rules/moves.hpp"

struct evomcts_picture;

namespace evomcts {

/// A seat. In a game for more than two the others follow by number, and have no names.
enum class Side : std::uint8_t { First, Second };
enum class Winner : std::uint8_t { First, Second, Draw };

constexpr Side side_of(int player) { return static_cast<Side>(player); }
/// In a game for two.
constexpr Side opponent(Side side) { return side == Side::First ? Side::Second : Side::First; }
constexpr int index_of(Side side) { return static_cast<int>(side); }
constexpr Winner win_for(Side side) { return static_cast<Winner>(side); }

/// +1, 0 or -1, from the given side's point of view.
constexpr int result_for(Side side, Winner winner) {
  if (winner == Winner::Draw) return 0;
  return winner == win_for(side) ? 1 : -1;
}

/// What a playout needs of a game. None of it may allocate.
template <class G>
concept Playable = std::copyable<G> && requires(G game, const G position, Move move) {
  /// Sides need not alternate. Before a chance event: the side that moves after it.
  { position.to_move() } -> std::same_as<Side>;
  /// Empty when, and only when, the game is over. A pass is a move.
  { position.moves() } -> MoveSet;
  game.play(move);
  /// Asked only of a finished game.
  { position.winner() } -> std::same_as<Winner>;
};

/// A game is a position, as a small value. Everything beyond this concept is optional.
template <class G>
concept Game = Playable<G> && requires(const G position, Move move) {
  /// Of a legal move: one word, different from that of any other legal move.
  { position.notation(move) } -> std::convertible_to<std::string>;
  /// The terminals of evolved formulas, the same in every position of a game. Their values come
  /// from HasNumbers and HasPlanes, of the position itself or of what ViewsMoves gives.
  { position.features() } -> std::same_as<std::vector<Feature>>;
};

// ---- Features, always as the side to move sees them

template <class View>
concept HasNumbers = requires(const View view, int slot) {
  { view.number(slot) } -> std::convertible_to<float>;
};

template <class View>
concept HasPlanes = requires(const View view, int slot) {
  { view.plane(slot) } -> std::convertible_to<std::uint64_t>;
};

/// Formulas value a move for its mover, where in other games they value the position after it.
template <class G>
concept ViewsMoves = requires(const G position, Move move) { position.view(move); };

/// Its features are as this side sees them, and not the side to move.
template <class G>
concept NamesViewer = requires(const G position) {
  { position.viewer() } -> std::same_as<Side>;
};

/// Evolved patterns are counted under each of these. They are made of the squares that have both
/// an IsFriendlyPiece and an IsEmptySquare flag.
template <class G>
concept HasSymmetries = requires(const G position) {
  { position.symmetries() } -> std::same_as<std::vector<Symmetry>>;
};

// ---- The board and numbers, as either side sees them

/// What a value is learnt from. observe() writes every cell and every number of any position as
/// that side sees it, turned and recoloured so that one formula serves both sides.
template <class G>
concept DescribesItself =
    requires(const G position, Side side, std::uint8_t* cells, float* numbers) {
      { position.description() } -> std::same_as<GameDescription>;
      position.observe(side, cells, numbers);
    };

template <class G>
concept LocatesMoves = requires(const G position, Move move) {
  { position.move_cells(move) } -> std::same_as<MoveCells>;
};

// ---- Rules

/// What each player gets of a finished game, from 0 to 1, where that says more than the winner.
/// Players count from 0, in the order of Side.
template <class G>
concept HasResults = requires(const G position, int player) {
  { position.result_of(player) } -> std::same_as<float>;
};

/// From 1 to kMostPlayers, the same in every position. Only with two is winner() asked.
template <class G>
concept HasPlayers = HasResults<G> && requires(const G position) {
  { position.players() } -> std::same_as<int>;
};

/// In full, for a game whose results do not add up to 1, or whose moves are secret.
template <class G>
concept StatesContest = requires(const G position) {
  { position.contest() } -> std::same_as<Contest>;
};

/// Hidden hands: guess() replaces what that side cannot know by a random guess that fits all that
/// it does know. A type that serves several games says through can_guess() whether this one hides
/// anything.
template <class G>
concept Guesses = requires(G game, Side side, std::uint64_t seed) { game.guess(side, seed); };

/// While chance_to_move(), moves() are the outcomes, each as likely as its weight. What chance has
/// not decided yet is no part of a position, so no player can see it.
template <class G>
concept HasChance = requires(const G position, Move outcome) {
  { position.chance_to_move() } -> std::same_as<bool>;
  { position.weight(outcome) } -> std::convertible_to<std::uint32_t>;
};

/// Players get seen_by_mover() in place of the position: the same moves for the side to move, but
/// without what that side cannot know, such as an order that the opponent gave at the same time.
template <class G>
concept HidesInformation = requires(const G position) {
  { position.seen_by_mover() } -> std::same_as<G>;
};

/// A search tries a node's moves in a uniformly random order, unless the game gives its own: the
/// index of the n-th move to try, a permutation that starts at the random index `first`.
template <class G>
concept OrdersExpansion = requires(const G position, std::uint32_t n, std::uint32_t first) {
  { position.nth_to_try(n, first) } -> std::same_as<std::optional<std::uint32_t>>;
};

/// A move that comes up in no playout, so that a search learns of it only by trying it. At the root
/// it gets a small share of the simulations, however badly the first ones went.
template <class G>
concept ForcesPlayouts = std::same_as<decltype(G::kForcedPlayouts), const Move>;

/// The game's own time, in which a playout's cut-off is then counted instead of in plies.
template <class G>
concept HasClock = requires(G game, const G position, int time) {
  { position.clock() } -> std::same_as<int>;
  /// The game ends as a draw at that time, unless it ends before.
  game.stop_at(time);
};

/// Some draws end the game only if a player claims them. After waive_draw() there are moves again,
/// if the game was over for no other reason. play() must take those moves with or without it.
template <class G>
concept WaivesDraws = requires(G game) { game.waive_draw(); };

/// For moves with other spellings than their notation, and for move sets too large to search for
/// one. Gives nothing unless the move is legal.
template <class G>
concept ParsesMoves = requires(const G position, std::string_view text) {
  { position.parse(text) } -> std::same_as<std::optional<Move>>;
};

/// A legal move as the game's players write it in their records. parse() reads it back.
template <class G>
concept WritesMoves = ParsesMoves<G> && requires(const G position, Move move) {
  { position.written(move) } -> std::same_as<std::string>;
};

template <class G>
concept HasCustoms = requires(const G position) {
  { position.customs() } -> std::same_as<Customs>;
};

/// A position as one line of text, in the manner of chess's FEN. set_up throws an InputError.
template <class G>
concept HasFen = requires(G game, const G position, std::string_view text) {
  { position.fen() } -> std::same_as<std::string>;
  game.set_up(text);
};

/// The position drawn for a terminal.
template <class G>
concept HasPicture = requires(const G position) {
  { position.picture() } -> std::same_as<std::string>;
};

/// The same, without what that side cannot know.
template <class G>
concept HasPictureFor = requires(const G position, Side side) {
  { position.picture_for(side) } -> std::same_as<std::string>;
};

/// It adds shapes with the helpers of evomcts_game.h, as a C game's draw() does.
template <class G>
concept HasShapes = requires(const G position, Side viewer, evomcts_picture* picture) {
  position.draw(viewer, picture);
};

// ---- Knowledge that some players need

/// One side's material or points, never negative.
template <class G>
concept HasScore = requires(const G position, Side side) {
  { position.score(side) } -> std::convertible_to<float>;
};

/// A type that serves several games says through has_score() whether this one keeps a score.
template <HasScore G>
bool keeps_score([[maybe_unused]] const G& position) {
  if constexpr (requires { position.has_score(); }) return position.has_score();
  return true;
}

/// The part of a side's score that goes only with the game itself, like a king.
template <class G>
concept HasFixedScore = requires {
  { G::kFixedScore } -> std::convertible_to<float>;
};

/// Which moves a minimax search should try first: the higher, the sooner. A chance outcome has a
/// negative priority if it is only put aside for another draw.
template <class G>
concept HasPriority = requires(const G position, Move move) {
  { position.priority(move) } -> std::convertible_to<int>;
};

/// A hand-written estimate of how far a side is ahead; the opponent's is its negative.
template <class G>
concept HasEvaluation = requires(const G position, Side side) {
  { position.evaluate(side) } -> std::convertible_to<float>;
};

/// The moves that a side would have if it were to move, a pass not counted.
template <class G>
concept HasMobility = requires(const G position, Side side) {
  { position.mobility(side) } -> std::convertible_to<int>;
};

/// The weighted piece counter: a weight for each square, the side's pieces less the opponent's.
template <class G>
concept HasWpc = requires(const G position, Side side) {
  { position.wpc(side) } -> std::convertible_to<float>;
};

// ---- Speed

/// Making a copy allocates but assigning to one does not, so searches keep their copies.
template <class G>
concept OwnsMemory = requires { requires G::kOwnsMemory; };

/// A faster stand-in for playouts, with the same features. It may play on after the game is
/// decided, as long as the winner stays the same, and its winner() may be asked at any time.
template <class G>
concept HasPlayoutState = requires(const G position) {
  { position.playout_state() } -> Playable;
};

/// Playouts draw moves this way, where a game can do so faster than through moves(): a chance
/// outcome by its weight, any other move uniformly.
template <class G>
concept DrawsMoves = requires(const G position, Random random) {
  { position.over() } -> std::same_as<bool>;
  { position.random_move(random) } -> std::same_as<Move>;
};

/// The most playouts that run side by side, and the most moves that one tries at a ply.
inline constexpr int kMaxLanes = 64;
inline constexpr int kMaxCandidates = 16;

/// Playouts in vector code, one to a lane. Given the same random streams they must be the games
/// that scalar code plays: at each ply one Random::draws_below over moves().
template <class G>
concept HasLanes = requires(typename G::Lanes lanes, const G position, Random random,
                            Columns columns, const float* values, int count) {
  /// Starts a new batch, with this many candidates at each ply.
  lanes.reset(count);
  lanes.add(position, random);
  /// Either this, which plays every lane to the end...
  lanes.play_randomly();
  /// ...or these two in turn: draw candidates and describe them in rows (0 when all lanes are
  /// over), then play each lane's best, given a value for each row.
  { lanes.propose(columns) } -> std::same_as<int>;
  lanes.choose(values);
  /// The last position of the lane that was added as this number.
  { lanes.ending(count) } -> std::convertible_to<G>;
};

template <Playable G>
bool chance_to_move(const G& position) {
  if constexpr (HasChance<G>) return position.chance_to_move();
  return false;
}

template <Playable G>
Contest contest_of([[maybe_unused]] const G& position) {
  if constexpr (StatesContest<G>) return position.contest();
  Contest contest{.hidden = Guesses<G>};
  if constexpr (HasPlayers<G>) contest.players = position.players();
  if constexpr (requires { position.can_guess(); }) contest.hidden = position.can_guess();
  return contest;
}

/// Of a finished game, from 0 for a loss to 1 for a win.
template <Playable G>
float result_of(const G& position, int player) {
  if constexpr (HasResults<G>) return position.result_of(player);
  return 0.5F * static_cast<float>(1 + result_for(side_of(player), position.winner()));
}

/// Results that miss a sum of 1 by less than this add up to it.
inline constexpr float kResultsRounding = 1e-4F;

/// By how much a finished game for two was won, from 0 to 1. Results that do not add up to 1 tell
/// only who has won.
template <Playable G>
float stake_of([[maybe_unused]] const G& position) {
  if constexpr (HasResults<G>) {
    const float first = position.result_of(0);
    const float second = position.result_of(1);
    if (contest_of(position).stakes != Stakes::Winner &&
        std::abs(first + second - 1) < kResultsRounding)
      return std::abs(first - second);
  }
  return 1;
}

/// Of a finished game for two or for one side: from -1 to 1 for this side.
template <Playable G>
float outcome_of(const G& position, Side side) {
  if (contest_of(position).is_one_side()) return 2 * result_of(position, index_of(side)) - 1;
  const int won = result_for(side, position.winner());
  return won == 0 ? 0 : static_cast<float>(won) * stake_of(position);
}

/// The index of one of the outcomes, as likely as its weight.
template <HasChance G>
std::uint32_t draw_weighted(const G& position, const MoveSet auto& outcomes, Random& random) {
  std::uint32_t total = 0;
  for (std::uint32_t i = 0; i < outcomes.size(); ++i) total += position.weight(outcomes[i]);
  std::uint32_t ticket = random.below(total);
  for (std::uint32_t i = 0;; ++i) {
    const std::uint32_t weight = position.weight(outcomes[i]);
    if (ticket < weight) return i;
    ticket -= weight;
  }
}

/// A random move of a game that is not over: by weight if chance is to move, or else uniformly.
template <Playable G>
std::uint32_t draw_index(const G& position, const MoveSet auto& moves, Random& random) {
  if constexpr (HasChance<G>) {
    if (position.chance_to_move()) return draw_weighted(position, moves, random);
  }
  return random.below(moves.size());
}

}  // namespace evomcts
