#include "games/rules/c/c_game.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "games/rules/soundness.hpp"

namespace evomcts {
namespace {

/// Bytes of a known value after the state, which show a state_size that is too small.
constexpr std::size_t kFenceBytes = 64;
constexpr unsigned char kFence = 0xA5;
/// Room beyond max_moves, so that a list that is too long is refused before it has done harm.
constexpr std::size_t kSpareMoves = 4096;

}  // namespace

CGame::CGame(std::shared_ptr<const CRules> rules) {
  allocate(std::move(rules));
  {
    const ForeignCall call("start");
    game().start(rules_->opened, state());
  }
  try {
    require_intact();
    find_mover(Side::First);
    if (count_ == kUnlisted) list_moves();
  } catch (const BrokenRule& fault) {
    destroy_state();
    throw InputError("at the start", fault.what());
  }
}

CGame::CGame(const CGame& other) {
  allocate(other.rules_);
  *this = other;
  count_ = other.count_;
  if (count_ != kUnlisted) std::copy_n(other.moves_, count_, moves_);
}

void CGame::allocate(std::shared_ptr<const CRules> rules) {
  rules_ = std::move(rules);
  const GameDescription& description = rules_->outline.description;
  const auto chunks = [](std::size_t bytes) { return (bytes + sizeof(Chunk) - 1) / sizeof(Chunk); };
  const std::size_t numbers = chunks(game().state_size + kFenceBytes);
  const std::size_t cells = numbers + chunks(description.numbers * sizeof(float));
  const std::size_t moves = cells + chunks(description.cells());
  memory_ = std::make_unique_for_overwrite<Chunk[]>(
      moves + chunks((game().max_moves + kSpareMoves) * sizeof(Move)));
  std::memset(state(), 0, moves * sizeof(Chunk));
  std::memset(static_cast<char*>(state()) + game().state_size, kFence, kFenceBytes);
  numbers_ = reinterpret_cast<float*>(&memory_[numbers]);
  cells_ = reinterpret_cast<std::uint8_t*>(&memory_[cells]);
  moves_ = reinterpret_cast<Move*>(&memory_[moves]);
}

void CGame::destroy_state() {
  if (game().destroy == nullptr) return;
  const ForeignCall call("destroy");
  game().destroy(state());
}

void CGame::require_intact() const {
  const auto* fence = static_cast<const unsigned char*>(state()) + game().state_size;
  if (std::count(fence, fence + kFenceBytes, kFence) == kFenceBytes) return;
  throw BrokenRule(fmt::format("{}() writes beyond the state, whose state_size is {}",
                               turn_.plies == 0 ? "start" : "play", game().state_size));
}

void CGame::guess(Side side, std::uint64_t seed) {
  {
    const ForeignCall call("guess");
    game().guess(state(), index_of(side), seed);
  }
  forget();
  find_mover(turn_.side);
}

std::uint32_t CGame::weight(Move outcome) const {
  if (game().weight == nullptr || !turn_.chance) return 1;
  const ForeignCall call("weight");
  const std::uint32_t weight = game().weight(state(), outcome);
  if (weight > 0) return weight;
  throw BrokenRule(fmt::format("weight() gives 0 for the outcome {}; leave it out", outcome));
}

float CGame::result_of(int player) const {
  const ForeignCall call("result");
  const float result = game().result(state(), player);
  require_sound_result(result, player);
  return result;
}

Winner CGame::winner() const {
  const float first = result_of(0);
  const float second = result_of(1);
  return first == second ? Winner::Draw : first > second ? Winner::First : Winner::Second;
}

float CGame::score(Side side) const {
  const ForeignCall call("score");
  const float score = game().score(state(), index_of(side));
  require_sound_score(score, index_of(side));
  return score;
}

void CGame::observe(Side side, std::uint8_t* cells, float* numbers) const {
  {
    const ForeignCall call("observe");
    game().observe(state(), index_of(side), cells, numbers);
  }
  require_sound(rules_->outline.description, cells, numbers);
}

MoveCells CGame::move_cells(Move move) const {
  MoveCells cells;
  if (game().move_cells == nullptr || turn_.chance) return cells;
  const ForeignCall call("move_cells");
  game().move_cells(state(), move, &cells.from, &cells.to);
  require_sound(rules_->outline.description, cells);
  return cells;
}

std::string CGame::notation(Move move) const {
  if (game().notation == nullptr) return std::to_string(move);
  std::array<char, 16 * EVOMCTS_NOTATION_SIZE> text{};
  const ForeignCall call("notation");
  game().notation(state(), move, text.data());
  text.back() = '\0';
  if (std::strlen(text.data()) < EVOMCTS_NOTATION_SIZE) return text.data();
  throw BrokenRule(fmt::format("notation() writes '{:.40}', which is more than {} characters",
                               text.data(), EVOMCTS_NOTATION_SIZE - 1));
}

void CGame::refuse_count(int count) const {
  throw BrokenRule(
      fmt::format("moves() gives {} moves, but max_moves is {}", count, game().max_moves));
}

void CGame::refuse_mover(int mover) const {
  if (static_cast<unsigned char>(mover) == kFence)
    throw BrokenRule("to_move() reads beyond the state, so state_size is too small");
  throw BrokenRule(fmt::format("to_move() gives {}, but must be 0{}{} or EVOMCTS_CHANCE", mover,
                               players() == 2 ? ", " : " to ", players() - 1));
}

void CGame::refuse_endless() {
  throw BrokenRule(
      fmt::format("the game does not end: moves() still gives moves after {} plies", kMostPlies));
}

}  // namespace evomcts
