#include <fmt/format.h>

#include <algorithm>

#include "games/carcassonne/carcassonne.hpp"

namespace evomcts {

using namespace carcassonne;

namespace {

constexpr int kHeight = 3;
constexpr int kWidth = 5;
constexpr int kMargin = 4;
constexpr std::array<char, kMaxPlayers> kPieces{'x', 'o', 'v', 's', 'z'};

struct Point {
  int row;
  int column;
};

// clang-format off
constexpr std::array<Point, kPorts> kPortPoints = {{
    {0, 1}, {0, 2}, {0, 3},  {0, 4}, {1, 4}, {2, 4},
    {2, 3}, {2, 2}, {2, 1},  {2, 0}, {1, 0}, {0, 0},  {1, 2}}};
// clang-format on
constexpr Point kCentre = kPortPoints[kRimPorts];

/// One square's characters.
struct Sketch {
  std::array<std::string, kHeight> rows;

  explicit Sketch(char fill = ' ') { rows.fill(std::string(kWidth, fill)); }

  /// The rectangle with these opposite corners.
  void fill(Point a, Point b, char ink) {
    for (int row = std::min(a.row, b.row); row <= std::max(a.row, b.row); ++row) {
      const int width = std::abs(a.column - b.column) + 1;
      rows[row].replace(std::min(a.column, b.column), width, width, ink);
    }
  }
  void put(Point point, char ink) { fill(point, point, ink); }
};

bool reaches(const Segment& segment, int side) {
  return (segment.ports & bit(middle_of(side % 4))) != 0;
}

void draw_road(Sketch& sketch, const Segment& road) {
  for (int side = 0; side < 4; ++side) {
    if (!reaches(road, side)) continue;
    sketch.fill(kPortPoints[middle_of(side)], kCentre, side % 2 == 0 ? '|' : '-');
    if (!reaches(road, opposite(side))) sketch.put(kCentre, '+');
  }
}

void draw_city(Sketch& sketch, const Segment& city) {
  constexpr std::array<Point, 4> kCorners = {{{0, 4}, {2, 4}, {2, 0}, {0, 0}}};
  for (int side = 0; side < 4; ++side) {
    if (!reaches(city, side)) continue;
    const Point middle = kPortPoints[middle_of(side)];
    sketch.put(middle, '#');
    if (side % 2 == 0) sketch.fill(kPortPoints[3 * side], kPortPoints[3 * side + 2], '#');
    if (reaches(city, side + 1)) sketch.fill(kCorners[side], {1, side < 2 ? 3 : 1}, '#');
    if (reaches(city, side + 2)) sketch.fill(middle, kCentre, '#');
  }
  // On the last port, because a meeple stands on the first.
  if (city.pennant) sketch.put(kPortPoints[std::bit_width(city.ports) - 1], '*');
}

Sketch sketch_of(const Shape& shape) {
  Sketch sketch('.');
  // Roads first, since they end under gates and monasteries.
  for (const Segment& segment : shape.segments()) {
    if (segment.terrain == Terrain::Road) draw_road(sketch, segment);
  }
  for (const Segment& segment : shape.segments()) {
    if (segment.terrain == Terrain::City) draw_city(sketch, segment);
    if (segment.terrain == Terrain::Monastery) sketch.rows[1].replace(1, 3, "[M]");
  }
  return sketch;
}

void add_line(std::string& text, const std::string& line) {
  text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

/// The smallest rectangle that holds the tiles and the squares beside them.
class Map {
 public:
  explicit Map(const Board& board) {
    for (const Board::Cell& cell : board.cells()) {
      if (!cell.laid()) continue;
      west_ = std::min(west_, cell.square.x() - 1);
      east_ = std::max(east_, cell.square.x() + 1);
      south_ = std::min(south_, cell.square.y() - 1);
      north_ = std::max(north_, cell.square.y() + 1);
    }
    sketches_.resize((east_ - west_ + 1) * (north_ - south_ + 1));
    for (const Board::Cell& cell : board.cells()) {
      if (cell.laid()) at(cell.square) = sketch_of(kShapes[cell.shape]);
    }
  }

  Sketch& at(Square square) { return sketches_[index(square.x(), square.y())]; }

  [[nodiscard]] std::string text() const {
    std::string text;
    std::string heading(kMargin, ' ');
    for (int x = west_; x <= east_; ++x) heading += fmt::format("{:>3}  ", x);
    add_line(text, heading);
    for (int y = north_; y >= south_; --y) {
      for (int row = 0; row < kHeight; ++row) {
        std::string line = row == 1 ? fmt::format("{:>3} ", y) : std::string(kMargin, ' ');
        for (int x = west_; x <= east_; ++x) line += sketches_[index(x, y)].rows[row];
        add_line(text, line);
      }
    }
    return text;
  }

 private:
  [[nodiscard]] int index(int x, int y) const {
    return (y - south_) * (east_ - west_ + 1) + x - west_;
  }

  int west_ = 0;
  int east_ = 0;
  int south_ = 0;
  int north_ = 0;
  std::vector<Sketch> sketches_;
};

/// A tile's distinct rotations, side by side under their numbers.
std::string rotations_of(int letter) {
  std::array<std::string, 1 + kHeight> lines;
  for (int rotation = 0; rotation < shape_of(letter).rotations; ++rotation) {
    lines[0] += fmt::format("    {:^5}", rotation);
    const Sketch sketch = sketch_of(shape_of(letter, rotation));
    for (int row = 0; row < kHeight; ++row) lines[1 + row] += "    " + sketch.rows[row];
  }
  std::string text;
  for (const std::string& line : lines) add_line(text, line);
  return text;
}

}  // namespace

std::string Carcassonne::picture() const {
  Map map(board_);
  std::string status;
  for (int seat = 0; seat < players(); ++seat) {
    const Side side = side_of(seat);
    const char piece = kPieces[seat];
    for (const Meeple& meeple : scoring_.meeples(side)) {
      map.at(meeple.square).put(kPortPoints[meeple.spot.port], piece);
    }
    status += fmt::format("{}: score {}, virtual {}, supply {}\n", piece,
                          over() ? score(side) : scoring_.points(side), score(side),
                          scoring_.supply(side));
  }
  status += fmt::format("{} in the bag; ", bag_.size());

  const char mover = kPieces[index_of(to_move_)];
  if (over()) {
    status += "the game is over\n";
  } else if (hand_ == kNoTile) {
    status += fmt::format("{} to draw\n", mover);
  } else {
    const Moves legal = moves();
    for (std::uint32_t i = 0; i < legal.size(); ++i) {
      map.at(Placement::of(legal[i]).square).put(kCentre, '?');
    }
    status += fmt::format("{} to lay {} on a ?, in a rotation:\n{}", mover, kTiles[hand_].letter,
                          rotations_of(hand_));
  }
  return map.text() + status;
}

}  // namespace evomcts
