// The card and dice games against second implementations, which know moves only by their names.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <set>

#include "position.hpp"

namespace evomcts::examples {
namespace {

using Names = std::set<std::string>;
using testing::ElementsAre;
using testing::IsSupersetOf;

Names deck_of(const std::string& ranks, const std::string& suits) {
  Names deck;
  for (const char rank : ranks) {
    for (const char suit : suits) deck.insert({rank, suit});
  }
  return deck;
}

template <class Rule>
Names those(Names cards, Rule rule) {
  std::erase_if(cards, [&](const std::string& card) { return !rule(card); });
  return cards;
}

Names first_filled(std::initializer_list<Names> choices) {
  const auto filled = std::ranges::find_if_not(choices, &Names::empty);
  return filled == choices.end() ? Names{} : *filled;
}

struct HeartsModel {
  inline static const std::string kRanks = "23456789TJQKA";
  Names deck = deck_of(kRanks, "cdsh");
  std::array<Names, 4> hands, gifts;
  std::vector<std::string> history;
  std::array<int, 4> points = {};
  int turn = 0;

  static int cost(const std::string& card) { return card == "Qs" ? 13 : card[1] == 'h'; }
  bool passing() const { return gifts[3].size() < 3; }
  int to_move() const { return deck.empty() ? turn : EVOMCTS_CHANCE; }

  Names moves() const {
    if (!deck.empty()) return deck;
    const Names& hand = hands[turn];
    if (passing()) return hand;
    if (history.empty()) return {"2c"};
    const auto is_heart = [](const std::string& card) { return card[1] == 'h'; };
    if (history.size() % 4 == 0) {
      if (std::ranges::any_of(history, is_heart)) return hand;
      return first_filled({those(hand, std::not_fn(is_heart)), hand});
    }
    const char suit = history[history.size() / 4 * 4][1];
    return first_filled(
        {those(hand, [&](const auto& card) { return card[1] == suit; }),
         those(hand, [&](const auto& card) { return history.size() > 4 || cost(card) == 0; }),
         hand});
  }

  void play(const std::string& card) {
    if (deck.erase(card) > 0) {
      hands[(51 - deck.size()) % 4].insert(card);
      return;
    }
    hands[turn].erase(card);
    if (passing()) return give(card);
    history.push_back(card);
    turn = (turn + 1) % 4;
    if (history.size() % 4 != 0) return;
    const auto trick = history.end() - 4;
    const auto best = std::ranges::max_element(trick, history.end(), {}, [&](const auto& played) {
      return played[1] == (*trick)[1] ? 1 + kRanks.find(played[0]) : 0;
    });
    turn = (turn + (best - trick)) % 4;
    for (int i = 0; i < 4; ++i) points[turn] += cost(trick[i]);
  }

  void give(const std::string& card) {
    gifts[turn].insert(card);
    if (gifts[turn].size() == 3) ++turn;
    if (passing()) return;
    for (int seat = 0; seat < 4; ++seat) {
      hands[seat].merge(Names(gifts[(seat + 3) % 4]));
      if (hands[seat].contains("2c")) turn = seat;
    }
  }

  bool moon() const { return std::ranges::max(points) == 26; }
  float result(int player) const {
    auto charged = points;
    for (int& charge : charged) charge = moon() ? 26 - charge : charge;
    const int least = std::ranges::min(charged);
    return charged[player] == least ? 1.0F / std::ranges::count(charged, least) : 0;
  }
  std::string ending() const {
    if (moon()) return "moon";
    return std::ranges::count(points, std::ranges::min(points)) > 1 ? "shared" : "alone";
  }
};

struct CrazyEightsModel {
  Names stock = deck_of("23456789TJQKA", "cdsh");
  std::array<Names, 3> hands;
  // The rank and the suit to follow. After an eight, the suit is still to come.
  std::string wanted;
  bool drawing = false;
  int turn = 0;

  std::size_t fewest() const { return std::ranges::min(hands, {}, &Names::size).size(); }
  int to_move() const { return wanted.empty() || drawing ? EVOMCTS_CHANCE : turn; }

  Names moves() const {
    if (to_move() == EVOMCTS_CHANCE) return stock;
    if (stock.empty() || fewest() == 0) return {};
    if (wanted == "8") return {"clubs", "diamonds", "hearts", "spades"};
    Names moves = those(hands[turn], [&](const std::string& card) {
      return card[0] == '8' || card[0] == wanted[0] || card[1] == wanted[1];
    });
    moves.insert("draw");
    return moves;
  }

  void play(const std::string& move) {
    drawing = move == "draw";
    if (wanted.empty() && hands[2].size() == 5) {
      wanted = stock.extract(move).value();
      return;
    }
    if (stock.erase(move) > 0) {
      hands[turn].insert(move);
    } else if (hands[turn].erase(move) > 0) {
      wanted = move[0] == '8' ? "8" : move;
    } else if (!drawing) {
      wanted += move[0];
    }
    if (!drawing && wanted != "8") turn = (turn + 1) % 3;
  }

