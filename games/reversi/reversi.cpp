#include "games/reversi/reversi.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "games/rules/cells.hpp"

namespace evomcts {
namespace {

using reversi::Layout;
using reversi::Squares;

/// The squares whose distances from the nearest edges, the smaller first, meet the predicate.
template <int Size>
constexpr Squares<Size> from_edges(auto predicate) {
  return Squares<Size>::where([&](int row, int column) {
    const int down = std::min(row, Size - 1 - row);
    const int across = std::min(column, Size - 1 - column);
    return predicate(std::min(down, across), std::max(down, across));
  });
}

template <int Size>
constexpr Squares<Size> like(int near, int far) {
  return from_edges<Size>([=](int a, int b) { return a == near && b == far; });
}

template <int Size>
constexpr Layout<Size> kStandard{
    .playable = from_edges<Size>([](int /*near*/, int /*far*/) { return true; }),
    .corners = like<Size>(0, 0),
    .risky = like<Size>(1, 1)};

// Blocking each corner and two squares on either side of it is the one symmetric shape with the
// paper's 20 blocked squares and 12 corners.
constexpr Layout<10> kPlus{
    .playable = from_edges<10>([](int near, int far) { return near > 0 || far > 2; }),
    .corners = like<10>(0, 3) | like<10>(1, 1),
    .risky = like<10>(2, 2) | like<10>(1, 4) | like<10>(1, 2)};

struct WeightedSquares {
  Squares<8> squares;
  int hundredths;
};

// The standard heuristic weights of Yoshioka, Ishii & Ito (1999), as Lucas & Runarsson (2006) give
// them.
constexpr std::array<WeightedSquares, 10> kWeights{{{like<8>(0, 0), 100},
                                                    {like<8>(0, 1), -25},
                                                    {like<8>(0, 2), 10},
                                                    {like<8>(0, 3), 5},
                                                    {like<8>(1, 1), -25},
                                                    {like<8>(1, 2), 1},
                                                    {like<8>(1, 3), 1},
                                                    {like<8>(2, 2), 5},
                                                    {like<8>(2, 3), 2},
                                                    {like<8>(3, 3), 1}}};

template <int Size>
Reversi<Size> standard_start() {
  const auto centre = [](bool diagonal) {
    return like<Size>(Size / 2 - 1, Size / 2 - 1) &
           Squares<Size>::where([&](int row, int column) { return (row == column) == diagonal; });
  };
  return {kStandard<Size>, centre(false), centre(true), Side::First};
}

/// A board in OBF, which a ';' ends, as the text of a Diagram. Programs differ in their letters.
std::string diagram_of_obf(std::string_view text, int size) {
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("position '{:.200}'", text), cause);
  };
  const auto disc = [](char letter) {
    if (letter == '*' || letter == 'b') return 'x';
    if (letter == 'w' || letter == '0') return 'o';
    return letter == '-' ? '.' : letter;
  };
  std::string letters;
  for (const std::string& word : split(lower_case(text.substr(0, text.find(';'))))) letters += word;
  if (letters.ends_with("black") || letters.ends_with("white")) letters.resize(letters.size() - 4);
  if (std::ssize(letters) != size * size + 1) {
    refuse(fmt::format("expected {} squares and the side to move, or {} rows joined by '/'",
                       size * size, size));
  }
  std::string diagram;
  for (int square = 0; square < size * size; ++square) {
    if (square > 0 && square % size == 0) diagram += '/';
    diagram += disc(letters[square]);
    if (std::string_view("xo.#").find(diagram.back()) == std::string_view::npos)
      refuse(fmt::format("{} must be X, O or -", square_name(square / size, square % size)));
  }
  const char side = disc(letters.back());
  if (side != 'x' && side != 'o') refuse("the side to move must be X or O");
  return diagram + ' ' + side;
}

}  // namespace

template <int Size>
void Reversi<Size>::lay_pattern(unsigned pattern) {
  // Each bit is a square of the central block's left half; its mirror image gets the other colour.
  for (unsigned i = 0; i < 8; ++i) {
    const int row = Size / 2 - 2 + i / 2;
    const int column = Size / 2 - 2 + i % 2;
    const Squares left = Squares::only(Squares::number(row, column));
    const Squares right = Squares::only(Squares::number(row, Size - 1 - column));
    const bool black = (pattern & bit(i)) != 0;
    own_ = own_ | (black ? left : right);
    enemy_ = enemy_ | (black ? right : left);
  }
}

template <int Size>
float Reversi<Size>::evaluate(Side side) const {
  const Squares open = layout_->corners & empty();
  const Squares exposed = layout_->risky & in_all_directions([&]<int Rows, int Columns>() {
                            return open.template step<Rows, Columns>();
                          });
  const auto merit = [&](Side of) {
    return 10 * (discs(of) & layout_->corners).count() - 5 * (discs(of) & exposed).count() +
           mobility(of);
  };
  return merit(side) - merit(opponent(side));
}

template <int Size>
float Reversi<Size>::wpc(Side side) const
  requires(Size == 8)
{
  int total = 0;
  for (const auto& [squares, hundredths] : kWeights) {
    total +=
        hundredths * ((discs(side) & squares).count() - (discs(opponent(side)) & squares).count());
  }
  return total / 100.0F;
}

