#include "games/rules/checker.hpp"

#include <gmock/gmock.h>

#include <limits>

namespace evomcts::checker_test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

enum class Flaw : std::uint8_t {
  None,
  Endless,
  RepeatedMove,
  TwoWords,
  CaseTwins,
  BadParse,
  LossyFen,
  StaleFen,
  TwinFeatures,
  BadSlot,
  MissingPlanes,
  Infinite,
  ColourBias,
  LopsidedEvaluation,
  NegativeScore,
  Weightless,
  EarlyEnd,
  IllegalDraw,
  BlindMover,
  StateView,
  StateWinner,
  LanesWasteDraw,
  LanesKeepLast,
  LanesKeepNan,
  LanesIgnoreSign,
  LanesOverflow,
  LanesOnOneTarget,
};

/// Chance deals a heap of 20 or 21. The sides take 1 to 3 in turn, and the last to take wins.
struct Nim {
  static constexpr int kUndealt = 99;
  class Lanes;

  Flaw flaw = Flaw::None;
  int heap = kUndealt;
  /// Sums up the moves, so that different games end differently.
  int trail = 0;
  Side side = Side::First;
  bool stand_in = false;

  [[nodiscard]] Side to_move() const { return side; }
  [[nodiscard]] bool chance_to_move() const { return heap == kUndealt; }
  [[nodiscard]] std::uint32_t weight(Move move) const {
    return flaw == Flaw::Weightless ? move - 1 : move;
  }
  [[nodiscard]] MoveList<4> moves() const {
    MoveList<4> list;
    for (int take = 1; take <= std::min(heap, chance_to_move() ? 2 : 3); ++take) {
      list.push_back(take);
    }
    if (flaw == Flaw::RepeatedMove && heap == 1) list.push_back(1);
    return list;
  }
  void play(Move move) {
    if (chance_to_move()) {
      heap = 19 + move;
      return;
    }
    if (flaw != Flaw::Endless) heap -= move;
    trail = (trail * 3 + move) % 10007;
    side = opponent(side);
  }
  [[nodiscard]] Winner winner() const {
    return win_for(flaw == Flaw::StateWinner && stand_in ? side : opponent(side));
  }
  [[nodiscard]] std::string notation(Move move) const {
    if (flaw == Flaw::CaseTwins) return move == 1 ? "take" : "Take";
    return (flaw == Flaw::TwoWords ? "take " : "") + std::to_string(move);
  }
  [[nodiscard]] std::optional<Move> parse(std::string_view text) const {
    return flaw == Flaw::BadParse ? 1 : text[0] - '0';
  }
  [[nodiscard]] std::string fen() const {
    return std::to_string((trail * 100 + heap) * 10 + index_of(side));
  }
  void set_up(std::string_view text) {
    const int code = std::stoi(std::string(text));
    side = static_cast<Side>(code % 10);
    heap = code / 10 % 100;
    if (flaw != Flaw::LossyFen) trail = code / 1000;
    stand_in = flaw == Flaw::StaleFen;
  }
  [[nodiscard]] std::vector<Feature> features() const {
    if (flaw == Flaw::MissingPlanes) return {Feature::flag("IsOdd", "the heap is odd", 0, 0)};
    return {Feature::number("Heap", "what is left", flaw == Flaw::BadSlot ? kMaxSlots : 0),
            Feature::number(flaw == Flaw::TwinFeatures ? "HEAP" : "Trail", "the moves so far", 1)};
  }
  [[nodiscard]] float number(int slot) const {
    if (slot == 1) return trail;
    if (flaw == Flaw::Infinite && heap == 0) return std::numeric_limits<float>::infinity();
    if (flaw == Flaw::ColourBias) return heap + index_of(side);
    return stand_in && (flaw == Flaw::StateView || flaw == Flaw::StaleFen) ? 0 : heap;
  }
  [[nodiscard]] float evaluate(Side of) const {
    return of == side || flaw == Flaw::LopsidedEvaluation ? 1 : -1;
  }
  [[nodiscard]] float score(Side /*of*/) const { return flaw == Flaw::NegativeScore ? -1 : 0; }
  [[nodiscard]] bool over() const { return heap <= (flaw == Flaw::EarlyEnd ? 1 : 0); }
  [[nodiscard]] Move random_move(Random& random) const {
    return flaw == Flaw::IllegalDraw ? 3 : checker::random_move(*this, random);
  }
  [[nodiscard]] Nim seen_by_mover() const {
    return {flaw, flaw == Flaw::BlindMover ? 1 : heap, 0, side};
  }
  [[nodiscard]] Nim playout_state() const { return {flaw, heap, trail, side, true}; }
};

class Nim::Lanes {
 public:
  void reset(int candidates) {
    candidates_ = candidates;
    lanes_.clear();
  }
  void add(const Nim& position, Random random) { lanes_.push_back({position, random, {}}); }

  void play_randomly() {
    for (auto& [position, random, drawn] : lanes_) {
      if (flawed(Flaw::LanesWasteDraw)) random.next();
      if (flawed(Flaw::LanesOnOneTarget) && simd_target() == simd_targets().back()) random.next();
      while (position.heap > 0) position.play(checker::random_move(position, random));
    }
  }

