#pragma once

#include <evomcts/evomcts_game.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <variant>

#include "base/options.hpp"
#include "games/rules/heuristics.hpp"
#include "games/rules/observe.hpp"

// The C interface of a C++ game.
namespace evomcts {

/// A game that has been opened with some options. `game` points into it, so it never moves.
class ExportedGame {
 public:
  ExportedGame(const char* name, GameDescription described);
  ExportedGame(const ExportedGame&) = delete;
  ExportedGame& operator=(const ExportedGame&) = delete;
  virtual ~ExportedGame() = default;

  evomcts_game game{};
  const GameDescription description;

 private:
  std::vector<const char*> kind_names_;
  std::vector<const char*> number_names_;
};

/// Keeps what `make` gives until the library is unloaded. If that throws, or leaves an option
/// unread, the cause goes to standard error and the result is null.
const evomcts_game* open_exported(
    const char* options, const std::function<std::unique_ptr<ExportedGame>(const Options&)>& make);

/// The most moves that a set of this type holds; 0 if its type does not tell.
template <class Set>
inline constexpr int kCapacity = 0;
template <int Capacity>
inline constexpr int kCapacity<MoveList<Capacity>> = Capacity;
template <int Words>
inline constexpr int kCapacity<MoveBits<Words>> = 64 * Words;

template <Game G>
int max_moves_of(const G& start) {
  if constexpr (requires { G::kMaxMoves; }) return G::kMaxMoves;
  constexpr int kKnown = kCapacity<decltype(start.moves())>;
  return kKnown > 0 ? kKnown : std::max<int>(4096, start.moves().size());
}

/// Writes each of the slots at its own index.
template <class View>
void read_slots(const View& view, Slots slots, [[maybe_unused]] float* numbers,
                [[maybe_unused]] std::uint64_t* planes) {
  if constexpr (HasNumbers<View>) {
    for (std::uint64_t left = slots.numbers; left != 0; left &= left - 1) {
      numbers[std::countr_zero(left)] = view.number(std::countr_zero(left));
    }
  }
  if constexpr (HasPlanes<View>) {
    for (std::uint64_t left = slots.planes; left != 0; left &= left - 1) {
      planes[std::countr_zero(left)] = view.plane(std::countr_zero(left));
    }
  }
}

template <Game G>
class Exported final : public ExportedGame {
  static_assert(!HidesInformation<G>, "a game that hides moves needs guess() for a C interface");
  static_assert(alignof(G) <= alignof(std::max_align_t), "a C state has only the usual alignment");

 public:
  Exported(const char* name, const G& first)
      : ExportedGame(name, description_of(first)), first_(first) {
    game.players = description.contest.players;
    if constexpr (Guesses<G>) game.guess = description.contest.hidden ? guess : nullptr;
    game.state_size = sizeof(State);
    game.max_moves = max_moves_of(first);
    game.start = start;
    game.to_move = to_move;
    game.moves = moves;
    game.play = play;
    game.result = result;
    game.observe = observe;
    game.notation = notation;
    if constexpr (LocatesMoves<G>) game.move_cells = move_cells;
    if constexpr (HasChance<G>) game.weight = weight;
    if constexpr (HasScore<G>) game.score = keeps_score(first) ? score : nullptr;
    if constexpr (!std::is_trivially_copyable_v<G>) {
      game.copy = copy;
      game.destroy = destroy;
    }
    game.next_player = next_player;
    game.evaluate = evaluate;
    if constexpr (HasPriority<G>) game.priority = priority;
    game.features = features;
    if constexpr (HasShapes<G>) game.draw = draw;
  }

 private:
  struct State {
    G position;
    /// Null in zeroed memory, where no position has been made yet.
    const Exported* owner;
  };

  static const State& at(const void* state) { return *static_cast<const State*>(state); }
  static bool is_made(const void* state) { return at(state).owner != nullptr; }

