#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "evomcts_game.h"

extern "C" {
const evomcts_game* open_2048(const char* options);
const evomcts_game* open_amazons(const char* options);
const evomcts_game* open_backgammon(const char* options);
const evomcts_game* open_breakthrough(const char* options);
const evomcts_game* open_cant_stop(const char* options);
const evomcts_game* open_crazy_eights(const char* options);
const evomcts_game* open_draughts(const char* options);
const evomcts_game* open_firefighters(const char* options);
const evomcts_game* open_go(const char* options);
const evomcts_game* open_gomoku(const char* options);
const evomcts_game* open_goofspiel(const char* options);
const evomcts_game* open_hearts(const char* options);
const evomcts_game* open_kalah(const char* options);
const evomcts_game* open_lines_of_action(const char* options);
const evomcts_game* open_quoridor(const char* options);
const evomcts_game* open_schnapsen(const char* options);
const evomcts_game* open_ur(const char* options);
}

namespace evomcts::examples {

// A game with sizes is allocated for good, which only a lasting pointer keeps from being a leak.
inline const evomcts_game* kept(const evomcts_game* game) {
  static auto& opened = *new std::vector<const evomcts_game*>;
  return opened.emplace_back(game);
}

inline const evomcts_game* gomoku(const std::string& options) {
  return kept(open_gomoku(options.c_str()));
}

// The rarest rules of Hearts are common after this deal, which gives each player a whole suit.
inline std::vector<uint32_t> deal_by_suits() {
  std::vector<uint32_t> cards(52);
  for (int i = 0; i < 52; ++i) cards[i] = i % 4 * 13 + i / 4;
  return cards;
}

struct View {
  std::vector<uint8_t> cells;
  std::vector<float> numbers;
  bool operator==(const View&) const = default;
};

// A state of a game written in C.
class Position {
 public:
  static constexpr uint8_t kUnwritten = 255;

  explicit Position(const evomcts_game* game) : game_(game), state_(game->state_size) {
    game->start(game, state_.data());
  }

  const void* state() const { return state_.data(); }
  int to_move() const { return game_->to_move(state()); }
  float result(int player) const { return game_->result(state(), player); }
  void play(uint32_t move) { game_->play(state_.data(), move); }
  bool operator==(const Position&) const = default;
  void overwrite(const std::vector<uint8_t>& bytes) { std::ranges::copy(bytes, state_.begin()); }

  std::vector<uint32_t> moves() const {
    // With room to spare, so that too low a bound fails a test and not the heap.
    std::vector<uint32_t> moves(2 * game_->max_moves);
    moves.resize(game_->moves(state(), moves.data()));
    return moves;
  }

  std::string notation(uint32_t move) const {
    char text[EVOMCTS_NOTATION_SIZE];
    game_->notation(state(), move, text);
    return text;
  }

  View view(int player) const {
    View view{std::vector<uint8_t>(game_->rows * game_->columns, kUnwritten),
              std::vector<float>(game_->numbers, kUnwritten)};
    game_->observe(state(), player, view.cells.data(), view.numbers.data());
    return view;
  }

  // Plays the move of this name, if there is one.
  bool play(const std::string& name) {
    const auto all = moves();
    const auto move = std::ranges::find(all, name, [&](uint32_t code) { return notation(code); });
    if (move != all.end()) play(*move);
    return move != all.end();
  }

  Position guessed(int player, uint64_t seed) const {
    Position guess = *this;
    game_->guess(guess.state_.data(), player, seed);
    return guess;
  }

  uint32_t random_move(std::mt19937& random) const {
    const auto all = moves();
    return all[random() % all.size()];
  }

 private:
  const evomcts_game* game_;
  std::vector<uint8_t> state_;
};

inline size_t perft(const Position& position, int depth) {
  if (depth == 1) return position.moves().size();
  size_t leaves = 0;
  for (const uint32_t move : position.moves()) {
    Position next = position;
    next.play(move);
    leaves += perft(next, depth - 1);
  }
  return leaves;
}

}  // namespace evomcts::examples