  float result(int player) const {
    if (hands[player].size() > fewest()) return 0;
    return 1.0F / std::ranges::count(hands, fewest(), &Names::size);
  }
  std::string ending() const { return stock.empty() ? "empty stock" : "empty hand"; }
};

struct SchnapsenModel {
  Names talon = deck_of("JQKTA", "hsdc");
  std::array<Names, 2> hands;
  std::string open, led;
  std::vector<int> drawers = {1, 0, 1, 0, 1, 0, 1, 0, 1, 0};  // The last draws first.
  std::array<int, 2> points = {}, promised = {}, tricks = {};
  int turn = 0, closer = -1;

  static int worth(const std::string& card) {
    return std::map<char, int>{{'J', 2}, {'Q', 3}, {'K', 4}, {'T', 10}, {'A', 11}}[card[0]];
  }
  bool strict() const { return closer >= 0 || talon.empty(); }
  bool has_won(int player) const {
    return tricks[player] > 0 && points[player] + promised[player] >= 66;
  }
  int to_move() const { return drawers.empty() ? turn : EVOMCTS_CHANCE; }

  Names moves() const {
    if (has_won(0) || has_won(1)) return {};
    if (open.empty()) return deck_of("JQKTA", "h");
    if (!drawers.empty()) return first_filled({talon, {open}});
    return led.empty() ? leads() : answers();
  }

  Names leads() const {
    Names leads = hands[turn];
    for (const char suit : {'h', 's', 'd', 'c'}) {
      if (std::ranges::includes(leads, deck_of("QK", {suit}))) {
        leads.insert({{'Q', suit, '+'}, {'K', suit, '+'}});
      }
    }
    if (!strict()) leads.insert("close");
    if (!strict() && leads.contains("Jh")) leads.insert("swap");
    return leads;
  }

  Names answers() const {
    const Names& hand = hands[turn];
    if (!strict()) return hand;
    const Names suited = those(hand, [&](const auto& card) { return card[1] == led[1]; });
    return first_filled({those(suited, [&](const auto& card) { return worth(card) > worth(led); }),
                         suited, those(hand, [](const auto& card) { return card[1] == 'h'; }),
                         hand});
  }

  void play(const std::string& move) {
    if (open.empty()) {
      talon.erase(open = move);
    } else if (!drawers.empty()) {
      talon.erase(move);
      hands[drawers.back()].insert(move);
      drawers.pop_back();
    } else if (move == "close") {
      closer = turn;
    } else if (move == "swap") {
      hands[turn].insert(open);
      hands[turn].erase(open = "Jh");
    } else if (led.empty()) {
      hands[turn].erase(led = move.substr(0, 2));
      if (move.ends_with('+')) promised[turn] += move[1] == 'h' ? 40 : 20;
      turn = 1 - turn;
    } else {
      answer(move);
    }
  }

  void answer(const std::string& card) {
    hands[turn].erase(card);
    if (card[1] == led[1] ? worth(card) < worth(led) : card[1] != 'h') turn = 1 - turn;
    points[turn] += worth(card) + worth(led);
    ++tricks[turn];
    led.clear();
    if (!strict()) drawers = {1 - turn, turn};
  }

  std::string ending() const {
    if (has_won(0) || has_won(1)) return "66";
    return closer >= 0 ? "closed in vain" : "last trick";
  }
  float result(int player) const {
    if (ending() == "66") return has_won(player);
    return player == (closer >= 0 ? 1 - closer : turn);
  }
};

struct CantStopModel {
  using Steps = std::map<int, int>;  // By column.
  std::array<Steps, 3> camps;
  Steps gains;
  std::map<int, int> owners;
  std::string dice;
  bool deciding = false;
  int turn = 0;

  static int top(int column) { return std::max(2, 6 - std::abs(column - 7)); }
  int columns_of(int player) const {
    return std::ranges::count_if(owners, [&](auto owner) { return owner.second == player; });
  }
  int to_move() const { return deciding || !dice.empty() ? turn : EVOMCTS_CHANCE; }

  bool allows(std::initializer_list<int> columns) const {
    Steps gained = gains, camp = camps[turn];
    for (const int column : columns) {
      if (owners.contains(column) || camp[column] + ++gained[column] > top(column)) return false;
    }
    return gained.size() <= 3;
  }

  Names moves() const {
    if (columns_of((turn + 2) % 3) >= 3) return {};
    if (deciding) return {"again", "stop"};
    return dice.empty() ? rolls() : climbs();
  }

  static const Names& rolls() {
    static const Names kRolls = [] {
      Names names;
      for (const auto& [name, ways] : ways_to_roll()) names.insert(name);
      return names;
    }();
    return kRolls;
  }

  static std::map<std::string, uint32_t> ways_to_roll() {
    std::map<std::string, uint32_t> ways;
    for (int code = 0; code < 1296; ++code) {
      std::string faces;
      for (const int unit : {1, 6, 36, 216}) faces += "123456"[code / unit % 6];
      std::ranges::sort(faces);
      ++ways["roll" + faces];
    }
    return ways;
  }