  static void start(const evomcts_game* opened, void* state) noexcept {
    const auto* owner = static_cast<const Exported*>(static_cast<ExportedGame*>(opened->context));
    new (state) State{owner->first_, owner};
  }
  static void copy(void* to, const void* from) noexcept {
    if (is_made(to)) {
      *static_cast<State*>(to) = at(from);
    } else {
      new (to) State(at(from));
    }
  }
  static void destroy(void* state) noexcept {
    if (is_made(state)) at(state).~State();
  }

  static int to_move(const void* state) noexcept {
    const G& position = at(state).position;
    return chance_to_move(position) ? EVOMCTS_CHANCE : index_of(position.to_move());
  }
  static int moves(const void* state, std::uint32_t* list) noexcept {
    const auto legal = at(state).position.moves();
    const int count = legal.size();
    // A count beyond max_moves tells the caller of the fault, and its array is not overrun.
    const int listed = std::min(count, at(state).owner->game.max_moves);
    for (int i = 0; i < listed; ++i) list[i] = legal[i];
    return count;
  }
  static void play(void* state, std::uint32_t move) noexcept {
    static_cast<State*>(state)->position.play(move);
  }
  static float result(const void* state, int player) noexcept {
    return result_of(at(state).position, player);
  }
  static void guess(void* state, int player, std::uint64_t seed) noexcept {
    static_cast<State*>(state)->position.guess(side_of(player), seed);
  }
  static void observe(const void* state, int player, std::uint8_t* cells, float* numbers) noexcept {
    const auto& [position, owner] = at(state);
    observe_described(position, owner->description, static_cast<Side>(player), cells, numbers);
  }

  static void notation(const void* state, std::uint32_t move, char* text) noexcept {
    const std::string word = at(state).position.notation(move);
    text[word.copy(text, EVOMCTS_NOTATION_SIZE - 1)] = '\0';
  }
  static void move_cells(const void* state, std::uint32_t move, int* from, int* to) noexcept {
    const MoveCells cells = at(state).position.move_cells(move);
    *from = cells.from;
    *to = cells.to;
  }
  static std::uint32_t weight(const void* state, std::uint32_t outcome) noexcept {
    return at(state).position.weight(outcome);
  }
  static float score(const void* state, int player) noexcept {
    return at(state).position.score(static_cast<Side>(player));
  }

  static void draw(const void* state, int viewer, evomcts_picture* picture) noexcept {
    at(state).position.draw(side_of(viewer), picture);
  }

  static int next_player(const void* state) noexcept {
    return index_of(at(state).position.to_move());
  }
  static float evaluate(const void* state, int player) noexcept {
    return heuristic_value(at(state).position, Heuristic::Evaluation, static_cast<Side>(player));
  }
  static int priority(const void* state, std::uint32_t move) noexcept {
    return at(state).position.priority(move);
  }
  static void features(const void* state, [[maybe_unused]] std::uint32_t move,
                       std::uint64_t number_slots, std::uint64_t plane_slots, float* numbers,
                       std::uint64_t* planes) noexcept {
    if constexpr (ViewsMoves<G>) {
      read_slots(at(state).position.view(move), {number_slots, plane_slots}, numbers, planes);
    } else {
      read_slots(at(state).position, {number_slots, plane_slots}, numbers, planes);
    }
  }

  G first_;
};

template <Game G>
std::unique_ptr<ExportedGame> exported(const char* name, const G& first) {
  return std::make_unique<Exported<G>>(name, first);
}

template <class... Games>
std::unique_ptr<ExportedGame> exported(const char* name, const std::variant<Games...>& first) {
  return std::visit([&](const auto& game) { return exported(name, game); }, first);
}

/// What evomcts_open_game does for a C++ game. `start` is the first position, or takes Options and
/// gives it, as for game_entry.
template <class Start>
const evomcts_game* open_as_c_game(const char* name, const char* options, const Start& start) {
  return open_exported(options, [&]([[maybe_unused]] const Options& parsed) {
    if constexpr (Game<Start>) {
      return exported(name, start);
    } else {
      return exported(name, start(parsed));
    }
  });
}

}  // namespace evomcts
