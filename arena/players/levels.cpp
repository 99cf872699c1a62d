#include "arena/players/levels.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "arena/players/mcts_player.hpp"
#include "arena/players/minimax_player.hpp"
#include "base/error.hpp"

namespace evomcts {

const std::array<Level, kTopLevel - 1> kLevels{{{1, 22, 2.6},
                                                {1, 17, 1.4},
                                                {3, 12, 0.95},
                                                {6, 9, 0.72},
                                                {13, 7, 0.56},
                                                {28, 5, 0.44},
                                                {62, 4, 0.36},
                                                {140, 3, 0.3},
                                                {340, 2, 0.26}}};

namespace {

/// How likely a move is beside the best. A win is never given away, and a loss never chosen.
double likelihood(double value, double best, double temperature) {
  if (value <= 0 || best >= 1) return 0;
  if (value >= best) return 1;
  // Close to the difference in log odds, and then to exp(), in operations that round alike
  // everywhere.
  const double gap = (best - value) / std::sqrt(best * (1 - best) * (value * (1 - value)));
  double odds = 1 + gap / (8 * temperature);
  for (int i = 0; i < 3; ++i) odds *= odds;
  return 1 / odds;
}

class WaveringPlayer final : public Player {
 public:
  /// Gives an appraisal a value from 0 for a loss to 1 for a win, and visits only if they tell how
  /// good the move is.
  using Scale = std::function<Appraisal(Appraisal)>;

  WaveringPlayer(std::unique_ptr<Player> search, Level level, Scale scale)
      : search_(std::move(search)), level_(level), scale_(std::move(scale)) {}

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override {
    for (Seat* seat : seats) {
      const double luck = seat->random.uniform();
      std::vector<Appraisal> moves;
      std::vector<Appraisal>* wanted = std::exchange(seat->appraisals, &moves);
      // A hint may have left a stronger search there.
      seat->tree.clear();
      search_->choose({&seat, 1}, stop);
      seat->choice = waver(seat->choice, moves, luck);
      seat->appraisals = wanted;
      if (wanted != nullptr) *wanted = std::move(moves);
    }
  }
  [[nodiscard]] double seat_bytes() const override { return search_->seat_bytes(); }

 private:
  [[nodiscard]] Move waver(Move best, std::vector<Appraisal> moves, double luck) const {
    std::ranges::transform(moves, moves.begin(), scale_);
    std::ranges::stable_sort(moves, std::greater(), [&](const Appraisal& move) -> double {
      if (move.move == best) return INFINITY;
      // A value is at most 1, so it only breaks ties. A proven loss may have had many visits.
      return move.value > 0 ? 2 * move.visits + move.value : 0;
    });
    moves.resize(std::min<std::size_t>(moves.size(), level_.choices));
    if (moves.empty() || moves.front().move != best) return best;
    const auto share = [&](const Appraisal& move) {
      return likelihood(move.value, moves.front().value, level_.temperature);
    };
    double total = 0;
    for (const Appraisal& move : moves) total += share(move);
    total *= luck;
    for (const Appraisal& move : moves) {
      total -= share(move);
      if (total < 0) return move.move;
    }
    return best;
  }

  std::unique_ptr<Player> search_;
  Level level_;
  Scale scale_;
};

std::unique_ptr<Player> weakened(mcts::SearchSettings settings, Level level, const Domain& domain) {
  const mcts::Scale scale = settings.reward.scale();
  if (scale.offset == 0) {
    throw InputError("level", "needs a reward that lies between a loss and a win, as result does");
  }
  settings.playouts = std::min(settings.playouts, level.simulations);
  settings.reuse = false;
  return std::make_unique<WaveringPlayer>(
      std::make_unique<MctsPlayer>(std::move(settings), domain, MctsPlayer::Appraises::Valued),
      level, std::identity());
}

std::unique_ptr<Player> weakened(MinimaxSettings settings, Level level) {
  const std::uint64_t nodes = level.simulations * kNodesForASimulation;
  settings.nodes = settings.nodes > 0 ? std::min(settings.nodes, nodes) : nodes;
  settings.deepening = true;
  // An evaluation that was not learnt has no scale, so a lead of 2 is taken for odds of 3 to 1.
  const auto scale = [bound = settings.bound, learnt = !!settings.network](Appraisal move) {
    double lead = move.value;
    if (!learnt && std::abs(lead) <= bound) lead /= 2 + std::abs(lead);
    return Appraisal{move.move, 0, 0.5 + 0.5 * std::clamp(lead, -1.0, 1.0)};
  };
  return std::make_unique<WaveringPlayer>(std::make_unique<MinimaxPlayer>(std::move(settings)),
                                          level, scale);
}

}  // namespace

int read_level(Options options) {
  int level = kTopLevel;
  options.read("level", level, 1, kTopLevel, "from 1, a beginner, to 10, the full search");
  return level;
}

std::unique_ptr<Player> at_level(std::unique_ptr<Player> player, int level, const Domain& domain) {
  if (level == kTopLevel) return player;
  if (const auto* search = dynamic_cast<const MctsPlayer*>(player.get())) {
    return weakened(search->settings(), kLevels.at(level - 1), domain);
  }
  return weakened(dynamic_cast<const MinimaxPlayer&>(*player).settings(), kLevels.at(level - 1));
}

}  // namespace evomcts
