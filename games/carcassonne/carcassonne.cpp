#include "games/carcassonne/carcassonne.hpp"

#include <algorithm>

namespace evomcts {

using namespace carcassonne;

namespace {

bool fits_somewhere(const Board& board, int letter) {
  for (int rotation = 0; rotation < 4; ++rotation) {
    if (board.fits(shape_of(letter, rotation)).size() > 0) return true;
  }
  return false;
}

}  // namespace

Carcassonne::Carcassonne(int players) : scoring_(players) {
  bag_.remove(kStartLetter);
  lay(kStartLetter, {Square::at(0, 0), 0, {}});
}

Carcassonne Carcassonne::start(Options options) {
  int players = 2;
  options.read("players", players, 2, kMaxPlayers, "how many play");
  return Carcassonne(players);
}

Carcassonne::Moves Carcassonne::moves() const {
  Moves moves;
  if (hand_ == kNoTile) {
    for (int letter = 0; letter < kLetters; ++letter) {
      if (bag_.copies(letter) > 0) moves.push_back(letter);
    }
    return moves;
  }
  for (int rotation = 0; rotation < shape_of(hand_).rotations; ++rotation) {
    const Shape& shape = shape_of(hand_, rotation);
    const Board::Slots fits = board_.fits(shape);
    for (std::uint32_t i = 0, count = fits.size(); i < count; ++i) {
      const Square square = board_.cells()[fits[i]].square;
      moves.push_back(Placement{square, rotation, {}}.move());
      unsigned free = ~barred_segments(square, shape) & (bit(shape.size) - 1);
      for (; free != 0; free &= free - 1) {
        const Spot spot = Spot::on(shape.places[std::countr_zero(free)]);
        moves.push_back(Placement{square, rotation, spot}.move());
      }
    }
  }
  return moves;
}

Move Carcassonne::random_move(Random& random) const {
  if (hand_ == kNoTile) return bag_.pick(random);

  // All four rotations are counted, to spare a branch. Each distinct one comes equally often.
  const auto fits_of = [&](int turn) { return board_.fits(shape_of(hand_, turn)); };
  const std::array fits = {fits_of(0), fits_of(1), fits_of(2), fits_of(3)};
  std::array<std::uint32_t, 5> before{};
  for (int turn = 0; turn < 4; ++turn) before[turn + 1] = before[turn] + fits[turn].size();
  const Shape& tile = shape_of(hand_);
  const std::uint32_t choices = scoring_.supply(to_move_) > 0 ? tile.size + 1 : 1;

  // Every pair of a fit and a choice is as likely, so those that are legal are too.
  while (true) {
    const std::uint32_t fit = random.below(before[4]);
    const int turn = int{fit >= before[1]} + int{fit >= before[2]} + int{fit >= before[3]};
    const Square square = board_.cells()[fits[turn][fit - before[turn]]].square;
    const int rotation = turn & (tile.rotations - 1);
    const std::uint32_t choice = choices > 1 ? random.below(choices) : 0;
    if (choice == 0) return Placement{square, rotation, {}}.move();

    const Shape& shape = shape_of(hand_, rotation);
    if ((barred_segments(square, shape) & bit(choice - 1)) == 0) {
      return Placement{square, rotation, Spot::on(shape.places[choice - 1])}.move();
    }
  }
}

int Carcassonne::priority(Move move) const {
  if (move < kLetters) return fits_somewhere(board_, move) ? static_cast<int>(weight(move)) : -1;
  switch (Placement::of(move).spot.terrain) {
    case Terrain::City: return 4;
    case Terrain::Monastery: return 3;
    case Terrain::Road: return 2;
    case Terrain::None: return 1;
    case Terrain::Field: break;
  }
  return 0;
}

void Carcassonne::play(Move move) {
  if (hand_ == kNoTile) {
    draw(static_cast<int>(move));
  } else {
    lay(hand_, Placement::of(move));
    hand_ = kNoTile;
    to_move_ = seat_after(to_move_);
  }
}

Winner Carcassonne::winner() const {
  const int lead = evaluate(Side::First);
  if (lead == 0) return Winner::Draw;
  return lead > 0 ? Winner::First : Winner::Second;
}

float Carcassonne::result_of(int player) const {
  const int own = score(side_of(player));
  int winners = 1;
  for (int steps = 1; steps < players(); ++steps) {
    const int other = score(seat_after(side_of(player), steps));
    if (other > own) return 0;
    winners += int{other == own};
  }
  return 1.0F / static_cast<float>(winners);
}

Side Carcassonne::best_other_than(Side side) const {
  Side best = side;
  for (int steps = 1, most = -1; steps < players(); ++steps) {
    const int points = score(seat_after(side, steps));
    if (points > most) best = seat_after(side, steps);
    most = std::max(most, points);
  }
  return best;
}

void Carcassonne::draw(int letter) {
  bag_.remove(letter);
  if (fits_somewhere(board_, letter)) hand_ = letter;
}

void Carcassonne::lay(int letter, Placement placement) {
  const int first_segment = board_.lay(placement.square, letter, placement.rotation);
  scoring_.add_tile(board_, placement, shape_of(letter, placement.rotation), first_segment,
                    to_move_);
}

unsigned Carcassonne::barred_segments(Square square, const Shape& shape) const {
  if (scoring_.supply(to_move_) == 0) return ~0U;
  return scoring_.regions().occupied_segments(board_.links(square, shape));
}

}  // namespace evomcts
