#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "games/rules/checker/answers.hpp"
#include "games/rules/checker/guesses.hpp"
#include "games/rules/checker/lanes.hpp"
#include "games/rules/checker/parts.hpp"
#include "games/rules/checker/settings.hpp"
#include "games/rules/position_of.hpp"
#include "games/rules/soundness.hpp"

namespace evomcts {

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
    const Contest contest = contest_of(position);
    require(contest.players > 2 || contest.is_one_side() ||
                position.evaluate(Side::First) == -position.evaluate(Side::Second),
            "one side's evaluation is not the negative of the other's");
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
  if (!settings.mirror || contest_of(start).players != 2) return;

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

template <Game G, Playable State>
bool same_ending(const G& position, const State& state) {
  const Contest contest = contest_of(position);
  if (contest.is_duel()) return state.winner() == position.winner();
  for (int player = 0; player < contest.players; ++player) {
    if (result_of(state, player) != result_of(position, player)) return false;
  }
  return true;
}

/// `state` is a playout state that should stand for the position.
template <Game G, Playable State>
void check_playout_state(const G& position, State state, const CheckSettings& settings,
                         Observer& observer, Random random) {
  if (is_over(position)) {
    for (int ply = 0; ply < settings.max_plies; ++ply) {
      require(same_ending(position, state), "the playout state has another winner");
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

template <Game G>
void check_position([[maybe_unused]] const G& start, const G& position,
                    const CheckSettings& settings, const GameDescription& description,
                    Observer& observer, Random random) {
  const std::vector<Move> moves = listed(position, settings.max_moves);
  check_moves(position, moves);
  require(moves.empty() || index_of(position.to_move()) < description.contest.players,
          "to_move() gives a player that does not exist");
  check_shortcuts(position, moves, random);
  check_knowledge(position);
  check_answers(PositionOf(position), description, moves);
  // Reading the features checks that they are finite.
  observer.of_position(position, settings.max_moves);
  if constexpr (HasFen<G>) check_fen(start, position, settings, observer);
}

/// Plays one random game into the trace, examines its first `positions`, and throws at its first
/// fault.
template <Game G>
[[gnu::cold]] void check_game(const G& start, const CheckSettings& settings, Random random,
                              int positions, Trace& trace, std::vector<Sample<G>>& samples) {
  check_features(start);
  const GameDescription description = description_of(start);
  require_within("players()", description.contest.players, 1, kMostPlayers);
  if constexpr (DescribesItself<G>) require_sound(description);
  Observer observer(start.features());
  G position = start;
  [[maybe_unused]] auto state = playout_state_of(start);
  for (int ply = 0;; ++ply) {
    if constexpr (requires { position.require_intact(); }) position.require_intact();
    if (ply < positions || is_over(position)) {
      check_position(start, position, settings, description, observer, random);
      if constexpr (HasPlayoutState<G>) {
        // One state has followed the game from its start, and one is fresh.
        check_playout_state(position, state, settings, observer, random);
        check_playout_state(position, position.playout_state(), settings, observer, random);
      }
      if (HasLanes<G> && !chance_to_move(position))
        samples.push_back({position, place_after(trace.names)});
    }
    if (ply < positions) trace.answers.push_back(answers_of(PositionOf(position), description));

    if (is_over(position)) return;
    if (ply >= settings.max_plies) refuse_endless(trace.names);
    const Move move = random_move(position, random);
    trace.names.push_back(position.notation(move));
    trace.moves.push_back(move);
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
[[gnu::cold]] std::vector<std::string> check_rules(const G& start,
                                                   const CheckSettings& settings = {}) {
  const Random random(settings.seed);
  std::vector<std::string> faults;
  std::vector<checker::Sample<G>> samples;
  std::vector<checker::Trace> traces;
  int left = settings.positions;
  for (int game = 0; game < settings.games && left > 0; ++game) {
    checker::Trace& trace = traces.emplace_back();
    std::vector<std::string> replayed;
    const std::vector<std::string>* played = &trace.names;
    try {
      checker::check_game(start, settings, random.at(game), left, trace, samples);
      played = &replayed;
      checker::check_replay(PositionOf(start), trace, replayed);
      if (contest_of(start).hidden) {
        checker::check_guesses(PositionOf(start), trace, settings.max_plies,
                               random.at("guesses").at(game), replayed);
      }
    } catch (const std::exception& error) {
      std::string fault = checker::place_after(*played) + ": " + error.what();
      if (std::ranges::find(faults, fault) == faults.end()) faults.push_back(std::move(fault));
    }
    left -= std::ssize(trace.answers);
  }
  if (faults.empty())
    checker::check_threads(PositionOf(start), traces, settings.plies_on_threads, faults);
  if constexpr (HasLanes<G>) {
    // Scalar code is the measure of the lanes, so it must be sound first.
    if (faults.empty())
      checker::check_lanes(samples, settings.max_plies, random.at("lanes"), faults);
  }
  return faults;
}

}  // namespace evomcts
