#include "games/hex/swap.hpp"
#include "games/rules/checker.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

SwapHex swap_hex(int size) { return SwapHex(Hex(HexBoard(size, Side::First))); }

TEST(SwapHex, MeetsTheConcepts) {
  // On the smallest board, one random game in nine has a swap.
  EXPECT_THAT(check_rules(swap_hex(3), {.games = 60}), testing::IsEmpty());
  EXPECT_THAT(check_rules(swap_hex(19), {.games = 1, .positions = 3}), testing::IsEmpty());
}

TEST(SwapHex, TakesOverTheFirstStoneOnce) {
  SwapHex game = swap_hex(3);
  EXPECT_FALSE(game.parse("swap"));
  game.play(HexBoard::cell_at(0, 1));
  EXPECT_EQ(game.parse("Swap-Pieces"), SwapHex::kSwap);
  game.play(SwapHex::kSwap);
  EXPECT_EQ(game.fen(), ".../o../... x");
  EXPECT_FALSE(game.parse("swap"));
  // After any of 9 stones: 8 answers with 7 replies each, and the swap with 8.
  EXPECT_EQ(perft(PositionOf(swap_hex(3)), 3), 9 * (8 * 7 + 8));
}

TEST(SwapHex, APositionTellsWhetherTheSwapIsOpen) {
  const std::pair<const char*, bool> cases[] = {{".x./.../... o", true},
                                                {".x./.../... x", false},
                                                {".o./.../... x", false},
                                                {".x./.x./... o", false},
                                                {"ox./.../... o", false}};
  for (const auto& [fen, open] : cases) {
    SwapHex game = swap_hex(3);
    game.set_up(fen);
    EXPECT_EQ(game.parse("swap").has_value(), open) << fen;
  }
}

}  // namespace
}  // namespace evomcts
