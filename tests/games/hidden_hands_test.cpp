// A C++ game for three with hidden hands, in the checker and behind the C interface.
#include <gmock/gmock.h>

#include <array>

#include "games/rules/c/exported.hpp"
#include "games/rules/checker.hpp"

namespace evomcts {
namespace {

/// Each of three gets a secret digit, and then names a sum of them all. The nearest share the win.
struct SumGuessing {
  enum class Slip : std::uint8_t { None, ShowsAll, KeepsTheNext, DrawsAll };
  static constexpr int kPlayers = 3;

  Slip slip = Slip::None;
  std::array<int, kPlayers> digits{};
  std::array<int, kPlayers> sums{};
  int plies = 0;

  [[nodiscard]] int players() const { return kPlayers; }
  [[nodiscard]] Side to_move() const { return side_of(std::max(0, plies - kPlayers) % kPlayers); }
  [[nodiscard]] bool chance_to_move() const { return plies < kPlayers; }
  [[nodiscard]] std::uint32_t weight(Move /*digit*/) const { return 1; }

  [[nodiscard]] MoveList<12> moves() const {
    MoveList<12> moves;
    const Move highest = plies < kPlayers ? 4 : plies < 2 * kPlayers ? 12 : 0;
    for (Move move = 1; move <= highest; ++move) moves.push_back(move);
    return moves;
  }
  void play(Move move) {
    (chance_to_move() ? digits : sums)[plies % kPlayers] = static_cast<int>(move);
    ++plies;
  }

  [[nodiscard]] Winner winner() const { throw std::logic_error("winner() is asked"); }
  [[nodiscard]] float result_of(int player) const {
    std::array<int, kPlayers> misses = sums;
    for (int& miss : misses) miss = std::abs(miss - digits[0] - digits[1] - digits[2]);
    const int least = std::ranges::min(misses);
    return misses[player] == least ? 1.0F / std::ranges::count(misses, least) : 0;
  }

  void guess(Side side, std::uint64_t seed) {
    Random random(seed);
    for (int steps = slip == Slip::KeepsTheNext ? 2 : 1; steps < kPlayers; ++steps) {
      int& digit = digits[(index_of(side) + steps) % kPlayers];
      if (digit != 0) digit = 1 + static_cast<int>(random.below(4));
    }
  }

  [[nodiscard]] GameDescription description() const { return {.numbers = 1 + kPlayers}; }
  void observe(Side side, std::uint8_t* /*cells*/, float* numbers) const {
    numbers[0] = digits[slip == Slip::ShowsAll ? 0 : index_of(side)];
    for (int i = 0; i < kPlayers; ++i) numbers[1 + i] = sums[(index_of(side) + i) % kPlayers];
  }
  [[nodiscard]] std::string picture_for(Side side) const {
    return std::to_string(digits[slip == Slip::DrawsAll ? 0 : index_of(side)]);
  }

  [[nodiscard]] std::string notation(Move move) const { return std::to_string(move); }
  [[nodiscard]] std::vector<Feature> features() const { return {}; }
};

TEST(HiddenHands, ASoundGamePassesTheChecker) {
  EXPECT_THAT(check_rules(SumGuessing{}), testing::IsEmpty());
}

TEST(HiddenHands, TheCheckerFindsWhatIsShownOrKept) {
  using Slip = SumGuessing::Slip;
  for (const auto& [slip, fault] : {std::pair{Slip::ShowsAll, "observe() shows something hidden"},
                                    {Slip::KeepsTheNext, "guess() leaks"},
                                    {Slip::DrawsAll, "picture_for()"}}) {
    EXPECT_THAT(check_rules(SumGuessing{slip}, {.games = 30}),
                testing::Contains(testing::HasSubstr(fault)));
  }
}

TEST(HiddenHands, TheCInterfacePassesOnPlayersResultsAndGuesses) {
  const evomcts_game* game = open_as_c_game("sums", "", SumGuessing{});
  ASSERT_NE(game, nullptr);
  ASSERT_EQ(game->players, 3);
  ASSERT_NE(game->guess, nullptr);
  std::vector<std::max_align_t> memory(game->state_size / sizeof(std::max_align_t) + 1);
  void* state = memory.data();
  game->start(game, state);
  SumGuessing twin;
  const auto play = [&](std::initializer_list<Move> moves) {
    for (const Move move : moves) {
      game->play(state, move);
      twin.play(move);
    }
  };
  play({1, 1, 1, 3, 7});
  ASSERT_EQ(game->to_move(state), 2);

  game->guess(state, 2, 5);
  twin.guess(side_of(2), 5);
  ASSERT_NE(twin.digits, (std::array{1, 1, 1}));
  play({7});
  for (int player = 0; player < 3; ++player) {
    std::array<float, 4> numbers{};
    game->observe(state, player, nullptr, numbers.data());
    EXPECT_EQ(numbers[0], twin.digits[player]);
    EXPECT_EQ(game->result(state, player), twin.result_of(player));
  }
}

}  // namespace
}  // namespace evomcts
