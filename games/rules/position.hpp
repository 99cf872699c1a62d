#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "games/rules/game.hpp"
#include "games/rules/heuristics.hpp"

namespace evomcts {

/// A position of a game that is chosen at run time. Everything outside a playout works through
/// this, so searches and players are compiled once however many games there are. The members mean
/// what they do in the game concept, and stand in for the abilities that a game lacks.
class Position {
 public:
  /// A random move, with its index and the number of moves; that number is 0 at the game's end.
  struct Pick {
    std::uint32_t count = 0;
    std::uint32_t index = 0;
    Move move = 0;
  };

  virtual ~Position() = default;

  [[nodiscard]] virtual std::unique_ptr<Position> clone() const = 0;
  /// From a position of the same game, without allocating.
  virtual void assign(const Position& other) = 0;

  [[nodiscard]] virtual Contest contest() const { return {}; }
  [[nodiscard]] int players() const { return contest().players; }
  [[nodiscard]] bool can_guess() const { return contest().hidden; }
  virtual void guess(Side /*side*/, std::uint64_t /*seed*/) {}

  [[nodiscard]] virtual Side to_move() const = 0;
  [[nodiscard]] virtual bool chance_to_move() const = 0;
  [[nodiscard]] virtual std::uint32_t move_count() const = 0;
  [[nodiscard]] virtual Move move_at(std::uint32_t index) const = 0;
  virtual void list_moves(std::vector<Move>& moves) const = 0;
  /// Counts the moves, and writes them if there is room.
  [[nodiscard]] virtual std::uint32_t write_moves(std::span<Move> room) const {
    const std::uint32_t count = move_count();
    for (std::uint32_t i = 0; count <= room.size() && i < count; ++i) room[i] = move_at(i);
    return count;
  }
  /// Uniform, or by weight when chance is to move.
  virtual Pick pick(Random& random) const = 0;
  [[nodiscard]] virtual std::uint32_t weight(Move outcome) const = 0;
  virtual void play(Move move) = 0;
  [[nodiscard]] virtual Winner winner() const = 0;
  /// Of a finished game, from 0 for a loss to 1 for a win.
  [[nodiscard]] virtual float result_of(int player) const {
    return 0.5F * static_cast<float>(1 + result_for(side_of(player), winner()));
  }
  /// The same from -1 to 1, in a game for two or for one side.
  [[nodiscard]] virtual float outcome(Side side) const {
    return static_cast<float>(result_for(side, winner()));
  }
  [[nodiscard]] bool over() const { return move_count() == 0; }
  /// Waives a draw that a player would have to claim. Gives whether there are moves.
  virtual bool play_on() { return !over(); }

  /// Null if the position itself hides nothing. Hidden hands are replaced by the guess of seed 0.
  [[nodiscard]] virtual std::unique_ptr<Position> seen_by_mover() const = 0;
  [[nodiscard]] virtual std::optional<std::uint32_t> nth_to_try(std::uint32_t n,
                                                                std::uint32_t first) const = 0;

  [[nodiscard]] virtual std::optional<Move> forced_playouts() const { return std::nullopt; }
  [[nodiscard]] virtual std::optional<float> score(Side side) const = 0;
  /// The same or else 0, for inner loops: returning an optional takes longer than most scores do.
  [[nodiscard]] virtual float plain_score(Side side) const { return score(side).value_or(0); }
  [[nodiscard]] virtual float fixed_score() const = 0;
  [[nodiscard]] virtual std::optional<int> priority(Move move) const = 0;
  [[nodiscard]] virtual bool has(Heuristic heuristic) const = 0;
  [[nodiscard]] virtual float value(Heuristic heuristic, Side side) const = 0;

  [[nodiscard]] virtual std::vector<Feature> features() const = 0;
  [[nodiscard]] virtual std::vector<Symmetry> symmetries() const = 0;
  [[nodiscard]] virtual bool views_moves() const = 0;
  /// Fills a row, and gives the sign of observe_move, for each move.
  virtual void observe_moves(std::span<const Move> moves, Columns& columns, float* signs) const = 0;

  [[nodiscard]] virtual GameDescription description() const { return {}; }
  /// Writes the cells and numbers that `description`, which is this game's, tells of.
  virtual void observe(const GameDescription& /*description*/, Side /*side*/,
                       std::uint8_t* /*cells*/, float* /*numbers*/) const {}
  [[nodiscard]] virtual MoveCells move_cells(Move /*move*/) const { return {}; }

  [[nodiscard]] virtual std::string notation(Move move) const = 0;
  [[nodiscard]] virtual std::string written(Move move) const { return notation(move); }
  [[nodiscard]] virtual Customs customs() const { return {}; }
  /// A legal move, in any letter case.
  [[nodiscard]] virtual std::optional<Move> parse(std::string_view text) const = 0;
  /// Empty if the game has neither a picture nor a FEN.
  [[nodiscard]] virtual std::string picture() const = 0;
  /// These two give nothing unless the game draws itself so. A Painter shows any game.
  [[nodiscard]] virtual std::string picture_for(Side /*side*/) const { return {}; }
  virtual void draw(Side /*viewer*/, evomcts_picture* /*picture*/) const {}
  /// Empty if the game has no such form.
  [[nodiscard]] virtual std::string fen() const { return {}; }
  /// Throws an InputError if the text is wrong or the game has no such form.
  virtual void set_up(std::string_view fen) = 0;
};

/// The first 128 moves, each after a space, and " ..." if there are more.
std::string legal_moves_text(const Position& position);

/// The legal move that is given as text, or an InputError with the place and the legal moves.
Move move_named(const Position& position, std::string_view text, std::string_view place);

/// Plays that move.
void play_text(Position& position, std::string_view text, std::string_view place);

/// The number of move sequences of exactly this length.
std::uint64_t perft(const Position& position, int depth);

}  // namespace evomcts
