#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <memory>
#include <new>
#include <vector>

#include "base/math.hpp"
#include "base/random.hpp"
#include "games/rules/position.hpp"
#include "gp/machine/evaluator.hpp"
#include "mcts/kernel/standard.h"

// The kernel's host in evomcts itself; see host.h. After this header, those of the kernel are
// included inside its namespace.

#define EVOMCTS_HOSTED
#define HOST_FUNCTION
// For large parts, which a flattened descent would otherwise hold many copies of.
#define KERNEL_APART [[gnu::noinline, gnu::flatten, maybe_unused]] static
#define SETTINGS_OF(search) ((search)->settings)

namespace evomcts::mcts::kernel {

#include "mcts/kernel/basics.h"

// ---- The library

inline constexpr std::uint64_t kGamma = Random::kGamma;
inline std::uint64_t next_bits(Random* random) { return random->next(); }
inline std::uint32_t below(Random* random, std::uint32_t bound) { return random->below(bound); }
inline double uniform(Random* random) { return random->uniform(); }
inline void shuffle(Random* random, Move* moves, std::uint32_t count) {
  random->shuffle(std::span(moves, count));
}

inline double portable_exp(double x) { return portable::exp(x); }
inline int lowest_bit(std::uint64_t bits) { return std::countr_zero(bits); }
inline int count_bits(std::uint64_t bits) { return std::popcount(bits); }
inline int highest_bit(std::uint64_t bits) { return 63 - std::countl_zero(bits); }

void sort_first(Keyed* items, std::uint32_t count, std::uint32_t wanted);

inline void* reallocate(void* block, std::size_t bytes) {
  if (void* moved = std::realloc(block, bytes)) return moved;
  throw std::bad_alloc();
}

// ---- The game

using Description = GameDescription;
using Pick = Position::Pick;

enum { MostRated = 64 };

struct Host {
  /// `formula` may be null. It and the position must outlive the host.
  explicit Host(const Position& position, const gp::Program* formula = nullptr);

