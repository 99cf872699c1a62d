#include "games/rules/c/c_game.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "games/rules/picture/painter.hpp"
#include "games/rules/position_of.hpp"

namespace evomcts {
namespace {

/// Bytes of a known value after the state, which show a state_size that is too small.
constexpr std::size_t kFenceBytes = 64;
constexpr unsigned char kFence = 0xA5;
/// Room beyond max_moves, so that a list that is too long is refused before it has done harm.
constexpr std::size_t kSpareMoves = 4096;
/// The same for the name of a move.
using NotationBuffer = std::array<char, 16 * EVOMCTS_NOTATION_SIZE>;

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
  const std::size_t trail = moves + chunks((game().max_moves + kSpareMoves) * sizeof(Move));
  memory_ = std::make_unique_for_overwrite<Chunk[]>(trail + chunks(MoveTrail::kBytes));
  std::memset(state(), 0, moves * sizeof(Chunk));
  std::memset(static_cast<char*>(state()) + game().state_size, kFence, kFenceBytes);
  numbers_ = reinterpret_cast<float*>(&memory_[numbers]);
  cells_ = reinterpret_cast<std::uint8_t*>(&memory_[cells]);
  moves_ = reinterpret_cast<Move*>(&memory_[moves]);
  trail_ = MoveTrail(&memory_[trail]);
}

void CGame::hold_to(auto check) const {
  try {
    check();
  } catch (const BrokenRule& fault) {
    refuse(fault.what());
  }
}

void CGame::destroy_state() {
  if (game().destroy == nullptr) return;
  const ForeignCall call("destroy", this);
  game().destroy(state());
}

void CGame::require_intact() const {
  const auto* fence = static_cast<const unsigned char*>(state()) + game().state_size;
  if (std::count(fence, fence + kFenceBytes, kFence) == kFenceBytes) return;
  refuse(fmt::format("{}() writes beyond the state, whose state_size is {}",
                     trail_.size() == 0 ? "start" : "play", game().state_size));
}

void CGame::guess(Side side, std::uint64_t seed) {
  turn_.guesser = side;
  turn_.guess_ply = trail_.size();
  turn_.guess_seed = seed;
  {
    const ForeignCall call("guess", this);
    game().guess(state(), index_of(side), seed);
  }
  forget();
  find_mover(turn_.side);
}

std::uint32_t CGame::weight(Move outcome) const {
  if (game().weight == nullptr || !turn_.chance) return 1;
  const ForeignCall call("weight", this);
  const std::uint32_t weight = game().weight(state(), outcome);
  if (weight > 0) return weight;
  refuse(fmt::format("weight() gives 0 for the outcome {}; leave it out", outcome));
}

float CGame::result_of(int player) const {
  if (is_at_limit() && !contest().is_one_side()) [[unlikely]] {
    const ForeignCall call("moves", this);
    if (game().moves(state(), moves_) > 0) return 1 / static_cast<float>(players());
  }
  const ForeignCall call("result", this);
  const float result = game().result(state(), player);
  hold_to([&] { require_sound_result(result, player); });
  return result;
}

Winner CGame::winner() const {
  const float first = result_of(0);
  const float second = result_of(players() > 1 ? 1 : 0);
  return first == second ? Winner::Draw : first > second ? Winner::First : Winner::Second;
}

float CGame::score(Side side) const {
  const ForeignCall call("score", this);
  const float score = game().score(state(), index_of(side));
  if (!is_sound_score(score)) [[unlikely]]
    hold_to([&] { require_sound_score(score, index_of(side)); });
  return score;
}

void CGame::observe(Side side, std::uint8_t* cells, float* numbers) const {
  {
    const ForeignCall call("observe", this);
    game().observe(state(), index_of(side), cells, numbers);
  }
  hold_to([&] { require_sound(rules_->outline.description, cells, numbers); });
}

MoveCells CGame::move_cells(Move move) const {
  MoveCells cells;
  if (game().move_cells == nullptr || turn_.chance) return cells;
  const ForeignCall call("move_cells", this);
  game().move_cells(state(), move, &cells.from, &cells.to);
  hold_to([&] { require_sound(rules_->outline.description, cells); });
  return cells;
}

std::string CGame::notation(Move move) const {
  if (game().notation == nullptr) return std::to_string(move);
  NotationBuffer text{};
  const ForeignCall call("notation", this);
  game().notation(state(), move, text.data());
  text.back() = '\0';
  if (std::strlen(text.data()) < EVOMCTS_NOTATION_SIZE) return text.data();
  refuse(fmt::format("notation() writes '{:.40}', which is more than {} characters", text.data(),
                     EVOMCTS_NOTATION_SIZE - 1));
}

void CGame::draw(Side viewer, evomcts_picture* picture) const {
  if (game().draw == nullptr) return;
  const ForeignCall call("draw", this);
  game().draw(state(), index_of(viewer), picture);
}

std::string CGame::picture_for(Side side) const {
  const PositionOf<CGame> start{CGame(rules_)};
  return as_text(Painter(start, side).drawing(PositionOf<CGame>(*this)));
}

Side CGame::next_player() const {
  const ForeignCall call("next_player", this);
  const int player = game().next_player(state());
  hold_to([&] { require_within("next_player()", player, 0, players() - 1); });
  return side_of(player);
}

void CGame::refuse_count(int count) const {
  refuse(fmt::format("moves() gives {} moves, but max_moves is {}", count, game().max_moves));
}

void CGame::refuse_mover(int mover) const {
  if (static_cast<unsigned char>(mover) == kFence)
    refuse("to_move() reads beyond the state, so state_size is too small");
  refuse(fmt::format("to_move() gives {}, but must be {} or EVOMCTS_CHANCE", mover,
                     players() == 1   ? "0"
                     : players() == 2 ? "0, 1"
                                      : fmt::format("0 to {}", players() - 1)));
}

void CGame::refuse_endless() const {
  refuse(fmt::format(
      "the game does not end: moves() still gives moves after {} plies. With the option "
      "evomcts.max_plies=N it is cut off after N",
      kMostPlies));
}

void CGame::refuse(const std::string& cause) const { throw WrongAnswer(cause, place()); }

std::string CGame::place() const {
  if (trail_.size() == 0 && turn_.guess_ply < 0) return "at the start";
  constexpr int kShownOfTooMany = 200;
  const bool is_whole = trail_.size() <= MoveTrail::kMostKept;
  const int plies = is_whole ? trail_.size() : kShownOfTooMany;
  // The game is called directly, since a fault of its own would lead back here.
  const CGame again(rules_);
  std::vector<std::string> names;
  for (int ply = 0; ply <= plies; ++ply) {
    const bool guesses = ply == turn_.guess_ply;
    if (guesses)
      names.push_back(fmt::format("guess({},{})", index_of(turn_.guesser), turn_.guess_seed));
    if (ply == plies) break;
    const ForeignCall call("notation");
    // The last step is never taken, for it may be the one that has failed.
    if (ply > 0) game().play(again.state(), trail_[ply - 1]);
    if (guesses) game().guess(again.state(), index_of(turn_.guesser), turn_.guess_seed);
    NotationBuffer text{};
    if (game().notation != nullptr) game().notation(again.state(), trail_[ply], text.data());
    text.back() = '\0';
    names.push_back(text[0] != '\0' ? text.data() : std::to_string(trail_[ply]));
  }
  return fmt::format("after '{}{}'", fmt::join(names, " "), is_whole ? "" : " ...");
}

}  // namespace evomcts
