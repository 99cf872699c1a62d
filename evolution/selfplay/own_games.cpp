#include "evolution/selfplay/own_games.hpp"

#include <tbb/parallel_for.h>

namespace evomcts::learning {
namespace {

namespace kernel = value::kernel;

/// Draws moves by a policy, with flatter odds than its own.
class Opener {
 public:
  explicit Opener(const value::Policy& policy)
      : game_(policy.shape().game), rater_(policy.for_kernel()) {}

  /// So many moves of the players, and those of chance among them, short of the game's end.
  Opening draw(const Position& start, int length, Random& random) {
    Opening opening;
    const std::unique_ptr<Position> position = start.clone();
    kernel::Trail trail = kernel::kNoTrail;
    while (length > 0 && !position->over()) {
      const bool is_chance = position->chance_to_move();
      const Move move = is_chance ? position->pick(random).move : draw(*position, trail, random);
      length -= is_chance ? 0 : 1;
      position->play(move);
      if (!position->over()) opening.moves.push_back(move);
    }
    return opening;
  }

 private:
  Move draw(const Position& position, kernel::Trail& trail, Random& random) {
    constexpr double kSharpness = 0.7;
    constexpr double kAnyMove = 0.05;
    position.list_moves(moves_);
    const std::size_t most = random.chance(kAnyMove) ? 1 : +kernel::MostDrawnFrom;
    if (moves_.size() > most) {
      random.shuffle(moves_);
      moves_.resize(most);
    }
    located_.clear();
    for (const Move move : moves_) located_.push_back(kernel::locate(&position, move));
    const Side side = position.to_move();
    position.observe(game_, side, cells_to_rate(rater_.get(), side),
                     numbers_to_rate(rater_.get(), side));
    return rater_.draw(side, located_, kSharpness, trail, random);
  }

  const GameDescription& game_;
  value::Rater rater_;
  std::vector<Move> moves_;
  std::vector<kernel::Located> located_;
};

void add_openings(std::span<Fixture> fixtures, const Position& start, Openings openings) {
  constexpr std::size_t kGamesATask = 16;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, fixtures.size(), kGamesATask),
                    [&](const tbb::blocked_range<std::size_t>& games) {
                      Opener opener(*openings.policy);
                      for (Fixture& fixture : fixtures.subspan(games.begin(), games.size())) {
                        Random random = fixture.chance.at("opening");
                        const int length = mostly_few(openings.longest - 1, random);
                        fixture.opening =
                            std::make_shared<Opening>(opener.draw(start, length, random));
                      }
                    });
}

}  // namespace

std::vector<GameRecord> play_itself(const Player& player, Team::Range games, Openings openings,
                                    const Domain& domain, Random random, const Control& control) {
  std::vector<Fixture> fixtures;
  for (std::size_t game = games.begin; game < games.end; ++game)
    add_rotations(fixtures, domain.start->players(), 0, 0, 1, random.at(game));
  if (openings.policy != nullptr) add_openings(fixtures, *domain.start, openings);
  const int more = openings.policy != nullptr ? 0 : openings.longest - 1;
  return play_games(domain, std::array{&player}, fixtures, {1, 0, true, {}, more}, control);
}

}  // namespace evomcts::learning
