#include "games/hex/hex.hpp"

#include <fmt/format.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <map>

#include "base/text.hpp"
#include "games/rules/checker.hpp"
#include "tests/games/diagram_support.hpp"
#include "tests/support.hpp"

namespace evomcts::hex_test {
namespace {

using namespace diagrams;
using testing::HasSubstr;
using testing::IsEmpty;

static_assert(Game<Hex> && ViewsMoves<Hex> && HasPlayoutState<Hex> && HasFen<Hex> &&
              HasMobility<Hex> && HasEvaluation<Hex>);

using Cell = std::pair<int, int>;
constexpr Cell kClockwise[] = {{-1, 0}, {-1, 1}, {0, 1}, {1, 0}, {1, -1}, {0, -1}};

/// A position as letters, for the plain versions of the rules.
struct Grid {
  Grid(const Hex& position, int board_size)
      : size(board_size), rows(Diagram::parse(position.fen(), size, size).rows) {}

  [[nodiscard]] bool inside(int line) const { return line >= 0 && line < size; }
  /// Also beyond the edges.
  [[nodiscard]] bool holds(Side side, int row, int column) const {
    if (inside(row) && inside(column)) return rows[row][column] == Diagram::piece_of(side);
    return !inside(side == Side::First ? row : column);
  }

