// What the C interface costs: UCT on an example's C file, and on the same rules compiled in.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <numeric>

#include "arena/players/players.hpp"
#include "mcts/domain_of.hpp"

namespace evomcts {
namespace {

/// A search asks for none of this.
struct Featureless {
  static std::string notation(Move move) { return std::to_string(move); }
  static std::vector<Feature> features() { return {}; }
};

/// examples/breakthrough.c, line for line.
struct Breakthrough : Featureless {
  static constexpr int kSize = 8;
  static constexpr int kCells = kSize * kSize;

  std::array<std::uint8_t, kCells> board{};
  int turn = 0;
  bool broke_through = false;

  Breakthrough() {
    std::fill_n(board.begin(), 2 * kSize, 1);
    std::fill_n(board.rbegin(), 2 * kSize, 2);
  }

  [[nodiscard]] Side to_move() const { return static_cast<Side>(turn); }
  [[nodiscard]] Winner winner() const { return win_for(opponent(to_move())); }

  [[nodiscard]] MoveList<6 * kSize> moves() const {
    MoveList<6 * kSize> list;
    if (broke_through) return list;
    const int own = 1 + turn;
    const int forward = turn == 0 ? kSize : -kSize;
    for (int from = 0; from < kCells; ++from) {
      if (board[from] != own) continue;
      const int ahead = from + forward;
      const int column = from % kSize;
      if (board[ahead] == 0) list.push_back(from * kCells + ahead);
      if (column > 0 && board[ahead - 1] != own) list.push_back(from * kCells + ahead - 1);
      if (column < kSize - 1 && board[ahead + 1] != own) list.push_back(from * kCells + ahead + 1);
    }
    return list;
  }

  void play(Move move) {
    const int from = move / kCells;
    const int to = move % kCells;
    board[to] = board[from];
    board[from] = 0;
    broke_through = to / kSize == 0 || to / kSize == kSize - 1;
    turn = 1 - turn;
  }
};

/// examples/kalah.c, whose plies are the cheapest, so that the calls weigh most.
struct Kalah : Featureless {
  static constexpr int kPits = 6;
  static constexpr int kStore = kPits;

  std::uint8_t seeds[2][kPits + 1]{{4, 4, 4, 4, 4, 4, 0}, {4, 4, 4, 4, 4, 4, 0}};
  int turn = 0;

  [[nodiscard]] Side to_move() const { return static_cast<Side>(turn); }
  [[nodiscard]] Winner winner() const {
    const int lead = seeds[0][kStore] - seeds[1][kStore];
    return lead == 0 ? Winner::Draw : lead > 0 ? Winner::First : Winner::Second;
  }

  [[nodiscard]] MoveList<kPits> moves() const {
    MoveList<kPits> list;
    for (int pit = 0; pit < kPits; ++pit) {
      if (seeds[turn][pit] > 0) list.push_back(pit);
    }
    return list;
  }

  [[nodiscard]] int in_pits(int side) const {
    return std::accumulate(seeds[side], seeds[side] + kPits, 0);
  }
  void store(int side, int pit, int player) {
    seeds[player][kStore] += seeds[side][pit];
    seeds[side][pit] = 0;
  }

  void play(Move move) {
    const int mover = turn;
    const int enemy = 1 - mover;
    int side = mover;
    int hole = move;
    for (int hand = std::exchange(seeds[side][hole], 0); hand > 0; --hand) {
      if (++hole == (side == mover ? kPits + 1 : kPits)) {
        side = 1 - side;
        hole = 0;
      }
      ++seeds[side][hole];
    }
    if (hole != kStore) {
      const int facing = kPits - 1 - hole;
      if (side == mover && seeds[mover][hole] == 1 && seeds[enemy][facing] > 0) {
        store(mover, hole, mover);
        store(enemy, facing, mover);
      }
      turn = enemy;
    }
    if (in_pits(0) != 0 && in_pits(1) != 0) return;
    for (int pit = 0; pit < kPits; ++pit) {
      store(0, pit, 0);
      store(1, pit, 1);
    }
  }
};

constexpr int kSimulations = 5000;

struct Contestant {
  Domain domain;
  std::unique_ptr<Player> player =
      make_player("uct:playouts=" + std::to_string(kSimulations), domain);
  double seconds = 0;

  /// The visits of each move from the start.
  std::vector<double> search(Random random) {
    std::vector<Appraisal> moves;
    Seat seat;
    seat.position = domain.start.get();
    seat.random = random;
    seat.appraisals = &moves;
    take_turns(*player, std::array{&seat}, {});
    seconds += seat.effort.cpu_seconds;
    std::vector<double> visits(moves.size());
    std::ranges::transform(moves, visits.begin(), &Appraisal::visits);
    return visits;
  }
};

/// The two take turns, so that a busy machine slows both alike.
template <Game G>
void compare(benchmark::State& state, const std::string& file) {
  Contestant loaded{make_game({}, EVOMCTS_ROOT "/examples/" + file)};
  Contestant compiled{mcts::domain_of(G())};
  Random random;
  for ([[maybe_unused]] const auto iteration : state) {
    const Random stream = random.fork();
    if (loaded.search(stream) != compiled.search(stream))
      return state.SkipWithError("the two searches differ, so the rules do");
  }
  const double simulations = static_cast<double>(state.iterations()) * kSimulations;
  state.counters["c"] = simulations / loaded.seconds;
  state.counters["c++"] = simulations / compiled.seconds;
  state.counters["ratio"] = compiled.seconds / loaded.seconds;
}

void c_breakthrough(benchmark::State& state) { compare<Breakthrough>(state, "breakthrough.c"); }
void c_kalah(benchmark::State& state) { compare<Kalah>(state, "kalah.c"); }

BENCHMARK(c_breakthrough)->Name("c-interface/breakthrough");
BENCHMARK(c_kalah)->Name("c-interface/kalah");

}  // namespace
}  // namespace evomcts
