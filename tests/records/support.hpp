#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arena/records/move_text.hpp"
#include "arena/records/reader.hpp"
#include "tests/support.hpp"

namespace evomcts {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;
using Texts = std::vector<std::string>;

inline const Catalogue& games() {
  static const Catalogue kGames = builtin_games();
  return kGames;
}

inline RecordedGame game_of(const std::string& spec, const std::string& moves,
                            const std::string& fen = "") {
  return record_of_options(make_game(games(), spec), fen, moves);
}

/// In the game's own notation.
inline std::string moves_of(const RecordedGame& game) {
  const std::unique_ptr<Position> position = game.start();
  Texts words;
  words.reserve(game.moves.size());
  for (const Move move : game.moves) {
    words.push_back(position->notation(move));
    position->play(move);
  }
  return fmt::to_string(fmt::join(words, " "));
}

inline RecordedGame random_game(const std::string& spec, std::uint64_t seed,
                                const std::string& fen = "") {
  RecordedGame game = game_of(spec, "", fen);
  Random random(seed);
  for (const auto position = game.start(); !position->over() && game.moves.size() < 300;) {
    game.moves.push_back(position->pick(random).move);
    position->play(game.moves.back());
  }
  return game;
}

/// "GAME [FEN] MOVES", without the brackets if the game starts as usual.
inline std::string summary(const RecordedGame& game) {
  return fmt::format("{}{} {}", game.domain->spec,
                     game.fen.empty() ? "" : " [" + game.start()->fen() + "]", moves_of(game));
}

/// For each game of a file, its summary or its fault.
inline Texts read_all(const std::string& bytes, GameFinder finder = GameFinder(games())) {
  Texts all;
  read_records_in(
      bytes, "f", finder, [&](const RecordedGame& game) { all.push_back(summary(game)); },
      [&](const InputError& error) { all.emplace_back(error.what()); });
  return all;
}

inline Texts read_all(const std::string& bytes, const std::string& spec) {
  return read_all(bytes, GameFinder(games(), spec));
}

}  // namespace evomcts