  int size;
  std::vector<std::string> rows;
};

bool floods_across(Grid grid, Side side) {
  std::vector<Cell> open;
  open.reserve(grid.size);
  for (int i = 0; i < grid.size; ++i) open.push_back(side == Side::First ? Cell{0, i} : Cell{i, 0});
  while (!open.empty()) {
    const auto [row, column] = open.back();
    open.pop_back();
    if (!grid.inside(row) || !grid.inside(column) || !grid.holds(side, row, column)) continue;
    if ((side == Side::First ? row : column) == grid.size - 1) return true;
    grid.rows[row][column] = '.';
    for (const auto& [down, right] : kClockwise) open.emplace_back(row + down, column + right);
  }
  return false;
}

int dijkstra_distance(const Grid& grid, Side side) {
  using Graph =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                            boost::property<boost::edge_weight_t, int>>;
  const int cells = grid.size * grid.size;
  const int source = cells;
  const int target = cells + 1;
  Graph graph(cells + 2);
  for (int cell = 0; cell < cells; ++cell) {
    const int row = cell / grid.size;
    const int column = cell % grid.size;
    if (grid.holds(opponent(side), row, column)) continue;
    const int cost = grid.holds(side, row, column) ? 0 : 1;
    const int line = side == Side::First ? row : column;
    if (line == 0) boost::add_edge(source, cell, cost, graph);
    if (line == grid.size - 1) boost::add_edge(cell, target, 0, graph);
    for (const auto& [down, right] : kClockwise) {
      if (!grid.inside(row + down) || !grid.inside(column + right)) continue;
      boost::add_edge(cell + down * grid.size + right, cell, cost, graph);
    }
  }
  std::vector<int> distances(cells + 2);
  boost::dijkstra_shortest_paths_no_color_map(graph, source, boost::distance_map(distances.data()));
  return std::min(distances[target], cells);
}

/// Calls visit(position, grid, random) along random games on every size: at their ends, and at
/// about `stops` positions of each.
template <class Visit>
void on_every_size(int games, int stops, Visit visit) {
  Random random(1);
  for (int size = 3; size <= HexBoard::kMaxSize; ++size) {
    for (int game = 0; game < games; ++game) {
      Hex position = of_size<Hex>(size);
      for (bool over = false; !over && !testing::Test::HasFailure();) {
        position.play(checker::random_move(position, random));
        over = checker::is_over(position);
        if (!over && !random.chance(1.0 * stops / (size * size))) continue;
        SCOPED_TRACE(position.fen());
        visit(position, Grid(position, size), random);
      }
    }
  }
}

TEST(Hex, PassesTheRulesChecker) {
  for (const auto& [size, games] : {Cell{3, 10}, Cell{6, 3}, Cell{11, 1}}) {
    EXPECT_THAT(check_rules(of_size<Hex>(size), {.games = games, .mirror = transposed_mirror}),
                IsEmpty())
        << size;
  }
  EXPECT_THAT(check_rules(of_size<Hex>(19), {.games = 1, .max_moves = 16}), IsEmpty());
}

TEST(Hex, WinnersAgreeWithAFloodFillOnEverySize) {
  on_every_size(10, 30, [](const Hex& position, const Grid& grid, Random& /*random*/) {
    const bool first = floods_across(grid, Side::First);
    const bool second = floods_across(grid, Side::Second);
    const Winner winner = first ? Winner::First : second ? Winner::Second : Winner::Draw;
    EXPECT_EQ(checker::is_over(position), first || second);
    EXPECT_EQ(position.winner(), winner);
    EXPECT_EQ(position.playout_state().winner(), winner);
  });
}

TEST(Hex, TheEvaluationAgreesWithDijkstraOnEverySize) {
  on_every_size(3, 10, [](const Hex& position, const Grid& grid, Random& /*random*/) {
    EXPECT_EQ(position.evaluate(Side::First),
              dijkstra_distance(grid, Side::Second) - dijkstra_distance(grid, Side::First));
  });
}

/// Every feature of a move, cell by cell.
std::map<std::string, float> plain_view(const Grid& grid, Side mover, int row, int column) {
  const auto holds = [&](Side side, int down, int right) {
    if (mover == Side::Second) std::swap(down, right);
    return grid.holds(side, row + down, column + right);
  };
  std::map<std::string, float> view;
  for (int index = 0; index < 25; ++index) {
    const int down = index / 5 - 2;
    const int right = index % 5 - 2;
    if (std::abs(down + right) > 2 || (down == 0 && right == 0)) continue;
    const bool friendly = holds(mover, down, right);
    const bool enemy = holds(opponent(mover), down, right);
    const std::string offset = fmt::format("({},{})", down, right);
    view["FriendlyManCount"] += view["IsFriendlyPiece" + offset] = friendly;
    view["EnemyManCount"] += view["IsEnemyPiece" + offset] = enemy;
    view["IsManPiece" + offset] = friendly || enemy;
    view["IsEmptySquare" + offset] = !friendly && !enemy;
  }
  view["FriendlyPieceCount"] = view["FriendlyManCount"];
  view["ManCount"] = view["FriendlyManCount"] - view["EnemyManCount"];
  for (const Side side : {mover, opponent(mover)}) {
    const auto held = [&](int i) {
      return holds(side, kClockwise[i % 6].first, kClockwise[i % 6].second);
    };
    int changes = 0;
    for (int i = 0; i < 6; ++i) changes += held(i) != held(i + 1) ? 1 : 0;
    view[side == mover ? "IsFriendlyContact" : "IsEnemyContact"] = changes >= 4;
  }
  return view;
}

TEST(Hex, ViewsAgreeWithPlainCodeOnEverySize) {
  checker::Observer observer(Hex::features());
  const std::vector<Feature> features = Hex::features();
  on_every_size(3, 20, [&](const Hex& position, const Grid& grid, Random& random) {
    if (checker::is_over(position)) return;
    const Move move = checker::random_move(position, random);
    const std::string name = Hex::notation(move);
    const checker::Sight sight = observer.of_move(position, move);
    std::map<std::string, float> view;
    for (std::size_t i = 0; i < features.size(); ++i) view[features[i].name] = sight[i];
    EXPECT_EQ(view,
              plain_view(grid, position.to_move(), std::stoi(name.substr(1)) - 1, name[0] - 'a'))
        << name;
  });
}

TEST(Hex, ACellBetweenAStoneAndItsEdgeIsAContact) {
  const auto position = from_fen<Hex>("..../.x../..../.... x");
  const HexView view = position.view(move_named(position, "b1"));
  EXPECT_EQ(feature_value(position, view, "IsFriendlyContact"), 1);
  EXPECT_EQ(feature_value(position, view, "IsEnemyContact"), 0);
  EXPECT_EQ(position.mobility(Side::Second), 15);
}

TEST(Hex, ReplaysGamesOfOpenSpiel) {
  const std::pair<const char*, Winner> games[] = {
      {"f4 b1 d2 d6 e5 d1 c4 a5 e2 b5 b2 f5 f2 e6 c3 d5 a2 c5", Winner::Second},
      {"f3 a4 f5 a3 a5 d6 f1 e1 b4 a2 d3 f2 d5 e5 e2 e6 b1 d4 b6 b3 c3 a1 e4 c2 b5",
       Winner::First}};
  for (const auto& [moves, winner] : games) {
    Hex position = of_size<Hex>(6);
    for (const std::string& name : split(moves)) position.play(move_named(position, name));
    EXPECT_TRUE(checker::is_over(position));
    EXPECT_EQ(position.winner(), winner);
  }
}

TEST(Hex, RefusesBadSizesAndPositions) {
  EXPECT_EQ(Hex::start(Options()).moves().size(), 11 * 11);
  EXPECT_THAT(refusal([] { of_size<Hex>(20); }), HasSubstr("from 3 to 19"));
  EXPECT_THAT(refusal([] { from_fen<Hex>("xo./xo./x.. x"); }), HasSubstr("already won"));
}

}  // namespace
}  // namespace evomcts::hex_test