  const Position& game;
  std::vector<std::unique_ptr<Position>> positions;
  std::optional<Columns> columns;
  std::optional<gp::Evaluator> evaluator;
  /// Alpha-beta's, where there is no formula.
  Heuristic heuristic = Heuristic::Evaluation;
  /// Whether visits note the sides' strengths.
  bool notes_strengths = false;
  /// For sight_of(), which fills them in when it is first called.
  std::optional<Description> description;
  std::vector<std::uint8_t> cells;
  std::vector<float> numbers;
};

inline Position* new_position(Host* host) {
  return host->positions.emplace_back(host->game.clone()).get();
}

inline void assign(Position* to, const Position* from) { to->assign(*from); }
inline void play(Position* position, Move move) { position->play(move); }
inline void guess(Position* position, Side side, std::uint64_t seed) {
  position->guess(side, seed);
}
inline Side mover_of(const Position* position) { return position->to_move(); }
inline bool is_chance(const Position* position) { return position->chance_to_move(); }
inline std::uint32_t count_moves(const Position* position) { return position->move_count(); }
inline Move move_at(const Position* position, std::uint32_t i) { return position->move_at(i); }
inline Pick draw_move(const Position* position, Random* random) { return position->pick(*random); }
inline std::uint32_t weight_of(const Position* position, Move move) {
  return position->weight(move);
}
inline std::uint32_t list_moves(const Position* position, Move* moves, std::uint32_t room) {
  return position->write_moves({moves, room});
}
inline Located locate(const Position* position, Move move) {
  const MoveCells cells = position->move_cells(move);
  return {move, cells.from, cells.to};
}
inline std::uint32_t nth_to_try(const Position* position, std::uint32_t n, std::uint32_t first) {
  return position->nth_to_try(n, first).value_or(UINT32_MAX);
}
inline bool has_priority(const Position* position, Move move) {
  return position->priority(move).has_value();
}
inline int priority_of(const Position* position, Move move) {
  return position->priority(move).value_or(0);
}
inline float outcome_for(const Position* position, Side side) { return position->outcome(side); }
inline float result_for_seat(const Position* position, Side side) {
  return position->result_of(index_of(side));
}
inline float score_lead(const Position* position, Side side, int players) {
  return lead_of(side, players, [&](Side one) { return position->plain_score(one); });
}
inline void observe(const Position* position, const Description* description, Side side,
                    std::uint8_t* cells, float* numbers) {
  position->observe(*description, side, cells, numbers);
}

/// Good until the next call.
Sight sight_of(Host* host, const Position* position, Side side);

/// Without a formula, all moves are alike.
void rate_moves(Host* host, const Position* position, const Move* moves, std::uint32_t count,
                float* merits);

inline float evaluate_move(Host* host, const Position* position, Move move, const Position* next) {
  if (!host->evaluator) return next->value(host->heuristic, position->to_move());
  float merit = 0;
  rate_moves(host, position, &move, 1, &merit);
  return merit;
}

/// ln(n) and its square root, for which each step of a descent would otherwise wait; 0 for n = 0.
extern const std::array<double, 2048> kLogs;
extern const std::array<float, 2048> kRootLogs;

// Visits are whole numbers, even where they are weighted.
inline double visits_log(const Host* /*host*/, double visits) {
  return visits < kLogs.size() ? kLogs[static_cast<int>(visits)] : portable::log(visits);
}
inline float visits_root_log(const Host* /*host*/, double visits) {
  return visits < kRootLogs.size() ? kRootLogs[static_cast<int>(visits)]
                                   : std::sqrt(static_cast<float>(portable::log(visits)));
}

// ---- The value's layers

enum { LayerSize = 64, FirstLayer = 2 * LayerSize, SecondLayer = 32 };

/// In vector code, of which standalone/layers.h is the plain twin. Rows are aligned to 64 bytes.
std::int32_t apply_layers(std::int16_t* accumulators, int layers,
                          const std::int16_t* const* row_pairs, std::size_t pairs,
                          const std::int16_t* const* outputs);
void apply_perceptron(std::int16_t* accumulators, const std::int16_t* const* row_pairs,
                      std::size_t pairs, const std::int16_t* second, std::int16_t* neurons);
std::int32_t apply_to_move(const std::int16_t* neurons, const std::int16_t* rows, const int* added,
                           int count);

// ---- Evolved programs

/// The words of a set of so many cells: one of the few sizes that cell_sets.h is compiled for.
int set_words_for(int cells);

// ---- What is noted of a simulation, for the papers' variants too

/// Both sides' scores in one position; 1 each in a game that keeps none.
using Strengths = std::array<float, 2>;

inline Strengths strengths(const Position& position) {
  return {position.score(Side::First).value_or(1), position.score(Side::Second).value_or(1)};
}

/// MCTS-HP: the margin as a share of the strength, at one node, of the side that it favours. Where
/// scores grow from nothing, a side that has nothing yet counts as having 1.
inline double share_of_strength(double margin, Strengths strengths) {
  const double strength = strengths[margin > 0 ? 0 : 1];
  return margin / (strength > 0 ? strength : 1);
}

/// A node on the way from the root to a leaf.
struct Visit {
  std::uint32_t node;
  /// The side that moves at the parent, for which the node keeps its rewards.
  Side chooser;
  /// Zeros, except under MCTS-HP.
  Strengths strengths;
};

inline Visit visit_at(const Host* host, const Position* position, std::uint32_t node, Side side) {
  return {node, side, host->notes_strengths ? strengths(*position) : Strengths{}};
}

/// The side's reward, as the node of this visit keeps it.
inline double reward_at(const double* rewards, Side side, const Visit* visit) {
  if (std::bit_cast<std::uint64_t>(visit->strengths) == 0) return rewards[index_of(side)];
  return share_of_strength(rewards[0], visit->strengths) * (side == Side::First ? 1 : -1);
}

/// A move of a playout.
struct Step {
  Move move;
  Side side;
  /// After the move, for the first side.
  float margin;
};

/// Statistics of a node that only some searches keep.
struct Extra {
  /// The mean of the squared values (UCB1-Tuned).
  double mean_square = 0;
  /// All moves as first (RAVE); the mean is from the same side as Node::mean.
  float amaf_visits = 0;
  float amaf_mean = 0;
  /// Of the visited part of the subtree: its levels and its leaves (tree shape control).
  std::uint32_t height = 1;
  std::uint32_t width = 1;
};

inline constexpr Extra kBlankExtra{};

#include "mcts/kernel/scratch.h"

/// Memory that releases itself.
struct OwnedMemory : Memory {
  OwnedMemory() : Memory{} {}
  OwnedMemory(const OwnedMemory&) = delete;
  OwnedMemory& operator=(const OwnedMemory&) = delete;
  ~OwnedMemory() { release_memory(*this); }
};

/// A scratch with its host and its memory.
struct Workspace {
  explicit Workspace(const Position& game, const gp::Program* formula = nullptr)
      : host(game, formula) {
    scratch.host = &host;
    scratch.memory = &memory;
  }

  Host host;
  OwnedMemory memory;
  Scratch scratch{};
};

}  // namespace evomcts::mcts::kernel