template <int Size>
std::vector<Feature> Reversi<Size>::features() const {
  using namespace reversi;
  std::vector<Feature> all = piece_counts(Friendly, Enemy, Difference, Mobility);
  std::ranges::find(all, "Mobility", &Feature::name)->cost = 14;
  all.push_back(
      Feature::number("FriendlyCornerCount", "the corners of the side to move", FriendlyCorners));
  all.push_back(Feature::number("EnemyCornerCount", "the opponent's corners", EnemyCorners));
  all.push_back(
      Feature::number("CornerCount", "FriendlyCornerCount - EnemyCornerCount", CornerDifference));

  const auto add_flags = [&](std::string_view family, std::string_view predicate, Plane plane) {
    for (int row = 0; row < Size; ++row) {
      for (int column = 0; column < Size; ++column) {
        if (!layout_->playable.has(row, column)) continue;
        const int square = Squares::number(row, column);
        all.push_back(square_flag(family, predicate, row, column,
                                  plane * Squares::kWords + square / 64, square % 64));
      }
    }
  };
  add_flags("IsEmptySquare", "is empty", Empty);
  add_flags("IsFriendlyPiece", "holds a piece of the side to move", Own);
  add_flags("IsManPiece", "holds a piece", Occupied);
  return all;
}

template <int Size>
float Reversi<Size>::number(int slot) const {
  const Squares corners = layout_->corners;
  switch (static_cast<reversi::Number>(slot)) {
    case reversi::Friendly: return own_.count();
    case reversi::Enemy: return enemy_.count();
    case reversi::Difference: return own_.count() - enemy_.count();
    case reversi::Mobility: return mobility(side_);
    case reversi::FriendlyCorners: return (own_ & corners).count();
    case reversi::EnemyCorners: return (enemy_ & corners).count();
    case reversi::CornerDifference: return (own_ & corners).count() - (enemy_ & corners).count();
  }
  return 0;
}

template <int Size>
std::uint64_t Reversi<Size>::plane(int slot) const {
  const std::array planes{empty(), own_, own_ | enemy_};
  return planes[slot / Squares::kWords].words[slot % Squares::kWords];
}

template <int Size>
GameDescription Reversi<Size>::description() {
  return plain_board(
      Size, Size,
      GameDescription::kMirrorColumns | GameDescription::kMirrorRows | GameDescription::kTranspose);
}

template <int Size>
void Reversi<Size>::observe(Side side, std::uint8_t* cells, float* /*numbers*/) const {
  const Squares own = discs(side);
  const Squares enemy = discs(opponent(side));
  write_cells(Size, Size, cells, [&](int row) {
    const unsigned first = Squares::number(row, 0);
    return std::pair(own.words[first / 64] >> first % 64, enemy.words[first / 64] >> first % 64);
  });
}

template <int Size>
std::string Reversi<Size>::notation(Move move) const {
  if (move < kPass) return square_name(Squares::row_of(move), Squares::column_of(move));
  if (move == kPass) return "pass";
  std::string pattern;
  for (unsigned i = 0; i < 8; ++i) pattern += (move & bit(i)) != 0 ? 'x' : 'o';
  return pattern;
}

template <int Size>
std::optional<Move> Reversi<Size>::parse(std::string_view text) const {
  std::string wanted = lower_case(text);
  if (wanted == "pa" || wanted == "ps" || wanted == "--") wanted = "pass";
  const Moves legal_moves = moves();
  for (std::uint32_t i = 0; i < legal_moves.size(); ++i) {
    if (notation(legal_moves[i]) == wanted) return legal_moves[i];
  }
  return std::nullopt;
}

template <int Size>
Customs Reversi<Size>::customs() const {
  // Quarry has used both names.
  return {.sgf_number = layout_ == &kStandard<Size> ? 2 : 0,
          .gtp_names = "Othello Reversi",
          .winner_takes_empties = true};
}

template <int Size>
Diagram Reversi<Size>::diagram() const {
  Diagram diagram{std::vector(Size, std::string(Size, '.')), side_};
  for (int row = 0; row < Size; ++row) {
    for (int column = 0; column < Size; ++column) {
      char& square = diagram.rows[row][column];
      if (!layout_->playable.has(row, column)) square = '#';
      if (own_.has(row, column)) square = Diagram::piece_of(side_);
      if (enemy_.has(row, column)) square = Diagram::piece_of(opponent(side_));
    }
  }
  return diagram;
}

template <int Size>
void Reversi<Size>::set_up(std::string_view text) {
  const bool has_rows = text.find('/') < text.find(';');
  const Diagram diagram =
      Diagram::parse(has_rows ? std::string(text) : diagram_of_obf(text, Size), Size, Size, "xo.#");
  const auto holding = [&](char piece) {
    return Squares::where([&](int row, int column) { return diagram.rows[row][column] == piece; });
  };
  if ((holding('#') ^ layout_->playable).count() != Size * Size) {
    throw InputError(fmt::format("position '{}'", text),
                     "'#' must mark the blocked squares and no others");
  }
  side_ = diagram.to_move;
  own_ = holding(Diagram::piece_of(side_));
  enemy_ = holding(Diagram::piece_of(opponent(side_)));
}

template class Reversi<8>;
template class Reversi<10>;

std::variant<Reversi<8>, Reversi<10>> start_reversi(Options options) {
  int size = 8;
  options.read("size", size, 8, 10, "squares along a side, 8 or 10");
  if (size == 8) return standard_start<8>();
  if (size == 10) return standard_start<10>();
  options.refuse("size", "must be 8 or 10");
}

Reversi<10> start_reversi_plus(const Options& /*options*/) { return {kPlus, {}, {}, Side::First}; }

}  // namespace evomcts
