#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "rules/checker/lanes.hpp"
#include "rules/checker/parts.hpp"

namespace evomcts {

struct CheckSettings {
  int games = 10;
  std::uint64_t seed = 1;
  /// A game that lasts longer counts as endless.
  int max_plies = 2000;
  /// Of a larger move set, only this many moves are examined.
  std::uint32_t max_moves = 512;
  /// From a FEN to that of the same position with the colours swapped. Optional.
  std::function<std::string(const std::string&)> mirror = nullptr;
};

namespace checker {

template <Game G>
void check_features(const G& position) {
  if constexpr (ViewsMoves<G>) {
    using View = decltype(position.view(Move{}));
    require_sound(position.features(), HasNumbers<View>, HasPlanes<View>);
  } else {
    require_sound(position.features(), HasNumbers<G>, HasPlanes<G>);
  }
}

template <Game G>
std::vector<std::string> notations(const G& position, const std::vector<Move>& moves) {
  std::vector<std::string> names;
  names.reserve(moves.size());
  for (const Move move : moves) names.push_back(position.notation(move));
  return names;
}

template <Game G>
void check_moves(const G& position, const std::vector<Move>& moves) {
  require(std::adjacent_find(moves.begin(), moves.end()) == moves.end(), "a move is listed twice");
  require_distinct_words("move", notations(position, moves));
  for ([[maybe_unused]] const Move move : moves) {
    if constexpr (ParsesMoves<G>) {
      require(position.parse(position.notation(move)) == move, "a notation does not parse back");
    }
    if constexpr (HasChance<G>) {
      require(!position.chance_to_move() || position.weight(move) > 0, "an outcome has no weight");
    }
  }
}

/// Of the abilities that stand in for moves(). `moves` are the listed ones.
template <Playable G>
void check_shortcuts([[maybe_unused]] const G& position,
                     [[maybe_unused]] const std::vector<Move>& moves,
                     [[maybe_unused]] Random random) {
  if constexpr (DrawsMoves<G>) {
    require(position.over() == moves.empty(), "over() disagrees with moves()");
    if (!moves.empty() && moves.size() == position.moves().size()) {
      require(std::ranges::binary_search(moves, position.random_move(random)),
              "random_move() draws a move that is not legal");
    }
  }
  if constexpr (HidesInformation<G>) {
    if (!moves.empty() && !chance_to_move(position)) {
      require(listed(position.seen_by_mover(), moves.size()) == moves,
              "the mover sees other moves than it has");
    }
  }
}

template <Game G>
void check_knowledge([[maybe_unused]] const G& position) {
  if constexpr (HasEvaluation<G>) {
    require(position.evaluate(Side::First) == -position.evaluate(Side::Second),
            "one side's evaluation is not the negative of the other's");
  }
  if constexpr (HasScore<G>) {
    require(position.score(Side::First) >= 0 && position.score(Side::Second) >= 0,
            "a score is negative");
  }
}

template <HasFen G>
void check_fen(const G& start, const G& position, const CheckSettings& settings,
               Observer& observer) {
  const auto sights = [&](const G& of) { return observer.of_position(of, settings.max_moves); };
  const std::uint32_t count = position.moves().size();
  G restored = start;
  restored.set_up(position.fen());
  require(restored.fen() == position.fen() && restored.to_move() == position.to_move(),
          "the FEN does not read back");
  // A FEN need not hold the history that has ended a game, such as repetitions.
  if (count > 0) {
    require(restored.moves().size() == count, "the moves differ once the FEN is read back");
  }
  // Samples of two large sets need not hold the same moves.
  const bool comparable = !ViewsMoves<G> || count <= settings.max_moves;
  if (count > 0 && comparable) {
    observer.require_same(sights(position), sights(restored), "once the FEN is read back");
  }
  if (!settings.mirror) return;

  G mirrored = start;
  mirrored.set_up(settings.mirror(position.fen()));
  require(mirrored.moves().size() == restored.moves().size(),
          "the moves differ in the mirrored position");
  require(!is_over(restored) || result_for(Side::First, restored.winner()) ==
                                    result_for(Side::Second, mirrored.winner()),
          "the result differs in the mirrored position");
  if (comparable) {
    observer.require_same(sights(restored), sights(mirrored), "in the mirrored position");
  }
}

/// `state` is a playout state that should stand for the position.
template <Game G, Playable State>
void check_playout_state(const G& position, State state, const CheckSettings& settings,
                         Observer& observer, Random random) {
  if (is_over(position)) {
    for (int ply = 0; ply < settings.max_plies; ++ply) {
      require(state.winner() == position.winner(), "the playout state has another winner");
      if (is_over(state)) return;
      state.play(random_move(state, random));
    }
    throw std::logic_error("the playout state does not end");
  }
  const std::vector<Move> moves = listed(position, settings.max_moves);
  const std::uint32_t count = position.moves().size();
  require(state.to_move() == position.to_move() && state.moves().size() == count &&
              chance_to_move(state) == chance_to_move(position) &&
              (count > settings.max_moves || listed(state, count) == moves),
          "the playout state has other moves");
  check_shortcuts(state, listed(state, settings.max_moves), random);
  if (chance_to_move(position)) return;
  for (const Move move : moves) {
    observer.require_same({observer.of_move(position, move)}, {observer.of_move(state, move)},
                          "in the playout state");
  }
}

template <Game G>
auto playout_state_of(const G& position) {
  if constexpr (HasPlayoutState<G>) {
    return position.playout_state();
  } else {
    return position;
  }
}

/// Plays one random game and throws at its first fault. `played` gathers the moves up to there.
template <Game G>
void check_game(const G& start, const CheckSettings& settings, Random random,
                std::vector<std::string>& played, std::vector<Sample<G>>& samples) {
  check_features(start);
  Observer observer(start.features());
  G position = start;
  [[maybe_unused]] auto state = playout_state_of(start);
  while (true) {
    const std::vector<Move> moves = listed(position, settings.max_moves);
    check_moves(position, moves);
    check_shortcuts(position, moves, random);
    check_knowledge(position);
    // Reading the features checks that they are finite.
    observer.of_position(position, settings.max_moves);
    if constexpr (HasFen<G>) check_fen(start, position, settings, observer);
    if constexpr (HasPlayoutState<G>) {
      // One state has followed the game from its start, and one is fresh.
      check_playout_state(position, state, settings, observer, random);
      check_playout_state(position, position.playout_state(), settings, observer, random);
    }
    if (HasLanes<G> && !chance_to_move(position))
      samples.push_back({position, place_after(played)});

    if (is_over(position)) return;
    require(std::ssize(played) < settings.max_plies, "the game does not end");
    const Move move = random_move(position, random);
    played.push_back(position.notation(move));
    position.play(move);
    if constexpr (HasPlayoutState<G>) state.play(move);
  }
}

}  // namespace checker

/// Plays random games from the start, and holds every position to the concepts of game.hpp that
/// the game meets. Returns the first fault of each game, with the moves that lead there.
///
/// For a game with lanes it goes through the instruction sets, so no other thread may be at work.
template <Game G>
std::vector<std::string> check_rules(const G& start, const CheckSettings& settings = {}) {
  const Random random(settings.seed);
  std::vector<std::string> faults;
  std::vector<checker::Sample<G>> samples;
  for (int game = 0; game < settings.games; ++game) {
    std::vector<std::string> played;
    try {
      checker::check_game(start, settings, random.at(game), played, samples);
    } catch (const std::exception& error) {
      std::string fault = checker::place_after(played) + ": " + error.what();
      if (std::ranges::find(faults, fault) == faults.end()) faults.push_back(std::move(fault));
    }
  }
  if constexpr (HasLanes<G>) {
    // Scalar code is the measure of the lanes, so it must be sound first.
    if (faults.empty())
      checker::check_lanes(samples, settings.max_plies, random.at("lanes"), faults);
  }
  return faults;
}

}  // namespace evomcts
