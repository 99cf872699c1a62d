// Each game against a second implementation, which knows nothing of move codes: it maps the
// notation of every legal move to the position that follows.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <set>
#include <utility>

#include "position.hpp"

namespace evomcts::examples {
namespace {

struct Point {
  int x, y;
  auto operator<=>(const Point&) const = default;
  Point go(Point way, int steps = 1) const { return {x + way.x * steps, y + way.y * steps}; }
  bool within(int size) const { return x >= 0 && y >= 0 && x < size && y < size; }
  std::string name() const { return static_cast<char>('a' + x) + std::to_string(y + 1); }
};
constexpr Point kWays[] = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};

struct Model {
  // Row by row from a1: '.', the players' x and o, their kings X and O, or an arrow's #.
  std::string board = {};
  int size = 0, turn = 0, clock = 0, roll = -1;
  // Kalah's ring of holes, or where each of Ur's pieces is; the first player's seven come first.
  std::array<int, 14> places = {};

  char at(Point p) const { return p.within(size) ? board[p.y * size + p.x] : ' '; }
  void put(Point p, char piece) { board[p.y * size + p.x] = piece; }
  char own() const { return "xo"[turn]; }
  char enemy() const { return "ox"[turn]; }
  int forward() const { return 1 - 2 * turn; }
  float mover_loses() const { return turn; }
  std::vector<Point> all(char piece) const {
    std::vector<Point> points;
    for (int i = 0; i < size * size; ++i) {
      if (board[i] == piece) points.push_back({i % size, i / size});
    }
    return points;
  }
  Model after(Point from, Point to) const {
    Model next = *this;
    next.put(from, '.');
    next.put(to, at(from));
    next.turn = 1 - turn;
    ++next.clock;
    return next;
  }
};

struct Options {
  float result;  // The first player's, if there are no moves.
  std::map<std::string, Model> moves = {};
};

Options breakthrough(const Model& m) {
  if (m.board.find('x', 56) != std::string::npos) return {1};
  if (m.board.find('o') < 8) return {0};
  Options options{m.mover_loses()};
  for (const Point from : m.all(m.own())) {
    for (const int dx : {-1, 0, 1}) {
      const Point to = from.go({dx, m.forward()});
      if (m.at(to) == '.' || (dx != 0 && m.at(to) == m.enemy())) {
        options.moves[from.name() + to.name()] = m.after(from, to);
      }
    }
  }
  return options;
}

Options five_in_a_row(const Model& m) {
  for (const Point first : m.all(m.enemy())) {
    for (const Point way : kWays) {
      int length = 1;
      while (m.at(first.go(way, length)) == m.enemy()) ++length;
      if (length >= 5) return {m.mover_loses()};
    }
  }
  Options options{0.5};
  for (const Point p : m.all('.')) (options.moves[p.name()] = m.after(p, p)).put(p, m.own());
  return options;
}

Options amazons(const Model& m) {
  const auto rays = [](const Model& model, Point from) {
    std::vector<Point> ends;
    for (const Point way : kWays) {
      for (Point p = from.go(way); model.at(p) == '.'; p = p.go(way)) ends.push_back(p);
    }
    return ends;
  };
  Options options{m.mover_loses()};
  for (const Point from : m.all(m.own())) {
    for (const Point to : rays(m, from)) {
      const Model moved = m.after(from, to);
      for (const Point arrow : rays(moved, to)) {
        (options.moves[from.name() + "-" + to.name() + "/" + arrow.name()] = moved).put(arrow, '#');
      }
    }
  }
  return options;
}

bool joined(std::vector<Point> points) {
  auto rest = points.begin() + 1;
  for (auto p = points.begin(); p != rest; ++p) {
    rest = std::partition(rest, points.end(), [&](Point q) {
      return std::abs(p->x - q.x) <= 1 && std::abs(p->y - q.y) <= 1;
    });
  }
  return rest == points.end();
}

Options lines_of_action(const Model& m) {
  if (joined(m.all(m.enemy()))) return {m.mover_loses()};
  if (joined(m.all(m.own()))) return {1 - m.mover_loses()};
  if (m.clock == 200) return {0.5};
  Options options{m.mover_loses()};
  for (const Point from : m.all(m.own())) {
    for (const Point way : kWays) {
      std::string line;
      for (int i = -8; i <= 8; ++i) line += m.at(from.go(way, i));
      const size_t steps = std::ranges::count(line, 'x') + std::ranges::count(line, 'o');
      const Point to = from.go(way, steps);
      if (!to.within(8) || m.at(to) == m.own() || line.find(m.enemy(), 8) < 8 + steps) continue;
      options.moves[from.name() + (m.at(to) == '.' ? "-" : "x") + to.name()] = m.after(from, to);
    }
  }
  return options;
}

// Adds the steps (length 1) or the chains of jumps (length 2) of one piece, and says if any exist.
bool hop(const Model& m, Point from, int length, const std::string& name, Options& options) {
  const bool man = m.at(from) == m.own();
  bool found = false;
  for (const Point way : {Point{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
    const Point to = from.go(way, length);
    if (m.at(to) != '.' || (man && way.y != m.forward())) continue;
    if (length == 2 && std::tolower(m.at(from.go(way))) != m.enemy()) continue;
    found = true;
    Model next = m.after(from, to);
    if (length == 2) next.put(from.go(way), '.');
    if (length == 2 || man) next.clock = 0;
    const bool crowned = man && to.y % 7 == 0;
    if (crowned) next.put(to, std::toupper(m.own()));
    Model again = next;
    again.turn = m.turn;
    const std::string longer = name + " -x"[length] + to.name();
    if (length == 1 || crowned || !hop(again, to, 2, longer, options)) options.moves[longer] = next;
  }
  return found;
}

Options draughts(const Model& m) {
  if (m.clock == 80) return {0.5};
  Options options{m.mover_loses()};
  for (int length = 2; length > 0 && options.moves.empty(); --length) {
    for (const char piece : {m.own(), "XO"[m.turn]}) {
      for (const Point from : m.all(piece)) hop(m, from, length, from.name(), options);
    }
  }
  return options;
}

Options kalah(const Model& m) {
  int seeds[2] = {};
  for (int i = 0; i < 14; ++i) seeds[i / 7] += m.places[i];
  if (seeds[0] == m.places[6] || seeds[1] == m.places[13]) {
    return {std::clamp(0.5F + seeds[0] - seeds[1], 0.0F, 1.0F)};
  }
  Options options{};
  const int store = 7 * m.turn + 6;
  for (int pit = store - 6; pit < store; ++pit) {
    if (m.places[pit] == 0) continue;
    Model& next = options.moves["ab"[m.turn] + std::to_string(pit % 7 + 1)] = m;
    auto& ring = next.places;
    int last = pit;
    for (int hand = std::exchange(ring[pit], 0); hand > 0; --hand) {
      last = (last + (last == (store + 6) % 14 ? 2 : 1)) % 14;
      ++ring[last];
    }
    if (last == store) continue;
    next.turn = 1 - m.turn;
    if (last / 7 == m.turn && ring[last] == 1 && ring[12 - last] > 0) {
      ring[store] += std::exchange(ring[last], 0) + std::exchange(ring[12 - last], 0);
    }
  }
  return options;
}

Options ur(const Model& m) {
  const auto count = [&](int side, int place) {
    return std::count(m.places.begin() + 7 * side, m.places.begin() + 7 * side + 7, place);
  };
  if (count(0, 15) == 7) return {1};
  if (count(1, 15) == 7) return {0};
  Options options{};
  if (m.roll < 0) {
    for (int n = 0; n <= 4; ++n) (options.moves["roll" + std::to_string(n)] = m).roll = n;
    return options;
  }
  Model passed = m;
  passed.turn = 1 - m.turn;
  passed.roll = -1;
  for (int piece = 7 * m.turn; piece < 7 * m.turn + 7; ++piece) {
    const int from = m.places[piece], to = from + m.roll;
    if (to == from || to > 15 || (to < 15 && count(m.turn, to) > 0)) continue;
    if (to == 8 && count(1 - m.turn, 8) > 0) continue;
    Model& next = options.moves[std::to_string(from) + "-" + std::to_string(to)] = passed;
    if (to > 4 && to < 13) std::ranges::replace(next.places, to, 0);
    next.places[piece] = to;
    if (std::set{4, 8, 14}.contains(to)) next.turn = m.turn;
  }
  if (options.moves.empty()) options.moves["pass"] = passed;
  return options;
}

// Plays random games on both, and gives the results that came up.
std::set<float> compare(const evomcts_game* game, Options (*rules)(const Model&),
                        const Model& start, int games) {
  std::mt19937 random(1);
  std::set<float> results;
  Position position(game);
  Model model = start;
  while (games > 0) {
    const Options options = rules(model);
    std::multiset<std::string> expected, listed;
    for (const auto& [name, next] : options.moves) expected.insert(name);
    for (const uint32_t move : position.moves()) listed.insert(position.notation(move));
    EXPECT_EQ(listed, expected) << model.board;
    if (listed != expected) return {};
    if (listed.empty()) {
      EXPECT_EQ(position.result(0), options.result) << model.board;
      results.insert(options.result);
      position = Position(game);
      model = start;
      --games;
    } else {
      EXPECT_EQ(position.to_move(), rules == ur && model.roll < 0 ? EVOMCTS_CHANCE : model.turn);
      const uint32_t move = position.random_move(random);
      model = options.moves.at(position.notation(move));
      position.play(move);
    }
  }
  return results;
}

const std::set<float> kWins = {0, 1}, kWinsAndDraws = {0, 0.5, 1};

TEST(ExampleRules, Amazons) {
  const Model start{".x..x.x....x" + std::string(12, '.') + "o....o.o..o.", 6};
  EXPECT_EQ(compare(open_amazons(""), amazons, start, 20), kWins);
}

TEST(ExampleRules, Breakthrough) {
  const Model start{std::string(16, 'x') + std::string(32, '.') + std::string(16, 'o'), 8};
  EXPECT_EQ(compare(open_breakthrough(""), breakthrough, start, 40), kWins);
}

TEST(ExampleRules, Draughts) {
  const Model start{"x.x.x.x..x.x.x.xx.x.x.x..................o.o.o.oo.o.o.o..o.o.o.o", 8};
  EXPECT_EQ(compare(open_draughts(""), draughts, start, 800), kWinsAndDraws);
}

TEST(ExampleRules, Gomoku) {
  EXPECT_EQ(compare(gomoku(""), five_in_a_row, {std::string(225, '.'), 15}, 6), kWins);
  EXPECT_EQ(compare(gomoku("size=6"), five_in_a_row, {std::string(36, '.'), 6}, 60), kWinsAndDraws);
}

TEST(ExampleRules, Kalah) {
  const Model start{.places = {4, 4, 4, 4, 4, 4, 0, 4, 4, 4, 4, 4, 4, 0}};
  EXPECT_EQ(compare(open_kalah(""), kalah, start, 300), kWinsAndDraws);
}

TEST(ExampleRules, LinesOfAction) {
  const Model start{".xxxxxx.o......oo......oo......oo......oo......oo......o.xxxxxx.", 8};
  EXPECT_EQ(compare(open_lines_of_action(""), lines_of_action, start, 20), kWinsAndDraws);
}

TEST(ExampleRules, Ur) { EXPECT_EQ(compare(open_ur(""), ur, {}, 60), kWins); }

}  // namespace
}  // namespace evomcts::examples
