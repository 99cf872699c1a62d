#pragma once

#include "base/error.hpp"
#include "base/text.hpp"
#include "games/rules/observe.hpp"
#include "games/rules/position.hpp"

namespace evomcts {

/// A game of the concept, as a Position.
template <Game G>
class PositionOf final : public Position {
 public:
  explicit PositionOf(const G& game) : game_(game) {}

  /// The caller knows the position to be of this game.
  static const G& unwrap(const Position& position) {
    return static_cast<const PositionOf&>(position).game_;
  }

  [[nodiscard]] std::unique_ptr<Position> clone() const override {
    return std::make_unique<PositionOf>(game_);
  }
  void assign(const Position& other) override { game_ = unwrap(other); }

  [[nodiscard]] Contest contest() const override { return contest_of(game_); }
  void guess([[maybe_unused]] Side side, [[maybe_unused]] std::uint64_t seed) override {
    if constexpr (Guesses<G>) {
      if (can_guess()) game_.guess(side, seed);
    }
  }

  [[nodiscard]] Side to_move() const override { return game_.to_move(); }
  [[nodiscard]] bool chance_to_move() const override { return evomcts::chance_to_move(game_); }
  [[nodiscard]] std::uint32_t move_count() const override { return game_.moves().size(); }
  [[nodiscard]] Move move_at(std::uint32_t index) const override { return game_.moves()[index]; }

  void list_moves(std::vector<Move>& moves) const override {
    const auto legal = game_.moves();
    moves.resize(legal.size());
    for (std::uint32_t i = 0; i < moves.size(); ++i) moves[i] = legal[i];
  }

  [[nodiscard]] std::uint32_t write_moves(std::span<Move> room) const override {
    const auto legal = game_.moves();
    const std::uint32_t count = legal.size();
    for (std::uint32_t i = 0; count <= room.size() && i < count; ++i) room[i] = legal[i];
    return count;
  }

  Pick pick(Random& random) const override {
    const auto moves = game_.moves();
    const std::uint32_t count = moves.size();
    if (count == 0) return {};
    const std::uint32_t index = draw_index(game_, moves, random);
    return {count, index, moves[index]};
  }

  [[nodiscard]] std::uint32_t weight(Move outcome) const override {
    if constexpr (HasChance<G>) return game_.weight(outcome);
    return 1;
  }

  void play(Move move) override { game_.play(move); }
  bool play_on() override {
    if constexpr (WaivesDraws<G>) game_.waive_draw();
    return !over();
  }
  [[nodiscard]] Winner winner() const override { return game_.winner(); }
  [[nodiscard]] float result_of(int player) const override {
    return evomcts::result_of(game_, player);
  }
  [[nodiscard]] float outcome(Side side) const override { return outcome_of(game_, side); }

  [[nodiscard]] std::unique_ptr<Position> seen_by_mover() const override {
    if constexpr (HidesInformation<G>) return std::make_unique<PositionOf>(game_.seen_by_mover());
    if (!can_guess()) return nullptr;
    std::unique_ptr<Position> seen = clone();
    seen->guess(to_move(), 0);
    return seen;
  }
  [[nodiscard]] std::optional<std::uint32_t> nth_to_try(std::uint32_t n,
                                                        std::uint32_t first) const override {
    if constexpr (OrdersExpansion<G>) return game_.nth_to_try(n, first);
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Move> forced_playouts() const override {
    if constexpr (ForcesPlayouts<G>) return G::kForcedPlayouts;
    return std::nullopt;
  }

  [[nodiscard]] float fixed_score() const override {
    if constexpr (HasFixedScore<G>) return G::kFixedScore;
    return 0;
  }
  [[nodiscard]] std::optional<int> priority(Move move) const override {
    if constexpr (HasPriority<G>) return game_.priority(move);
    return std::nullopt;
  }
  [[nodiscard]] std::optional<float> score(Side side) const override {
    if constexpr (HasScore<G>) {
      if (keeps_score(game_)) return game_.score(side);
    }
    return std::nullopt;
  }
  [[nodiscard]] float plain_score(Side side) const override {
    if constexpr (HasScore<G>) {
      if (keeps_score(game_)) return game_.score(side);
    }
    return 0;
  }
  [[nodiscard]] bool has(Heuristic heuristic) const override { return has_heuristic<G>(heuristic); }
  [[nodiscard]] float value(Heuristic heuristic, Side side) const override {
    return heuristic_value(game_, heuristic, side);
  }

  [[nodiscard]] std::vector<Feature> features() const override { return game_.features(); }
  [[nodiscard]] std::vector<Symmetry> symmetries() const override {
    if constexpr (HasSymmetries<G>) return game_.symmetries();
    return {};
  }
  [[nodiscard]] bool views_moves() const override { return ViewsMoves<G>; }
  void observe_moves(std::span<const Move> moves, Columns& columns, float* signs) const override {
    for (int row = 0; row < std::ssize(moves); ++row) {
      signs[row] = observe_move(game_, moves[row], columns, row, after_);
    }
  }

  [[nodiscard]] GameDescription description() const override { return description_of(game_); }
  void observe(const GameDescription& description, Side side, std::uint8_t* cells,
               float* numbers) const override {
    observe_described(game_, description, side, cells, numbers);
  }
  [[nodiscard]] MoveCells move_cells(Move move) const override {
    if constexpr (LocatesMoves<G>) return game_.move_cells(move);
    return {};
  }

  [[nodiscard]] std::string notation(Move move) const override { return game_.notation(move); }
  [[nodiscard]] std::string written(Move move) const override {
    if constexpr (WritesMoves<G>) return game_.written(move);
    return notation(move);
  }
  [[nodiscard]] Customs customs() const override {
    if constexpr (HasCustoms<G>) return game_.customs();
    return {};
  }

  [[nodiscard]] std::optional<Move> parse(std::string_view text) const override {
    if constexpr (ParsesMoves<G>) return game_.parse(text);
    const std::string wanted = lower_case(text);
    const auto moves = game_.moves();
    for (std::uint32_t i = 0; i < moves.size(); ++i) {
      if (lower_case(game_.notation(moves[i])) == wanted) return moves[i];
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string picture() const override {
    if constexpr (HasPicture<G>) return game_.picture();
    if constexpr (HasFen<G>) return game_.fen() + "\n";
    return {};
  }

  [[nodiscard]] std::string picture_for([[maybe_unused]] Side side) const override {
    if constexpr (HasPictureFor<G>) return game_.picture_for(side);
    return {};
  }

  void draw([[maybe_unused]] Side viewer,
            [[maybe_unused]] evomcts_picture* picture) const override {
    if constexpr (HasShapes<G>) game_.draw(viewer, picture);
  }

  [[nodiscard]] std::string fen() const override {
    if constexpr (HasFen<G>) return game_.fen();
    return {};
  }

  void set_up(std::string_view fen) override {
    if constexpr (HasFen<G>) return game_.set_up(fen);
    throw InputError("this game cannot be set up from a position; give its moves");
  }

 private:
  G game_;
  [[no_unique_address]] mutable Successor<G> after_;
};

}  // namespace evomcts