  int propose(Columns& columns) {
    int rows = 0;
    for (Lane& lane : lanes_) {
      const auto moves = lane.position.moves();
      lane.drawn.clear();
      if (moves.size() == 0) continue;
      lane.random.draws_below(moves.size(), candidates_, [&](int /*i*/, std::uint32_t draw) {
        lane.drawn.push_back(moves[draw]);
        observe_move(lane.position, moves[draw], columns, rows++);
      });
    }
    return flawed(Flaw::LanesOverflow) ? rows * kMaxLanes : rows;
  }

  void choose(const float* values) {
    for (auto& [position, random, drawn] : lanes_) {
      if (drawn.empty()) continue;
      int best = 0;
      for (int i = 1; i < candidates_; ++i) best = prefers(values[i], values[best]) ? i : best;
      position.play(drawn[best]);
      values += candidates_;
    }
  }

  [[nodiscard]] Nim ending(int lane) const { return lanes_[lane].position; }

 private:
  struct Lane {
    Nim position;
    Random random;
    std::vector<Move> drawn;
  };

  [[nodiscard]] bool flawed(Flaw kind) const { return lanes_.front().position.flaw == kind; }
  [[nodiscard]] bool prefers(float value, float to) const {
    if (flawed(Flaw::LanesKeepLast)) return !better(-to, -value);
    if (flawed(Flaw::LanesKeepNan)) return value < to;
    return flawed(Flaw::LanesIgnoreSign) ? better(value, to) : better(-value, -to);
  }

  int candidates_ = 0;
  std::vector<Lane> lanes_;
};

static_assert(HasLanes<Nim> && HasPlayoutState<Nim> && HasChance<Nim> && HasFen<Nim>);

std::vector<std::string> faults_with(Flaw flaw) {
  const auto mirror = [](const std::string& fen) { return std::to_string(std::stoi(fen) ^ 1); };
  return check_rules(Nim{flaw}, {.max_plies = 30, .mirror = mirror});
}

TEST(Checker, PassesASoundGame) { EXPECT_THAT(faults_with(Flaw::None), IsEmpty()); }

TEST(Checker, FindsEachFlaw) {
  const std::pair<Flaw, const char*> cases[] = {
      {Flaw::Endless, "the game does not end"},
      {Flaw::RepeatedMove, "listed twice"},
      {Flaw::TwoWords, "'take 1' is not one word"},
      {Flaw::CaseTwins, "more than one move is called 'take'"},
      {Flaw::BadParse, "does not parse back"},
      {Flaw::StaleFen, "Heap differs once the FEN is read back"},
      {Flaw::LossyFen, "the FEN does not read back"},
      {Flaw::TwinFeatures, "more than one feature is called 'heap'"},
      {Flaw::BadSlot, "Heap has no valid slot"},
      {Flaw::MissingPlanes, "IsOdd has no valid slot"},
      {Flaw::Infinite, "Heap is not finite"},
      {Flaw::ColourBias, "Heap differs in the mirrored position"},
      {Flaw::LopsidedEvaluation, "evaluation"},
      {Flaw::NegativeScore, "a score is negative"},
      {Flaw::Weightless, "no weight"},
      {Flaw::EarlyEnd, "over() disagrees"},
      {Flaw::IllegalDraw, "not legal"},
      {Flaw::BlindMover, "the mover sees other moves"},
      {Flaw::StateWinner, "the playout state has another winner"},
      {Flaw::LanesWasteDraw, "random lanes: a lane ends otherwise"},
      {Flaw::LanesKeepLast, "candidates: a lane ends otherwise"},
      {Flaw::LanesKeepNan, "candidates: a lane ends otherwise"},
      {Flaw::LanesIgnoreSign, "candidates: a lane ends otherwise"},
      {Flaw::LanesOverflow, "too many rows"},
      {Flaw::StateView, "Heap differs in the playout state"},
  };
  for (const auto& [flaw, fault] : cases) {
    EXPECT_THAT(faults_with(flaw), Contains(HasSubstr(fault)));
  }
}

TEST(Checker, NamesTheMovesThatLeadToAFault) {
  EXPECT_THAT(check_rules(Nim{Flaw::RepeatedMove, 2}),
              testing::ElementsAre("after '1': a move is listed twice"));
}

TEST(Checker, TriesEveryInstructionSetAndRestoresTheUsualOne) {
  const std::string usual = simd_target();
  EXPECT_THAT(faults_with(Flaw::LanesOnOneTarget),
              Contains(AllOf(HasSubstr("after '"), HasSubstr("on " + simd_targets().back()))));
  EXPECT_EQ(simd_target(), usual);
}

TEST(Checker, SpreadsItsSampleOverALargeMoveSet) {
  const auto identity = [](std::uint32_t index) { return index; };
  EXPECT_THAT(checker::listed(1U << 31, identity, 4),
              testing::ElementsAre(0, 1U << 29, 1U << 30, 3U << 29));
}

}  // namespace
}  // namespace evomcts::checker_test