  Names climbs() const {
    Names names;
    std::string order = dice;
    do {
      const int a = order[0] + order[1] - 2 * '0', b = order[2] + order[3] - 2 * '0';
      if (allows({a, b})) {
        names.insert(std::to_string(std::min(a, b)) + "+" + std::to_string(std::max(a, b)));
      } else if (allows({a})) {
        names.insert(std::to_string(a));
      }
    } while (std::ranges::next_permutation(order).found);
    return names;
  }

  void play(const std::string& move) {
    deciding = !dice.empty();
    if (move == "stop") {
      for (const auto& [column, steps] : gains) {
        camps[turn][column] += steps;
        if (camps[turn][column] == top(column)) owners[column] = turn;
      }
      pass_dice();
    } else if (move.starts_with("roll")) {
      dice = move.substr(4);
      if (climbs().empty()) pass_dice();
    } else if (move != "again") {
      ++gains[std::stoi(move)];
      if (const size_t plus = move.find('+'); plus != std::string::npos) {
        ++gains[std::stoi(move.substr(plus))];
      }
      dice.clear();
    }
  }

  void pass_dice() {
    gains.clear();
    dice.clear();
    turn = (turn + 1) % 3;
  }

  float result(int player) const { return columns_of(player) >= 3; }
  std::string ending() const { return "seat " + std::to_string((turn + 2) % 3); }
};

// Plays random games on both, and gives the endings that came up.
template <class Model>
Names compare(const evomcts_game* game, int games, const std::vector<uint32_t>& opening = {}) {
  std::mt19937 random(1);
  Names endings;
  for (int i = 0; i < games; ++i) {
    Position position(game);
    Model model;
    for (size_t ply = 0;; ++ply) {
      std::vector<std::string> listed;
      for (const uint32_t move : position.moves()) listed.push_back(position.notation(move));
      std::ranges::sort(listed);
      if (const Names expected = model.moves(); !std::ranges::equal(listed, expected)) {
        ADD_FAILURE() << testing::PrintToString(listed) << testing::PrintToString(expected);
        return {};
      }
      if (listed.empty()) break;
      EXPECT_EQ(position.to_move(), model.to_move());
      const uint32_t move = ply < opening.size() ? opening[ply] : position.random_move(random);
      model.play(position.notation(move));
      position.play(move);
    }
    for (int player = 0; player < game->players; ++player) {
      EXPECT_EQ(position.result(player), model.result(player));
    }
    endings.insert(model.ending());
  }
  return endings;
}

TEST(ExampleRules, Hearts) {
  EXPECT_THAT(compare<HeartsModel>(open_hearts(""), 100), IsSupersetOf({"alone", "shared"}));
}

TEST(ExampleRules, HeartsWithAWholeSuitInEachHand) {
  EXPECT_THAT(compare<HeartsModel>(open_hearts(""), 40, deal_by_suits()), IsSupersetOf({"moon"}));
}

TEST(ExampleRules, CrazyEights) {
  EXPECT_THAT(compare<CrazyEightsModel>(open_crazy_eights(""), 100),
              ElementsAre("empty hand", "empty stock"));
}

TEST(ExampleRules, Schnapsen) {
  EXPECT_THAT(compare<SchnapsenModel>(open_schnapsen(""), 1000),
              ElementsAre("66", "closed in vain", "last trick"));
}

TEST(ExampleRules, CantStop) {
  EXPECT_THAT(compare<CantStopModel>(open_cant_stop(""), 30),
              ElementsAre("seat 0", "seat 1", "seat 2"));
}

TEST(ExampleRules, CantStopWeighsRollsAsFourDice) {
  const evomcts_game* game = open_cant_stop("");
  const Position start(game);
  std::map<std::string, uint32_t> weights;
  for (const uint32_t roll : start.moves()) {
    weights[start.notation(roll)] = game->weight(start.state(), roll);
  }
  EXPECT_EQ(weights, CantStopModel::ways_to_roll());
}

TEST(Examples, CantStopCountsSeatsFromThePlayer) {
  Position position(open_cant_stop(""));
  for (const char* move : {"roll1136", "2+9", "stop", "roll3344", "7+7"}) {
    ASSERT_TRUE(position.play(move)) << move;
  }
  EXPECT_THAT(position.view(1).numbers, ElementsAre(0, 0, 0, 0, 2, 2, 0, 0, 0, 0));
  EXPECT_EQ(position.view(2).numbers[3], 2);
  for (const auto& [player, row] : {std::pair{0, 0}, {1, 2}, {2, 1}}) {
    EXPECT_EQ(position.view(player).cells[11 * row + 9 - 2], 1);
    EXPECT_EQ(position.view(player).cells[11 * 3 + 7 - 2], 2);
  }
}

}  // namespace
}  // namespace evomcts::examples
