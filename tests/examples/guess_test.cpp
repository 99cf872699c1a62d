// A guess is right if a whole game leads to it, in which the player saw just what it did see.
#include <gtest/gtest.h>

#include <algorithm>

#include "position.hpp"

namespace evomcts::examples {
namespace {

struct CardGame {
  const evomcts_game* rules;
  std::string ranks, suits;

  std::string name(int card) const {
    return {ranks[card % ranks.size()], suits[card / ranks.size()]};
  }

  // By card: the player that sees it in its hand, or -1.
  std::vector<int> holders(const Position& position) const {
    std::vector<int> holders(ranks.size() * suits.size(), -1);
    for (int player = 0; player < rules->players; ++player) {
      const auto cells = position.view(player).cells;
      for (size_t card = 0; card < cells.size(); ++card) {
        if (rules->kind_names[cells[card]] == std::string("own")) holders[card] = player;
      }
    }
    return holders;
  }
};

CardGame hearts() { return {open_hearts(""), "23456789TJQKA", "cdsh"}; }
CardGame crazy_eights() { return {open_crazy_eights(""), "23456789TJQKA", "cdsh"}; }
CardGame schnapsen() { return {open_schnapsen(""), "JQKTA", "hsdc"}; }

// The same moves, but each card that the guess took from a hand gives way to one that it put there.
std::vector<std::string> retold(const CardGame& game, std::vector<std::string> history,
                                const Position& truth, const Position& guess) {
  const auto before = game.holders(truth), after = game.holders(guess);
  std::multimap<int, std::string> lost, gained;
  for (int card = 0; card < std::ssize(before); ++card) {
    if (before[card] == after[card]) continue;
    lost.emplace(before[card], game.name(card));
    gained.emplace(after[card], game.name(card));
  }
  std::map<std::string, std::string> stand_ins;
  for (auto old = lost.begin(), fresh = gained.begin(); old != lost.end(); ++old, ++fresh) {
    EXPECT_EQ(old->first, fresh->first) << "a hand changed its size";
    stand_ins[old->second] = fresh->second;
  }
  for (std::string& move : history) {
    if (stand_ins.contains(move)) move = stand_ins[move];
  }
  return history;
}

// Says whether the guess differs from the truth.
bool check_guess(const CardGame& game, const std::vector<std::string>& history,
                 const Position& truth, int player, uint64_t seed) {
  const Position guess = truth.guessed(player, seed);
  const auto other_history = retold(game, history, truth, guess);
  Position real(game.rules), other(game.rules);
  for (size_t ply = 0; ply < history.size(); ++ply) {
    real.play(history[ply]);
    if (!other.play(other_history[ply]) || other.view(player) != real.view(player)) {
      ADD_FAILURE() << "at ply " << ply << " of " << testing::PrintToString(other_history);
      return false;
    }
  }
  EXPECT_EQ(guess.view(player), truth.view(player));
  EXPECT_EQ(guess.to_move(), truth.to_move());
  EXPECT_EQ(other.guessed(player, seed), guess);
  EXPECT_EQ(guess.guessed(player, seed), guess);
  return guess != truth;
}

void check_guesses(const CardGame& game, int games) {
  std::mt19937 random(1);
  int changed = 0;
  for (int i = 0; i < games; ++i) {
    Position position(game.rules);
    std::vector<std::string> history;
    while (!position.moves().empty()) {
      if (random() % 8 == 0) {
        changed += check_guess(game, history, position, random() % game.rules->players, random());
      }
      const uint32_t move = position.random_move(random);
      history.push_back(position.notation(move));
      position.play(move);
    }
  }
  EXPECT_GT(changed, games);
}

TEST(ExampleGuesses, FitAGameOfHearts) { check_guesses(hearts(), 25); }

TEST(ExampleGuesses, FitAGameOfCrazyEights) { check_guesses(crazy_eights(), 25); }

TEST(ExampleGuesses, FitAGameOfSchnapsen) { check_guesses(schnapsen(), 400); }

TEST(ExampleGuesses, FitHandsOfHeartsWithManyVoids) {
  const CardGame game = hearts();
  std::mt19937 random(1);
  for (int i = 0; i < 6; ++i) {
    Position position(game.rules);
    std::vector<std::string> history;
    while (!position.moves().empty()) {
      const int ply = static_cast<int>(history.size());
      const uint32_t move = ply < 52 ? deal_by_suits()[ply] : position.random_move(random);
      history.push_back(position.notation(move));
      position.play(move);
      if (ply >= 64) check_guess(game, history, position, ply % 4, random());
    }
  }
}

TEST(ExampleGuesses, GiveEveryUnseenCardTheSameChance) {
  for (const auto& [game, chance] :
       {std::pair{hearts(), 13 / 39.0}, {schnapsen(), 5 / 14.0}, {crazy_eights(), 5 / 46.0}}) {
    std::mt19937 random(1);
    Position position(game.rules);
    while (position.to_move() == EVOMCTS_CHANCE) position.play(position.random_move(random));
    const auto seen = position.view(0).cells;
    constexpr int kGuesses = 2000;
    std::vector<int> times_held(seen.size());
    for (int seed = 0; seed < kGuesses; ++seed) {
      const auto held = position.guessed(0, seed).view(1).cells;
      for (size_t card = 0; card < held.size(); ++card) times_held[card] += held[card] == 1;
    }
    for (size_t card = 0; card < seen.size(); ++card) {
      EXPECT_NEAR(times_held[card] / double{kGuesses}, seen[card] == 0 ? chance : 0, 0.045);
    }
  }
}

}  // namespace
}  // namespace evomcts::examples
